"""Which LEDs a segment or a live input covers, and which pixel each of them shows."""

from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property
from math import ceil
from typing import Final

import numpy as np
from numpy.typing import NDArray

from ..curve import Light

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
    def rows(self) -> int:
        """Return the number of rows, which count from the top."""
        return self.pixel_count // self.columns

    @cached_property
    def index_map(self) -> NDArray[np.intp]:
        """Return the pixel that each LED shows, or SKIPPED."""
        return self._matrix_map() if self.width else self._line_map()

    def _matrix_map(self) -> NDArray[np.intp]:
        pixels: NDArray[np.intp] = np.arange(self.length).reshape(-1, self.width)
        if self.first_led.startswith("bottom"):
            pixels = pixels[::-1]
        if self.first_led.endswith("right"):
            pixels = pixels[:, ::-1]
        runs = (pixels if self.wiring.startswith("rows") else pixels.T).copy()
        if self.wiring.endswith("zigzag"):
            runs[1::2] = runs[1::2, ::-1].copy()
        return runs.ravel()

    def _line_map(self) -> NDArray[np.intp]:
        place, within = np.divmod(np.arange(self.length), self.group + self.gap)
        places = ceil(self.length / (self.group + self.gap))
        pixel = ((places - 1 - place if self.reverse else place) - self.offset) % places
        if self.mirror:
            # With an odd number, both halves share the one in the middle.
            outwards = np.abs(2 * pixel - (places - 1)) // 2
            pixel = outwards.max() - outwards if self.reverse else outwards
        return np.where(within < self.group, pixel, SKIPPED)

    @cached_property
    def is_plain(self) -> bool:
        """Return whether each LED shows the pixel of its own number."""
        return np.array_equal(self.index_map, np.arange(self.length))

    def arrange(self, pixels: Light) -> Light:
        """Put pixels in the order of the LEDs. What skipped LEDs get means nothing."""
        if self.is_plain or pixels.shape[-1] == 1:
            return pixels
        return pixels.take(self.index_map, axis=-1, mode="clip")

    def cover(self, below: Light, light: Light) -> None:
        """Write arranged light over `below`, the light that its LEDs have so far."""
        if self.gap:
            np.copyto(below, light, where=self._shown)
        else:
            below[...] = light

    @cached_property
    def _shown(self) -> NDArray[np.bool_]:
        shown: NDArray[np.bool_] = self.index_map != SKIPPED
        return shown
