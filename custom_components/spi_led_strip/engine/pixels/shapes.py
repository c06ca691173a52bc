"""Makes the pixel maps of lines and panels, from their LEDs in the wire's order."""

from collections.abc import Sequence
from enum import StrEnum

import numpy as np

from .pixel_map import SKIPPED, Indices, PixelMap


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


def line(
    leds: Sequence[int],
    *,
    reverse: bool = False,
    mirror: bool = False,
    group_sizes: Sequence[int] = (1,),
    gap: int = 0,
    offset: int = 0,
) -> PixelMap:
    """Return a line whose pixels are groups of LEDs, each followed by a gap.

    The sizes repeat until the LEDs are used up. `offset` rotates the pixels.
    """
    places = np.arange(len(leds))
    strides = np.resize(np.add(group_sizes, gap), len(leds))
    starts = np.cumsum(strides) - strides
    group = starts.searchsorted(places, side="right") - 1
    count = int(group[-1]) + 1
    pixel = ((count - 1 - group if reverse else group) - offset) % count
    if mirror:
        # With an odd number, both halves share the one in the middle.
        outwards = np.abs(2 * pixel - (count - 1)) // 2
        pixel = outwards.max() - outwards if reverse else outwards
    is_in_group = places - starts[group] < strides[group] - gap
    pixels = np.where(is_in_group, pixel, SKIPPED)
    return PixelMap.of(leds, pixels, int(pixel.max()) + 1)


def panel(
    leds: Sequence[int],
    width: int,
    *,
    first_led: str = Corner.TOP_LEFT,
    wiring: str = Winding.ROWS,
    tile_size: tuple[int, int] = (0, 0),
    tile_wiring: str = Winding.ROWS,
) -> PixelMap:
    """Return a matrix of equal tiles, which are chained from the top left.

    `first_led` and `wiring` describe each tile. A tile's width or height of 0 is that
    of the whole matrix.
    """
    rows = len(leds) // width
    across, down = tile_size[0] or width, tile_size[1] or rows
    grid = np.arange(len(leds)).reshape(rows // down, down, -1, across)
    # The tiles are put in the order of the chain, and then each one's own pixels.
    tiles = _wound(grid.swapaxes(1, 2), Corner.TOP_LEFT, tile_wiring)
    pixels = _wound(np.moveaxis(tiles, 0, -1), first_led, wiring).T.ravel()
    return PixelMap.of(leds, pixels, width, rows)


def _wound(grid: Indices, first: str, winding: str) -> Indices:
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
