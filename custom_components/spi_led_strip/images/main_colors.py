"""Finds the colors that a picture is mostly made of. This blocks."""

from typing import Final

import numpy as np

from ..util.errors import refusal
from .decoding import Target, decode

_SAMPLE: Final = Target((128, 128))
# Every so many of its pixels are compared, which spreads them over all columns.
_STRIDE: Final = 15
_MOST: Final = 5
# In sRGB values: what counts as black, as one color, and as too like an earlier one.
_BLACK, _SAME, _ALIKE = 40, 45, 80
# Less than this is a detail, or the blurred edge between two colors.
_LEAST_SHARE: Final = 0.025


def main_colors(data: bytes) -> tuple[tuple[int, ...], ...]:
    """Return an image file's main colors, commonest first, or raise a refusal."""
    rgb = decode(data, [_SAMPLE], is_still=True)[_SAMPLE].rgb
    pixels = np.frombuffer(rgb, np.uint8).reshape(-1, 3)[::_STRIDE].astype(np.float32)
    pixels = pixels[pixels.max(axis=1) >= _BLACK]
    if not len(pixels):
        raise refusal("image_is_black")
    least = _LEAST_SHARE * len(pixels)
    colors: list[tuple[int, ...]] = []
    while len(pixels) and len(colors) < _MOST:
        is_same = np.linalg.norm(pixels[:, None] - pixels, axis=2) < _SAME
        group = pixels[is_same[is_same.sum(axis=1).argmax()]]
        if colors and len(group) < least:
            break
        colors.append(tuple(map(round, np.median(group, axis=0).tolist())))
        pixels = pixels[np.linalg.norm(pixels - colors[-1], axis=1) >= _ALIKE]
    return tuple(colors)
