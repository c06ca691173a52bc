"""What an effect draws from."""

from dataclasses import dataclass
from math import lcm
from typing import Final

from ..color.converter import ColorConverter
from ..color.palettes import MAX_OWN_COLORS, Colors
from ..pixels.paint import Paint
from ..sound.recording import SILENCE, Sound
from .grid import Grid, Values

# Any number of own colors comes round in this many turns.
_ALL_TURNS: Final = lcm(*range(1, MAX_OWN_COLORS + 1))


@dataclass(slots=True)
class Stage:
    """All that an effect may depend on."""

    grid: Grid
    # Seconds since the effect began, already scaled by speed. It may be months, which
    # single precision cannot hold: wrap it before it meets an array.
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

    @property
    def count(self) -> int:
        """Return the pixels along the effect's axis."""
        return self.grid.count

    @property
    def index(self) -> Values:
        """Return each pixel's place along that axis."""
        return self.grid.index

    @property
    def x(self) -> Values:
        """Return where each pixel's center lies along it, between 0 and 1."""
        return self.grid.x

    def cycle(self, seconds: float) -> float:
        """Return a value that rises from 0 to 1 over and over."""
        return self.time / seconds % 1

    def laps(self, seconds: float) -> int:
        """Count the cycles so far, as far as colors that take turns can tell."""
        return int(self.time / seconds) % _ALL_TURNS

    def between(self, low: float, high: float) -> float:
        """Return `low` at no intensity, up to `high` at full intensity."""
        return low + (high - low) * self.intensity
