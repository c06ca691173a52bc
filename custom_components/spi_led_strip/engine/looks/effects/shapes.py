"""Building blocks for effects: waves, edges, spots and repeatable randomness."""

from math import tau
from typing import Final

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ...curve import Light
from .grid import Values
from .stage import Stage

# Steps round a palette that never land close to the step before.
GOLDEN: Final = 0.381966

_RANDOM: Final = np.random.default_rng(9822).random(2**14, np.float32)
_NOISE_CELLS: Final = 128
_NOISE_DETAIL: Final = 512


def unit(values: ArrayLike) -> Values:
    """Hold values between 0 and 1."""
    held: Values = np.asarray(values, np.float32).clip(0, 1)
    return held


def ease(values: ArrayLike) -> Values:
    """Rise from 0 to 1 with a soft start and end, and stay flat outside."""
    held = unit(values)
    return held * held * (3 - 2 * held)


def wave(turns: ArrayLike) -> Values:
    """Swing from 0 at whole numbers to 1 halfway between them."""
    swing: Values = 0.5 - 0.5 * np.cos(np.asarray(turns, np.float32) * tau)
    return swing


def bump(distance: ArrayLike) -> Values:
    """Fall softly from 1 at no distance to 0 at a distance of 1."""
    return ease(1 - np.abs(distance))


def fraction(values: Values) -> Values:
    """Return what lies after the decimal point. Much quicker than `% 1`."""
    rest: Values = values - np.floor(values)
    return rest


def shine(colors: Light, level: ArrayLike) -> Light:
    """Dim colors by a level that is roughly even to the eye."""
    held = unit(level)
    return colors * (held * held)


def chance(keys: ArrayLike, salt: int = 0) -> Values:
    """Return a random value from 0 to 1 for each whole number, always the same."""
    mixed = (np.asarray(keys).astype(np.int64) + salt * 7919) * 2654435761
    values: Values = _RANDOM.take((mixed ^ mixed >> 15) & (len(_RANDOM) - 1))
    return values


def _noise_table() -> Values:
    heights = _RANDOM[: _NOISE_CELLS + 1].copy()
    heights[-1] = heights[0]
    steps = ease(np.arange(_NOISE_DETAIL) / _NOISE_DETAIL)
    return np.ravel(heights[:-1, None] + np.diff(heights)[:, None] * steps)


_NOISE: Final = _noise_table()


def noise(position: ArrayLike, shift: float) -> Values:
    """Return smooth hills from 0 to 1, about one for every two units of position.

    The shift may be of any size, so time belongs there.
    """
    entries = np.multiply(position, _NOISE_DETAIL).astype(np.intp)
    entries = entries + int(shift % _NOISE_CELLS * _NOISE_DETAIL)
    values: Values = _NOISE.take(entries & (len(_NOISE) - 1))
    return values


def clouds(stage: Stage, position: Values, pace: float, salt: int = 0) -> Values:
    """Return noise that changes its shape instead of just sliding along."""
    offset = stage.seed * 3.7 + salt * 17.3
    one_way = noise(position, offset + stage.time * pace)
    other_way = noise(position * 1.37, offset + 59 - stage.time * pace * 1.13)
    return (one_way + other_way) * 0.5


def lives(
    stage: Stage, count: int, shortest: float, longest: float
) -> tuple[NDArray[np.int64], Values]:
    """Give things each their own repeating life, of so many seconds.

    Return for each a key that is new with every life, and its age from 0 to 1.
    """
    things = np.arange(stage.seed, stage.seed + count)
    rolls = _RANDOM.take(things, mode="wrap").astype(np.float64)
    turns = stage.time / (shortest + (longest - shortest) * rolls) + 97 * rolls
    finished = np.floor(turns)
    keys = (finished.astype(np.int64) * 10_007 + things) & 0x3FFF_FFFF
    return keys, (turns - finished).astype(np.float32)


def layers(colors: Light, cover: Values) -> Light:
    """Add up a row of cover for each color, without clipping any hue."""
    total = cover.sum(axis=0)
    if colors.shape[1] == 1:
        return colors * unit(total)
    light: Light = np.einsum("ck,kn->cn", colors, cover) / np.maximum(total, 1)
    return light


def spots(stage: Stage, centers: ArrayLike, radius: float) -> Values:
    """Return a row of cover for each soft spot. All are given from 0 to 1."""
    # Any narrower, and a spot would flicker as it crosses from pixel to pixel.
    reach = max(radius * stage.count, 1.5)
    places = np.asarray(centers, np.float32)[:, None] * (stage.count - 1)
    cover = bump((stage.index - places) / reach)
    return cover * cover
