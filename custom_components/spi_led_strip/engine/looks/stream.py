"""Pixels from another program, whose future is unknown."""

from math import inf
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..color_converter import ColorConverter
from ..curve import Encoding, Light
from .paint import byte_light
from .tracks import Fade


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
        self._encoding = encoding
        self._byte_light = byte_light(encoding.curve)
        self._fade_seconds = fade_seconds

    def presence(self, now: float) -> tuple[float, float]:
        """Return how much of the pixels is seen, and when that next changes."""
        if now < (ends_at := self.ends_at):
            return 1, ends_at
        fade = Fade(ends_at, self._fade_seconds)
        return 1 - fade.progress(now), fade.next_change(now)

    def light(self, converter: ColorConverter) -> Light:
        """Return the light of the pixels."""
        data, channels = self.latest
        shape = (channels, len(data) // channels)
        values: NDArray[np.uint8] = np.ndarray(shape, np.uint8, data, order="F")
        light = self._byte_light.take(values, mode="clip")
        # A program that sends linear light has done its own correcting.
        return converter.convert(light, corrects=self._encoding is Encoding.SRGB)
