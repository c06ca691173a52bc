"""Converts colors to the light of a pixel's emitters, and back."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Final

import numpy as np

from .correction import Correction
from .curve import DARK, Curve, Doubles, LightArray

# Red, green and blue in sRGB, from 0 to 255. Further values drive the emitters
# directly. As in Home Assistant they are white, or cold white and then warm white.
type Color = tuple[float, ...]

# Emitters are named by letters, and a strip's light has a row for each that it has.
RGB: Final = "rgb"
# The only white, or the warm one of two.
WARM: Final = "w"
COLD: Final = "c"
EMITTERS: Final = RGB + WARM + COLD

# What lies this close to a mix of two whites is taken to be that mix, so that rounding
# never lights a color emitter beside them.
_NEAR_WHITE: Final = 0.04


def is_direct(color: Color) -> bool:
    """Return whether a color has white values, and so drives the emitters directly."""
    return len(color) > len(RGB)


def direct_values(color: Color) -> Color:
    """Return a color's value for each of EMITTERS."""
    red, green, blue, *whites = color
    return (red, green, blue, *reversed(whites), 0, 0)[: len(EMITTERS)]


@dataclass(frozen=True)
class ColorConverter:
    """Converts sRGB colors to the linear light of one strip's emitters, and back."""

    curve: Curve = Curve.PERCEPTUAL
    emitters: str = RGB
    # The sRGB color of the white emitter. With two whites, these are the colors of
    # their mixes, in even steps from the warm one alone to the cold one alone.
    whites: tuple[Color, ...] = field(default=((255, 255, 255),), hash=False)
    correction: Correction = field(default_factory=Correction)

    @cached_property
    def has_colors(self) -> bool:
        """Return whether there are red, green and blue emitters."""
        return self.emitters.startswith(RGB)

    def light_of(self, color: Color) -> Doubles:
        """Return the light of one color, a value for each emitter."""
        values = direct_values(color) if is_direct(color) else color
        light = self.curve.to_light(np.divide(values, 255))
        return np.asarray(self.convert(light[:, None])[:, 0], np.float64)

    def convert(self, light: LightArray, *, corrects: bool = True) -> LightArray:
        """Return the emitters' light for some colors, which are given as linear light.

        Every way in for colors ends here. Three rows are colors to match: the whites
        give what they can of them, and the rest is corrected for the color emitters, if
        `corrects`. More rows are in the order of EMITTERS, and drive those directly.
        """
        if len(light) > len(RGB):
            return self._driven(light[: len(RGB)], light[len(RGB) :])
        rest, whites = self._split(light)
        if not self.has_colors:
            return whites
        if corrects:
            rest = self.correction.apply(rest)
        return np.concatenate([rest, whites]) if len(whites) else rest

    def to_rgb(self, light: LightArray) -> LightArray:
        """Return the linear sRGB that the emitters' light stands for."""
        if not self.has_colors:
            return self._rgb_of_whites(light)
        rgb, whites = self.correction.undo(light[: len(RGB)]), light[len(RGB) :]
        return rgb + self._rgb_of_whites(whites) if len(whites) else rgb

    def _split(self, rgb: LightArray) -> tuple[LightArray, LightArray]:
        """Extract white from linear sRGB. Return the remaining RGB, and the whites."""
        if WARM not in self.emitters:
            return rgb, rgb[:0]
        cold_share = self._cold_share(rgb) if COLD in self.emitters else None
        white = self._mix(cold_share).astype(rgb.dtype)
        if self.has_colors:
            level = np.minimum.reduce(rgb / white, keepdims=True).clip(max=1)
        else:
            level = rgb.max(axis=0, keepdims=True)
        if cold_share is None:
            return np.maximum(rgb - white * level, 0), level
        rest = np.maximum(rgb - (white + _NEAR_WHITE) * level, 0)
        cold = level * cold_share.astype(rgb.dtype)
        return rest, np.concatenate([level - cold, cold])

    def _driven(self, rgb: LightArray, whites: LightArray) -> LightArray:
        """Return light given by emitter. A missing emitter's goes to the nearest."""
        if COLD not in self.emitters:
            whites = whites.sum(axis=0, keepdims=True)
        elif len(whites) == 1:
            whites = np.concatenate([whites, np.zeros_like(whites)])
        if WARM not in self.emitters:
            light = rgb + self._rgb_of_whites(whites)
        elif self.has_colors:
            light = np.concatenate([rgb, whites])
        else:
            light = whites + self._split(rgb)[1]
        held: LightArray = np.minimum(light, 1)
        return held

    def _rgb_of_whites(self, whites: LightArray) -> LightArray:
        level = whites.sum(axis=0)
        cold_share = whites[1] / np.maximum(level, DARK) if len(whites) > 1 else None
        rgb: LightArray = self._mix(cold_share).astype(whites.dtype) * level
        return rgb

    def _cold_share(self, rgb: LightArray) -> Doubles:
        """Return for each color the cold white's share in the mix that is nearest."""
        # Rounding in the table of temperatures must not turn it back on itself.
        known = np.maximum.accumulate(_coolness(self._mixes))
        return np.asarray(np.interp(_coolness(rgb), known, self._shares), np.float64)

    def _mix(self, cold_share: LightArray | None) -> Doubles:
        """Return the linear sRGB of mixes of two whites, or of the only white."""
        if cold_share is None:
            return self._mixes
        return np.array(
            [np.interp(cold_share, self._shares, row) for row in self._mixes]
        )

    @cached_property
    def _mixes(self) -> Doubles:
        return self.curve.to_light(np.divide(self.whites, 255)).T

    @cached_property
    def _shares(self) -> Doubles:
        return np.linspace(0, 1, len(self.whites), dtype=np.float64)


def _coolness(rgb: LightArray) -> LightArray:
    """Return a measure that is 0 for red, 1 for blue, and rises with temperature."""
    _, green, blue = rgb
    coolness: LightArray = (blue + green / 2) / np.maximum(rgb.sum(axis=0), DARK)
    return coolness
