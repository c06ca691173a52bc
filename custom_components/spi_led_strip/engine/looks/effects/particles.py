"""Effects made of a few things that move by themselves."""

import numpy as np

from ...curve import Light
from .registry import effect
from .shapes import bump, chance, ease, layers, lives, spots, unit, wave
from .stage import Stage


@effect("rainbow")
def bouncing_balls(stage: Stage) -> Light:
    """Throw balls up from the start and let them settle. Intensity is their number."""
    balls = round(stage.between(1, 7))
    _, age = lives(stage, balls, 9, 13)
    # Each flight is shorter than the last by this factor, and lower by its square.
    spring = 0.78
    left = 1 - 0.85 * age
    bounces = np.log(left) / np.float32(np.log(spring))
    vigor = spring ** np.floor(bounces)
    flight = (1 - left / vigor) / (1 - spring)
    cover = spots(stage, 4 * flight * (1 - flight) * vigor * vigor, 0.025)
    cover *= (ease(age * 60) * ease((1 - age) * 12))[:, None]
    return layers(_spaced_colors(stage, balls), cover)


@effect("tropical")
def pendulums(stage: Stage) -> Light:
    """Swing dots that drift out of step and back. Intensity is their number."""
    dots = round(stage.between(2, 8))
    swings = (8 + np.arange(dots)) * stage.cycle(36)
    cover = spots(stage, wave(swings), 0.03)
    return layers(_spaced_colors(stage, dots), cover)


@effect("forest")
def fireflies(stage: Stage) -> Light:
    """Wander and glow in the dark. Intensity is how many there are."""
    keys, age = lives(stage, round(stage.between(2, 12)), 2.5, 4.5)
    home, heading = chance(keys), chance(keys, 1) - 0.5
    wander = 0.3 * heading * age + 0.04 * wave(age * 1.5 + home)
    cover = spots(stage, home + wander, 0.02)
    cover *= (wave(age) * (0.45 + 0.55 * wave(age * 3)))[:, None]
    colors = stage.colors.ramp(0.6 + 0.4 * chance(keys, 2))
    return layers(stage.colors.in_turn(keys, colors), cover)


@effect()
def rain(stage: Stage) -> Light:
    """Let drops gather and run down to the start. Intensity is how many there are."""
    keys, age = lives(stage, round(stage.between(2, 10)), 1.6, 3.2)
    top = (0.35 + 0.65 * chance(keys)) * (stage.count - 1)
    fallen = unit((age - 0.25) / 0.75) ** 2
    tail = 1.5 + fallen * stage.count * 0.15
    above = stage.index - (top - fallen * (top + tail))[:, None]
    cover = unit(np.minimum(1 + above / 1.5, 1 - above / tail[:, None]))
    cover *= cover * ease(age * 4)[:, None]
    return layers(stage.colors.in_turn(keys, stage.colors.ramp(chance(keys, 1))), cover)


@effect()
def ripple(stage: Stage) -> Light:
    """Spread rings from where drops land. Intensity is how many there are."""
    keys, age = lives(stage, round(stage.between(1, 5)), 2.6, 3.8)
    away = np.abs(stage.index - (chance(keys) * (stage.count - 1))[:, None])
    ring = max(stage.count * 0.06, 4)
    behind = unit((age[:, None] * 7 - away / ring) / 2)
    # Two crests, of which the first is the taller.
    cover = wave(2 * behind) * (1.25 - behind) * (1 - age)[:, None]
    colors = stage.colors.in_turn(keys, stage.colors.ring(chance(keys, 1)))
    return layers(colors, cover * cover)


@effect("festive")
def fireworks(stage: Stage) -> Light:
    """Launch rockets that burst into sparks. Intensity is how many fly at once."""
    keys, age = lives(stage, round(stage.between(1, 4)), 2.4, 3.6)
    height = 0.3 + 0.55 * chance(keys)
    climb = unit(age / 0.3)
    rocket = spots(stage, height * climb * (2 - climb), 0.012)
    rocket *= (0.35 * ease(climb * 8) * ease((0.34 - age) * 25))[:, None]

    burst = unit((age - 0.3) / 0.7)
    center = (height - 0.08 * burst * burst) * (stage.count - 1)
    radius = 1.5 + stage.count * 0.27 * (1 - (1 - burst) ** 3)
    outward = np.abs(stage.index - center[:, None]) / radius[:, None]
    # The fireball breaks up into sparks as it grows.
    gaps = wave(outward * 3.5) * ease(burst * 3)[:, None]
    sparks = bump(outward**3) * (1 - gaps)
    sparks *= sparks * (ease(burst * 20) * (1 - burst) ** 2)[:, None]
    colors = stage.colors.in_turn(keys, stage.colors.ring(chance(keys, 1)))
    return layers(colors, rocket + sparks)


def _spaced_colors(stage: Stage, count: int) -> Light:
    numbers = np.arange(count)
    return stage.colors.in_turn(numbers, stage.colors.ring(numbers / count))
