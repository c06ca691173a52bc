"""Effects that fill the segment with drifting color."""

import numpy as np

from ...curve import Light
from .registry import effect
from .shapes import clouds, ease, fraction, shine, wave
from .stage import Stage


@effect("rainbow")
def rainbow(stage: Stage) -> Light:
    """Slide the palette along. Intensity is how often it repeats."""
    repeats = 4 ** stage.between(-1, 1)
    return stage.colors.ring(stage.x * repeats + (1 - stage.cycle(6)))


@effect("neon")
def plasma(stage: Stage) -> Light:
    """Fold waves of color through each other. Intensity is the detail."""
    x = stage.x * stage.between(0.6, 4)
    swirl = wave(x * 0.7 - stage.cycle(9))
    field = wave(x + stage.cycle(7)) + wave(x * 0.45 + swirl - stage.cycle(11))
    colors = stage.colors.ring(field * 0.55 + stage.cycle(23))
    return shine(colors, 0.55 + 0.45 * wave(field + swirl * 0.5))


@effect("lava")
def lava_lamp(stage: Stage) -> Light:
    """Let warm blobs merge and part. Intensity is their size."""
    field = clouds(stage, stage.x * 5, 0.22)
    blob = ease((field - stage.between(0.58, 0.24)) / 0.16)
    return shine(stage.colors.ramp(blob * (0.25 + field)), 0.3 + 0.7 * blob)


@effect()
def running_lights(stage: Stage) -> Light:
    """Run soft waves along. Intensity is their length."""
    length = stage.between(6, 30) * max(stage.count / 300, 1)
    level = wave(stage.index / length - stage.cycle(1.4))
    return shine(stage.colors.ring(stage.x - stage.cycle(20)), level)


@effect("candy")
def stripes(stage: Stage) -> Light:
    """Turn bands of two colors like a barber's pole. Intensity is their width."""
    width = stage.between(2, 16) * max(stage.count / 300, 1)
    pairs = stage.index / (2 * width) - stage.cycle(3)
    second = ease((abs(fraction(pairs) - 0.5) - 0.25) * 2 * width / 1.5 + 0.5)
    first_color, second_color = stage.colors.ramp(0), stage.colors.ramp(0.67)
    band = np.floor(2 * pairs) - 2 * stage.laps(3)
    return stage.colors.in_turn(
        band, first_color + (second_color - first_color) * second
    )
