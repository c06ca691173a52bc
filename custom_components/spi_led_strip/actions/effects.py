"""The actions that show effects."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from math import inf
from typing import Any, Final

import voluptuous as vol

from homeassistant.components.light import (
    ATTR_BRIGHTNESS,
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
    SERVICE_SET_EFFECT,
)
from ..engine.looks.effects import EFFECTS, TEXT
from ..engine.looks.palettes import CUSTOM_PALETTE, DEFAULT_PALETTE
from ..engine.looks.state import SegmentState
from ..engine.looks.text.banner import text_pass_seconds
from ..entity import SegmentEntity
from ..errors import refusal
from ..parsing import validators
from ..parsing.colors import hex_codes, parse_color, parse_own_colors
from ..parsing.names import fade_style_name, palette_name
from .aspects import named_aspects
from .base import TRANSITION, Action, async_run, check_white_channel
from .effect_names import with_named_effect

_ALERT_SECONDS: Final = validators.seconds(ATTR_DURATION, 0.1, 3600)
_DAY: Final = 86_400
# How long one pass of a text takes that fits, and so stands still.
_STANDING_SECONDS: Final = 3

_SET_EFFECT_FIELDS: Final[dict[Any, Any]] = {
    vol.Required(ATTR_EFFECT): cv.match_all,  # Each light has its own.
    vol.Optional(ATTR_SPEED): validators.rounded(ATTR_SPEED, 0, 100),
    vol.Optional(ATTR_INTENSITY): validators.rounded(ATTR_INTENSITY, 0, 100),
    vol.Optional(ATTR_PALETTE): palette_name,
    vol.Optional(ATTR_COLORS): parse_own_colors,
    vol.Optional(ATTR_RGB_COLOR): parse_color,
    vol.Optional(ATTR_BRIGHTNESS): validators.rounded(ATTR_BRIGHTNESS, 0, 255),
    vol.Optional(ATTR_TRANSITION): TRANSITION,
    vol.Optional(ATTR_FADE_STYLE): fade_style_name,
    vol.Optional(ATTR_DURATION): validators.seconds(ATTR_DURATION, 1, _DAY),
}
_ALERT_FIELDS: Final[dict[Any, Any]] = {
    vol.Required(ATTR_DURATION): _ALERT_SECONDS,
    vol.Optional(ATTR_RGB_COLOR): parse_color,
    vol.Optional(ATTR_EFFECT): cv.match_all,  # Each light has its own.
    vol.Optional(ATTR_BRIGHTNESS, default=255): validators.rounded(
        ATTR_BRIGHTNESS, 1, 255
    ),
}
_SHOW_TEXT_FIELDS: Final[dict[Any, Any]] = {
    vol.Required(ATTR_TEXT): validators.text,
    vol.Optional(ATTR_RGB_COLOR): parse_color,
    vol.Optional(ATTR_SPEED): validators.rounded(ATTR_SPEED, 0, 100),
    vol.Optional(ATTR_BRIGHTNESS): validators.rounded(ATTR_BRIGHTNESS, 1, 255),
    vol.Optional(ATTR_DURATION): _ALERT_SECONDS,
    vol.Optional(ATTR_REPEAT): validators.rounded(ATTR_REPEAT, 1, 10),
}


def _plan_set_effect(
    light: SegmentEntity, data: Mapping[str, Any]
) -> Callable[[], None]:
    # As in `light.turn_on`, a brightness of 0 means off.
    was, off = light.segment_state, data.get(ATTR_BRIGHTNESS) == 0
    state = _with_fields(light, was.turned_off() if off else was.turned_on(), data)
    if ATTR_DURATION in data:
        if not EFFECTS[state.effect].ends:
            raise refusal("effect_has_no_end", effect=state.effect)
        state = replace(state, effect_seconds=data[ATTR_DURATION])
    return partial(
        light.coordinator.async_command,
        light.segment_key,
        state,
        data.get(ATTR_TRANSITION),
        named_aspects(data),
    )


def _plan_alert(light: SegmentEntity, data: Mapping[str, Any]) -> Callable[[], None]:
    look = _with_fields(light, light.segment_state.as_alert(), data)
    return partial(
        light.coordinator.async_alert, light.segment_key, look, data[ATTR_DURATION]
    )


def plan_show_text(light: SegmentEntity, data: Mapping[str, Any]) -> Callable[[], None]:
    """Check the fields of `show_text` for a light, and return what carries it out."""
    fields = {**data, ATTR_EFFECT: TEXT}
    if ATTR_DURATION in data or ATTR_REPEAT in data:
        look = _with_fields(light, light.segment_state.as_alert(), fields)
        passing = text_pass_seconds(look.text, light.pixel_map)
        once = passing / look.effect_rate if passing else _STANDING_SECONDS
        seconds = min(data.get(ATTR_DURATION, inf), data.get(ATTR_REPEAT, inf) * once)
        return partial(light.coordinator.async_alert, light.segment_key, look, seconds)
    if ATTR_RGB_COLOR in data:
        # Any other palette would hide the color.
        fields[ATTR_PALETTE] = DEFAULT_PALETTE
    return _plan_set_effect(light, fields)


def _with_fields(
    light: SegmentEntity, state: SegmentState, data: Mapping[str, Any]
) -> SegmentState:
    """Return a state with the look that a call gives. The rest stays."""
    if color := data.get(ATTR_RGB_COLOR):
        check_white_channel(light, color)
        state = state.with_color(color)
    if colors := data.get(ATTR_COLORS):
        check_white_channel(light, *colors)
        state = replace(
            state, colors=colors, colors_text=hex_codes(colors), palette=CUSTOM_PALETTE
        )
    if ATTR_EFFECT in data:
        state = with_named_effect(light, state, data[ATTR_EFFECT])
    if ATTR_SPEED in data:
        state = state.with_speed(data[ATTR_SPEED])
    return replace(
        state,
        intensity=data.get(ATTR_INTENSITY, state.intensity),
        palette=data.get(ATTR_PALETTE, state.palette),
        fade_style=data.get(ATTR_FADE_STYLE, state.fade_style),
        text=data.get(ATTR_TEXT, state.text),
        brightness=data.get(ATTR_BRIGHTNESS) or state.brightness,
    )


ACTIONS: Final = {
    SERVICE_SET_EFFECT: Action(
        _SET_EFFECT_FIELDS, partial(async_run, _plan_set_effect)
    ),
    "alert": Action(_ALERT_FIELDS, partial(async_run, _plan_alert)),
    "show_text": Action(_SHOW_TEXT_FIELDS, partial(async_run, plan_show_text)),
}
