"""Makes the pixel map of LEDs that lie anywhere, from their positions."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import replace
from math import prod, sqrt
from typing import Final

import numpy as np

from ..color.curve import Doubles
from .pixel_map import MAX_PIXELS, Indices, PixelMap

# Digits of a pixel, or of the whole shape, below which a difference is rounding error.
_DIGITS: Final = 7


def placed(leds: Sequence[int], points: Doubles) -> PixelMap:
    """Return a matrix in which each LED shows the pixel nearest to it.

    `points` has a row for each LED in the wire's order: how far right and how far down
    it is, in any unit.
    """
    points = points - points.min(axis=0)
    points /= points.max() or 1
    extent = points.max(axis=0)
    scale = _pixels_per_unit(points, extent)
    columns, rows = size = _grid_size(extent, scale)
    # The shape is centered, so that a symmetric one stays symmetric.
    margin = (np.subtract(size, 1) - extent * scale) / 2
    column, row = _nearest(points * scale + margin).T
    matrix = PixelMap.of(leds, row * columns + column, columns, rows)
    # No more than would go once round the grid, and too few to fill a small one.
    most = min(2 * (columns + rows), columns * rows / 2)
    is_thin = len(matrix.shown_pixels) <= most or min(size) == 1
    return replace(matrix, is_upright=rows > columns, is_thin=is_thin)


def gridded(
    leds: Indices, pixels: Indices, columns: int, rows: int | None = None
) -> PixelMap:
    """Return what `PixelMap.of` does, scaled down if it has over MAX_PIXELS."""
    height = rows or 1
    if columns * height <= MAX_PIXELS:
        return PixelMap.of(leds, pixels, columns, rows)
    shrink = sqrt(MAX_PIXELS / (columns * height))
    down = min(max(round(height * shrink), 1), MAX_PIXELS)
    across = min(MAX_PIXELS // down, columns)
    row, column = np.divmod(pixels, columns)
    pixels = row * down // height * across + column * across // columns
    return PixelMap.of(leds, pixels, across, rows and down)


def _pixels_per_unit(points: Doubles, extent: Doubles) -> float:
    """Return the scale at which neighbors on the wire are usually one pixel apart.

    It is raised until there is a pixel for each LED, and lowered to fit MAX_PIXELS.
    """
    apart = np.hypot(*np.diff(points, axis=0).T)
    apart = apart[apart > 10**-_DIGITS]
    scale = 1 / float(np.median(apart)) if len(apart) else 1

    def pixel_count(scale: float) -> int:
        return prod(_grid_size(extent, scale))

    scales = range(MAX_PIXELS)
    if pixel_count(scale) < len(points):
        scale = bisect_left(scales, len(points), key=pixel_count)
    if pixel_count(scale) > MAX_PIXELS:
        scale = bisect_right(scales, MAX_PIXELS, key=pixel_count) - 1
    return scale


def _grid_size(extent: Doubles, scale: float) -> tuple[int, int]:
    columns, rows = _nearest(extent * scale) + 1
    return int(columns), int(rows)


def _nearest(values: Doubles) -> Indices:
    """Round halves up, whatever their rounding error."""
    whole: Indices = np.floor(values.round(_DIGITS) + 0.5).astype(np.intp)
    return whole
