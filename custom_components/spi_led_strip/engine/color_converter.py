"""Converts colors to the light of a pixel's emitters, and back."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Final

import numpy as np

from .correction import Correction
from .curve import Curve, Doubles, Light

# sRGB from 0 to 255. With a fourth value, for white, it drives the LEDs directly.
type Color = tuple[float, ...]

# Emitters are named by letters, and a strip's light has a row for each that it has.
RGB: Final = "rgb"
WHITE_EMITTER: Final = "w"
EMITTERS: Final = RGB + WHITE_EMITTER


def is_direct(color: Color) -> bool:
    """Return whether a color gives its emitters' values, and not a look to match."""
    return len(color) > len(RGB)


def direct_values(color: Color) -> Color:
    """Return a color's value for each of EMITTERS."""
    return (*color, 0)[: len(EMITTERS)]


@dataclass(frozen=True)
class ColorConverter:
    """Knows what a strip's emitters are, and so which light a color needs from each."""

    curve: Curve = Curve.PERCEPTUAL
    emitters: str = RGB
    # The sRGB color of the white emitter.
    white: Color = (255, 255, 255)
    correction: Correction = field(default_factory=Correction)

    def light_of(self, color: Color) -> Doubles:
        """Return the light of one color, a value for each emitter."""
        values = direct_values(color) if is_direct(color) else color
        light = self.curve.to_light(np.divide(values, 255))
        return np.asarray(self.convert(light[:, None])[:, 0], np.float64)

    def convert(self, light: Light, *, corrects: bool = True) -> Light:
        """Return the emitters' light for some colors, which are given as linear light.

        Every way in for colors ends here. Three rows are colors to match, and the
        white emitter gives what it can of them. The rest is corrected for the color
        emitters, if `corrects`. Further rows drive the emitters directly.
        """
        if len(light) > len(RGB):
            return self._driven(light)
        correct = self.correction.apply if corrects else np.asarray
        if self.emitters == RGB:
            return correct(light)
        white = self._white.astype(light.dtype)
        share = np.minimum.reduce(light / white, keepdims=True).clip(max=1)
        return np.concatenate([correct(np.maximum(light - white * share, 0)), share])

    def to_rgb(self, light: Light) -> Light:
        """Return the linear sRGB that the emitters' light stands for."""
        rgb = self.correction.undo(light[: len(RGB)])
        return rgb if self.emitters == RGB else self._mixed(rgb, light[len(RGB) :])

    def _driven(self, light: Light) -> Light:
        """Return directly given light. A white that the strip lacks is mixed in."""
        if self.emitters == RGB:
            mixed: Light = np.minimum(self._mixed(*np.split(light, [len(RGB)])), 1)
            return mixed
        return light

    def _mixed(self, rgb: Light, white: Light) -> Light:
        mixed: Light = rgb + self._white.astype(rgb.dtype) * white
        return mixed

    @cached_property
    def _white(self) -> Doubles:
        return self.curve.to_light(np.divide(self.white, 255))[:, None]
