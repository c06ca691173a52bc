"""An image as JSON, which is how files and `get_presets` have it. This blocks."""

from base64 import b64decode, b64encode
from typing import Any, Final
import zlib

from ..const import MAX_IMAGE_FRAMES
from ..engine.pixels.paint import Paint
from ..engine.wire.chips import MAX_LEDS

_MAX_BYTES: Final = 3 * MAX_LEDS * MAX_IMAGE_FRAMES
_MILLISECONDS: Final = range(1, 2**32)


def write_image(image: Paint) -> dict[str, Any]:
    """Return an image as JSON."""
    return {
        "columns": image.columns,
        "milliseconds": list(image.milliseconds),
        "frames": b64encode(zlib.compress(image.rgb)).decode(),
    }


def read_image(stored: Any) -> Paint:
    """Return the image in some JSON, or raise KeyError, TypeError or ValueError."""
    columns, times = stored["columns"], stored["milliseconds"]
    if len(times) > MAX_IMAGE_FRAMES or not all(
        type(each) is int and each in _MILLISECONDS for each in (columns, *times)
    ):
        raise ValueError("columns or times")
    packed = zlib.decompressobj()
    try:
        rgb = packed.decompress(b64decode(stored["frames"]), _MAX_BYTES + 1)
    except zlib.error as err:
        raise ValueError("frames") from err
    rows, rest = divmod(len(rgb), 3 * columns * (len(times) or 1))
    if rest or not packed.eof or not 0 < rows * columns <= MAX_LEDS:
        raise ValueError(f"{len(rgb)} bytes")
    return Paint.of_rgb(rgb, columns, times)
