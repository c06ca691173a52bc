"""Pixels from another program, whose future is unknown."""

from math import inf
from typing import NamedTuple

import numpy as np

from ..color_space import ColorSpace
from ..curve import Encoding, Light
from .paint import byte_light
from .tracks import Fade


class LivePixels(NamedTuple):
    """The newest pixels of a stream."""

    data: bytes = b""
    channels: int = 3
    # When the stream is over, unless more packets come.
    ends_at: float = -inf


class Stream:
    """Where a listener leaves pixels for the player. They are swapped whole."""

    def __init__(self, encoding: Encoding, fade_seconds: float) -> None:
        """Start with nothing received."""
        self.latest = LivePixels()
        self._encoding = encoding
        self._fade_seconds = fade_seconds

    def presence(self, pixels: LivePixels, now: float) -> tuple[float, float]:
        """Return how much of some pixels is seen, and when that next changes."""
        if now < pixels.ends_at:
            return 1, pixels.ends_at
        fade = Fade(pixels.ends_at, self._fade_seconds)
        return 1 - fade.progress(now), fade.next_change(now)

    def light(self, pixels: LivePixels, space: ColorSpace) -> Light:
        """Return the light of some pixels."""
        values = np.frombuffer(pixels.data, np.uint8).reshape(-1, pixels.channels)
        return space.fit(byte_light(self._encoding.curve).take(values.T))
