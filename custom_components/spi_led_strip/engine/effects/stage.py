"""The inputs of an effect's drawing function."""

from dataclasses import dataclass
from math import floor, lcm
from typing import Final

from ..color.converter import ColorConverter
from ..color.palettes import MAX_OWN_COLORS, Colors
from ..pixels.paint import Paint
from ..sound.recording import SILENCE, Sound
from .grid import Grid, Values

# A multiple of every possible number of own colors, so that counts may wrap at it.
_COLOR_PERIOD: Final = lcm(*range(1, MAX_OWN_COLORS + 1))


@dataclass(slots=True)
class Stage:
    """All inputs of an effect: the time, the grid, the colors and the settings."""

    grid: Grid
    # Seconds since the effect began, already scaled by speed. It may be months, which
    # single precision cannot hold: wrap it before it meets an array. An endless effect
    # that has run backwards may have a negative one.
    time: float
    intensity: float
    colors: Colors
    # Differs between segments, so that two candles do not flicker in step.
    seed: int
    paint: Paint
    text: str
    time_of_day: str
    converter: ColorConverter
    sound: Sound = SILENCE
    # Where a bar starts, from 0 to 1.
    zero: float = 0

    @property
    def count(self) -> int:
        """Return the pixels along the effect's axis."""
        return self.grid.count

    @property
    def index(self) -> Values:
        """Return each pixel's index along the effect's axis."""
        return self.grid.index

    @property
    def x(self) -> Values:
        """Return each pixel's position along the effect's axis, from 0 to 1."""
        return self.grid.x

    def cycle(self, seconds: float) -> float:
        """Return a sawtooth from 0 to 1, with a period of some seconds."""
        return self.time / seconds % 1

    def laps(self, seconds: float) -> int:
        """Return the number of completed cycles, to index the user's colors with."""
        return floor(self.time / seconds) % _COLOR_PERIOD

    def between(self, low: float, high: float) -> float:
        """Return `low` at no intensity, up to `high` at full intensity."""
        return low + (high - low) * self.intensity
