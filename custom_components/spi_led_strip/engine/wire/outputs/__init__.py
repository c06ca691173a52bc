"""Bytes to a bus or a socket."""

from typing import Final

from ..encoders import frame_size
from ..settings import PlayerSettings
from .lookup import Resolver, resolve
from .network import NetworkOutput
from .output import Output
from .spi import SpiOutput
from .virtual import VirtualOutput

VIRTUAL: Final = "virtual"
NETWORK: Final = "network"


def create_output(settings: PlayerSettings, resolver: Resolver = resolve) -> Output:
    """Return the output for a strip, not yet open."""
    if settings.destination:
        chip = settings.chip
        size = frame_size(chip, settings.led_count)
        return NetworkOutput(settings.destination, chip.stream_channels, size, resolver)
    if settings.device == VIRTUAL:
        return VirtualOutput(settings.clock_hz)
    return SpiOutput(settings)
