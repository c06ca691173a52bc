"""Transfer curves between colors or brightness and linear light."""

from collections.abc import Iterable
from enum import StrEnum
from typing import Any, Final

import numpy as np
from numpy.typing import ArrayLike, NDArray

# Linear light from 0 to 1: a row for each emitter, and a column for each pixel.
# A single column stands for any number of equal pixels. It is kept in single
# precision, which numpy's types cannot follow through arithmetic.
type LightArray = NDArray[np.floating[Any]]
type Doubles = NDArray[np.float64]

# Less light than this is dark, which keeps divisions finite.
DARK: Final = 1e-12

# A slow change is drawn this many times, which is finer than the eye or 13 bits.
FADE_FRAMES: Final = 4096

# CIE 1976 lightness is a straight line up to the knee and a cube root above it.
_KNEE: Final = 0.08
_SLOPE: Final = 24389 / 2700


class Curve(StrEnum):
    """How colors and brightness map to light. All values run from 0 to 1."""

    PERCEPTUAL = "perceptual"
    LINEAR = "linear"

    def to_light(self, color: ArrayLike) -> Doubles:
        """Convert gamma-encoded color values to linear light."""
        value = np.asarray(color, np.float64)
        if self is Curve.LINEAR:
            return value
        return np.where(
            value <= 0.04045, value / 12.92, ((value + 0.055) / 1.055) ** 2.4
        )

    def to_color(self, light: ArrayLike) -> Doubles:
        """Convert linear light to gamma-encoded color values."""
        value = np.asarray(light, np.float64)
        if self is Curve.LINEAR:
            return value
        return np.where(
            value <= 0.0031308, value * 12.92, 1.055 * value ** (1 / 2.4) - 0.055
        )

    def luminance(self, lightness: ArrayLike) -> Doubles:
        """Convert perceived lightness to linear luminance."""
        value = np.asarray(lightness, np.float64)
        if self is Curve.LINEAR:
            return value
        root = (value + 0.16) / 1.16
        return np.where(value <= _KNEE, value / _SLOPE, root * root * root)

    def lightness(self, luminance: ArrayLike) -> Doubles:
        """Convert linear luminance to perceived lightness."""
        value = np.asarray(luminance, np.float64)
        if self is Curve.LINEAR:
            return value
        return np.where(
            value <= _KNEE / _SLOPE, value * _SLOPE, 1.16 * np.cbrt(value) - 0.16
        )


class Encoding(StrEnum):
    """The transfer curve of a network stream's bytes."""

    LINEAR = "linear"
    SRGB = "srgb"

    @property
    def curve(self) -> Curve:
        """Return the curve that converts such bytes to linear light and back."""
        return Curve.LINEAR if self is Encoding.LINEAR else Curve.PERCEPTUAL


def blend(
    parts: Iterable[tuple[LightArray, float | Doubles]], curve: Curve
) -> LightArray:
    """Mix lights whose weights add up to 1, evenly in perceived brightness.

    Lightness is averaged for each pixel, and hues mix in proportion to the
    lightness they bring, so a fade from black has its final hue throughout.
    Double precision makes a blend of equal lights return that light exactly.
    """
    lightness: Doubles = np.zeros(1)
    hues = lightness
    for light, weight in parts:
        peak = light.max(axis=0).astype(np.float64)
        share = curve.lightness(peak) * weight
        lightness = lightness + share
        hues = hues + light * (share / np.maximum(peak, DARK))
    gain = curve.luminance(lightness) / np.maximum(lightness, DARK)
    return np.asarray(hues * gain, np.float32)
