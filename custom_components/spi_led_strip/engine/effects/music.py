"""Effects that follow a sound input. Each rises at once and falls smoothly."""

from functools import lru_cache
from typing import Final

import numpy as np
from numpy.typing import NDArray

from ..color.curve import LightArray
from ..color.palettes import Colors
from ..sound.recording import BANDS, SLOT_SECONDS, SLOTS_KEPT
from .arithmetic import GOLDEN, chance, unit
from .grid import Axis, Grid, Values
from .hearing import (
    GLOW,
    color_by_index,
    dimmed,
    gain,
    glow,
    held_levels,
    held_loudness,
    kept_ramp,
    strength_of,
)
from .registry import effect
from .stage import Stage

# What moves most of a light waits this long before it falls, or it would flash.
_HOLD_SECONDS: Final = 0.37
_PITCHES: Final = np.linspace(0, 1, BANDS, dtype=np.float32)
# Takes a row of levels to its loudness, the sum of its bands, and that sum weighted by
# each band's position in the palette, whose ends few sounds would otherwise reach.
_SUMS: Final = (
    np.array([(1, 0, 0), *((0, 1, 1.7 * each - 0.2) for each in _PITCHES)], np.float32)
    / 255
)
# For each life of a spark: its band, and how loud that has to be for it. The tables
# repeat, so that a position and a time can be added without wrapping.
_LIVES: Final = 4096
_SPARK_BANDS: Final = np.tile(chance(np.arange(_LIVES), 1) * BANDS, 3).astype(np.intp)
_SPARK_NEEDS: Final = np.tile(chance(np.arange(_LIVES)) * 15, 3)


@effect("tropical", axis=Axis.LONGEST, hears=True)
def vu_meter(stage: Stage) -> LightArray:
    """Fill a bar by the loudness, and mark its peak. Intensity is the sensitivity."""
    bar = held_loudness(stage, _HOLD_SECONDS, 0.45) * stage.count
    peak = held_loudness(stage, 0.8, 1.4) * stage.count
    lit: Values = np.full(stage.count, GLOW, np.float32)
    lit[: int(bar)] = 1
    lit[int(bar) : int(bar) + 1] = max(bar % 1, GLOW)
    if peak > 2:
        lit[round(peak) - 1 - stage.count // 100 : round(peak)] = 1
    colors = kept_ramp(stage.colors, stage.grid, 1)
    if stage.grid.is_panel:
        lit = lit.take(stage.index.astype(np.intp))
    light: LightArray = colors * (lit * lit)
    return light


@effect("rainbow", axis=Axis.WIDE, hears=True)
def spectrum(stage: Stage) -> LightArray:
    """Show 16 bands, with the bass at the start. Intensity is the sensitivity."""
    grid = stage.grid
    bands = held_levels(stage, 0.08, 0.5)[1:]
    firsts, band, height = _bars(grid)
    # A bar rises on a panel. On a line, light spreads from the middle of each part.
    bars = np.maximum.reduceat(bands, firsts) * (grid.rows if grid.is_panel else 1.5)
    return dimmed(kept_ramp(stage.colors, grid, 0.85), bars.take(band) - height)


@effect("neon", axis=Axis.LONGEST, hears=True)
def beat(stage: Stage) -> LightArray:
    """Swell in a new color on each beat. Intensity is the sensitivity."""
    sound, swell = stage.sound, 0.0
    for each in sound.beats:
        fallen = max(sound.now - each.at - _HOLD_SECONDS, 0) * sound.pace / 0.3
        swell = max(swell, strength_of(stage, each) - fallen)
    swell = max(swell, 0.35 * held_loudness(stage, _HOLD_SECONDS, 0.5))
    color_index = sound.beats[-1].color_index if sound.beats else 0
    level = 1.5 * swell - 0.7 * stage.grid.away
    return np.maximum(
        dimmed(color_by_index(stage.colors, color_index), level, 0), glow(stage)
    )


@effect("aurora", axis=Axis.LONGEST, hears=True)
def beat_ripples(stage: Stage) -> LightArray:
    """Send out a ring from somewhere on each beat. Intensity is the sensitivity."""
    sound, width = stage.sound, max(0.05 * stage.count, 1.7)
    # By the beat's number: the ring's radius in its own widths, and its strength.
    rings = {
        each.number: (
            age * 0.55 * stage.count / width,
            strength_of(stage, each) * (1 - age * age),
        )
        for each in sound.beats[-5:]
        if (age := max(sound.now - each.at, 0) * sound.pace / 1.3) < 1
    }
    if not rings:
        return glow(stage)
    colors, away = _rings(stage.colors, stage.grid, tuple(rings), stage.seed, width)
    radii, strengths = np.array([*rings.values()], np.float32).T[..., None]
    level = np.maximum(1.2 - np.abs(away - radii), 0) * strengths
    light: LightArray = np.minimum(np.dot(colors, level * level), 1)
    return np.maximum(light, glow(stage))


@effect("sunset", axis=Axis.WIDE, hears=True)
def sound_trail(stage: Stage) -> LightArray:
    """Carry the sound along, colored by its pitch. Intensity is the sensitivity."""
    grid, levels = stage.grid, stage.sound.levels
    slots = _slots_ago(grid, stage.sound.pace)
    if grid.is_panel:
        # The bass is at the bottom, and each row has the loudest of its bands.
        firsts, band = _parts(grid.rows)
        rows = np.maximum.reduceat(levels[slots[: grid.columns], 1:], firsts, axis=1)
        scale = np.float32(1.2 * gain(stage) / 255)
        level = rows.T.take(band[::-1], axis=0).ravel() * scale
        return dimmed(stage.colors.ramp(level), level)
    loudness, total, weighted = np.dot(levels[: slots[-1] + 1], _SUMS).T
    colors = stage.colors.ramp(weighted / (total + 0.01))
    return dimmed(colors, loudness * (1.3 * gain(stage))).take(slots, axis=1)


@effect("festive", axis=Axis.LONGEST, hears=True)
def sound_sparks(stage: Stage) -> LightArray:
    """Throw sparks, in a color for each band. Intensity is the sensitivity."""
    loudness, *bands = map(float, held_levels(stage, 0.04, 0.4))
    shares = np.array(
        [12 * max(each, 0.55 * loudness) ** 1.6 for each in bands], np.float32
    )
    # Each pixel goes through the same lives, from a phase of its own among them.
    lives = _spark_phases(stage.grid, stage.seed) + stage.cycle(0.55 * _LIVES) * _LIVES
    life = lives.astype(np.intp)
    band = _SPARK_BANDS.take(life)
    level = np.minimum(shares.take(band) - _SPARK_NEEDS.take(life), 1)
    level *= np.floor(lives) - lives + 1.1
    sparks = dimmed(_band_colors(stage.colors).take(band, axis=1), level, 0)
    return np.maximum(sparks, glow(stage))


@lru_cache(maxsize=64)
def _band_colors(colors: Colors) -> LightArray:
    return colors.by_index(np.arange(BANDS), colors.ramp(_PITCHES))


@lru_cache(maxsize=16)
def _rings(
    colors: Colors, grid: Grid, numbers: tuple[int, ...], seed: int, width: float
) -> tuple[LightArray, Values]:
    """Return some beats' colors, and each pixel's distance from their centers."""
    # Steps of the golden ratio never land near the last few.
    centers = np.array([[(each + seed) * GOLDEN % 1] for each in numbers], np.float32)
    along = grid.index - centers * (grid.count - 1)
    aside = grid.lane - chance(numbers)[:, None] * (grid.lanes - 1)
    own = np.hstack([color_by_index(colors, each) for each in numbers])
    return own, np.hypot(along, aside) / width


@lru_cache(maxsize=64)
def _spark_phases(grid: Grid, seed: int) -> Values:
    return chance(grid.number, seed + 2) * _LIVES


@lru_cache(maxsize=64)
def _parts(count: int) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """Divide pixels among the bands, merging bands if there are fewer pixels.

    Return each part's first band, and each pixel's part.
    """
    parts = min(count, BANDS)
    return np.arange(parts) * BANDS // parts, np.arange(count) * parts // count


@lru_cache(maxsize=64)
def _bars(grid: Grid) -> tuple[NDArray[np.intp], NDArray[np.intp], Values]:
    """Return `_parts` for the columns, and the level at which each pixel lights."""
    firsts, part = _parts(grid.columns)
    if grid.is_panel:
        return firsts, np.tile(part, grid.rows), grid.rows - 1 - grid.lane
    away = np.abs(2 * (grid.x * len(firsts) - part) - 1) * (grid.count >= 3 * BANDS)
    return firsts, part, unit(away * away)


@lru_cache(maxsize=64)
def _slots_ago(grid: Grid, pace: float) -> NDArray[np.intp]:
    """Return the age in time slots of the sound that each pixel of a trail shows."""
    # A short trail shows less time, since pixels that skip slots would flicker.
    span = min(min(2 / SLOT_SECONDS, 2 * grid.count) / pace, SLOTS_KEPT)
    return (grid.index / grid.count * span).astype(np.intp)
