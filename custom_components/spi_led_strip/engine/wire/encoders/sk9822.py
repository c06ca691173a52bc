"""The SK9822 and APA102 frame: `111`, a 5-bit level and three bytes for each LED."""

from math import ceil
from typing import Final, override

import numpy as np

from ...render.dimmer import Levels
from ..chips import Chip
from .base import Encoder

_START_BYTES: Final = 4
_LED_BYTES: Final = 4
_LED_MARKER: Final = 0b1110_0000


class Sk9822Encoder(Encoder):
    """Encoder for the SK9822 family."""

    def __init__(self, chip: Chip, led_count: int, color_order: str) -> None:
        """Lay the LEDs out between the start frame and the tail."""
        super().__init__(chip, led_count, color_order)
        body = self._frame[_START_BYTES:][: _LED_BYTES * led_count]
        self._header, *self._channels = body.reshape(led_count, _LED_BYTES).T
        self._markers = np.full(led_count, _LED_MARKER, np.float32)

    @staticmethod
    @override
    def frame_size(chip: Chip, led_count: int) -> int:
        # The datasheets' tail of ones would light the LED after the last. Zeros
        # do not: a start frame, on which the SK9822 shows its new data, and then
        # the half clock by which each LED delays the stream.
        tail = _START_BYTES + ceil(led_count / 16)
        return _START_BYTES + _LED_BYTES * led_count + tail

    @override
    def encode(self, levels: Levels) -> bytes:
        self._header[...] = levels.drive + self._markers
        for channel, row in zip(self._channels, self._rows, strict=True):
            channel[...] = levels.pwm[row]
        return self._frame.tobytes()
