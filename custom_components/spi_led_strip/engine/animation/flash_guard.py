"""Keeps light that follows sound from flashing more than three times a second.

A flash is a rise and a fall of the mean light by a tenth of full, as in WCAG 2. An
effect's own slow fall does not rule that out, since its parts can rise in turn.
"""

from math import exp, inf
from operator import sub
from typing import Final

import numpy as np

from ..color.curve import LightArray

# Less than a tenth, and longer than a third of a second, with room for rounding.
_SWING: Final = 0.08
_HOLD_SECONDS: Final = 0.36
# What has been held back dies away with this time constant, until it is too faint.
_RELEASE_SECONDS: Final = 0.12
_RELEASED_AFTER: Final = 8 * _RELEASE_SECONDS


class FlashGuard:
    """Filters one segment's frames, so that light which has just risen cannot fall yet.

    So between any two falls there is a whole hold. The mean of each emitter is watched,
    and that of each pixel's strongest one, which covers every usual measure of light.
    Only the player's thread uses it.
    """

    def __init__(self) -> None:
        """Start from darkness."""
        self._reset(np.zeros((1, 1), np.float32))
        # The highest luminance of late, and when the light last had it.
        self._peak, self._peak_at = 0.0, -inf

    def _reset(self, like: LightArray) -> None:
        self._last, self._last_at = np.zeros_like(like), -inf
        self._holds_until = -inf
        # The highest means of the present hold, and the lowest ones since its end.
        self._highest = self._lowest = _means(self._last)
        # The light that was last kept from falling, and when.
        self._kept, self._kept_at = self._last, -inf

    def guarded(self, light: LightArray, luminance: float, now: float) -> LightArray:
        """Return the segment's next light, with a fall that comes too soon delayed.

        The caller multiplies it by `luminance`, so a fall in that is a fall too.
        """
        if luminance >= self._peak or now - self._peak_at > _RELEASED_AFTER:
            self._peak, self._peak_at = luminance, now
        if not 0 < luminance < self._peak:
            return self._filtered(light, now)
        share = luminance / self._peak
        return self._filtered(light * share, now) / share

    def _filtered(self, light: LightArray, now: float) -> LightArray:
        if light.shape != self._last.shape or now - self._last_at > _RELEASED_AFTER:
            self._reset(light)
        if (age := now - self._kept_at) < _RELEASED_AFTER:
            light = np.maximum(light, self._kept * exp(-age / _RELEASE_SECONDS))
        means = _means(light)
        if now < self._holds_until:
            if max(map(sub, self._highest, means)) > _SWING:
                light = self._kept = np.maximum(light, self._last)
                self._kept_at, means = now, _means(light)
            self._highest, self._lowest = list(map(max, self._highest, means)), means
        elif max(map(sub, means, self._lowest)) > _SWING:
            self._holds_until = now + _HOLD_SECONDS
            self._highest = self._lowest = means
        else:
            self._lowest = list(map(min, self._lowest, means))
        self._last, self._last_at = light, now
        return light


def _means(light: LightArray) -> list[float]:
    totals = np.add.reduce(light, 1).tolist()
    totals.append(float(np.add.reduce(np.maximum.reduce(light))))
    return [total / light.shape[1] for total in totals]
