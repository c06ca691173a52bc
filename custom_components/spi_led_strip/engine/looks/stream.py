"""Pixels from another program, whose future is unknown."""

from math import inf
from typing import Final, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..color.converter import ColorConverter
from ..color.curve import Encoding, LightArray
from .paint import byte_light
from .tracks import Fade

# Longer than the dark scenes of a film. Some programs go on sending black for good.
_BLACK_SECONDS: Final = 10


class LivePixels(NamedTuple):
    """The newest pixels of a stream."""

    data: bytes = b""
    channels: int = 3


class Stream:
    """Where a listener leaves pixels for the player. They are swapped whole."""

    def __init__(self, encoding: Encoding, fade_seconds: float) -> None:
        """Start with nothing received."""
        self.latest = LivePixels()
        # When the stream is over, unless more packets come.
        self.ends_at = -inf
        # When black pixels will have lasted too long to be part of a show.
        self._dark_from = -inf
        self._encoding = encoding
        self._byte_light = byte_light(encoding.curve)
        self._fade_seconds = fade_seconds

    def show(self, pixels: LivePixels, now: float) -> None:
        """Take new pixels, before `ends_at` is moved on for their packet."""
        if pixels.data.count(0) < len(pixels.data):
            self._dark_from = inf
        elif now >= self.ends_at:
            self._dark_from = -inf
        else:
            self._dark_from = min(self._dark_from, now + _BLACK_SECONDS)
        self.latest = pixels

    def take_over(self, earlier: "Stream") -> None:
        """Carry on from the same input's stream before a reload."""
        self.latest, self.ends_at = earlier.latest, earlier.ends_at
        self._dark_from = earlier._dark_from

    def gives_light(self, now: float) -> bool:
        """Return whether the stream runs, and has not been black for long."""
        return now < min(self.ends_at, self._dark_from)

    def presence(self, now: float) -> tuple[float, float]:
        """Return how much of the pixels is seen, and when that next changes."""
        if now < (ends_at := self.ends_at):
            return 1, ends_at
        fade = Fade(ends_at, self._fade_seconds)
        return 1 - fade.progress(now), fade.next_change(now)

    def light(self, converter: ColorConverter) -> LightArray:
        """Return the light of the pixels."""
        data, channels = self.latest
        shape = (channels, len(data) // channels)
        values: NDArray[np.uint8] = np.ndarray(shape, np.uint8, data, order="F")
        light = self._byte_light.take(values, mode="clip")
        # A program that sends linear light has done its own correcting.
        return converter.convert(light, corrects=self._encoding is Encoding.SRGB)
