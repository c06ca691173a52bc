"""A byte for each channel and nothing else, for the WS2801 and for controllers."""

from typing import override

from ...render.dimmer import Levels
from ..chips import Chip
from .encoder import Encoder


class PlainEncoder(Encoder):
    """Encoder for frames without a start, an end or a level."""

    def __init__(self, chip: Chip, led_count: int, color_order: str) -> None:
        """Lay the LEDs out from the first byte."""
        super().__init__(chip, led_count, color_order)
        chips = chip.chip_count(led_count)
        body = self._frame[: len(color_order) * chips]
        self._views = self._wired(body.reshape(chips, -1))

    @staticmethod
    @override
    def frame_size(chip: Chip, led_count: int) -> int:
        size = len(chip.color_order) * chip.chip_count(led_count)
        # A controller takes only whole pixels.
        return size + -size % chip.stream_channels

    @override
    def encode(self, levels: Levels) -> bytes:
        for view, source in self._views:
            view[...] = levels.pwm[source]
        return self._frame.tobytes()
