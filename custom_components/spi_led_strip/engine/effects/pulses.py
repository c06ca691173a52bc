"""Effects in which the whole segment keeps one rhythm."""

from functools import lru_cache
from math import floor

import numpy as np

from ..color.curve import LightArray
from .arithmetic import GOLDEN, bump, ease, fraction, shine, wave
from .grid import Axis, Grid, Values
from .registry import effect
from .stage import Stage


@effect()
def breathe(stage: Stage) -> LightArray:
    """Sink and swell slowly. Intensity is the depth."""
    level = 1 - stage.between(0.45, 0.98) * wave(stage.cycle(4))
    return shine(stage.colors.ring(stage.cycle(28)), level)


@effect()
def blink(stage: Stage) -> LightArray:
    """Switch on and off once a second. Intensity is the share spent on."""
    moment, lit = stage.cycle(1), stage.between(0.12, 0.88)
    level = ease(min(moment + 0.02, lit - moment) / 0.05)
    color = stage.colors.ring(floor(stage.time) * GOLDEN % 1)
    return shine(stage.colors.by_index(stage.laps(1), color), level)


@effect(axis=Axis.WIDE, is_patchy=True)
def heartbeat(stage: Stage) -> LightArray:
    """Send a double beat out from the middle. Intensity is the contrast."""
    away = _heart(stage.grid) * 0.3 if stage.grid.is_panel else np.abs(stage.x - 0.5)
    moment = fraction(stage.cycle(1.3) - 0.2 * away)
    beat = bump((moment - 0.11) / 0.11) + 0.7 * bump((moment - 0.38) / 0.16)
    rest = stage.between(0.5, 0.02)
    level = rest + (1 - rest) * beat * (1 - away)
    if stage.grid.is_panel:
        inside = ease((0.25 + 0.06 * beat - away) * 22)
        level = inside * (0.4 + 0.6 * level) + (1 - inside) * level * 0.3
    return shine(stage.colors.ramp(2 * away), level)


@lru_cache(maxsize=16)
def _heart(grid: Grid) -> Values:
    """Return the distance from the middle, in heart shapes of which 1 just fits."""
    half = min(grid.columns, grid.rows) / 2
    aside = np.abs(grid.x - 0.5) * (grid.columns / half)
    up = (grid.altitude - 0.5) * (grid.rows / half)
    distance: Values = np.hypot(aside, 1.25 * up + 0.22 - 0.75 * np.sqrt(aside))
    return distance


@effect("rainbow")
def color_loop(stage: Stage) -> LightArray:
    """Go round the palette as one. Intensity is how long it rests on six colors."""
    step, moment = divmod(stage.cycle(18) * 6, 1)
    resting = 0.9 * stage.intensity**2
    return stage.colors.ring((step + min(moment / (1 - resting), 1)) / 6)
