"""The actions that show effects."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from math import inf
from typing import Any, Final

import voluptuous as vol

from homeassistant.components.light import (
    ATTR_BRIGHTNESS,
    ATTR_BRIGHTNESS_PCT,
    ATTR_COLOR_TEMP_KELVIN,
    ATTR_EFFECT,
    ATTR_RGB_COLOR,
    ATTR_TRANSITION,
)
from homeassistant.helpers import config_validation as cv

from ..const import (
    ATTR_COLORS,
    ATTR_DURATION,
    ATTR_FADE_STYLE,
    ATTR_INTENSITY,
    ATTR_PALETTE,
    ATTR_REPEAT,
    ATTR_SPEED,
    ATTR_TEXT,
    DAY_SECONDS,
    LOWEST_TYPED_KELVIN,
    MAX_WHITE_KELVIN,
    SERVICE_SET_EFFECT,
)
from ..engine.looks.effects import EFFECTS, TEXT
from ..engine.looks.palettes import CUSTOM_PALETTE, DEFAULT_PALETTE
from ..engine.looks.state import Aspect, SegmentState
from ..engine.looks.text.banner import text_pass_seconds
from ..entity import SegmentEntity
from ..errors import refusal
from ..parsing import validators
from ..parsing.colors import hex_codes, parse_color, parse_own_colors
from ..parsing.names import fade_style_name, palette_name
from .aspects import named_aspects
from .base import TRANSITION, Action, Step, async_run, check_white_channel
from .effect_names import check_text_shows, with_color_shown, with_named_effect

_ALERT_SECONDS: Final = validators.seconds(ATTR_DURATION, 0.1, 3600)
# How long one pass of a text takes that fits, and so stands still.
_STANDING_SECONDS: Final = 3
_DEFAULT_ALERT_SECONDS: Final = 5
_MAX_BRIGHTNESS: Final = 255
_EITHER_OR: Final = (
    (ATTR_BRIGHTNESS, ATTR_BRIGHTNESS_PCT),
    (ATTR_RGB_COLOR, ATTR_COLOR_TEMP_KELVIN),
)


def _light_fields(*, may_be_dark: bool) -> dict[Any, Any]:
    """Return the fields for a color and a brightness, each in its two forms."""
    lowest = 0 if may_be_dark else 1
    return {
        vol.Optional(ATTR_RGB_COLOR): parse_color,
        vol.Optional(ATTR_COLOR_TEMP_KELVIN): validators.rounded(
            ATTR_COLOR_TEMP_KELVIN, LOWEST_TYPED_KELVIN, MAX_WHITE_KELVIN
        ),
        vol.Optional(ATTR_BRIGHTNESS_PCT): validators.number(
            ATTR_BRIGHTNESS_PCT, lowest, 100
        ),
        vol.Optional(ATTR_BRIGHTNESS): validators.rounded(
            ATTR_BRIGHTNESS, lowest, _MAX_BRIGHTNESS
        ),
    }


_SET_EFFECT_FIELDS: Final[dict[Any, Any]] = {
    vol.Optional(ATTR_EFFECT): cv.match_all,  # Each light has its own.
    vol.Optional(ATTR_SPEED): validators.rounded(ATTR_SPEED, 0, 100),
    vol.Optional(ATTR_INTENSITY): validators.rounded(ATTR_INTENSITY, 0, 100),
    vol.Optional(ATTR_PALETTE): palette_name,
    vol.Optional(ATTR_COLORS): parse_own_colors,
    **_light_fields(may_be_dark=True),
    vol.Optional(ATTR_TRANSITION): TRANSITION,
    vol.Optional(ATTR_FADE_STYLE): fade_style_name,
    vol.Optional(ATTR_DURATION): validators.seconds(ATTR_DURATION, 1, DAY_SECONDS),
}
_ALERT_FIELDS: Final[dict[Any, Any]] = {
    vol.Optional(ATTR_DURATION, default=_DEFAULT_ALERT_SECONDS): _ALERT_SECONDS,
    vol.Optional(ATTR_EFFECT): cv.match_all,  # Each light has its own.
    **_light_fields(may_be_dark=False),
}
_SHOW_TEXT_FIELDS: Final[dict[Any, Any]] = {
    vol.Required(ATTR_TEXT): validators.text,
    vol.Optional(ATTR_SPEED): validators.rounded(ATTR_SPEED, 0, 100),
    **_light_fields(may_be_dark=False),
    vol.Optional(ATTR_DURATION): _ALERT_SECONDS,
    vol.Optional(ATTR_REPEAT): validators.rounded(ATTR_REPEAT, 1, 10),
}


def _plan_set_effect(light: SegmentEntity, data: Mapping[str, Any]) -> Step:
    state, named = light.segment_state, named_aspects(data)
    # As in `light.turn_on`, a brightness of 0 means off.
    if turns_off := _brightness(data) == 0:
        state = state.turned_off()
    elif ATTR_EFFECT in data:
        state = state.turned_on()
    state = _with_fields(light, state, data)
    if ATTR_DURATION in data:
        if not EFFECTS[state.effect].ends:
            raise refusal("effect_has_no_end", effect=state.effect)
        state = replace(state, effect_seconds=data[ATTR_DURATION])
    coordinator, key = light.coordinator, light.segment_key
    if not (state.on or turns_off):
        return Step(partial(coordinator.async_adjust, key, state))
    command = partial(
        coordinator.async_command, key, state, data.get(ATTR_TRANSITION), named
    )
    return Step(command, ATTR_EFFECT)


def _plan_alert(light: SegmentEntity, data: Mapping[str, Any]) -> Step:
    look = replace(light.segment_state.as_alert(), brightness=_MAX_BRIGHTNESS)
    look = _with_fields(light, look, data)
    if Aspect.COLOR in named_aspects(data):
        look = with_color_shown(look)
    return Step(
        partial(
            light.coordinator.async_alert, light.segment_key, look, data[ATTR_DURATION]
        )
    )


def plan_show_text(light: SegmentEntity, data: Mapping[str, Any]) -> Step:
    """Check the fields of `show_text` for a light, and return what carries it out."""
    fields = {**data, ATTR_EFFECT: TEXT}
    if ATTR_DURATION not in data and ATTR_REPEAT not in data:
        return _plan_set_effect(light, fields)
    state = light.segment_state
    look = replace(state.as_alert(), palette=state.palette, colors=state.colors)
    look = _with_fields(light, look, fields)
    passing = text_pass_seconds(look.text, light.pixel_map)
    once = passing / look.effect_rate if passing else _STANDING_SECONDS
    seconds = min(data.get(ATTR_DURATION, inf), data.get(ATTR_REPEAT, inf) * once)
    return Step(
        partial(light.coordinator.async_alert, light.segment_key, look, seconds)
    )


def _brightness(data: Mapping[str, Any]) -> int | None:
    """Return the brightness that a call gives in either form, if it gives one."""
    if (percent := data.get(ATTR_BRIGHTNESS_PCT)) is None:
        return data.get(ATTR_BRIGHTNESS)
    return max(round(_MAX_BRIGHTNESS * float(percent) / 100), int(percent > 0))


def _with_fields(
    light: SegmentEntity, state: SegmentState, data: Mapping[str, Any]
) -> SegmentState:
    """Return a state with the look that a call gives. The rest stays."""
    for pair in _EITHER_OR:
        if all(field in data for field in pair):
            raise refusal("either_or", first=pair[0], second=pair[1])
    if color := data.get(ATTR_RGB_COLOR):
        check_white_channel(light, color)
        state = state.with_color(color)
    if kelvin := data.get(ATTR_COLOR_TEMP_KELVIN):
        state = state.with_color(*light.coordinator.config.emitters.temperature(kelvin))
    if color or kelvin:
        # Any other palette would hide the color.
        state = replace(state, palette=DEFAULT_PALETTE)
    if colors := data.get(ATTR_COLORS):
        check_white_channel(light, *colors)
        state = replace(
            state, colors=colors, colors_text=hex_codes(colors), palette=CUSTOM_PALETTE
        )
    if ATTR_EFFECT in data:
        state = with_named_effect(light, state, data[ATTR_EFFECT])
    if ATTR_TEXT in data:
        check_text_shows(light, data[ATTR_TEXT])
    if ATTR_SPEED in data:
        state = state.with_speed(data[ATTR_SPEED])
    return replace(
        state,
        intensity=data.get(ATTR_INTENSITY, state.intensity),
        palette=data.get(ATTR_PALETTE, state.palette),
        fade_style=data.get(ATTR_FADE_STYLE, state.fade_style),
        text=data.get(ATTR_TEXT, state.text),
        brightness=_brightness(data) or state.brightness,
    )


ACTIONS: Final = {
    SERVICE_SET_EFFECT: Action(
        _SET_EFFECT_FIELDS, partial(async_run, _plan_set_effect)
    ),
    "alert": Action(_ALERT_FIELDS, partial(async_run, _plan_alert)),
    "show_text": Action(_SHOW_TEXT_FIELDS, partial(async_run, plan_show_text)),
}
