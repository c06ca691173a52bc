"""The newest frame of a DDP or E1.31 stream."""

from math import inf
from typing import Final, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..color.converter import ColorConverter
from ..color.curve import Encoding, LightArray
from ..pixels.paint import linear_lookup_table
from .tracks import Fade

# Longer than the dark scenes of a film. Some programs go on sending black for good.
BLACK_SECONDS: Final = 10


class LivePixels(NamedTuple):
    """The newest pixels of a stream."""

    data: bytes = b""
    channels: int = 3


class Stream:
    """The pixel buffer that a listener thread writes and the player thread reads."""

    def __init__(self, encoding: Encoding, fade_seconds: float) -> None:
        """Start with nothing received."""
        self.latest = LivePixels()
        # When the stream is over, unless more packets come.
        self.ends_at = -inf
        # When black pixels will have lasted too long to be part of a show.
        self._black_from = -inf
        self.encoding = encoding
        self.fade_seconds = fade_seconds

    def show(self, pixels: LivePixels, now: float) -> None:
        """Store new pixels. The caller then extends `ends_at` for their packet."""
        if pixels.data.count(0) < len(pixels.data):
            self._black_from = inf
        elif now >= self.ends_at:
            self._black_from = -inf
        else:
            self._black_from = min(self._black_from, now + BLACK_SECONDS)
        self.latest = pixels

    def gives_light(self, now: float) -> bool:
        """Return whether the stream runs, and has not been black for long."""
        return now < min(self.ends_at, self._black_from)

    @property
    def dark_from(self) -> float:
        """Return when the stream will have faded out, unless more light comes."""
        return min(self.ends_at + self.fade_seconds, self._black_from)

    def presence(self, now: float) -> tuple[float, float]:
        """Return the stream's opacity, and when that next changes."""
        if now < (ends_at := self.ends_at):
            return 1, ends_at
        fade = Fade(ends_at, self.fade_seconds)
        return 1 - fade.progress(now), fade.next_change(now)

    def light(self, converter: ColorConverter, pixel_count: int) -> LightArray:
        """Return the light of so many pixels. Those that were not sent are black."""
        data, channels = self.latest
        data, shape = data.ljust(channels * pixel_count, b"\0"), (channels, pixel_count)
        values: NDArray[np.uint8] = np.ndarray(shape, np.uint8, data, order="F")
        light = linear_lookup_table(self.encoding.curve).take(values, mode="clip")
        # A program that sends linear light has done its own correcting.
        return converter.convert(light, corrects=self.encoding is Encoding.SRGB)
