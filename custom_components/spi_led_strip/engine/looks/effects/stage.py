"""What an effect draws from."""

from dataclasses import dataclass
from functools import lru_cache
from math import lcm
from typing import Any, Final

import numpy as np
from numpy.typing import NDArray

from ...color_space import ColorSpace
from ..palettes import MAX_OWN_COLORS, Colors

# Any number of own colors comes round in this many turns.
_ALL_TURNS: Final = lcm(*range(1, MAX_OWN_COLORS + 1))

# One value for each pixel or particle.
type Values = NDArray[np.floating[Any]]


@dataclass(slots=True)
class Stage:
    """All that an effect may depend on."""

    count: int
    # Seconds since the effect began, already scaled by speed. It may be months, which
    # single precision cannot hold: wrap it before it meets an array.
    time: float
    intensity: float
    colors: Colors
    # Differs between segments, so that two candles do not flicker in step.
    seed: int
    paint: bytes
    color_space: ColorSpace

    @property
    def index(self) -> Values:
        """Return each pixel's number."""
        return _axes(self.count)[0]

    @property
    def x(self) -> Values:
        """Return where each pixel's center lies, between 0 and 1."""
        return _axes(self.count)[1]

    def cycle(self, seconds: float) -> float:
        """Return a value that rises from 0 to 1 over and over."""
        return self.time / seconds % 1

    def laps(self, seconds: float) -> int:
        """Count the cycles so far, as far as colors that take turns can tell."""
        return int(self.time / seconds) % _ALL_TURNS

    def between(self, low: float, high: float) -> float:
        """Return `low` at no intensity, up to `high` at full intensity."""
        return low + (high - low) * self.intensity


@lru_cache(maxsize=128)
def _axes(count: int) -> tuple[Values, Values]:
    index = np.arange(count, dtype=np.float32)
    x = (index + np.float32(0.5)) / np.float32(count)
    index.flags.writeable = x.flags.writeable = False
    return index, x
