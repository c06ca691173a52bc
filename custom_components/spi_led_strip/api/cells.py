"""Downsamples a frame into cells, which are the dots that the card draws."""

from functools import lru_cache
from math import ceil
from typing import Final

import numpy as np
from numpy.typing import NDArray

from ..engine.color.converter import ColorConverter
from ..engine.color.curve import DARK, Curve
from ..engine.pixels.pixel_map import PixelMap
from ..engine.render.pipeline import Frame

MAX_CELLS: Final = 600
MAX_PANEL_SIDE: Final = 64
CELL_BYTES: Final = 4

# A row for each cell, with the LEDs that it stands for.
type Cells = NDArray[np.intp]


def leds_per_cell(led_count: int) -> int:
    """Return how many of a strip's LEDs one cell stands for."""
    return ceil(led_count / MAX_CELLS)


def pixels_per_cell(matrix: PixelMap) -> int:
    """Return how many of a matrix's pixels one cell stands for, each way."""
    return ceil(max(matrix.columns, matrix.rows) / MAX_PANEL_SIDE)


@lru_cache(maxsize=16)
def strip_cells(led_count: int) -> Cells:
    """Return the cells of a whole strip."""
    size = leds_per_cell(led_count)
    leds = np.pad(np.arange(led_count), (0, -led_count % size), "edge")
    return leds.reshape(-1, size)


@lru_cache(maxsize=64)
def panel_cells(matrix: PixelMap) -> Cells:
    """Return the cells of a matrix, row by row from the top left."""
    size, (columns, rows) = pixels_per_cell(matrix), (matrix.columns, matrix.rows)
    leds = matrix.shown_leds
    leds = leds[matrix.index_map[leds - matrix.start].argsort()].reshape(rows, columns)
    leds = np.pad(leds, ((0, -rows % size), (0, -columns % size)), "edge")
    blocks = leds.reshape(len(leds) // size, size, -1, size).swapaxes(1, 2)
    return blocks.reshape(-1, size * size)


def cells_of(frame: Frame, converter: ColorConverter, cells: Cells) -> bytes:
    """Return for each cell its sRGB hue at full brightness, then its lightness.

    Kept apart, they show a dim color true. The correction, white balance and dithering
    are left out, since they are for the LEDs and not the screen.
    """
    light = frame.composite.light
    # Each cell shows its brightest LED, so that a single lit one is not lost.
    chosen = cells[np.arange(len(cells)), light.max(axis=0)[cells].argmax(axis=1)]
    rgb = converter.to_rgb(light[:, chosen])
    peak = rgb.max(axis=0)

    hue = np.rint(255 * Curve.PERCEPTUAL.to_color(rgb / np.maximum(peak, DARK)))
    lightness = Curve.PERCEPTUAL.lightness(peak * frame.limited.scale)
    lightness = np.ceil(254.9 * np.minimum(lightness, 1))
    return np.vstack([hue, lightness]).T.astype(np.uint8).tobytes()
