"""The positions of LEDs on a ring or a cone, seen from the front, as right and down."""

from enum import StrEnum
from math import tau
from typing import Final

import numpy as np

from ..color.curve import Doubles

# In widths of its base.
_CONE_HEIGHT: Final = 1.5
_CONE_SAMPLES: Final = 2048


class Outline(StrEnum):
    """A shape that needs no map."""

    NONE = "none"
    RING = "ring"
    CONE = "cone"


def ring(count: int) -> Doubles:
    """Return evenly spaced points that start at the top and run clockwise."""
    angle = np.arange(count) * tau / count
    return np.column_stack([np.sin(angle), -np.cos(angle)])


def cone(count: int, turns: int) -> Doubles:
    """Return evenly spaced points on a string that winds from the base to the tip."""
    climbed = np.linspace(0, 1, _CONE_SAMPLES)
    # How much string each part of the climb takes: round the cone, and up its slope.
    pace = np.hypot(tau * turns * (1 - climbed) / 2, np.hypot(0.5, _CONE_HEIGHT))
    string = np.append(0, np.cumsum(pace[1:] + pace[:-1]))
    climbed = np.interp(np.linspace(0, string[-1], count), string, climbed)
    right = (1 - climbed) / 2 * np.sin(tau * turns * climbed)
    return np.column_stack([right, -_CONE_HEIGHT * climbed])
