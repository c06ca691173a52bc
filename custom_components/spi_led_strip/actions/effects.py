"""The actions that show effects."""

from collections.abc import Mapping
from functools import partial
from typing import Any, Final

import voluptuous as vol

from homeassistant.components.light import ATTR_EFFECT, ATTR_TRANSITION
from homeassistant.core import ServiceCall
from homeassistant.helpers import config_validation as cv

from ..const import (
    ATTR_COLORS,
    ATTR_COLORS_FROM,
    ATTR_DURATION,
    ATTR_FADE_STYLE,
    ATTR_MEDIA,
    ATTR_REPEAT,
    ATTR_SPEED,
    ATTR_TEXT,
    DAY_SECONDS,
    SERVICE_SET_EFFECT,
)
from ..engine.looks.effects import TEXT
from ..engine.looks.state import LightState
from ..entity import SegmentEntity
from ..errors import refusal
from ..images.sources import entity_source, media_address
from ..parsing import validators
from ..parsing.look_fields import LOOK_FIELDS
from ..parsing.names import fade_style_name
from .alerts import ALERT_SECONDS, timed_text
from .aspects import named_aspects
from .base import TRANSITION, Action, Step, async_run, async_run_slow
from .fetching import async_fetch_colors, async_fetch_icons
from .looks import given_brightness, light_fields, with_fields

_SET_EFFECT_FIELDS: Final[dict[Any, Any]] = {
    vol.Optional(ATTR_EFFECT): cv.match_all,  # Each light has its own.
    **{
        vol.Optional(k): each.parse
        for k, each in LOOK_FIELDS.items()
        if each.is_setting
    },
    vol.Optional(ATTR_COLORS_FROM): entity_source,
    **light_fields(may_be_dark=True),
    vol.Optional(ATTR_TRANSITION): TRANSITION,
    vol.Optional(ATTR_FADE_STYLE): fade_style_name,
    vol.Optional(ATTR_DURATION): validators.seconds(ATTR_DURATION, 1, DAY_SECONDS),
}
_SHOW_TEXT_FIELDS: Final[dict[Any, Any]] = {
    vol.Required(ATTR_TEXT): validators.text,
    vol.Optional(ATTR_MEDIA): media_address,
    vol.Optional(ATTR_SPEED): LOOK_FIELDS[ATTR_SPEED].parse,
    **light_fields(may_be_dark=False),
    vol.Optional(ATTR_DURATION): ALERT_SECONDS,
    vol.Optional(ATTR_REPEAT): validators.rounded(ATTR_REPEAT, 1, 10),
}


def _with_effect_fields(
    light: SegmentEntity, data: Mapping[str, Any], state: LightState
) -> LightState:
    # As in `light.turn_on`, a brightness of 0 means off.
    if given_brightness(data) == 0:
        state = state.turned_off()
    elif ATTR_EFFECT in data:
        state = state.turned_on()
    state = with_fields(light, state, data)
    if ATTR_DURATION in data:
        state = state.with_fields(effect_seconds=data[ATTR_DURATION])
        if not state.look.ends:
            raise refusal("effect_has_no_end", effect=state.effect_name)
    return state


def _plan_set_effect(light: SegmentEntity, data: Mapping[str, Any]) -> Step:
    change = partial(_with_effect_fields, light, data)
    coordinator, key = light.coordinator, light.segment_key
    if not (change(light.segment_state).on or given_brightness(data) == 0):
        return Step(partial(coordinator.async_adjust, key, change))
    transition, named = data.get(ATTR_TRANSITION), named_aspects(data)
    command = partial(coordinator.async_command, key, change, transition, named)
    return Step(command, ATTR_EFFECT)


def _plan_show_text(light: SegmentEntity, data: Mapping[str, Any]) -> Step:
    if ATTR_DURATION not in data and ATTR_REPEAT not in data:
        return _plan_set_effect(light, {**data, ATTR_EFFECT: TEXT})
    look, seconds = timed_text(light, data)
    return Step(
        partial(light.coordinator.async_alert, light.segment_key, look, seconds)
    )


async def _async_set_effect(call: ServiceCall) -> None:
    if ATTR_COLORS_FROM not in call.data:
        await async_run(_plan_set_effect, call)
    elif ATTR_COLORS in call.data:
        raise refusal("either_or", first=ATTR_COLORS, second=ATTR_COLORS_FROM)
    else:
        await async_run_slow(_plan_set_effect, call, partial(async_fetch_colors, call))


async def _async_show_text(call: ServiceCall) -> None:
    if ATTR_MEDIA in call.data:
        await async_run_slow(_plan_show_text, call, partial(async_fetch_icons, call))
    else:
        await async_run(_plan_show_text, call)


ACTIONS: Final = {
    SERVICE_SET_EFFECT: Action(_SET_EFFECT_FIELDS, _async_set_effect),
    "show_text": Action(_SHOW_TEXT_FIELDS, _async_show_text),
}
