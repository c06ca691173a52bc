"""The ways in which turning on or off crosses a segment."""

from enum import StrEnum
from functools import lru_cache
from typing import Final, NamedTuple

import numpy as np

from ..color.curve import Doubles
from .effects.arithmetic import chance
from .pixel_map import PixelMap

# The share of the transition in which one pixel fades.
_EDGE: Final = 0.2
# The edge spans at least this many pixels, so that one stair overlaps the next.
_EDGE_PIXELS: Final = 1.5


class FadeStyle(StrEnum):
    """How a segment turns on and off."""

    FADE = "fade"
    WIPE = "wipe"
    WIPE_BACK = "wipe_back"
    FROM_MIDDLE = "from_middle"
    DISSOLVE = "dissolve"


class Crossing(NamedTuple):
    """A soft edge, which gives each LED its own turn within a fade."""

    # For each LED, how many edges' widths its turn comes after the first.
    delays: Doubles
    edges: float

    def progress(self, done: float) -> Doubles:
        """Return how far each LED has come, from 0 to 1, when the fade has."""
        return (done * self.edges - self.delays).clip(0, 1)


@lru_cache(maxsize=128)
def crossing_of(style: FadeStyle, pixel_map: PixelMap) -> Crossing | None:
    """Return how a style crosses a segment, or None if all of it fades as one."""
    index = np.arange(pixel_map.run_columns * pixel_map.rows, dtype=np.float64)
    row, column = np.divmod(index, pixel_map.run_columns)
    turns = {
        FadeStyle.WIPE: column,
        FadeStyle.WIPE_BACK: -column,
        FadeStyle.FROM_MIDDLE: np.hypot(column - column.mean(), row - row.mean()),
        FadeStyle.DISSOLVE: chance(index, pixel_map.seed).argsort().astype(np.float64),
    }.get(style)
    if turns is None or not (span := float(np.ptp(turns))):
        return None
    edge = max(_EDGE, _EDGE_PIXELS / (span + _EDGE_PIXELS))
    delays = pixel_map.own_part((turns - turns.min()) / span * (1 - edge) / edge)
    return Crossing(np.asarray(pixel_map.arrange(delays), np.float64), 1 / edge)
