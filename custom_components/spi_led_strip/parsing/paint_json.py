"""Paint as JSON, which is how files and `get_presets` have it."""

from itertools import batched
from typing import Any

from ..engine.pixels.paint import PIXEL_BYTES, Paint, pixels_of
from ..engine.pixels.pixel_map import PixelMap
from ..engine.wire.chips import MAX_LEDS


def write_paint(paint: Paint) -> dict[str, Any]:
    """Return paint as JSON."""
    return {"columns": paint.columns, "pixels": paint.pixels.hex()}


def read_paint(stored: Any) -> Paint:
    """Return the paint in some JSON, or raise KeyError, TypeError or ValueError."""
    columns, pixels = stored["columns"], bytes.fromhex(stored["pixels"])
    if type(columns) is not int or not 1 <= columns <= MAX_LEDS:
        raise ValueError(f"{columns} columns")
    if len(pixels) % PIXEL_BYTES or len(pixels) > PIXEL_BYTES * MAX_LEDS:
        raise ValueError(f"{len(pixels)} bytes")
    return Paint(pixels, columns)


def migrate_paint(
    digits: str, pixel_map: PixelMap, *, has_flags: bool
) -> dict[str, Any]:
    """Return paint from before it had columns, in its segment's present shape.

    A pixel was red, green, blue and white. With `has_flags`, a fifth byte said whether
    those drove the LEDs directly, and without they always did.
    """
    size, old = 4 + has_flags, bytes.fromhex(digits)
    colors = [
        pixel[:3] if has_flags and not pixel[4] else pixel[:4]
        for pixel in batched(old, size, strict=False)
        if len(pixel) == size
    ]
    # A line may have been longer when it was painted.
    columns = max(pixel_map.columns, 0 if pixel_map.is_matrix else len(colors))
    return write_paint(Paint(pixels_of(colors), columns))
