"""Corrects colors for real LEDs, whose red, green and blue are not those of sRGB."""

from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property
from typing import Final

import numpy as np
from numpy.typing import ArrayLike

from .curve import DARK, Doubles, LightArray

MAX_TRIM: Final = 100
# A channel is raised to at most this many times what was asked for. So one that is 0
# stays 0, and colors run smoothly into pure red, green and blue.
_MAX_GAIN: Final = 2
# Enough to undo a correction to within one step of 8 bits.
_UNDO_ROUNDS: Final = 6

# CIE 1931 x and y, and the luminance at full drive, of red, green and blue.
SRGB_PRIMARIES: Final = ((0.64, 0.33, 0.2126), (0.3, 0.6, 0.7152), (0.15, 0.06, 0.0722))
# A compromise between makers' sheets and one published measurement.
TYPICAL_PRIMARIES: Final = ((0.695, 0.305, 36), (0.155, 0.73, 100), (0.132, 0.06, 26))


class ColorProfile(StrEnum):
    """The assumed primaries of a strip's red, green and blue LEDs."""

    NONE = "none"
    TYPICAL = "typical"


def to_xyz(primaries: ArrayLike) -> Doubles:
    """Return the matrix from the light of three LEDs to CIE XYZ."""
    x, y, luminance = np.transpose(primaries)
    matrix: Doubles = np.array([x, y, 1 - x - y]) * luminance / y
    return matrix


@dataclass(frozen=True)
class Correction:
    """A color profile and two trims. -100 halves a channel, and 100 doubles it."""

    profile: ColorProfile = ColorProfile.NONE
    green_trim: int = 0
    blue_trim: int = 0

    def apply(self, light: LightArray) -> LightArray:
        """Correct linear sRGB for the LEDs' primaries, keeping each pixel's peak."""
        if self._is_neutral:
            return light
        matrix, trims = (
            self._matrix.astype(light.dtype),
            self._trims.astype(light.dtype),
        )
        driven = np.minimum(np.maximum(matrix @ light, 0), _MAX_GAIN * light)
        return _with_peak_of(light, driven * trims)

    def undo(self, driven: LightArray) -> LightArray:
        """Return the inverse of `apply`."""
        if self._is_neutral:
            return driven
        # Each channel is solved for in turn, from the last round's other two. A trace
        # of green beside blue is driven as none, and so cannot be told from none.
        light = untrimmed = driven / self._trims
        own, is_lit = np.diag(self._matrix)[:, None], driven > 0
        for _ in range(_UNDO_ROUNDS):
            light = light + (untrimmed - self._matrix @ light) / own
            light = np.maximum(light, untrimmed / _MAX_GAIN) * is_lit
        return _with_peak_of(driven, light)

    @cached_property
    def _is_neutral(self) -> bool:
        return self == Correction()

    @cached_property
    def _matrix(self) -> Doubles:
        """Return the matrix from linear sRGB to the LEDs. White has a peak of 1."""
        if self.profile is ColorProfile.NONE:
            return np.eye(3)
        matrix = np.linalg.solve(to_xyz(TYPICAL_PRIMARIES), to_xyz(SRGB_PRIMARIES))
        return np.asarray(matrix / matrix.sum(axis=1).max(), np.float64)

    @cached_property
    def _trims(self) -> Doubles:
        trims: Doubles = np.exp2(
            np.array([[0], [self.green_trim], [self.blue_trim]]) / MAX_TRIM
        )
        return trims


def _with_peak_of(model: LightArray, light: LightArray) -> LightArray:
    """Return light that is scaled so that each pixel's peak is that of the model."""
    scaled: LightArray = light / np.maximum(light.max(axis=0), DARK) * model.max(axis=0)
    return scaled
