"""Hand-set pixels, kept as four sRGB bytes each: red, green, blue and white."""

from functools import cache
from typing import Final

import numpy as np
from numpy.typing import NDArray

from ..curve import Curve, Light, blend

PAINT_BYTES: Final = 4

# A row for each color, with PAINT_BYTES columns.
type Swatches = NDArray[np.uint8]


def paint_over(paint: bytes, start: int, colors: Swatches) -> bytes:
    """Return the paint with some pixels replaced. Unpainted pixels are black."""
    first, new = start * PAINT_BYTES, colors.tobytes()
    return paint[:first].ljust(first, b"\0") + new + paint[first + len(new) :]


def is_dark(paint: bytes) -> bool:
    """Return whether no pixel has any light."""
    return not paint.strip(b"\0")


def stretch(colors: Swatches, count: int, curve: Curve) -> Swatches:
    """Blend colors over some pixels, the way a fade blends them over time."""
    light = _decoded(curve).take(colors.T)
    position = np.linspace(0, len(colors) - 1, count)
    before = position.astype(np.intp)
    after = np.minimum(before + 1, len(colors) - 1)
    share = position - before
    mixed = blend([(light[:, before], 1 - share), (light[:, after], share)], curve)
    stretched: Swatches = np.rint(curve.to_color(mixed.T) * 255).astype(np.uint8)
    return stretched


def paint_light(paint: bytes, count: int, curve: Curve, channels: int) -> Light:
    """Return the light of the first pixels of the paint."""
    size = count * PAINT_BYTES
    values = np.frombuffer(paint[:size].ljust(size, b"\0"), np.uint8)
    light = _decoded(curve).take(values.reshape(count, PAINT_BYTES).T)
    if channels == PAINT_BYTES:
        return light
    # Paint from an RGBW chip keeps its white after a change to an RGB one.
    mixed: Light = np.minimum(light[:3] + light[3], 1)
    return mixed


@cache
def _decoded(curve: Curve) -> Light:
    return curve.to_light(np.arange(256) / 255).astype(np.float32)
