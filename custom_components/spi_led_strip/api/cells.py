"""Downsamples a frame into cells, which are the dots that the card draws."""

from functools import lru_cache
from math import ceil
from typing import Final, NamedTuple, Self

import numpy as np

from ..engine.color.converter import ColorConverter
from ..engine.color.curve import DARK, Curve, LightArray
from ..engine.pixels.pixel_map import Indices, PixelMap
from ..engine.render.pipeline import Frame

MAX_CELLS: Final = 600
MAX_PANEL_SIDE: Final = 64
# Only cells with LEDs are sent, so an outline can have finer ones.
MAX_SPARSE_SIDE: Final = 200
CELL_BYTES: Final = 4


class Cells(NamedTuple):
    """The LEDs that each of some cells stands for."""

    # Cell after cell.
    leds: Indices
    # Where each cell's LEDs start among those, and how many it has.
    starts: Indices
    sizes: Indices

    @classmethod
    def of(cls, leds: Indices, cells: Indices) -> Self:
        """Group LEDs by the number of each one's cell. Empty cells are left out."""
        order = cells.argsort(kind="stable")
        _, starts, sizes = np.unique(
            cells[order], return_index=True, return_counts=True
        )
        return cls(leds[order], starts, sizes)

    def brightest(self, light: LightArray) -> Indices:
        """Return each cell's brightest LED, or the first of equals."""
        if len(self.starts) == len(self.leds):
            return self.leds
        levels = light.max(axis=0)[self.leds]
        peaks = np.maximum.reduceat(levels, self.starts).repeat(self.sizes)
        best = np.flatnonzero(levels >= peaks)
        return self.leds[best[best.searchsorted(self.starts)]]


def leds_per_cell(led_count: int) -> int:
    """Return how many of a strip's LEDs one cell stands for."""
    return ceil(led_count / MAX_CELLS)


@lru_cache(maxsize=64)
def pixels_per_cell(matrix: PixelMap) -> int:
    """Return how many of a matrix's pixels one cell stands for, each way."""
    side = MAX_SPARSE_SIDE if matrix.is_sparse else MAX_PANEL_SIDE
    size = ceil(max(matrix.columns, matrix.rows) / side)
    while len(np.unique(_cell_numbers(matrix, size))) > MAX_PANEL_SIDE**2:
        size += 1
    return size


@lru_cache(maxsize=16)
def strip_cells(led_count: int) -> Cells:
    """Return the cells of a whole strip."""
    leds = np.arange(led_count)
    return Cells.of(leds, leds // leds_per_cell(led_count))


@lru_cache(maxsize=64)
def panel_cells(matrix: PixelMap) -> Cells:
    """Return the cells of a matrix that have LEDs, row by row from the top left."""
    return Cells.of(matrix.shown_leds, _cell_numbers(matrix, pixels_per_cell(matrix)))


def _cell_numbers(matrix: PixelMap, size: int) -> Indices:
    """Return a number for the cell of each shown LED, which rises row by row."""
    pixels = matrix.index_map[matrix.shown_leds - matrix.start]
    row, column = np.divmod(pixels, matrix.columns)
    numbers: Indices = row // size * matrix.columns + column // size
    return numbers


def cells_of(frame: Frame, converter: ColorConverter, cells: Cells) -> bytes:
    """Return for each cell its sRGB hue at full brightness, then its lightness.

    Kept apart, they show a dim color true. The correction, white balance and dithering
    are left out, since they are for the LEDs and not the screen.
    """
    light = frame.composite.light
    # Each cell shows its brightest LED, so that a single lit one is not lost.
    rgb = converter.to_rgb(light[:, cells.brightest(light)])
    peak = rgb.max(axis=0)

    hue = np.rint(255 * Curve.PERCEPTUAL.to_color(rgb / np.maximum(peak, DARK)))
    lightness = Curve.PERCEPTUAL.lightness(peak * frame.limited.scale)
    lightness = np.ceil(254.9 * np.minimum(lightness, 1))
    return np.vstack([hue, lightness]).T.astype(np.uint8).tobytes()
