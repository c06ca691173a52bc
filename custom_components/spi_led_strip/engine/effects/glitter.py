"""Effects in which every LED varies independently."""

from ..color.curve import LightArray
from .arithmetic import GOLDEN, chance, ease, fraction, lives, shine, unit, wave
from .grid import Axis
from .registry import effect
from .stage import Stage


@effect(axis=Axis.LONGEST)
def twinkle(stage: Stage) -> LightArray:
    """Swell and fade like stars. Intensity is how many are out."""
    keys, age = lives(stage, len(stage.grid.number), 1.8, 3.6)
    roll = chance(keys)
    star = wave(age) * (roll < stage.between(0.08, 0.9))
    number = stage.grid.number
    colors = stage.colors.by_index(number, stage.colors.ring(chance(number)))
    return shine(colors, 0.08 + 0.92 * star)


@effect(axis=Axis.LONGEST)
def sparkle(stage: Stage) -> LightArray:
    """Glint on a steady glow. Intensity is how many glints there are."""
    keys, age = lives(stage, len(stage.grid.number), 0.7, 1.3)
    glint = unit(age * 30) * unit(1.15 - age * 4)
    glint *= chance(keys) < stage.between(0.03, 0.5)
    return shine(stage.colors.ring(stage.x), 0.33 + 0.67 * glint)


@effect("rainbow", axis=Axis.LONGEST)
def confetti(stage: Stage) -> LightArray:
    """Pop specks of color that fade away. Intensity is how long they stay."""
    keys, age = lives(stage, len(stage.grid.number), 2, 3.4)
    level = unit(age * 40) * unit(1.05 - age / stage.between(0.15, 0.95))
    return shine(stage.colors.by_index(keys, stage.colors.ring(chance(keys))), level)


@effect("festive", axis=Axis.LONGEST)
def fairy_lights(stage: Stage) -> LightArray:
    """Let two strings of bulbs take turns. Intensity is the gap between bulbs."""
    spacing = 1 + round(4 * stage.intensity)
    # Each lane of a panel is a further stretch of the strings.
    position = (stage.index + stage.grid.lane * (7 * spacing + 2)) / spacing
    is_bulb = fraction(position) == 0
    swell = ease(wave(position / 2 + 0.5 + stage.cycle(3.5)))
    colors = stage.colors.by_index(
        position, stage.colors.ring(fraction(position * GOLDEN))
    )
    return shine(colors, (0.25 + 0.75 * swell) * is_bulb)
