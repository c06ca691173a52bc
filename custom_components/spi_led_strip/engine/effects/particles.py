"""Effects made of a few moving particles."""

from functools import lru_cache
from math import sqrt

import numpy as np

from ..color.curve import LightArray
from .arithmetic import (
    bump,
    chance,
    distances,
    ease,
    fraction,
    in_lanes,
    layers,
    lives,
    spots,
    travelers,
    unit,
    wave,
)
from .grid import Axis, Grid, Values
from .registry import effect
from .stage import Stage


@effect("rainbow", axis=Axis.UPRIGHT, is_patchy=True)
def bouncing_balls(stage: Stage) -> LightArray:
    """Throw balls up from the start and let them settle. Intensity is their number."""
    balls = round(stage.between(1, 7))
    keys, age = lives(stage, balls, 9, 13)
    # Each flight is shorter than the last by this factor, and lower by its square.
    spring = 0.78
    left = 1 - 0.85 * age
    bounces = np.log(left) / np.float32(np.log(spring))
    vigor = spring ** np.floor(bounces)
    flight = (1 - left / vigor) / (1 - spring)
    sides = np.abs(1 - 2 * fraction(chance(keys) + age * (0.5 + chance(keys, 1))))
    cover = spots(stage, 4 * flight * (1 - flight) * vigor * vigor, 0.025, sides)
    cover *= (ease(age * 60) * ease((1 - age) * 12))[:, None]
    return layers(_spaced_colors(stage, balls), cover)


@effect("tropical", axis=Axis.LONGEST)
def pendulums(stage: Stage) -> LightArray:
    """Swing dots that drift out of step and back. Intensity is their number."""
    dots = round(stage.between(2, 8))
    swings = (8 + np.arange(dots)) * stage.cycle(36)
    cover = spots(stage, wave(swings), 0.03, (np.arange(dots) + 0.5) / dots)
    return layers(_spaced_colors(stage, dots), cover)


@effect("forest", axis=Axis.LONGEST, is_patchy=True)
def fireflies(stage: Stage) -> LightArray:
    """Wander and glow in the dark. Intensity is how many there are."""
    keys, age = lives(stage, round(stage.between(2, 12)), 2.5, 4.5)
    home, heading = chance(keys), chance(keys, 1) - 0.5
    wander = 0.3 * heading * age + 0.04 * wave(age * 1.5 + home)
    sides = chance(keys, 3) + 0.2 * wave(age + heading) - 0.1
    cover = spots(stage, home + wander, 0.02, sides)
    cover *= (wave(age) * (0.45 + 0.55 * wave(age * 3)))[:, None]
    colors = stage.colors.ramp(0.6 + 0.4 * chance(keys, 2))
    return layers(stage.colors.by_index(keys, colors), cover)


@effect(axis=Axis.UPRIGHT)
def rain(stage: Stage) -> LightArray:
    """Let drops gather and run down to the start. Intensity is how many there are."""
    keys, age = lives(stage, travelers(stage, 2, 10), 1.6, 3.2)
    lowest = 1 if stage.grid.is_panel else 0.35
    top = (lowest + (1 - lowest) * chance(keys)) * (stage.count - 1)
    fallen = unit((age - 0.25) / 0.75) ** 2
    tail = 1.5 + fallen * stage.count * (0.4 if stage.grid.is_panel else 0.15)
    above = stage.grid.positions - (top - fallen * (top + tail))[:, None]
    cover = unit(np.minimum(1 + above / 1.5, 1 - above / tail[:, None]))
    cover *= cover * ease(age * 4)[:, None]
    colors = stage.colors.by_index(keys, stage.colors.ramp(chance(keys, 1)))
    return in_lanes(stage, keys, colors, cover)


@effect(axis=Axis.LONGEST, is_patchy=True)
def ripple(stage: Stage) -> LightArray:
    """Spread rings from where drops land. Intensity is how many there are."""
    keys, age = lives(stage, round(stage.between(1, 5)), 2.6, 3.8)
    away = distances(stage, chance(keys), chance(keys, 2))
    ring = max(stage.count * 0.06, 4)
    # A ring soon leaves a panel, so there it spreads and fades more slowly.
    rings, left = (3.5, 1 - age * age) if stage.grid.is_panel else (7, 1 - age)
    behind = unit((age[:, None] * rings - away / ring) / 2)
    # Two crests, of which the first is the taller.
    cover = wave(2 * behind) * (1.25 - behind) * left[:, None]
    colors = stage.colors.by_index(keys, stage.colors.ring(chance(keys, 1)))
    return layers(colors, cover * cover)


@effect("festive", axis=Axis.UPRIGHT)
def fireworks(stage: Stage) -> LightArray:
    """Launch rockets that burst into sparks. Intensity is how many fly at once."""
    keys, age = lives(stage, round(stage.between(1, 4)), 2.4, 3.6)
    height, sides = 0.3 + 0.55 * chance(keys), 0.15 + 0.7 * chance(keys, 2)
    climb = unit(age / 0.3)
    rocket = spots(stage, height * climb * (2 - climb), 0.012, sides)
    rocket *= (0.35 * ease(climb * 8) * ease((0.34 - age) * 25))[:, None]

    burst = unit((age - 0.3) / 0.7)
    center = height - 0.08 * burst * burst
    widest = stage.count * 0.27
    if stage.grid.is_panel:
        widest = 0.42 * sqrt(stage.count * stage.grid.lanes)
    radius = 1.5 + widest * (1 - (1 - burst) ** 3)
    outward = distances(stage, center, sides) / radius[:, None]
    # The fireball breaks up into sparks as it grows.
    if stage.grid.is_panel:
        gaps = _scatter(stage.grid) * ease(burst * 5)[:, None]
        sparks = unit(1.3 - np.abs(outward - 0.7) * 3) * (1 - gaps)
        glow = ease(burst * 20) * (1 - burst * burst)
    else:
        gaps = wave(outward * 3.5) * ease(burst * 3)[:, None]
        sparks = bump(outward * outward * outward) * (1 - gaps)
        glow = ease(burst * 20) * (1 - burst) ** 2
    sparks *= sparks * glow[:, None]
    colors = stage.colors.by_index(keys, stage.colors.ring(chance(keys, 1)))
    return layers(colors, rocket + sparks)


@effect("winter", axis=Axis.UPRIGHT)
def snowfall(stage: Stage) -> LightArray:
    """Let flakes sink slowly to the start. Intensity is how many there are."""
    keys, age = lives(stage, travelers(stage, 3, 12), 5, 9)
    flutter = 0.03 * wave(age * 4 + chance(keys))
    position = (1 - age + flutter) * (stage.count + 1) - 1
    size = max(stage.count / (40 if stage.grid.is_panel else 150), 1.3)
    cover = bump((stage.grid.positions - position[:, None]) / size)
    cover *= (ease(age * 15) * ease((1 - age) * 15) * (1 - 0.6 * chance(keys, 2)))[
        :, None
    ]
    colors = stage.colors.ramp(0.55 + 0.45 * chance(keys, 1))
    return in_lanes(stage, keys, stage.colors.by_index(keys, colors), cover)


@effect("candy", axis=Axis.UPRIGHT, is_patchy=True)
def bubbles(stage: Stage) -> LightArray:
    """Float up from the start, swell and pop. Intensity is how many there are."""
    keys, age = lives(stage, round(stage.between(2, 8)), 3.5, 6.5)
    sides = chance(keys) + 0.12 * wave(age * 2.5 + chance(keys, 2)) - 0.06
    widest = stage.count * (0.16 if stage.grid.is_panel else 0.05)
    radius = (0.4 + widest * (0.3 + age))[:, None]
    outside = distances(stage, age * 0.95, sides) - radius
    # A bright skin round a faint inside.
    cover = np.maximum(
        bump(outside / (1 + radius / 8)), np.float32(0.07) * (outside < 0)
    )
    cover *= (ease(age * 8) * ease((1 - age) * 14))[:, None]
    colors = stage.colors.by_index(keys, stage.colors.ring(chance(keys, 1)))
    return layers(colors, cover)


@effect("summer", axis=Axis.WIDE)
def meteors(stage: Stage) -> LightArray:
    """Streak away from the start and burn out. Intensity is how many there are."""
    keys, age = lives(stage, travelers(stage, 1, 6), 1.8, 3.4)
    head = (
        age * (0.7 + 0.6 * chance(keys)) + 0.3 * chance(keys, 2) - 0.1
    ) * stage.count
    behind = head[:, None] - stage.grid.positions
    tail = max(stage.count * (0.45 if stage.grid.is_panel else 0.15), 3)
    cover = unit(np.minimum(1 + behind / 1.5, 1 - behind / tail))
    cover *= cover * (ease(age * 8) * ease((1 - age) * 3))[:, None]
    colors = stage.colors.by_index(keys, stage.colors.ring(chance(keys, 1)))
    return in_lanes(stage, keys, colors, cover)


def _spaced_colors(stage: Stage, count: int) -> LightArray:
    numbers = np.arange(count)
    return stage.colors.by_index(numbers, stage.colors.ring(numbers / count))


@lru_cache(maxsize=16)
def _scatter(grid: Grid) -> Values:
    return ease(3 * chance(grid.number) - 0.8)
