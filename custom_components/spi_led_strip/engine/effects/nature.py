"""Effects that imitate flames, water and the sky."""

from typing import Final

import numpy as np

from ..color.curve import LightArray
from .arithmetic import (
    bump,
    chance,
    clouds,
    ease,
    fraction,
    hills,
    noise,
    shine,
    unit,
    wave,
)
from .grid import Axis, Values
from .registry import effect
from .stage import Stage

# At speed 50. Speed 0 makes it an hour.
_SUN_SECONDS: Final = 360


@effect("embers", axis=Axis.UPRIGHT)
def fire(stage: Stage) -> LightArray:
    """Send flames up from the start. Intensity is their height."""
    # Flames stretch as they rise, which makes them speed up.
    climb = np.sqrt(stage.x + 0.05) * min(stage.count / 5 + 1, 9)
    narrow = min(stage.count / 2.5, 9)
    tongues = hills(stage, climb, stage.seed - stage.time * 4.2, narrow)
    sparks = hills(stage, climb * 2.3, stage.seed + 40 - stage.time * 5.5, narrow * 1.6)
    cooling = stage.index / stage.count / stage.between(0.3, 1.7)
    heat = 0.95 - cooling + (0.7 * tongues + 0.3 * sparks - 0.55) * (0.4 + cooling)
    return shine(stage.colors.ramp(heat), heat * 1.5)


@effect("dawn", axis=Axis.WIDE, is_patchy=True)
def candle(stage: Stage) -> LightArray:
    """Flicker like a row of candles. Intensity is the draft."""
    row = stage.index / max(stage.count / 12, 25)
    if stage.grid.is_panel:
        position = stage.x * max(round(1.3 * stage.count / stage.grid.rows), 1)
        row = 3 * np.floor(position)
    gust = 0.35 + 0.65 * noise(0, stage.seed * 1.9 + stage.time * 0.6)
    flicker = 0.65 * clouds(stage, row, 3.1) + 0.35 * clouds(stage, row, 6.7, 1)
    level: Values = 1 - stage.between(0.25, 1.3) * gust * flicker
    if stage.grid.is_panel:
        level = _flames(stage, fraction(position) - 0.5, level, gust * (flicker - 0.5))
    return shine(stage.colors.ramp(0.1 + 0.42 * level), level)


def _flames(stage: Stage, aside: Values, vigor: Values, lean: Values) -> Values:
    """Return teardrops in a faint glow, which are brightest at the heart."""
    up = stage.grid.altitude / (0.45 + 0.6 * vigor)
    aside = (aside - lean * up * up) * (2.6 + 3 * up)
    away = aside * aside + (2.2 * up - 0.95) ** 2
    return 0.12 + 1.9 * unit(1 - 0.62 * away) ** 2


@effect("aurora", axis=Axis.WIDE, is_patchy=True)
def aurora(stage: Stage) -> LightArray:
    """Hang slow, rippling curtains of light. Intensity is how much sky they fill."""
    curtains = clouds(stage, stage.x * 4, 0.2)
    rays = clouds(stage, stage.x * min(stage.count / 4, 26) + curtains * 4, 0.7, 1)
    level = ease((curtains - stage.between(0.4, -0.15)) / 0.45) * (0.55 + 0.6 * rays)
    hue = clouds(stage, stage.x * 2, 0.1, 2)
    if stage.grid.is_panel:
        # Curtains have a bright, wavy hem, and thin out into other colors above it.
        above = stage.grid.altitude - 0.7 * noise(stage.x * 2.5, stage.time * 0.15)
        level = (0.35 + level) * ease(above * 6 + 1) * unit(1 - above * (1.9 - rays))
        hue = 0.35 * hue + 0.55 * np.abs(above)
    return shine(stage.colors.ramp(hue * 1.7 + 0.05 - 0.75 * level), 0.12 + level)


@effect("ocean", axis=Axis.LONGEST)
def ocean(stage: Stage) -> LightArray:
    """Roll swells that foam where they meet. Intensity is the roughness."""
    across = stage.grid.across
    drift = hills(stage, stage.x * 3, stage.seed + stage.time * 0.13, 3)
    swell = wave(stage.grid.slant * 2.2 + drift * 0.5 - stage.cycle(5.3))
    backwash = wave(stage.x * 3.7 - across * 2.4 - drift * 0.4 + stage.cycle(8.9))
    chop = wave(
        stage.x * (min(stage.count / 5, 9) if stage.grid.is_panel else 9)
        + across * 3
        + drift
        - stage.cycle(2.3)
    )
    height = 0.52 * swell + 0.3 * backwash + 0.18 * chop
    crest = height * height * stage.between(0.5, 1.6)
    return shine(stage.colors.ramp(crest), 0.4 + 0.7 * height)


@effect("ice", axis=Axis.WIDE)
def storm(stage: Stage) -> LightArray:
    """Light dark clouds with lightning. Intensity is how often it strikes."""
    cloud = clouds(stage, stage.x * 6, 0.35, across=6)
    lap, moment = divmod(stage.time, 2)
    strikes, delay, position, reach = chance(np.arange(4) + 4 * int(lap), stage.seed)
    level = 0.12 + 0.3 * cloud
    if strikes < 0.15 + 0.85 * stage.intensity**0.6:
        since = moment - delay * 0.9
        flash = 0.7 * bump((since - 0.07) / 0.07)
        flash += ease((since - 0.22) / 0.04) * unit(1 - (since - 0.26) / 0.8) ** 2
        spread = max(0.25 + 0.45 * reach, 2 / stage.count)
        level += (
            flash
            * bump((stage.x - position) / spread)
            * (0.5 + cloud)
            * _glare(stage, position, lap)
        )
    return shine(stage.colors.ramp(level * 1.2 - 0.2), level)


def _glare(stage: Stage, position: float, lap: float) -> Values | float:
    """Return where a flash is brightest. On a panel that is a jagged bolt."""
    if not stage.grid.is_panel:
        return 1
    path = position + 0.3 * (noise(stage.grid.altitude * 7, lap * 9.1) - 0.5)
    return 0.3 + 2 * bump((stage.x - path) * min(stage.count / 1.3, 40))


@effect("dawn", axis=Axis.WIDE, lasts=_SUN_SECONDS, is_patchy=True)
def sunrise(stage: Stage) -> LightArray:
    """Grow from a red glow to daylight. Intensity is how far the middle leads."""
    return _sky(stage, min(stage.time / _SUN_SECONDS, 1))


@effect("dawn", axis=Axis.WIDE, lasts=_SUN_SECONDS, is_patchy=True)
def sunset(stage: Stage) -> LightArray:
    """Sink from daylight to a red glow. Intensity is how far the middle lags."""
    return _sky(stage, max(1 - stage.time / _SUN_SECONDS, 0))


def _sky(stage: Stage, day: float) -> LightArray:
    away = np.abs(2 * stage.x - 1)
    if stage.grid.is_panel:
        # The sun is at the middle of the bottom edge.
        away = np.hypot(away, stage.grid.altitude * 1.2) * 1.2
    lag = away * stage.intensity * 0.8
    height = unit(day - lag * (1 - day))
    return shine(stage.colors.ramp(height), 0.04 + 0.96 * height)
