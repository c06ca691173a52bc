"""Effects in which the whole segment keeps one rhythm."""

from math import floor

from ...curve import Light
from .grid import Axis
from .registry import effect
from .shapes import GOLDEN, bump, ease, fraction, shine, wave
from .stage import Stage


@effect()
def breathe(stage: Stage) -> Light:
    """Sink and swell slowly. Intensity is the depth."""
    level = 1 - stage.between(0.45, 0.98) * wave(stage.cycle(4))
    return shine(stage.colors.ring(stage.cycle(28)), level)


@effect()
def blink(stage: Stage) -> Light:
    """Switch on and off once a second. Intensity is the share spent on."""
    moment, lit = stage.cycle(1), stage.between(0.12, 0.88)
    level = ease(min(moment + 0.02, lit - moment) / 0.05)
    color = stage.colors.ring(floor(stage.time) * GOLDEN % 1)
    return shine(stage.colors.in_turn(stage.laps(1), color), level)


@effect(axis=Axis.LONGEST)
def heartbeat(stage: Stage) -> Light:
    """Send a double beat out from the middle. Intensity is the contrast."""
    away = stage.grid.away / 2
    moment = fraction(stage.cycle(1.3) - 0.2 * away)
    beat = bump((moment - 0.11) / 0.11) + 0.7 * bump((moment - 0.38) / 0.16)
    rest = stage.between(0.5, 0.02)
    return shine(stage.colors.ramp(2 * away), rest + (1 - rest) * beat * (1 - away))


@effect("rainbow")
def color_loop(stage: Stage) -> Light:
    """Go round the palette as one. Intensity is how long it rests on six colors."""
    step, moment = divmod(stage.cycle(18) * 6, 1)
    resting = 0.9 * stage.intensity**2
    return stage.colors.ring((step + min(moment / (1 - resting), 1)) / 6)
