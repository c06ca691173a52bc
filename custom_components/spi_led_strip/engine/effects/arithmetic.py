"""Building blocks for effects: waves, edges, spots and repeatable randomness."""

from functools import lru_cache
from math import tau
from typing import Final

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..color.curve import LightArray
from .grid import Grid, Values
from .stage import Stage

# Steps round a palette that never land close to the step before.
GOLDEN: Final = 0.381966

_RANDOM: Final = np.random.default_rng(9822).random(2**14, np.float32)
_NOISE_CELLS: Final = 128
_NOISE_DETAIL: Final = 512
_BAND_ENTRIES: Final = int(23.4 * _NOISE_DETAIL)


def unit(values: ArrayLike) -> Values:
    """Clamp values to the range from 0 to 1."""
    held: Values = np.asarray(values, np.float32).clip(0, 1)
    return held


def ease(values: ArrayLike) -> Values:
    """Return a smooth ramp from 0 to 1, clamped outside that range."""
    held = unit(values)
    return held * held * (3 - 2 * held)


def wave(cycles: ArrayLike) -> Values:
    """Return a raised cosine: 0 at whole numbers, and 1 halfway between them."""
    swing: Values = 0.5 - 0.5 * np.cos(np.asarray(cycles, np.float32) * tau)
    return swing


def bump(distance: ArrayLike) -> Values:
    """Return a smooth falloff from 1 at distance 0 to 0 at distance 1."""
    return ease(1 - np.abs(distance))


def fraction(values: Values) -> Values:
    """Return what lies after the decimal point. Much quicker than `% 1`."""
    rest: Values = values - np.floor(values)
    return rest


def shine(colors: LightArray, level: ArrayLike) -> LightArray:
    """Multiply colors by a level that is roughly linear in perceived brightness."""
    held = unit(level)
    return colors * (held * held)


def chance(keys: ArrayLike, salt: int = 0) -> Values:
    """Hash each whole number to a repeatable random value from 0 to 1."""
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
    """Return value noise from 0 to 1, with about one peak for every two units.

    The shift may be of any size, so time belongs there.
    """
    return _noise_at(_noise_entries(position, shift))


def hills(stage: Stage, position: Values, shift: float, across: float) -> Values:
    """Return value noise that also varies across a panel, at a given scale."""
    if not (stage.grid.is_panel and across):
        return noise(position, shift)
    band, share = _bands(stage.grid, across)
    entries = _noise_entries(position, shift) + band
    near = _noise_at(entries)
    return near + (_noise_at(entries + _BAND_ENTRIES) - near) * share


def _noise_entries(position: ArrayLike, shift: float) -> NDArray[np.intp]:
    entries: NDArray[np.intp] = np.multiply(position, _NOISE_DETAIL).astype(np.intp)
    return entries + int(shift % _NOISE_CELLS * _NOISE_DETAIL)


def _noise_at(entries: NDArray[np.intp]) -> Values:
    values: Values = _NOISE.take(entries & (len(_NOISE) - 1))
    return values


@lru_cache(maxsize=32)
def _bands(grid: Grid, across: float) -> tuple[NDArray[np.intp], Values]:
    """Cut a panel into bands, between whose edges unrelated noise is blended."""
    position = grid.across * across + 0.3
    band = np.floor(position)
    return band.astype(np.intp) * _BAND_ENTRIES, ease(position - band)


def clouds(
    stage: Stage, position: Values, pace: float, salt: int = 0, across: float = 0
) -> Values:
    """Return noise that changes its shape instead of just sliding along."""
    offset, travel = stage.seed * 3.7 + salt * 17.3, stage.time * pace
    one_way = hills(stage, position, offset + travel, across)
    other_way = hills(
        stage, position * 1.37, offset + 59 - travel * 1.13, across * 1.37
    )
    return (one_way + other_way) * 0.5


def lives(
    stage: Stage, count: int, shortest: float, longest: float
) -> tuple[NDArray[np.int64], Values]:
    """Give each of some particles a repeating lifetime of random length.

    Return for each a key that is new with every life, and its age from 0 to 1.
    """
    things = np.arange(stage.seed, stage.seed + count)
    rolls = _RANDOM.take(things, mode="wrap").astype(np.float64)
    cycles = stage.time / (shortest + (longest - shortest) * rolls) + 97 * rolls
    finished = np.floor(cycles)
    keys = (finished.astype(np.int64) * 10_007 + things) & 0x3FFF_FFFF
    return keys, (cycles - finished).astype(np.float32)


def layers(colors: LightArray, cover: Values) -> LightArray:
    """Sum colors weighted by rows of coverage, without clipping any hue."""
    total = cover.sum(axis=0)
    if colors.shape[1] == 1:
        return colors * unit(total)
    light: LightArray = np.einsum("ck,kn->cn", colors, cover) / np.maximum(total, 1)
    return light


def spots(
    stage: Stage, centers: ArrayLike, radius: float, sides: ArrayLike = 0.5
) -> Values:
    """Return a row of coverage for each soft spot. Arguments run from 0 to 1.

    The centers lie along the axis, and on a panel the sides lie across it.
    """
    grid = stage.grid
    # Any narrower, and a spot would flicker as it crosses from pixel to pixel.
    reach = max(radius * grid.count * (4 if grid.is_panel else 1), 1.5)
    along = _soft_spots(grid.positions, centers, reach)
    if not grid.is_panel:
        return along
    aside = _soft_spots(np.arange(grid.lanes, dtype=np.float32), sides, reach)
    return grid.flatten(aside[:, :, None] * along[:, None])


def _soft_spots(positions: Values, centers: ArrayLike, reach: float) -> Values:
    middles = np.asarray(centers, np.float32).reshape(-1, 1) * (len(positions) - 1)
    cover = bump((positions - middles) / reach)
    return cover * cover


def distances(stage: Stage, centers: Values, sides: Values) -> Values:
    """Return a row for each point: how many pixels away each pixel is from it."""
    grid = stage.grid
    along = grid.index - (centers * (grid.count - 1))[:, None]
    if not grid.is_panel:
        return np.abs(along)
    aside = grid.lane - (sides * (grid.lanes - 1))[:, None]
    away: Values = np.sqrt(along * along + aside * aside)
    return away


def travelers(stage: Stage, fewest: int, most: int) -> int:
    """Return how many particles run along the axis: on a panel, one for each lane."""
    return (
        stage.grid.lanes if stage.grid.is_panel else round(stage.between(fewest, most))
    )


def in_lanes(
    stage: Stage, keys: NDArray[np.int64], colors: LightArray, cover: Values
) -> LightArray:
    """Draw each particle's row of coverage. On a panel, intensity hides some lanes."""
    grid = stage.grid
    if not grid.is_panel:
        return layers(colors, cover)
    out = chance(keys, 5) < max(stage.between(0.2, 1), 3 / grid.lanes)
    return grid.flatten((colors * out)[:, :, None] * cover)
