"""Keeps every frame within what the supply can give."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from math import ceil, inf
from typing import Final

from ..color.curve import LightArray
from ..render_settings import RenderSettings
from .dimmer import Levels, create_dimmer
from .series import SeriesDimmer

# The dimming is searched for in whole steps of the budget, so that the same light
# always gives the same frame. Fine steps keep a fade from dipping as it meets the
# limit; motion hides far coarser ones, which are quicker to find.
_STILL_STEPS: Final = 2**20
_MOVING_STEPS: Final = 2**8
_CLOSE_ENOUGH_WHEN_MOVING: Final = 0.99
# Keeps a frame that meets the limit exactly from passing it by float noise.
_MARGIN_MA: Final = 1e-6


@dataclass(slots=True)
class LimitedLevels:
    """A frame's levels after the current limit has been applied."""

    levels: Levels
    draw_ma: float
    # What the light was multiplied by; 1 where it was under budget.
    scale: float


class PowerLimiter:
    """Dims the whole frame evenly, judged by what the rounded levels draw."""

    def __init__(self, settings: RenderSettings) -> None:
        """Set the idle current aside."""
        self._settings = settings
        self._dimmer = create_dimmer(settings)
        limit_ma = settings.max_current_ma or inf
        self._budget_ma = max(limit_ma - settings.idle_ma - _MARGIN_MA, 0)
        # Light that wants more than this is over budget however it is rounded.
        channels = settings.led_count * len(settings.leds.emitters)
        rounding_ma = channels * self._dimmer.coarsest_step_ma
        self._surely_over_ma = self._budget_ma * 1.001 + rounding_ma
        self._last_share = 1.0
        self._is_fleeting = False

    def fit(
        self, light: LightArray, *, moving: bool, is_fleeting: bool = False
    ) -> LimitedLevels:
        """Return the brightest version of the light that stays in budget.

        Light is `moving` under any effect that changes, and `is_fleeting` if another
        picture follows at once. Both hide small errors, and so allow quicker ways.
        """
        self._is_fleeting = is_fleeting
        if self._budget_ma == inf:
            return self._scaled(light, 1)
        if not self._budget_ma:
            return self._scaled(light, 0)
        wanted_ma = self._dimmer.wanted_ma(light)
        if wanted_ma <= self._surely_over_ma:
            untouched = self._scaled(light, 1)
            if untouched.draw_ma <= self._budget_ma:
                return untouched
        return self._search(light, wanted_ma, moving=moving)

    def fit_series(self, lights: Sequence[LightArray]) -> list[LimitedLevels]:
        """Return `fit` for moving, fleeting frames, up to `series_length` of them.

        The scale that `fit` would try first is tried for all of them in one pass. Only
        a frame that it does not suit is then fitted by itself.
        """
        tries = self._series_dimmer.quantize(lights, self._first_scale)
        return [
            LimitedLevels(levels, draw_ma, scale)
            if draw_ma <= self._budget_ma
            and (scale == 1 or draw_ma > self._budget_ma * _CLOSE_ENOUGH_WHEN_MOVING)
            else self.fit(light, moving=True, is_fleeting=True)
            for light, (levels, draw_ma, scale) in zip(lights, tries, strict=True)
        ]

    @cached_property
    def _series_dimmer(self) -> SeriesDimmer:
        return SeriesDimmer(self._settings)

    def _first_scale(self, wanted_ma: float) -> float:
        """Return 1 if the light may be in budget, or else go by the last result."""
        if wanted_ma <= self._surely_over_ma:
            return 1
        return min(self._last_share * self._budget_ma / wanted_ma, 1)

    def _search(
        self, light: LightArray, wanted_ma: float, *, moving: bool
    ) -> LimitedLevels:
        """Find the scale by a galloping binary search from the last frame's result."""
        steps = _MOVING_STEPS if moving else _STILL_STEPS
        scale_per_step = self._budget_ma / steps / wanted_ma
        fits, too_much = 0, ceil(1 / scale_per_step)
        guess, stride = round(self._last_share * steps), 1
        best: LimitedLevels | None = None
        while too_much - fits > 1:
            if not fits < guess < too_much:
                guess = (fits + too_much) // 2
            tried = self._scaled(light, guess * scale_per_step)
            if tried.draw_ma > self._budget_ma:
                too_much, guess = guess, guess - stride
            else:
                best, fits, guess = tried, guess, guess + stride
                if (
                    moving
                    and best.draw_ma > self._budget_ma * _CLOSE_ENOUGH_WHEN_MOVING
                ):
                    break
            # The last answer was not this one's neighbor: go by the size of the miss.
            miss = abs(tried.draw_ma / self._budget_ma - 1) * steps
            stride = max(2 * stride, round(miss))
        self._last_share = fits / steps
        return best or self._scaled(light, 0)

    def _scaled(self, light: LightArray, scale: float) -> LimitedLevels:
        levels = self._dimmer.quantize(light, scale, is_fleeting=self._is_fleeting)
        return LimitedLevels(levels, self._dimmer.draw_ma(levels), scale)
