"""The test pattern that the segment form's preview shows."""

from typing import Final

from ..config.shape import Shape
from ..engine.effects import PIXELS
from ..engine.model.look import Look
from ..engine.model.overlay import Overlay
from ..engine.pixels.paint import Paint, pixels_of
from ..engine.pixels.pixel_map import PixelMap

# Dim, in case the supply is weak.
_BRIGHTNESS: Final = 64
_RED, _GREEN, _BLUE, _WHITE = (
    pixels_of([each]) for each in ((255, 0, 0), (0, 255, 0), (0, 0, 255), (255,) * 3)
)


def marked(shape: Shape) -> Overlay:
    """Return the pattern that shows whether a shape's fields are right."""
    pixel_map = shape.pixel_map
    if not pixel_map.is_matrix:
        pixels = _line(pixel_map, has_groups=shape.group > 1 or bool(shape.group_sizes))
    else:
        pixels = _sides(pixel_map) if shape.is_mapped else _edges(pixel_map)
    return Overlay(
        Look(effect=PIXELS, paint=Paint(pixels, pixel_map.columns)), _BRIGHTNESS
    )


def _line(line: PixelMap, *, has_groups: bool) -> bytes:
    """Return white with a red first pixel. Groups are alternately white and blue."""
    pair = _WHITE + (_BLUE if has_groups else _WHITE)
    return _RED + pair * (line.pixel_count // 2)


def _edges(panel: PixelMap) -> bytes:
    """Return white with a red first pixel, a green top row and a blue left column.

    A wrong corner moves them, and a wrong wiring breaks them up.
    """
    rest = panel.columns - 1
    return _RED + _GREEN * rest + (_BLUE + _WHITE * rest) * (panel.rows - 1)


def _sides(matrix: PixelMap) -> bytes:
    """Return a red top fifth, over a blue left half and a green right half."""
    columns, rows = matrix.columns, matrix.rows
    # A single row has no top to find, but it has sides.
    top = max(round(rows / 5), 1) if rows > 1 else 0
    row = _BLUE * (columns - columns // 2) + _GREEN * (columns // 2)
    return _RED * (columns * top) + row * (rows - top)
