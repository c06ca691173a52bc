"""Where a segment lies on its strip."""

from dataclasses import dataclass
from functools import cached_property
from math import ceil
from typing import Final

import numpy as np
from numpy.typing import NDArray

from ..curve import Light

# In the index map: an LED that shows no pixel, and so is see-through.
SKIPPED: Final = -1


@dataclass(frozen=True)
class Segment:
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

    @property
    def end(self) -> int:
        """Return the number of the first LED past the segment."""
        return self.start + self.length

    @cached_property
    def pixel_count(self) -> int:
        """Return the pixels that effects draw."""
        return int(self.index_map.max()) + 1

    @cached_property
    def index_map(self) -> NDArray[np.intp]:
        """Return the pixel that each LED shows, or SKIPPED."""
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
        """Write arranged light over that of the segment's LEDs."""
        if self.gap:
            np.copyto(below, light, where=self._shown)
        else:
            below[...] = light

    @cached_property
    def _shown(self) -> NDArray[np.bool_]:
        shown: NDArray[np.bool_] = self.index_map != SKIPPED
        return shown
