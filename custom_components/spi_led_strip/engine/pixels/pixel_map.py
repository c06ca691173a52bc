"""Which LEDs a segment or a live input covers, and which pixel each of them shows."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Final, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..color.curve import LightArray

# In the index map: an LED that shows no pixel, and so is see-through.
SKIPPED: Final = -1
MAX_PIXELS: Final = 10_000

# The numbers of some LEDs or pixels.
type Indices = NDArray[np.intp]


@dataclass(frozen=True, kw_only=True)
class PixelMap:
    """A grid of pixels, and the pixel that each LED shows.

    Pixels count row by row from the top left, and a line is one row. Several LEDs may
    share a pixel, and a pixel may have none.
    """

    # The lowest LED, and the index map from there on, in 16 bits. As bytes, it can be
    # compared and hashed.
    start: int
    packed: bytes
    # The light's own LEDs, with any gaps between its groups. The fewer lie on top.
    led_count: int
    columns: int
    rows: int = 1
    is_matrix: bool = False
    # Whether wipes and one-dimensional effects go upwards, and not from left to right.
    is_upright: bool = False
    # Whether its LEDs only trace a path over the grid, as a roofline's or a ring's do.
    is_thin: bool = False
    # Whether its pixels cover the layers below only as far as they are lit.
    see_through: bool = False
    # Of a longer run that a line is part of, in the line's own direction.
    pixels_before: int = 0
    pixels_after: int = 0

    @classmethod
    def of(
        cls, leds: ArrayLike, pixels: ArrayLike, columns: int, rows: int | None = None
    ) -> Self:
        """Return the map of some LEDs and their pixels. With rows it is a matrix."""
        leds = np.asarray(leds)
        start = int(leds.min())
        index_map = np.full(leds.max() + 1 - start, SKIPPED, "<i2")
        index_map[leds - start] = pixels
        return cls(
            start=start,
            packed=index_map.tobytes(),
            led_count=len(leds),
            columns=columns,
            rows=rows or 1,
            is_matrix=rows is not None,
        )

    @cached_property
    def index_map(self) -> Indices:
        """Return the pixel that each LED from `start` to `end` shows, or SKIPPED."""
        return np.frombuffer(self.packed, "<i2").astype(np.intp)

    @cached_property
    def end(self) -> int:
        """Return the number of the first LED past its highest."""
        return self.start + len(self.index_map)

    @cached_property
    def span(self) -> tuple[slice, slice]:
        """Return the index of its LEDs, with those between, in a strip's light."""
        return np.s_[:, self.start : self.end]

    @cached_property
    def pixel_count(self) -> int:
        """Return the pixels that effects draw."""
        return self.columns * self.rows

    @cached_property
    def run_columns(self) -> int:
        """Return the pixels in a row of the whole run, on which effects are drawn."""
        return self.pixels_before + self.columns + self.pixels_after

    @cached_property
    def seed(self) -> int:
        """Return the random effects' seed, which all segments of one run share."""
        return self.start if self.run_columns == self.columns else 0

    @cached_property
    def is_plain(self) -> bool:
        """Return whether each pixel has one LED, in the same order."""
        return np.array_equal(self.index_map, np.arange(self.pixel_count))

    @cached_property
    def shown_leds(self) -> Indices:
        """Return the LEDs that show a pixel, by their numbers on the strip."""
        return self.start + np.flatnonzero(self.index_map != SKIPPED)

    @cached_property
    def shown_pixels(self) -> Indices:
        """Return the pixels that have an LED, in ascending order."""
        pixels: Indices = np.unique(self.index_map[self.index_map != SKIPPED])
        return pixels

    @cached_property
    def is_sparse(self) -> bool:
        """Return whether any pixel has no LED."""
        return len(self.shown_pixels) < self.pixel_count

    @cached_property
    def opaque(self) -> "PixelMap":
        """Return the map without `see_through`, for an alert or a preview."""
        return replace(self, see_through=False) if self.see_through else self

    def overlaps(self, other: "PixelMap") -> bool:
        """Return whether any LED shows a pixel of both maps."""
        return bool(self._bits & other._bits)

    def only(self, pixels: Sequence[int]) -> "PixelMap":
        """Return an opaque line of some of its pixels, in the order that is given."""
        # The extra entry at the end is the one that SKIPPED selects.
        renumbered = np.full(self.pixel_count + 1, SKIPPED)
        renumbered[list(pixels)] = range(len(pixels))
        leds = np.arange(self.start, self.end)
        return self.of(leds, renumbered[self.index_map], len(pixels))

    def own_part(self, pixels: LightArray) -> LightArray:
        """Slice this segment's pixels out of the longer run that it is part of."""
        if self.run_columns == self.columns or pixels.shape[-1] != self.run_columns:
            return pixels
        return pixels[..., self.pixels_before : self.pixels_before + self.columns]

    def spread(self, line: LightArray) -> LightArray:
        """Repeat a line of pixels on every row or, if upright, up every column."""
        if self.is_upright:
            return line[:, ::-1].repeat(self.columns, axis=1)
        return np.tile(line, self.rows)

    def arrange(self, pixels: LightArray) -> LightArray:
        """Reorder pixels into LED order. The values of skipped LEDs are undefined."""
        if self.is_plain or pixels.shape[-1] == 1:
            return pixels
        return pixels.take(self.index_map, axis=-1, mode="clip")

    def cover(self, canvas: LightArray, light: LightArray) -> None:
        """Write light in LED order into the light of the whole strip."""
        if self._mask is None:
            canvas[self.span] = light
        else:
            np.copyto(canvas[self.span], light, where=self._mask)

    @cached_property
    def _mask(self) -> NDArray[np.bool_] | None:
        """Return which LEDs of the index map show a pixel, or None if all do."""
        mask: NDArray[np.bool_] = self.index_map != SKIPPED
        return None if mask.all() else mask

    @cached_property
    def _bits(self) -> int:
        """Return the shown LEDs as a bit set."""
        bits = np.packbits(self.index_map != SKIPPED, bitorder="little")
        return int.from_bytes(bits.tobytes(), "little") << self.start
