"""Effects that do not move."""

from ...curve import Light
from ..paint import paint_light
from .shapes import unit
from .stage import Effect, Stage


def plain(stage: Stage) -> Light:
    """Show the light's color."""
    return stage.colors.ramp(0)


def gradient(stage: Stage) -> Light:
    """Lay the palette along the segment. Intensity favors its later colors."""
    return stage.colors.ramp(stage.x ** (4 ** stage.between(1, -1)))


def progress(stage: Stage) -> Light:
    """Fill the share of the segment that intensity gives."""
    filled = unit(stage.intensity * stage.count - stage.index)
    return stage.colors.ramp(stage.x) * filled


def pixels(stage: Stage) -> Light:
    """Show the segment's paint."""
    tuning = stage.tuning
    return paint_light(stage.paint, stage.count, tuning.curve, tuning.leds.channels)


EFFECTS = {
    "off": Effect(plain, lasts=0),
    "gradient": Effect(gradient, "sunset", lasts=0),
    "progress": Effect(progress, lasts=0),
    "pixels": Effect(pixels, takes_colors=False, lasts=0),
}
