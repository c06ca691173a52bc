"""Maps a strip's emitters to Home Assistant's color modes and temperatures."""

from typing import Final, NamedTuple

import numpy as np

from homeassistant.components.light.const import ColorMode
from homeassistant.util import color as color_util

from ..const import MAX_KELVIN, MIN_KELVIN
from ..engine.color.converter import COLD, RGB, WARM, Color, is_direct

_MODES: Final = {
    "rgb": {ColorMode.COLOR_TEMP, ColorMode.RGB},
    # Offering RGB too keeps Home Assistant from splitting white off in sRGB.
    "rgbw": {ColorMode.COLOR_TEMP, ColorMode.RGB, ColorMode.RGBW},
    "rgbwc": {ColorMode.COLOR_TEMP, ColorMode.RGB, ColorMode.RGBWW},
    "w": {ColorMode.BRIGHTNESS},
    "wc": {ColorMode.COLOR_TEMP},
}
# Enough that the colors between them lie on straight lines, as far as the eye can tell.
_MIXES: Final = 33


def kelvin_color(kelvin: float) -> Color:
    """Return the sRGB color of a color temperature."""
    return color_util.color_temperature_to_rgb(kelvin)


class Emitters(NamedTuple):
    """The emitters in each pixel, and the color temperatures of the white ones."""

    letters: str
    # The temperatures of the whites, where they are known, the warm one first.
    kelvins: tuple[int, ...] = ()

    @property
    def color_modes(self) -> set[ColorMode]:
        """Return the color modes that a light offers."""
        return set(_MODES[self.letters])

    @property
    def kelvin_range(self) -> tuple[int, int]:
        """Return the lowest and the highest temperature that a light offers."""
        reached = self.kelvins if COLD in self.letters else ()
        if RGB in self.letters or not reached:
            reached = (*reached, MIN_KELVIN, MAX_KELVIN)
        return min(reached), max(reached)

    @property
    def white_colors(self) -> tuple[Color, ...]:
        """Return the sRGB of the one white, or of mixes of two from warm to cold."""
        if COLD not in self.letters:
            return (kelvin_color(self.kelvins[0]) if self.kelvins else (255, 255, 255),)
        shares = map(float, np.linspace(0, 1, _MIXES))
        return tuple(kelvin_color(self.kelvin_of_mix(share)) for share in shares)

    def kelvin_of_mix(self, cold_share: float) -> float:
        """Return the temperature of a mix of two whites, which is even in mireds."""
        warm, cold = self.kelvins
        return 1 / ((1 - cold_share) / warm + cold_share / cold)

    def temperature(self, kelvin: int) -> tuple[Color, int]:
        """Clamp a temperature to the light's range, and return its color with it."""
        lowest, highest = self.kelvin_range
        kelvin = min(max(kelvin, lowest), highest)
        return kelvin_color(kelvin), kelvin

    def can_drive(self, color: Color) -> bool:
        """Return whether there is an emitter for each white value of a color."""
        return set((WARM + COLD)[: len(color) - len(RGB)]) <= set(self.letters)

    def fitted(self, color: Color) -> Color:
        """Return a color with its white values mapped to this strip's emitters."""
        if self.can_drive(color):
            return color
        red, green, blue, *whites = map(round, color)
        rgbw = (red, green, blue, min(sum(whites), 255))
        return rgbw if WARM in self.letters else color_util.color_rgbw_to_rgb(*rgbw)

    def color_mode(self, color: Color, kelvin: int | None) -> ColorMode:
        """Return the mode in which a light reports a color, or its temperature."""
        if RGB not in self.letters:
            return self.color_modes.pop()
        if kelvin:
            return ColorMode.COLOR_TEMP
        if not is_direct(color):
            return ColorMode.RGB
        return ColorMode.RGBWW if COLD in self.letters else ColorMode.RGBW
