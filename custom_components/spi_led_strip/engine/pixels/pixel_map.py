"""Which LEDs a segment or a live input covers, and which pixel each of them shows."""

from dataclasses import dataclass, replace
from enum import StrEnum
from functools import cached_property
from typing import Final

import numpy as np
from numpy.typing import NDArray

from ..color.curve import LightArray

# In the index map: an LED that shows no pixel, and so is see-through.
SKIPPED: Final = -1


class Corner(StrEnum):
    """Where data enters a matrix, seen from the front."""

    TOP_LEFT = "top_left"
    TOP_RIGHT = "top_right"
    BOTTOM_LEFT = "bottom_left"
    BOTTOM_RIGHT = "bottom_right"


class Winding(StrEnum):
    """How a matrix's LEDs follow one another. A zigzag turns back at each end."""

    ROWS_ZIGZAG = "rows_zigzag"
    ROWS = "rows"
    COLUMNS_ZIGZAG = "columns_zigzag"
    COLUMNS = "columns"


@dataclass(frozen=True)
class PixelMap:
    """A run of LEDs, and which pixel each of them shows."""

    start: int
    length: int
    reverse: bool = False
    mirror: bool = False
    # LEDs that act as one pixel, and LEDs that are skipped after each such group.
    group: int = 1
    gap: int = 0
    # Pixels by which everything is moved along, wrapping round.
    offset: int = 0
    # Above 0 it is a matrix of this many columns, and has none of the shapes above.
    width: int = 0
    first_led: str = Corner.TOP_LEFT.value
    wiring: str = Winding.ROWS_ZIGZAG.value
    # Of the equal panels that a matrix is made of, each of which is wired as above.
    # 0 is the whole matrix. They are chained from the top left.
    tile_width: int = 0
    tile_height: int = 0
    tile_wiring: str = Winding.ROWS.value
    # The LEDs in each group, where they differ. It takes the place of `group`.
    group_sizes: tuple[int, ...] = ()
    # Whether its pixels cover the layers below only as far as they are lit.
    see_through: bool = False
    # Of a longer run that a line is part of, in the line's own direction.
    pixels_before: int = 0
    pixels_after: int = 0

    @property
    def end(self) -> int:
        """Return the number of the first LED past its last."""
        return self.start + self.length

    @cached_property
    def pixel_count(self) -> int:
        """Return the pixels that effects draw."""
        return int(self.index_map.max()) + 1

    @cached_property
    def columns(self) -> int:
        """Return the pixels in a row. A line is one row."""
        return self.width or self.pixel_count

    @cached_property
    def run_columns(self) -> int:
        """Return the pixels in a row of the whole run, on which effects are drawn."""
        return self.pixels_before + self.columns + self.pixels_after

    @cached_property
    def seed(self) -> int:
        """Return the random effects' seed, which all segments of one run share."""
        return self.start if self.run_columns == self.columns else 0

    @cached_property
    def rows(self) -> int:
        """Return the number of rows, which count from the top."""
        return self.pixel_count // self.columns

    @cached_property
    def index_map(self) -> NDArray[np.intp]:
        """Return the pixel that each LED shows, or SKIPPED."""
        return self._matrix_map() if self.width else self._line_map()

    def _matrix_map(self) -> NDArray[np.intp]:
        rows = self.length // self.width
        down, across = self.tile_height or rows, self.tile_width or self.width
        pixels = np.arange(self.length).reshape(rows // down, down, -1, across)
        # The tiles are put in the order of the chain, and then each one's own pixels.
        tiles = _wound(pixels.swapaxes(1, 2), Corner.TOP_LEFT, self.tile_wiring)
        return _wound(np.moveaxis(tiles, 0, -1), self.first_led, self.wiring).T.ravel()

    def _line_map(self) -> NDArray[np.intp]:
        equal_groups = len(range(0, self.length, self.group + self.gap))
        sizes = np.array(self.group_sizes or [self.group] * equal_groups)
        group_count, starts = len(sizes), np.cumsum(sizes + self.gap) - sizes - self.gap
        leds = np.arange(self.length)
        group_index = starts.searchsorted(leds, side="right") - 1
        pixel = (
            (group_count - 1 - group_index if self.reverse else group_index)
            - self.offset
        ) % group_count
        if self.mirror:
            # With an odd number, both halves share the one in the middle.
            outwards = np.abs(2 * pixel - (group_count - 1)) // 2
            pixel = outwards.max() - outwards if self.reverse else outwards
        return np.where(leds - starts[group_index] < sizes[group_index], pixel, SKIPPED)

    @cached_property
    def is_plain(self) -> bool:
        """Return whether each LED shows the pixel of its own number."""
        return np.array_equal(self.index_map, np.arange(self.length))

    @cached_property
    def opaque(self) -> "PixelMap":
        """Return the map without `see_through`, for an alert or a preview."""
        return replace(self, see_through=False) if self.see_through else self

    def own_part(self, pixels: LightArray) -> LightArray:
        """Slice this segment's pixels out of the longer run that it is part of."""
        if self.run_columns == self.columns or pixels.shape[-1] != self.run_columns:
            return pixels
        return pixels[..., self.pixels_before : self.pixels_before + self.columns]

    def arrange(self, pixels: LightArray) -> LightArray:
        """Reorder pixels into LED order. The values of skipped LEDs are undefined."""
        if self.is_plain or pixels.shape[-1] == 1:
            return pixels
        return pixels.take(self.index_map, axis=-1, mode="clip")

    def cover(self, below: LightArray, light: LightArray) -> None:
        """Write light in LED order over `below`, the light of the lower layers."""
        if self.gap:
            np.copyto(below, light, where=self._shown)
        else:
            below[...] = light

    @cached_property
    def _shown(self) -> NDArray[np.bool_]:
        shown: NDArray[np.bool_] = self.index_map != SKIPPED
        return shown


def _wound(grid: NDArray[np.intp], first: str, winding: str) -> NDArray[np.intp]:
    """Return the cells of a grid in the order of a wire that enters at a corner.

    The first two axes are its rows and columns, and a cell may have further ones.
    """
    if first.startswith("bottom"):
        grid = grid[::-1]
    if first.endswith("right"):
        grid = grid[:, ::-1]
    runs = (grid if winding.startswith("rows") else grid.swapaxes(0, 1)).copy()
    if winding.endswith("zigzag"):
        runs[1::2] = runs[1::2, ::-1].copy()
    return runs.reshape(-1, *grid.shape[2:])
