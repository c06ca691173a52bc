"""A look that shows where a segment lies, before it is saved."""

from typing import Final

from .effects import PIXELS
from .paint import paint_of
from .segment import Segment
from .state import SegmentState

# Dim, in case the supply is weak.
_BRIGHTNESS: Final = 64
_RED, _WHITE, _BLUE = (255, 0, 0), (255, 255, 255), (0, 0, 255)


def marked(segment: Segment) -> SegmentState:
    """Return white with a red first pixel. Groups are white and blue by turns."""
    pair = paint_of([_WHITE, _BLUE if segment.group > 1 else _WHITE])
    paint = paint_of([_RED]) + pair * (segment.pixel_count // 2)
    return SegmentState(on=True, brightness=_BRIGHTNESS, effect=PIXELS, paint=paint)
