"""Paint as both files hold it."""

from typing import Any

from ..engine.looks.paint import PIXEL_BYTES, Paint
from ..engine.looks.pixel_map import PixelMap
from ..engine.wire.chips import MAX_LEDS


def write_paint(paint: Paint) -> dict[str, Any]:
    """Return paint as JSON."""
    return {"columns": paint.columns, "pixels": paint.pixels.hex()}


def read_paint(stored: Any) -> Paint:
    """Return the paint in some JSON, or raise KeyError, TypeError or ValueError."""
    columns, pixels = stored["columns"], bytes.fromhex(stored["pixels"])
    if type(columns) is not int or not 1 <= columns <= MAX_LEDS:
        raise ValueError(f"{columns} columns")
    if len(pixels) % PIXEL_BYTES:
        raise ValueError("part of a pixel")
    return Paint(pixels, columns)


def migrate_shapeless_paint(digits: str, pixel_map: PixelMap) -> dict[str, Any]:
    """Return paint from before it had columns, in its segment's present shape."""
    pixels = bytes.fromhex(digits)
    # A line may have been longer when it was painted.
    columns = pixel_map.width or max(pixel_map.columns, len(pixels) // PIXEL_BYTES)
    return write_paint(Paint(pixels, columns))
