"""Pixels that were set by hand.

Each takes six bytes: red, green, blue, white and cold white in sRGB, and then a 1 if
those drive the emitters directly, as a color of four or five values does. Black is
all zeros.
"""

from collections.abc import Sequence
from functools import cache
from math import ceil
from typing import Final, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..color.converter import (
    EMITTERS,
    RGB,
    Color,
    ColorConverter,
    direct_values,
    is_direct,
)
from ..color.curve import Curve, LightArray, blend

_VALUES: Final = len(EMITTERS)
PIXEL_BYTES: Final = _VALUES + 1


class Paint(NamedTuple):
    """A picture in columns and rows. That of a line has one row."""

    # Row by row from the top left. Whatever lies beyond them is black.
    pixels: bytes = b""
    columns: int = 1

    @property
    def rows(self) -> int:
        """Return the number of rows that have pixels."""
        return ceil(len(self.pixels) / (PIXEL_BYTES * self.columns))

    @property
    def is_dark(self) -> bool:
        """Return whether no pixel has any light."""
        return not self.pixels.strip(b"\0")

    def fitted(self, columns: int, rows: int) -> "Paint":
        """Return the paint in another shape, cropped or padded from the top left."""
        if not self.pixels or (columns == self.columns and self.rows <= rows):
            return self
        old, new = PIXEL_BYTES * self.columns, PIXEL_BYTES * columns
        kept = (
            self.pixels[old * row : old * row + min(old, new)].ljust(new, b"\0")
            for row in range(min(rows, self.rows))
        )
        return Paint(b"".join(kept), columns)

    def painted_over(self, start: int, new: bytes, columns: int) -> "Paint":
        """Return the paint, so many columns wide, with new pixels from `start` on."""
        old, first = self.fitted(columns, self.rows).pixels, start * PIXEL_BYTES
        pixels = old[:first].ljust(first, b"\0") + new + old[first + len(new) :]
        return Paint(pixels, columns)

    def colored(
        self, places: Sequence[int], color: Color, columns: int, rows: int
    ) -> "Paint":
        """Return the paint in some shape, with the pixels at some places in a color."""
        pixels = bytearray(self._filling(columns, rows))
        view = np.frombuffer(pixels, np.uint8).reshape(-1, PIXEL_BYTES)
        view[list(places)] = list(pixels_of([color]))
        return Paint(bytes(pixels), columns)

    def light(self, columns: int, rows: int, converter: ColorConverter) -> LightArray:
        """Return the light of each pixel on a segment of some shape."""
        return _light(self._filling(columns, rows), converter)

    def _filling(self, columns: int, rows: int) -> bytes:
        pixels = self.fitted(columns, rows).pixels
        return pixels.ljust(columns * rows * PIXEL_BYTES, b"\0")


NO_PAINT: Final = Paint()


def pixels_of(colors: Sequence[Color]) -> bytes:
    """Return colors of whole values as pixels."""
    return b"".join(
        bytes(map(int, direct_values(color))) + b"\1"
        if is_direct(color) and any(color)
        else bytes(map(int, color)).ljust(PIXEL_BYTES, b"\0")
        for color in colors
    )


def stretch(pixels: bytes, count: int, converter: ColorConverter) -> bytes:
    """Return `count` pixels that blend through the given ones, as a fade would."""
    given = len(pixels) // PIXEL_BYTES
    direct = any(pixels[_VALUES::PIXEL_BYTES])
    # Colors stay colors, so that the paint still suits another kind of strip.
    used = converter if direct else ColorConverter(converter.curve)
    light = _light(pixels, used)
    position = np.linspace(0, given - 1, count)
    before = position.astype(np.intp)
    after = np.minimum(before + 1, given - 1)
    share = position - before
    parts = [(light[:, before], 1 - share), (light[:, after], share)]
    values = np.zeros((count, _VALUES), np.uint8)
    mixed = blend(parts, converter.curve).T
    values[:, [EMITTERS.index(each) for each in used.emitters]] = np.rint(
        converter.curve.to_color(mixed) * 255
    )
    return _packed(values, direct)


@cache
def byte_light(curve: Curve) -> LightArray:
    """Return the light of each value from 0 to 255."""
    return curve.to_light(np.arange(256) / 255).astype(np.float32)


def _light(pixels: bytes, converter: ColorConverter) -> LightArray:
    rows = np.frombuffer(pixels, np.uint8).reshape(-1, PIXEL_BYTES).T
    light = byte_light(converter.curve).take(rows[:_VALUES])
    matched = converter.convert(light[: len(RGB)])
    if not rows[_VALUES].any():
        return matched
    return np.where(rows[_VALUES], converter.convert(light), matched)


def _packed(values: NDArray[np.uint8], direct: bool) -> bytes:
    return np.column_stack([values, values.any(axis=1) & direct]).tobytes()
