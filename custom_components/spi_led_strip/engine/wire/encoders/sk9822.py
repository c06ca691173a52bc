"""The SK9822 and APA102 frame: `111`, a 5-bit level and three bytes for each LED."""

from math import ceil
from typing import Final, override

import numpy as np

from ...render.dimmer import Levels
from ..chips import Chip
from .encoder import Encoder

_START_BYTES: Final = 4
_LED_BYTES: Final = 4
_LED_MARKER: Final = 0b1110_0000


class Sk9822Encoder(Encoder):
    """Encoder for the SK9822 family."""

    def __init__(self, chip: Chip, led_count: int, color_order: str) -> None:
        """Lay the LEDs out between the start frame and the tail."""
        super().__init__(chip, led_count, color_order)
        # Three spare bytes in front put each LED's colors at the start of a word.
        self._frame = np.zeros(3 + len(self._frame), np.uint8)[3:]
        body = self._frame[_START_BYTES:][: _LED_BYTES * led_count + 1]
        self._headers, self._words = body[:-1:_LED_BYTES], body[1:].view("<i4")
        shifts = [8 * color_order.index(letter) for letter in chip.leds.emitters]
        self._weights = np.exp2(shifts).astype(np.float32)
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
        # Three bytes are just what single precision holds exactly.
        self._words[...] = self._weights.dot(levels.pwm)
        self._headers[...] = levels.drive + self._markers
        return self._frame.tobytes()
