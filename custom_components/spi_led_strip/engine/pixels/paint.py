"""Pixels that were painted by hand, or taken from an image.

Each takes six bytes: red, green, blue, white and cold white in sRGB, and then a 1 if
those drive the emitters directly, as a color of four or five values does. Black is
all zeros.
"""

from bisect import bisect
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from hashlib import sha256
from itertools import accumulate
from math import ceil, inf
from typing import Final
from weakref import WeakValueDictionary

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
from .scaling import Scaling

_VALUES: Final = len(EMITTERS)
PIXEL_BYTES: Final = _VALUES + 1
DIGEST_LENGTH: Final = 24


@dataclass(frozen=True)
class Paint:
    """A bitmap of one frame or more. That of a line has one row."""

    # Frame after frame, each row by row from the top left. A single frame may end
    # early, and whatever lies beyond is black.
    pixels: bytes = b""
    columns: int = 1
    # How long each frame of an animation stays. A still picture has none.
    milliseconds: tuple[int, ...] = ()

    def __hash__(self) -> int:
        """Hash a sample, since all of a long animation would hold up the event loop."""
        return self._hash

    @classmethod
    def of_rgb(
        cls, rgb: bytes | bytearray, columns: int, milliseconds: Sequence[int] = ()
    ) -> "Paint":
        """Return the paint for frames of three bytes a pixel. This may take a while.

        Equal images are one object, however often they are decoded or read.
        """
        pixels = np.zeros((len(rgb) // len(RGB), PIXEL_BYTES), np.uint8)
        pixels[:, : len(RGB)] = np.frombuffer(rgb, np.uint8).reshape(-1, len(RGB))
        paint = cls(pixels.tobytes(), columns, tuple(milliseconds))
        # Worked out now, so that the event loop finds them ready.
        _ = paint.is_dark
        return _IMAGES.setdefault(paint.digest, paint)

    @property
    def rgb(self) -> bytes:
        """Return the frames in three bytes a pixel, which is all that an image has."""
        pixels = np.frombuffer(self.pixels, np.uint8).reshape(-1, PIXEL_BYTES)
        return pixels[:, : len(RGB)].tobytes()

    @property
    def rows(self) -> int:
        """Return the number of rows that have pixels."""
        return ceil(self._frame_bytes / (PIXEL_BYTES * self.columns))

    @property
    def pixel_count(self) -> int:
        """Return the number of pixels in all frames together."""
        return len(self.pixels) // PIXEL_BYTES

    @cached_property
    def is_dark(self) -> bool:
        """Return whether no pixel has any light."""
        return not np.frombuffer(self.pixels, np.uint8).any()

    @cached_property
    def digest(self) -> str:
        """Return a short hash of the content."""
        digest = sha256(repr((self.columns, self.milliseconds)).encode())
        digest.update(self.pixels)
        return digest.hexdigest()[:DIGEST_LENGTH]

    def frame_at(self, time: float) -> tuple[int, float]:
        """Return the frame that is seen after some seconds, and how long it stays."""
        if not self.milliseconds:
            return 0, inf
        # Whoever waits for a frame's end has to find the next one, despite rounding.
        into = (1000 * time + 0.001) % self._ends[-1]
        frame = bisect(self._ends, into)
        return frame, (self._ends[frame] - into + 0.001) / 1000

    def fitted(self, columns: int, rows: int) -> "Paint":
        """Return one frame in another shape, cropped or padded from the top left."""
        if not self.pixels or (columns == self.columns and self.rows <= rows):
            return self
        old, new = PIXEL_BYTES * self.columns, PIXEL_BYTES * columns
        kept = (
            self.pixels[old * row : old * row + min(old, new)].ljust(new, b"\0")
            for row in range(min(rows, self.rows))
        )
        return Paint(b"".join(kept), columns)

    def filling(self, columns: int, rows: int) -> "Paint":
        """Return the fitted paint, padded with black up to the shape's last pixel."""
        pixels = self.fitted(columns, rows).pixels
        return Paint(pixels.ljust(columns * rows * PIXEL_BYTES, b"\0"), columns)

    def painted_over(self, start: int, new: bytes, columns: int) -> "Paint":
        """Return the paint at some width, with new pixels written from `start` on."""
        old, first = self.fitted(columns, self.rows).pixels, start * PIXEL_BYTES
        pixels = old[:first].ljust(first, b"\0") + new + old[first + len(new) :]
        return Paint(pixels, columns)

    def colored(
        self, indices: Sequence[int], color: Color, columns: int, rows: int
    ) -> "Paint":
        """Return the paint in some shape, with some pixels set to a color."""
        pixels = bytearray(self.filling(columns, rows).pixels)
        view = np.frombuffer(pixels, np.uint8).reshape(-1, PIXEL_BYTES)
        view[list(indices)] = list(pixels_of([color]))
        return Paint(bytes(pixels), columns)

    def still(self, columns: int, rows: int, curve: Curve, time: float) -> "Paint":
        """Return an image's frame at a time, scaled as it is shown."""
        light = self.light(columns, rows, ColorConverter(curve), time)
        values = np.zeros((columns * rows, _VALUES), np.uint8)
        values[:, : len(RGB)] = np.rint(255 * curve.to_color(light.T.clip(max=1)))
        return Paint(_packed(values, direct=False), columns)

    def light(
        self, columns: int, rows: int, converter: ColorConverter, time: float = 0
    ) -> LightArray:
        """Return the frame at a time as linear light, scaled. Rows must be complete."""
        first = self.frame_at(time)[0] * self._frame_bytes
        pixels = memoryview(self.pixels)[first : first + self._frame_bytes]
        light = _light(pixels, converter, has_direct=self._has_direct)
        size = self.columns, self.rows
        if size == (columns, rows):
            return light
        picture = light.T.reshape(-1, self.columns, len(light))
        scaled = Scaling(size, (columns, rows)).share(picture)
        return scaled.reshape(-1, len(light)).T.astype(np.float32, "C")

    @property
    def _frame_bytes(self) -> int:
        return len(self.pixels) // (len(self.milliseconds) or 1)

    @cached_property
    def _hash(self) -> int:
        return hash((self.columns, self.pixels[:: len(self.pixels) // 4096 | 1]))

    @cached_property
    def _has_direct(self) -> bool:
        return _has_direct(self.pixels)

    @cached_property
    def _ends(self) -> list[int]:
        return list(accumulate(self.milliseconds))


NO_PAINT: Final = Paint()
# Every image that is in use, by its digest.
_IMAGES: Final[WeakValueDictionary[str, Paint]] = WeakValueDictionary()


def pixels_of(colors: Sequence[Color]) -> bytes:
    """Pack colors of 8-bit values into the six-byte pixel format."""
    return b"".join(
        bytes(map(int, direct_values(color))) + b"\1"
        if is_direct(color) and any(color)
        else bytes(map(int, color)).ljust(PIXEL_BYTES, b"\0")
        for color in colors
    )


def stretch(pixels: bytes, count: int, converter: ColorConverter) -> bytes:
    """Return `count` pixels that blend through the given ones, as a fade would."""
    given = len(pixels) // PIXEL_BYTES
    direct = _has_direct(pixels)
    # Colors stay colors, so that the paint still suits another kind of strip.
    used = converter if direct else ColorConverter(converter.curve)
    light = _light(pixels, used, has_direct=direct)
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
def linear_lookup_table(curve: Curve) -> LightArray:
    """Return a lookup table from 8-bit values to linear light."""
    return curve.to_light(np.arange(256) / 255).astype(np.float32)


def _light(
    pixels: bytes | memoryview, converter: ColorConverter, *, has_direct: bool
) -> LightArray:
    rows = np.frombuffer(pixels, np.uint8).reshape(-1, PIXEL_BYTES).T
    table = linear_lookup_table(converter.curve)
    # No byte lies outside the table, and this mode is the quickest.
    matched = converter.convert(table.take(rows[: len(RGB)], mode="wrap"))
    if not has_direct:
        return matched
    direct = converter.convert(table.take(rows[:_VALUES]))
    return np.where(rows[_VALUES], direct, matched)


def _has_direct(pixels: bytes) -> bool:
    return bool(np.frombuffer(pixels, np.uint8)[_VALUES::PIXEL_BYTES].any())


def _packed(values: NDArray[np.uint8], direct: bool) -> bytes:
    return np.column_stack([values, values.any(axis=1) & direct]).tobytes()
