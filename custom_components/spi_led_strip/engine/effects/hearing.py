"""Building blocks for the effects that follow sound.

Those are drawn for each packet by a thread that has just woken, when every call into
numpy is slow. So whatever does not depend on the sound is made once and kept.
"""

from functools import lru_cache
from typing import Final

import numpy as np

from ..color.curve import LightArray
from ..color.palettes import Colors
from ..sound.recording import SLOT_SECONDS, SLOTS_KEPT, Beat
from .arithmetic import GOLDEN, unit
from .grid import Grid, Values
from .stage import Stage

# On means lit, so this much is left in silence.
GLOW: Final = 0.13


def gain(stage: Stage) -> float:
    """Return what the intensity multiplies the sound by, from a quarter to four."""
    return float(4 ** stage.between(-1, 1))


def strength_of(stage: Stage, beat: Beat) -> float:
    """Return how strongly a beat shows, up to 1."""
    return min((0.5 + 0.7 * beat.loudness) * gain(stage) ** 0.5, 1)


def held_loudness(stage: Stage, hold: float, fall: float) -> float:
    """Return the loudness with peak hold and decay, limited to 1."""
    left = _falling(hold, fall / stage.sound.pace, gain(stage))
    return min(float(np.maximum.reduce(stage.sound.levels[: len(left), 0] * left)), 1)


def held_levels(stage: Stage, hold: float, fall: float) -> Values:
    """Return the levels with peaks held for `hold` seconds, then decaying."""
    left = _falling(hold, fall / stage.sound.pace, gain(stage))
    held: Values = np.maximum.reduce(stage.sound.levels[: len(left)] * left[:, None])
    return held


def glow(stage: Stage) -> LightArray:
    """Return the faint constant light that shows during silence."""
    return kept_ramp(stage.colors, stage.grid, 1, GLOW**2)


def dimmed(colors: LightArray, level: Values, least: float = GLOW) -> LightArray:
    """Multiply colors by perceptual levels, with a minimum level."""
    held = np.minimum(np.maximum(level, least), 1)
    light: LightArray = colors * (held * held)
    return light


@lru_cache(maxsize=128)
def kept_ramp(colors: Colors, grid: Grid, share: float, light: float = 1) -> LightArray:
    """Return a cached gradient of a palette's first part along the axis."""
    return colors.ramp(grid.x * share) * light


@lru_cache(maxsize=64)
def color_by_index(colors: Colors, index: int) -> LightArray:
    """Return the color of the nth object in a sequence, such as a beat."""
    return colors.by_index(index, colors.ring([index * GOLDEN % 1]))


@lru_cache(maxsize=64)
def _falling(hold: float, fall: float, factor: float) -> Values:
    """Return the decay factor for each time slot of age."""
    ages = np.arange(0, hold + fall, SLOT_SECONDS)[:SLOTS_KEPT]
    return unit(1 - (ages - hold) / fall) * (factor / 255)
