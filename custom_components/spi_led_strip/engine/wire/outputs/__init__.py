"""Bytes to a bus or a socket."""

from typing import Final

from ..settings import PlayerSettings
from .base import Output
from .network import NetworkOutput
from .spi import SpiOutput
from .virtual import VirtualOutput

VIRTUAL: Final = "virtual"
NETWORK: Final = "network"


def create_output(settings: PlayerSettings) -> Output:
    """Return the output for a strip, not yet open."""
    if settings.destination:
        return NetworkOutput(
            settings.destination, settings.leds.channels, settings.led_count
        )
    if settings.device == VIRTUAL:
        return VirtualOutput(settings.clock_hz)
    return SpiOutput(settings)
