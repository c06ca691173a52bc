"""Effects that fill the segment with drifting color."""

import numpy as np

from ..color.curve import LightArray
from .arithmetic import clouds, ease, fraction, shine, wave
from .grid import Axis
from .registry import effect
from .stage import Stage


@effect("rainbow", axis=Axis.LONGEST)
def rainbow(stage: Stage) -> LightArray:
    """Slide the palette along. Intensity is how often it repeats."""
    repeats = 4 ** stage.between(-1, 1)
    return stage.colors.ring(stage.grid.slant * repeats + (1 - stage.cycle(6)))


@effect("neon", axis=Axis.LONGEST)
def plasma(stage: Stage) -> LightArray:
    """Fold waves of color through each other. Intensity is the detail."""
    detail, sway = stage.between(0.6, 4), stage.grid.across
    if stage.grid.is_panel:
        detail *= min(0.15 + stage.count / 130, 0.6)
        sway = wave(sway * detail + stage.cycle(13))
    x = stage.x * detail
    swirl = wave(x * 0.7 - stage.cycle(9) + sway * 0.4)
    field = wave(x + stage.cycle(7)) + wave(x * 0.45 + swirl - stage.cycle(11) - sway)
    if stage.grid.is_panel:
        field = (
            field + wave(stage.grid.away * (0.7 * detail) - stage.cycle(8))
        ) * 0.6 + sway * 0.5
    colors = stage.colors.ring(field * 0.55 + stage.cycle(23))
    return shine(colors, 0.55 + 0.45 * wave(field + swirl * 0.5))


@effect("lava", axis=Axis.LONGEST)
def lava_lamp(stage: Stage) -> LightArray:
    """Let warm blobs merge and part. Intensity is their size."""
    field = clouds(stage, stage.x * 5, 0.22, across=5)
    blob = ease((field - stage.between(0.58, 0.24)) / 0.16)
    return shine(stage.colors.ramp(blob * (0.25 + field)), 0.3 + 0.7 * blob)


@effect(axis=Axis.LONGEST)
def running_lights(stage: Stage) -> LightArray:
    """Run soft waves along. Intensity is their length."""
    length = stage.between(6, 30) * max(stage.count / 300, 1)
    # On a panel the waves are arrowheads.
    position = stage.index + np.abs(stage.grid.across) * stage.count
    level = wave(position / length - stage.cycle(1.4))
    return shine(stage.colors.ring(stage.x - stage.cycle(20)), level)


@effect("candy", axis=Axis.LONGEST)
def stripes(stage: Stage) -> LightArray:
    """Turn bands of two colors like a barber's pole. Intensity is their width."""
    width = stage.between(2, 16) * max(stage.count / 300, 1)
    if stage.grid.is_panel:
        width = max(width * stage.count / 50, 2)
    pairs = (stage.index + stage.grid.lane) / (2 * width) - stage.cycle(3)
    second = ease((abs(fraction(pairs) - 0.5) - 0.25) * 2 * width / 1.5 + 0.5)
    first_color, second_color = stage.colors.ramp(0), stage.colors.ramp(0.67)
    band = np.floor(2 * pairs) - 2 * stage.laps(3)
    return stage.colors.by_index(
        band, first_color + (second_color - first_color) * second
    )
