"""Home Assistant's color modes, in the terms of a strip's channels."""

from collections.abc import Sequence

from homeassistant.util import color as color_util


def kelvin_color(kelvin: int) -> tuple[float, ...]:
    """Return the sRGB color of a color temperature."""
    return color_util.color_temperature_to_rgb(kelvin)


def channel_color(color: Sequence[float], channels: int) -> tuple[int, ...]:
    """Return whole values, with white mixed in if the strip has no LED for it."""
    values = tuple(round(value) for value in color)
    return color_util.color_rgbw_to_rgb(*values) if len(values) > channels else values
