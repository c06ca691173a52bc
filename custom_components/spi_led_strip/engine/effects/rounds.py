"""Radial effects, which need a panel."""

import numpy as np

from ..color.curve import LightArray
from .arithmetic import chance, ease, fraction, layers, lives, shine, spots, unit, wave
from .grid import Axis
from .registry import Needs, effect
from .stage import Stage


@effect("neon", axis=Axis.LONGEST, needs=Needs.PANEL)
def spiral(stage: Stage) -> LightArray:
    """Turn the arms of a spiral. Intensity is how tightly they wind."""
    grid = stage.grid
    arms = 2 * grid.angle + grid.away * stage.between(0.4, 3.4) - stage.cycle(2.5)
    colors = stage.colors.ring(grid.away * 0.6 - stage.cycle(9))
    return shine(colors, 0.12 + 0.88 * wave(arms))


@effect("forest", axis=Axis.LONGEST, needs=Needs.PANEL)
def radar(stage: Stage) -> LightArray:
    """Sweep a beam round, leaving blips. Intensity is how long they glow."""
    grid = stage.grid
    behind = fraction(stage.cycle(4) - grid.angle)
    front = unit(behind * 40)
    beam = front * unit(1 - behind * 3.2)
    blips = (chance(grid.number, stage.seed) < 0.035) * front
    blips *= unit(1.3 - behind / stage.between(0.2, 0.75))
    colors = stage.colors.ramp(0.35 * beam + blips)
    return shine(colors, np.maximum(0.14 + 0.8 * beam, blips))


@effect("tropical", axis=Axis.LONGEST, needs=Needs.PANEL)
def tunnel(stage: Stage) -> LightArray:
    """Fly through rings that rush outwards. Intensity is how many there are."""
    away = stage.grid.away
    depth = np.sqrt(away) * stage.between(1.5, 5.5) - 4 * stage.cycle(5)
    ring = np.floor(depth)
    colors = stage.colors.ring(fraction(ring / 4) + stage.cycle(31))
    colors = stage.colors.by_index(ring - 4 * stage.laps(5), colors)
    return shine(colors, wave(depth) * (0.4 + 0.9 * away))


@effect("festive", axis=Axis.LONGEST, needs=Needs.PANEL)
def kaleidoscope(stage: Stage) -> LightArray:
    """Fold shifting glass into a rosette. Intensity is the number of its petals."""
    grid = stage.grid
    petals = wave(grid.angle * round(stage.between(3, 9)) + stage.cycle(17))
    # In the middle there are too few pixels to tell petals apart.
    petals *= unit(grid.away * 2.5)
    pattern = grid.away + petals * (0.5 * wave(stage.cycle(11)) - 0.25)
    facets = wave(pattern * min(1 + grid.lanes / 20, 4) + petals * 0.3 - stage.cycle(5))
    colors = stage.colors.ring(pattern - stage.cycle(7) + 1)
    return shine(colors, 0.2 + 0.8 * ease(facets * 1.3))


@effect("winter", axis=Axis.LONGEST, needs=Needs.PANEL, is_patchy=True)
def starfield(stage: Stage) -> LightArray:
    """Fly through the stars. Intensity is how many there are."""
    keys, age = lives(stage, round(stage.between(5, 21)), 1.4, 2.8)
    # A star seems to speed up as it comes nearer.
    heading, out = chance(keys), 0.12 + 1.3 * age * age
    along, aside = (0.5 + (wave(heading + angle) - 0.5) * out for angle in (0, 0.25))
    cover = spots(stage, along, 0.009, aside)
    colors = stage.colors.by_index(keys, stage.colors.ramp(0.4 + 0.6 * chance(keys, 1)))
    return layers(colors * (ease(age * 2.5) * ease((1 - age) * 10)), cover)
