"""The test pattern that the segment form's preview shows."""

from typing import Final

from ..config.shape import Shape
from ..engine.effects import PIXELS
from ..engine.model.look import Look
from ..engine.model.overlay import Overlay
from ..engine.pixels.paint import Paint, pixels_of

# Dim, in case the supply is weak.
_BRIGHTNESS: Final = 64
_RED, _GREEN, _BLUE, _WHITE = (255, 0, 0), (0, 255, 0), (0, 0, 255), (255, 255, 255)


def marked(shape: Shape) -> Overlay:
    """Return white with a red first pixel.

    Groups are alternately white and blue. A matrix has a green top row and a blue left
    column, which a wrong corner moves and a wrong wiring breaks up.
    """
    pixel_map = shape.pixel_map
    if pixel_map.is_matrix:
        top = pixels_of([_GREEN]) * (pixel_map.columns - 1)
        row = pixels_of([_BLUE]) + pixels_of([_WHITE]) * (pixel_map.columns - 1)
        rest = top + row * (pixel_map.rows - 1)
    else:
        pair = pixels_of(
            [_WHITE, _BLUE if shape.group > 1 or shape.group_sizes else _WHITE]
        )
        rest = pair * (pixel_map.pixel_count // 2)
    paint = Paint(pixels_of([_RED]) + rest, pixel_map.columns)
    return Overlay(Look(effect=PIXELS, paint=paint), _BRIGHTNESS)
