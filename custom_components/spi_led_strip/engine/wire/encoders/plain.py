"""A byte for each channel and nothing else, for the WS2801 and for controllers."""

from typing import override

from ...render.dimmer import Levels
from ..chips import Chip
from .base import Encoder


class PlainEncoder(Encoder):
    """Encoder for frames without a start, an end or a level."""

    def __init__(self, chip: Chip, led_count: int, color_order: str) -> None:
        """Lay the LEDs out from the first byte."""
        super().__init__(chip, led_count, color_order)
        self._channels = list(self._frame.reshape(led_count, -1).T)

    @staticmethod
    @override
    def frame_size(chip: Chip, led_count: int) -> int:
        return len(chip.color_order) * led_count

    @override
    def encode(self, levels: Levels) -> bytes:
        for channel, row in zip(self._channels, self._rows, strict=True):
            channel[...] = levels.pwm[row]
        return self._frame.tobytes()
