"""Bytes to a bus."""

from typing import Final

from ..settings import Settings
from .base import Output
from .spi import SpiOutput
from .virtual import VirtualOutput

VIRTUAL: Final = "virtual"


def create_output(settings: Settings) -> Output:
    """Return the output for a strip, not yet open."""
    if settings.device == VIRTUAL:
        return VirtualOutput(settings.clock_hz)
    return SpiOutput(settings)
