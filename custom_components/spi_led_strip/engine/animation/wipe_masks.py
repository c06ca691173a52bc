"""Wipe masks, which make a fade reach the LEDs one after another."""

from functools import lru_cache
from typing import Final, NamedTuple

import numpy as np

from ..color.curve import Doubles
from ..effects.arithmetic import chance
from ..model.fade_style import FadeStyle
from ..pixels.pixel_map import PixelMap

# The share of the transition in which one pixel fades.
_EDGE: Final = 0.2
# The edge spans at least this many pixels, so that one stair overlaps the next.
_EDGE_PIXELS: Final = 1.5


class WipeMask(NamedTuple):
    """A soft edge that moves over the LEDs, as a delay for each of them."""

    # For each LED, how long after the first it starts, in widths of the edge.
    delays: Doubles
    # The length of the whole fade, in those widths.
    edges: float

    def progress(self, done: float) -> Doubles:
        """Return each LED's progress from 0 to 1, given that of the whole fade."""
        return (done * self.edges - self.delays).clip(0, 1)


@lru_cache(maxsize=128)
def wipe_mask_of(style: FadeStyle, pixel_map: PixelMap) -> WipeMask | None:
    """Return a style's mask for a segment, or None if all its LEDs fade together."""
    index = np.arange(pixel_map.run_columns * pixel_map.rows, dtype=np.float64)
    row, column = np.divmod(index, pixel_map.run_columns)
    along = -row if pixel_map.is_upright else column
    order = {
        FadeStyle.WIPE: along,
        FadeStyle.WIPE_BACK: -along,
        FadeStyle.FROM_MIDDLE: np.hypot(column - column.mean(), row - row.mean()),
        FadeStyle.DISSOLVE: chance(index, pixel_map.seed).argsort().astype(np.float64),
    }.get(style)
    if order is None:
        return None
    if pixel_map.is_sparse:
        # The edge spends no time where there is no LED, such as inside a ring.
        shown = order[pixel_map.shown_pixels]
        order = order.clip(shown.min(), shown.max())
    if not (span := float(np.ptp(order))):
        return None
    edge = max(_EDGE, _EDGE_PIXELS / (span + _EDGE_PIXELS))
    delays = pixel_map.own_part((order - order.min()) / span * (1 - edge) / edge)
    return WipeMask(np.asarray(pixel_map.arrange(delays), np.float64), 1 / edge)
