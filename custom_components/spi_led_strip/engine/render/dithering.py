"""Spatial dithering: the rounding threshold of each LED."""

from typing import Final

import numpy as np

from ..color.curve import Doubles

_GOLDEN_RATIO: Final = (5**0.5 - 1) / 2


def thresholds(led_count: int, margin: float) -> Doubles:
    """Return what each LED adds to its values before they are rounded down.

    The golden ratio spreads them well over any run of neighbors. Taking their ranks
    then makes them exactly even over the strip. The margin keeps them clear of 0
    and 1, so that float noise never moves a value that is a whole step already.
    """
    spread = (0.5 + np.arange(led_count) * _GOLDEN_RATIO) % 1
    even: Doubles = (spread.argsort().argsort() + 0.5) / led_count
    return even.clip(margin, 1 - margin)
