"""Hand-set pixels.

Each takes five bytes: red, green, blue and white in sRGB, and then a 1 if those
drive the LEDs directly, as a color given with four values does. Black is all zeros.
"""

from collections.abc import Sequence
from functools import cache
from typing import Final

import numpy as np
from numpy.typing import NDArray

from ..color_converter import ColorConverter
from ..curve import Curve, Light, blend

PAINT_BYTES: Final = 5
_VALUES: Final = 4


def paint_of(colors: Sequence[Sequence[int]]) -> bytes:
    """Return colors of three or four values as paint."""
    return b"".join(
        bytes(color) + b"\1"
        if len(color) == _VALUES and any(color)
        else bytes(color).ljust(PAINT_BYTES, b"\0")
        for color in colors
    )


def direct_paint(values: bytes) -> bytes:
    """Return paint that drives the LEDs with four values a pixel."""
    whole = len(values) // _VALUES * _VALUES
    return _packed(np.frombuffer(values[:whole], np.uint8).reshape(-1, _VALUES), True)


def paint_over(paint: bytes, start: int, new: bytes) -> bytes:
    """Return the paint with some pixels replaced. Unpainted pixels are black."""
    first = start * PAINT_BYTES
    return paint[:first].ljust(first, b"\0") + new + paint[first + len(new) :]


def is_dark(paint: bytes) -> bool:
    """Return whether no pixel has any light."""
    return not paint.strip(b"\0")


def stretch(paint: bytes, count: int, converter: ColorConverter) -> bytes:
    """Blend paint over some pixels, the way a fade blends colors over time."""
    given = len(paint) // PAINT_BYTES
    direct = any(paint[_VALUES::PAINT_BYTES])
    light = paint_light(
        paint, given, converter if direct else converter._replace(channels=3)
    )
    position = np.linspace(0, given - 1, count)
    before = position.astype(np.intp)
    after = np.minimum(before + 1, given - 1)
    share = position - before
    parts = [(light[:, before], 1 - share), (light[:, after], share)]
    values = np.zeros((count, _VALUES), np.uint8)
    mixed = blend(parts, converter.curve).T
    values[:, : len(light)] = np.rint(converter.curve.to_color(mixed) * 255)
    return _packed(values, direct)


def paint_light(paint: bytes, count: int, converter: ColorConverter) -> Light:
    """Return the light of the first pixels of the paint."""
    size = count * PAINT_BYTES
    pixels = np.frombuffer(paint[:size].ljust(size, b"\0"), np.uint8)
    pixels = pixels.reshape(count, PAINT_BYTES).T
    light = byte_light(converter.curve).take(pixels[:_VALUES])
    if converter.channels < _VALUES:
        return converter.fit(light)
    return np.where(pixels[_VALUES], light, converter.fit(light[:3]))


@cache
def byte_light(curve: Curve) -> Light:
    """Return the light of each value from 0 to 255."""
    return curve.to_light(np.arange(256) / 255).astype(np.float32)


def _packed(values: NDArray[np.uint8], direct: bool) -> bytes:
    return np.column_stack([values, values.any(axis=1) & direct]).tobytes()
