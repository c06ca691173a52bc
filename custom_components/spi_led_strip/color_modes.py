"""Home Assistant's color modes, in the terms of a strip's emitters."""

from collections.abc import Sequence

from homeassistant.components.light.const import ColorMode
from homeassistant.util import color as color_util

from .engine.color_converter import WHITE_EMITTER, Color, is_direct

_MODES = {
    "rgb": {ColorMode.COLOR_TEMP, ColorMode.RGB},
    # Offering RGB too keeps Home Assistant from splitting white off in sRGB.
    "rgbw": {ColorMode.COLOR_TEMP, ColorMode.RGB, ColorMode.RGBW},
}


def color_modes(emitters: str) -> set[ColorMode]:
    """Return the color modes of a light with some emitters."""
    return set(_MODES[emitters])


def kelvin_color(kelvin: int) -> tuple[float, ...]:
    """Return the sRGB color of a color temperature."""
    return color_util.color_temperature_to_rgb(kelvin)


def has_emitters_for(color: Color, emitters: str) -> bool:
    """Return whether a strip has the white emitter that a color gives a value for."""
    return not is_direct(color) or WHITE_EMITTER in emitters


def color_for(color: Sequence[int], emitters: str) -> Color:
    """Return a color with its white mixed in, if the strip has no emitter for it."""
    if has_emitters_for(tuple(color), emitters):
        return tuple(color)
    return color_util.color_rgbw_to_rgb(*color)
