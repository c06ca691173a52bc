"""The SK9826 frame: a `1`, three 5-bit gains and three 16-bit values for each LED."""

from math import ceil
from typing import Final, override

from ...render.dimmer import Levels
from ..chips import Chip
from .encoder import Encoder

_START_BYTES: Final = 16
_LED_BYTES: Final = 8
_LED_MARKER: Final = 0x8000
# The datasheet gives two orders for the gains. Three equal ones suit both.
_EVERY_GAIN: Final = 0b00001_00001_00001


class Sk9826Encoder(Encoder):
    """Encoder for the SK9826."""

    def __init__(self, chip: Chip, led_count: int, color_order: str) -> None:
        """Lay the LEDs out between the start frame and the tail of ones."""
        super().__init__(chip, led_count, color_order)
        end = _START_BYTES + _LED_BYTES * led_count
        self._frame[end:] = 0xFF
        words = self._frame[_START_BYTES:end].view(">u2").reshape(led_count, -1)
        self._header, self._views = words[:, 0], self._wired(words[:, 1:])

    @staticmethod
    @override
    def frame_size(chip: Chip, led_count: int) -> int:
        return _START_BYTES + _LED_BYTES * led_count + ceil(led_count / 8)

    @override
    def encode(self, levels: Levels) -> bytes:
        gain = levels.drive - self._chip.leds.level_offset
        self._header[...] = gain * _EVERY_GAIN + _LED_MARKER
        for view, source in self._views:
            view[...] = levels.pwm[source]
        return self._frame.tobytes()
