"""Effects in which a shape travels along the segment."""

from math import floor, sqrt

import numpy as np

from ..color.curve import LightArray
from .arithmetic import GOLDEN, bump, ease, fraction, shine, unit, wave
from .grid import Values
from .registry import effect
from .stage import Stage


@effect()
def color_wipe(stage: Stage) -> LightArray:
    """Fill from the start, then clear from it. Intensity is the softness."""
    lap, moment = divmod(stage.time / 2.5, 1)
    edge = 1 + stage.count * 0.5 * stage.intensity**3
    passed = unit((moment * (stage.count - 1 + edge) - stage.index) / edge)
    color = stage.colors.by_index(lap // 2, stage.colors.ring(lap // 2 * GOLDEN % 1))
    return shine(color, 1 - passed if lap % 2 else passed)


@effect()
def curtain(stage: Stage) -> LightArray:
    """Open from the middle and close. Intensity is the depth of the folds."""
    opening = wave(stage.cycle(6))
    away = np.abs(2 * stage.x - 1)
    edge = max(0.06, 3 / stage.count)
    inside = opening * (1 + edge) - away
    folds = wave(inside * min(stage.count / 10, 5)) * stage.intensity * 0.9
    return shine(stage.colors.ramp(away), ease(inside / edge) * (1 - folds))


@effect()
def theater_chase(stage: Stage) -> LightArray:
    """March evenly spaced dots along. Intensity is the gap between them."""
    spacing = 3 + round(9 * stage.intensity**2)
    position = stage.index / spacing - stage.cycle(spacing / 6) + 0.5
    dot = np.floor(position)
    cover = unit(1 - np.abs(position - dot - 0.5) * spacing)
    colors = stage.colors.ring(stage.x - stage.cycle(30))
    return stage.colors.by_index(dot - stage.laps(spacing / 6), colors) * ease(cover)


@effect()
def comet(stage: Stage) -> LightArray:
    """Circle the segment with a glittering tail. Intensity is the tail's length."""
    lap = max(stage.count, 6)
    behind = fraction(stage.cycle(3) - stage.index / lap) * lap
    length = max(lap * stage.between(0.06, 0.8), 3)
    glitter = wave(stage.index * GOLDEN + stage.cycle(0.9))
    level = _streak(behind, length) * (1 - 0.6 * glitter * unit(behind / length * 2))
    return shine(stage.colors.ring(stage.cycle(13) + behind / lap), level)


@effect()
def scanner(stage: Stage) -> LightArray:
    """Sweep an eye to and fro, leaving a glow. Intensity is how long that lasts."""
    moment = stage.cycle(3)
    head = 1 - abs(1 - 2 * moment)
    # Each pixel is passed twice in a cycle: once each way.
    since = np.minimum(fraction(moment - stage.x / 2), fraction(moment + stage.x / 2))
    glow = unit(1 - since / stage.between(0.03, 0.4))
    eye = bump((stage.x - head) / max(0.05, 1.5 / stage.count))
    # The eye covers the moment at which a pixel's glow starts afresh.
    return shine(stage.colors.ramp(stage.x), np.maximum(eye, 0.65 * glow))


@effect()
def stack(stage: Stage) -> LightArray:
    """Drop blocks from the far end until they fill it. Intensity is their number."""
    blocks = min(round(stage.between(3, 13)), stage.count)
    size = stage.count / blocks
    # Blocks fall at one pace, so each has a shorter trip than the one before.
    trips = blocks * (blocks + 1) / 2
    moment = stage.cycle(2 + blocks * 0.9) / 0.85
    left = trips * (1 - min(moment, 1))
    waiting = min(floor((sqrt(8 * left + 1) - 1) / 2), blocks - 1)
    landed = blocks - waiting - 1
    bottom = (landed + left - waiting * (waiting + 1) / 2) * size

    pile = unit(landed * size - stage.index)
    block = unit(bottom + size - stage.index) - unit(bottom - stage.index)
    positions = np.floor(stage.x * blocks)
    light = (
        stage.colors.by_index(positions, stage.colors.ramp(positions / blocks)) * pile
    )
    light += stage.colors.by_index(landed, stage.colors.ramp(landed / blocks)) * block
    return shine(light, (1 / 0.85 - moment) / 0.12)


def _streak(behind: Values, length: float) -> Values:
    """Return a soft head and a fading tail, by pixels behind the front."""
    return unit(behind / 1.5) * unit(1 - (behind - 1.5) / length)
