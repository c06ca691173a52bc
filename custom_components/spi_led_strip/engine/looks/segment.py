"""Where a segment lies on its strip."""

from dataclasses import dataclass

import numpy as np

from ..curve import Light


@dataclass(frozen=True, slots=True)
class Segment:
    """A run of LEDs."""

    start: int
    length: int
    reverse: bool = False
    mirror: bool = False

    @property
    def end(self) -> int:
        """Return the number of the first LED past the segment."""
        return self.start + self.length

    @property
    def pixel_count(self) -> int:
        """Return the pixels that effects draw. A mirror shows each twice."""
        return (self.length + 1) // 2 if self.mirror else self.length

    def arrange(self, pixels: Light) -> Light:
        """Put pixels in the order of the LEDs."""
        if pixels.shape[1] == 1:
            return pixels
        if self.reverse:
            pixels = pixels[:, ::-1]
        if self.mirror:
            # An odd length has one middle LED, which both halves share.
            return np.hstack([pixels[:, ::-1], pixels[:, self.length % 2 :]])
        return pixels
