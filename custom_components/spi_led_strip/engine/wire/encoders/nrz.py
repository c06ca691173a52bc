"""The one-wire frame: four SPI bits for each data bit, between two resets."""

from typing import Final, override

import numpy as np

from ...render.dimmer import Levels
from ..chips import Chip, Waveform
from .encoder import Encoder

# A data byte takes one word on the bus, and so does the SK6822's 12 us pause.
_WORD_BYTES: Final = 4
# A Raspberry Pi sends shorter transfers without DMA, and may pause in them.
_DMA_BYTES: Final = 96
# In the table of words, the pause follows those of the 256 data bytes.
_PAUSE: Final = 256


class NrzEncoder(Encoder):
    """Encoder for the chips without a clock line."""

    def __init__(self, chip: Chip, led_count: int, color_order: str) -> None:
        """Lay the LEDs out, and work out the word for each data byte."""
        super().__init__(chip, led_count, color_order)
        waveform = _waveform(chip)
        bits = np.unpackbits(np.arange(256, dtype=np.uint8))
        nibbles = np.where(bits, waveform.one, waveform.zero).astype(np.uint8)
        words = (nibbles[::2] << 4 | nibbles[1::2]).view(np.uint32)
        self._words = np.insert(words, _PAUSE, 0)

        chips = chip.chip_count(led_count)
        body = self._frame[_reset_bytes(waveform) :][: _chip_bytes(chip) * chips]
        self._body = body.view(np.uint32).reshape(chips, -1)
        # For each word of the body: its index in `_words`.
        self._values = np.zeros(self._body.shape, np.intp)
        self._values[:, len(color_order) :] = _PAUSE
        self._views = self._wired(self._values)

    @staticmethod
    @override
    def frame_size(chip: Chip, led_count: int) -> int:
        # MOSI may idle high, so a reset comes before the data as well as after.
        resets = 2 * _reset_bytes(_waveform(chip))
        return max(resets + _chip_bytes(chip) * chip.chip_count(led_count), _DMA_BYTES)

    @override
    def encode(self, levels: Levels) -> bytes:
        for view, source in self._views:
            view[...] = levels.pwm[source]
        self._words.take(self._values, out=self._body, mode="clip")
        return self._frame.tobytes()


def _waveform(chip: Chip) -> Waveform:
    assert chip.waveform is not None
    return chip.waveform


def _chip_bytes(chip: Chip) -> int:
    return _WORD_BYTES * (len(chip.color_order) + _waveform(chip).pause_between_leds)


def _reset_bytes(waveform: Waveform) -> int:
    """Return the whole words that last longer than the reset time."""
    bits = waveform.reset_us * waveform.clock_hz // 1_000_000
    return (bits // (8 * _WORD_BYTES) + 1) * _WORD_BYTES
