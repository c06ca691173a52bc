"""The fields of a look that several actions share."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, Final

import voluptuous as vol

from homeassistant.components.light import (
    ATTR_BRIGHTNESS,
    ATTR_BRIGHTNESS_PCT,
    ATTR_COLOR_TEMP_KELVIN,
    ATTR_EFFECT,
    ATTR_RGB_COLOR,
)

from ..const import (
    ATTR_COLORS,
    ATTR_FADE_STYLE,
    ATTR_INTENSITY,
    ATTR_MEDIA,
    ATTR_PALETTE,
    ATTR_SPEED,
    ATTR_TEXT,
    LOWEST_TYPED_KELVIN,
    MAX_WHITE_KELVIN,
)
from ..engine.looks.effects import NO_EFFECT
from ..engine.looks.palettes import CUSTOM_PALETTE, DEFAULT_PALETTE
from ..engine.looks.state import LightState
from ..entity import SegmentEntity
from ..errors import refusal
from ..parsing import validators
from ..parsing.colors import parse_color
from .base import check_white_channel
from .effect_names import check_room_for_icon, check_text_shows, with_named_effect
from .fetching import fetched_image

MAX_BRIGHTNESS: Final = 255

_EITHER_OR: Final = (
    (ATTR_BRIGHTNESS, ATTR_BRIGHTNESS_PCT),
    (ATTR_RGB_COLOR, ATTR_COLOR_TEMP_KELVIN),
)


def light_fields(*, may_be_dark: bool) -> dict[Any, Any]:
    """Return the fields for a color and a brightness, each in its two forms."""
    return {
        vol.Optional(ATTR_RGB_COLOR): parse_color,
        vol.Optional(ATTR_COLOR_TEMP_KELVIN): validators.rounded(
            ATTR_COLOR_TEMP_KELVIN, LOWEST_TYPED_KELVIN, MAX_WHITE_KELVIN
        ),
        **brightness_fields(may_be_dark=may_be_dark),
    }


def brightness_fields(*, may_be_dark: bool) -> dict[Any, Any]:
    """Return the fields for a brightness in its two forms."""
    lowest = 0 if may_be_dark else 1
    return {
        vol.Optional(ATTR_BRIGHTNESS_PCT): validators.number(
            ATTR_BRIGHTNESS_PCT, lowest, 100
        ),
        vol.Optional(ATTR_BRIGHTNESS): validators.rounded(
            ATTR_BRIGHTNESS, lowest, MAX_BRIGHTNESS
        ),
    }


def given_brightness(data: Mapping[str, Any]) -> int | None:
    """Return the brightness that a call gives in either form, if it gives one."""
    if (percent := data.get(ATTR_BRIGHTNESS_PCT)) is None:
        return data.get(ATTR_BRIGHTNESS)
    return max(round(MAX_BRIGHTNESS * float(percent) / 100), int(percent > 0))


def _with_colors(
    light: SegmentEntity, state: LightState, data: Mapping[str, Any]
) -> LightState:
    """Return a state with the color, temperature or colors that a call gives."""
    if color := data.get(ATTR_RGB_COLOR):
        check_white_channel(light, color)
        state = state.with_color(color)
    if kelvin := data.get(ATTR_COLOR_TEMP_KELVIN):
        state = state.with_color(*light.coordinator.config.emitters.temperature(kelvin))
    if color or kelvin:
        # Any other palette would hide the color.
        state = state.with_fields(palette=DEFAULT_PALETTE)
        if state.playlist and ATTR_EFFECT not in data:
            state = state.with_effect(NO_EFFECT)
    if colors := data.get(ATTR_COLORS):
        check_white_channel(light, *colors)
        state = replace(
            state.with_fields(colors=colors, palette=CUSTOM_PALETTE), typed_colors=None
        )
    return state


def with_fields(
    light: SegmentEntity, state: LightState, data: Mapping[str, Any]
) -> LightState:
    """Return a state with the look that a call gives. The rest stays."""
    for pair in _EITHER_OR:
        if all(field in data for field in pair):
            raise refusal("either_or", first=pair[0], second=pair[1])
    # First, so that the other fields apply on top of a preset.
    if ATTR_EFFECT in data:
        state = with_named_effect(light, state, data[ATTR_EFFECT])
    state = _with_colors(light, state, data)
    if ATTR_TEXT in data:
        check_text_shows(light, data[ATTR_TEXT])
        if ATTR_MEDIA in data:
            check_room_for_icon(light)
        state = state.with_fields(icon=fetched_image(light, data))
    if ATTR_SPEED in data:
        state = state.with_look(state.look.with_speed(data[ATTR_SPEED]))
    return replace(
        state.with_fields(
            **{
                k: data[k]
                for k in (ATTR_INTENSITY, ATTR_PALETTE, ATTR_TEXT)
                if k in data
            }
        ),
        fade_style=data.get(ATTR_FADE_STYLE, state.fade_style),
        brightness=given_brightness(data) or state.brightness,
    )
