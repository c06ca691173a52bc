"""Converts colors to the light of one strip's LEDs."""

from typing import NamedTuple

import numpy as np

from .curve import Curve, Doubles, Light

# sRGB from 0 to 255. With a fourth value, for white, it drives the LEDs directly.
type Color = tuple[float, ...]


class ColorConverter(NamedTuple):
    """Turns colors into the light of each of a pixel's LEDs, and back."""

    curve: Curve = Curve.PERCEPTUAL
    # 3 for RGB and 4 for RGBW.
    channels: int = 3
    # The red, green and blue light that the white LED stands for.
    white: tuple[float, ...] = (1, 1, 1)

    def light_of(self, color: Color) -> Doubles:
        """Return the light of one color, a value for each channel."""
        light = self.curve.to_light(np.divide(color, 255))
        return np.asarray(self.fit(light[:, None])[:, 0], np.float64)

    def fit(self, light: Light) -> Light:
        """Return light in this strip's channels.

        White is split off or mixed in here alone, and in linear light, so that a
        color looks the same with and without a white LED.
        """
        if len(light) == self.channels:
            return light
        if len(light) > self.channels:
            mixed: Light = np.minimum(self.to_rgb(light), 1)
            return mixed
        white = self._white(light)
        share = np.minimum.reduce(light / white, keepdims=True).clip(max=1)
        return np.concatenate([np.maximum(light - white * share, 0), share])

    def to_rgb(self, light: Light) -> Light:
        """Return the red, green and blue that all the channels add up to."""
        if len(light) == len(self.white):
            return light
        rgb: Light = light[:3] + self._white(light) * light[3]
        return rgb

    def _white(self, like: Light) -> Light:
        return np.array(self.white, like.dtype)[:, None]
