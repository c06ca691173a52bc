"""Effects that do not move, unless they are given a duration."""

from dataclasses import replace

from ..color.curve import LightArray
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


@effect("festive", lasts=0)
def bands(stage: Stage) -> LightArray:
    """Hold the palette's colors in equal bands. Intensity is their width."""
    return stage.colors.stops(stage.index // round(stage.between(1, 20)))


@effect(lasts=0, timed_as="countdown", informs=True)
def progress(stage: Stage) -> LightArray:
    """Fill a bar from the start. Intensity is the percentage filled."""
    filled = unit(stage.intensity * stage.count - stage.index)
    if stage.zero:
        filled = abs(filled - unit(stage.zero * stage.count - stage.index))
    return stage.colors.ramp(stage.x) * filled


@effect(lasts=1)
def countdown(stage: Stage) -> LightArray:
    """Drain the bar of `progress` to nothing."""
    left = stage.zero + (stage.intensity - stage.zero) * max(1 - stage.time, 0)
    return progress(replace(stage, intensity=left))


@effect(axis=Axis.WIDE, takes_colors=False, lasts=0)
def pixels(stage: Stage) -> LightArray:
    """Show what `set_pixels` painted."""
    size = stage.grid.columns, stage.grid.rows
    return stage.paint.filling(*size).light(*size, stage.converter)


@effect(takes_colors=False)
def playlist(stage: Stage) -> LightArray:
    """Stand for a playlist, whose steps the timeline has drawn in its place."""
    return off(stage)
