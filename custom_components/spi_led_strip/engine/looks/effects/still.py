"""Effects that do not move."""

from ...color.curve import LightArray
from .arithmetic import unit
from .grid import Axis
from .registry import effect
from .stage import Stage


@effect(lasts=0)
def off(stage: Stage) -> LightArray:
    """Show the light's color."""
    return stage.colors.ramp(0)


@effect("sunset", lasts=0)
def gradient(stage: Stage) -> LightArray:
    """Lay the palette end to end. Intensity is the share of its later colors."""
    return stage.colors.ramp(stage.x ** (4 ** stage.between(1, -1)))


@effect(lasts=0)
def progress(stage: Stage) -> LightArray:
    """Fill a bar from the start. Intensity is the percentage filled."""
    filled = unit(stage.intensity * stage.count - stage.index)
    return stage.colors.ramp(stage.x) * filled


@effect(axis=Axis.WIDE, takes_colors=False, lasts=0)
def pixels(stage: Stage) -> LightArray:
    """Show what `set_pixels` painted."""
    return stage.paint.light(stage.grid.columns, stage.grid.rows, stage.converter)
