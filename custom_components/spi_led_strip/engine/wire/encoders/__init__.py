"""Levels to bytes, for each frame format."""

from bisect import bisect_right
from typing import Final

from ..chips import Chip, Protocol
from ..settings import PlayerSettings
from .encoder import Encoder
from .nrz import NrzEncoder
from .plain import PlainEncoder
from .sk9822 import Sk9822Encoder
from .sk9826 import Sk9826Encoder

# The longest transfer that a Raspberry Pi sends without a pause.
MAX_TRANSFER_BYTES: Final = 65_532

_ENCODERS: Final[dict[Protocol, type[Encoder]]] = {
    Protocol.SK9822: Sk9822Encoder,
    Protocol.SK9826: Sk9826Encoder,
    Protocol.NRZ: NrzEncoder,
    Protocol.PLAIN: PlainEncoder,
    Protocol.NETWORK: PlainEncoder,
}


def create_encoder(settings: PlayerSettings) -> Encoder:
    """Return the encoder for a strip."""
    chip = settings.chip
    return _ENCODERS[chip.protocol](chip, settings.led_count, settings.color_order)


def frame_size(chip: Chip, led_count: int) -> int:
    """Return the bytes in one frame."""
    return _ENCODERS[chip.protocol].frame_size(chip, led_count)


def wire_seconds(settings: PlayerSettings) -> float:
    """Return how long one frame occupies the bus. The network is not waited for."""
    if settings.chip.is_remote:
        return 0
    bits = 8 * frame_size(settings.chip, settings.led_count)
    return bits / settings.clock_hz + settings.chip.rest_seconds


def frame_interval(settings: PlayerSettings) -> float:
    """Return the seconds between the frames of a moving strip."""
    return max(1 / settings.max_fps, wire_seconds(settings))


def max_led_count(chip: Chip, transfer_bytes: int = MAX_TRANSFER_BYTES) -> int:
    """Return the longest strip. Some frames have to fit in one transfer."""
    if not chip.latches_on_pause:
        return chip.max_leds
    return bisect_right(
        range(1, chip.max_leds + 1),
        transfer_bytes,
        key=lambda count: frame_size(chip, count),
    )
