"""The actions. Each checks every target before it changes any."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from typing import Any, Final

import voluptuous as vol

from homeassistant.components.light import (
    ATTR_BRIGHTNESS,
    ATTR_EFFECT,
    ATTR_RGB_COLOR,
    ATTR_TRANSITION,
)
from homeassistant.core import HomeAssistant, ServiceCall, callback
from homeassistant.helpers import config_validation as cv

from ..const import (
    ATTR_COLORS,
    ATTR_DURATION,
    ATTR_INTENSITY,
    ATTR_PALETTE,
    ATTR_SPEED,
    ATTR_START,
    ATTR_STRETCH,
    DOMAIN,
    MAX_TRANSITION,
)
from ..engine.looks.effects import EFFECTS, PIXELS
from ..engine.looks.paint import paint_of, paint_over, stretch
from ..engine.looks.state import Aspect, SegmentState
from ..engine.wire.chips import MAX_LEDS
from ..entity import SegmentEntity
from ..errors import refusal
from . import validators
from .colors import Color, async_parse_colors, parse_color
from .targets import async_targets

# Checks a call against one light, and returns what carries it out.
type Plan = Callable[[SegmentEntity, Mapping[str, Any]], Callable[[], None]]

_MAX_ALERT_SECONDS: Final = 3600
_DAY: Final = 86_400
_TRANSITION: Final = validators.seconds(ATTR_TRANSITION, 0, MAX_TRANSITION)

_SET_EFFECT_FIELDS: Final[dict[Any, Any]] = {
    vol.Required(ATTR_EFFECT): validators.effect_name,
    vol.Optional(ATTR_SPEED): validators.rounded(ATTR_SPEED, 0, 100),
    vol.Optional(ATTR_INTENSITY): validators.rounded(ATTR_INTENSITY, 0, 100),
    vol.Optional(ATTR_PALETTE): validators.palette_name,
    vol.Optional(ATTR_RGB_COLOR): parse_color,
    vol.Optional(ATTR_BRIGHTNESS): validators.rounded(ATTR_BRIGHTNESS, 0, 255),
    vol.Optional(ATTR_TRANSITION): _TRANSITION,
    vol.Optional(ATTR_DURATION): validators.seconds(ATTR_DURATION, 1, _DAY),
}
_SET_PIXELS_FIELDS: Final[dict[Any, Any]] = {
    vol.Required(ATTR_COLORS): cv.match_all,  # Parsed by _async_run.
    vol.Optional(ATTR_START, default=0): validators.rounded(
        ATTR_START, 0, MAX_LEDS - 1
    ),
    vol.Optional(ATTR_STRETCH, default=False): validators.flag(ATTR_STRETCH),
    vol.Optional(ATTR_TRANSITION): _TRANSITION,
}
_ALERT_FIELDS: Final[dict[Any, Any]] = {
    vol.Required(ATTR_DURATION): validators.seconds(
        ATTR_DURATION, 0.1, _MAX_ALERT_SECONDS
    ),
    vol.Optional(ATTR_RGB_COLOR): parse_color,
    vol.Optional(ATTR_EFFECT): validators.effect_name,
    vol.Optional(ATTR_BRIGHTNESS, default=255): validators.rounded(
        ATTR_BRIGHTNESS, 1, 255
    ),
}


@callback
def async_setup_services(hass: HomeAssistant) -> None:
    """Register the actions."""
    for name, fields, plan in (
        ("set_effect", _SET_EFFECT_FIELDS, _plan_set_effect),
        ("set_pixels", _SET_PIXELS_FIELDS, _plan_set_pixels),
        ("alert", _ALERT_FIELDS, _plan_alert),
    ):
        hass.services.async_register(
            DOMAIN,
            name,
            partial(_async_run, plan),
            cv.make_entity_service_schema(fields),
        )


async def _async_run(plan: Plan, call: ServiceCall) -> None:
    data = dict(call.data)
    if ATTR_COLORS in data:
        data[ATTR_COLORS] = await async_parse_colors(call.hass, data[ATTR_COLORS])
    lights = await async_targets(call)
    for carry_out in [plan(light, data) for light in lights]:
        carry_out()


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
        validators.named_aspects(data),
    )


def _plan_set_pixels(
    light: SegmentEntity, data: Mapping[str, Any]
) -> Callable[[], None]:
    config, colors, start = (
        light.coordinator.config,
        data[ATTR_COLORS],
        data[ATTR_START],
    )
    pixel_count = config.segments[light.segment_key].pixel_count
    if start + len(colors) > pixel_count:
        raise refusal(
            "pixels_past_end",
            entity_id=light.entity_id,
            count=len(colors),
            start=start,
            last=pixel_count - 1,
        )
    _check_white_channel(light, max(colors, key=len))
    new = paint_of(colors)
    if data[ATTR_STRETCH]:
        new = stretch(new, pixel_count - start, config.settings.color_space)
    paint = paint_over(light.segment_state.paint, start, new)
    state = replace(light.segment_state.with_effect(PIXELS), on=True, paint=paint)
    return partial(
        light.coordinator.async_command,
        light.segment_key,
        state,
        data.get(ATTR_TRANSITION),
        Aspect.PATTERN,
    )


def _plan_alert(light: SegmentEntity, data: Mapping[str, Any]) -> Callable[[], None]:
    look = _with_fields(light, light.segment_state.as_alert(), data)
    return partial(
        light.coordinator.async_alert, light.segment_key, look, data[ATTR_DURATION]
    )


def _with_fields(
    light: SegmentEntity, state: SegmentState, data: Mapping[str, Any]
) -> SegmentState:
    """Return a state with the look that a call gives. The rest stays."""
    if color := data.get(ATTR_RGB_COLOR):
        _check_white_channel(light, color)
        state = state.with_color(color)
    if ATTR_SPEED in data:
        state = state.with_speed(data[ATTR_SPEED])
    return replace(
        state.with_effect(data.get(ATTR_EFFECT, state.effect)),
        intensity=data.get(ATTR_INTENSITY, state.intensity),
        palette=data.get(ATTR_PALETTE, state.palette),
        brightness=data.get(ATTR_BRIGHTNESS) or state.brightness,
    )


def _check_white_channel(light: SegmentEntity, color: Color) -> None:
    if len(color) > light.coordinator.config.settings.leds.channels:
        raise refusal("no_white_channel", entity_id=light.entity_id, value=list(color))
