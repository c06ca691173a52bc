"""Slow effects, to live with."""

import numpy as np

from ..color.curve import LightArray
from .arithmetic import clouds, ease, hills, noise, shine, unit, wave
from .grid import Axis
from .registry import effect
from .stage import Stage


@effect("ice", axis=Axis.WIDE)
def sky(stage: Stage) -> LightArray:
    """Drift white clouds over blue. Intensity is how overcast it is."""
    wind = stage.seed - stage.time * 0.11
    cloud = 0.72 * hills(stage, stage.x * 3.2, wind, 5)
    cloud += 0.28 * hills(stage, stage.x * 8, 31 + wind * 1.9, 11)
    cover = ease((cloud - stage.between(0.62, 0.12)) / 0.34)
    return shine(stage.colors.ramp(0.1 + 0.9 * cover), 0.72 + 0.28 * cover)


@effect("embers", axis=Axis.LONGEST)
def coals(stage: Stage) -> LightArray:
    """Glow like a fire that has burned down. Intensity is the heat."""
    lumps = min(stage.count / 2.5, 30)
    glow = clouds(stage, stage.x * lumps, 0.3, across=lumps)
    breath = hills(stage, stage.x * 2, stage.seed + stage.time * 0.21, 2)
    heat = glow * glow * (0.75 + breath) * stage.between(0.6, 1.8)
    return shine(stage.colors.ramp(heat * 0.6), 0.22 + heat * 1.15)


@effect("forest", axis=Axis.LONGEST)
def canopy(stage: Stage) -> LightArray:
    """Let sunlight through swaying leaves. Intensity is how much gets through."""
    leaves = min(stage.count / 3, 13)
    sway = 0.7 * wave(stage.grid.slant * 0.6 + stage.cycle(6.5))
    gaps = clouds(stage, stage.x * leaves + sway, 0.12, across=leaves)
    sun = ease((gaps - stage.between(0.62, 0.26)) / 0.24)
    return shine(
        stage.colors.ramp(0.3 * gaps + 0.7 * sun), 0.32 + 0.25 * gaps + 0.5 * sun
    )


@effect("ocean", axis=Axis.LONGEST)
def lagoon(stage: Stage) -> LightArray:
    """Weave light over the floor of shallow water. Intensity is its brightness."""
    cells = min(stage.count / 5, 7)
    depth = clouds(stage, stage.x * cells, 0.28, across=cells)
    thread = unit(1 - np.abs(depth - 0.5) * 7)
    thread *= thread * stage.between(0.25, 1.2)
    return shine(
        stage.colors.ramp(0.2 + 0.3 * depth + 0.6 * thread), 0.5 + 0.55 * thread
    )


@effect("ocean", axis=Axis.UPRIGHT, is_patchy=True)
def tide(stage: Stage) -> LightArray:
    """Wash in from the start and ebb again. Intensity is the reach."""
    reach = stage.between(0.35, 1) * (0.35 + 0.6 * wave(stage.cycle(11)))
    aside = stage.grid.across
    swell = wave(aside * 0.9 + stage.cycle(4.3)) + wave(aside * 0.5 - stage.cycle(6.1))
    under = reach + 0.11 * swell - (stage.index / stage.count)
    foam = unit(1 - under * 6)
    level = ease(under * min(stage.count / 2, 12)) * (0.55 + 0.45 * foam)
    return shine(stage.colors.ramp(0.5 - 0.6 * under + 0.55 * foam * foam), level)


@effect("sunset", axis=Axis.LONGEST)
def daydream(stage: Stage) -> LightArray:
    """Melt broad fields of color together. Intensity is how many show at once."""
    fields = clouds(stage, stage.x * 2.2, 0.05, across=2.2)
    return stage.colors.ring(fields * stage.between(0.3, 1.9) + stage.cycle(90))


@effect(axis=Axis.LONGEST)
def shimmer(stage: Stage) -> LightArray:
    """Move a soft sheen through steady light. Intensity is its depth."""
    folds = stage.grid.slant * min(stage.count / 8, 4)
    bend = noise(stage.x * 2 - stage.grid.across * 3, stage.seed + stage.time * 0.17)
    sheen = wave(folds + 1.4 * bend - stage.cycle(9))
    return shine(stage.colors.ramp(bend), 1 - stage.between(0.12, 0.7) * sheen)
