"""The actions that show a look for a while, and change no state."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from math import inf
from typing import Any, Final

import voluptuous as vol

from homeassistant.components.light import ATTR_EFFECT
from homeassistant.const import ATTR_ID
from homeassistant.helpers import config_validation as cv

from ..const import ATTR_DURATION, ATTR_REPEAT, MAX_ALERT_IDS
from ..engine.looks.effects import TEXT
from ..engine.looks.state import Aspect, LightState
from ..engine.looks.text.banner import text_pass_seconds
from ..entity import SegmentEntity
from ..errors import refusal
from ..parsing import validators
from ..parsing.names import alert_id
from .aspects import named_aspects
from .base import Action, Step, async_run
from .effect_names import with_color_shown
from .looks import MAX_BRIGHTNESS, light_fields, with_fields

ALERT_SECONDS: Final = validators.seconds(ATTR_DURATION, 0.1, 3600)
_DEFAULT_SECONDS: Final = 5
# How long one pass of a text takes that fits, and so stands still.
_STANDING_SECONDS: Final = 3

_ID_FIELD: Final[dict[Any, Any]] = {vol.Optional(ATTR_ID): alert_id}
_ALERT_FIELDS: Final[dict[Any, Any]] = {
    vol.Optional(ATTR_DURATION, default=_DEFAULT_SECONDS): ALERT_SECONDS,
    vol.Optional(ATTR_EFFECT): cv.match_all,  # Each light has its own.
    **light_fields(may_be_dark=False),
    **_ID_FIELD,
}


def timed_text(
    light: SegmentEntity, data: Mapping[str, Any]
) -> tuple[LightState, float]:
    """Return the look of a `show_text` with a time or a repeat, and its seconds."""
    state = light.segment_state
    look = state.as_alert().with_fields(
        palette=state.look.palette, colors=state.look.colors
    )
    look = with_fields(light, look, {**data, ATTR_EFFECT: TEXT})
    passing = text_pass_seconds(look.look.text, light.pixel_map, look.look.icon)
    once = passing / look.look.effect_rate if passing else _STANDING_SECONDS
    return look, min(data.get(ATTR_DURATION, inf), data.get(ATTR_REPEAT, inf) * once)


def _plan_alert(light: SegmentEntity, data: Mapping[str, Any]) -> Step:
    coordinator, key, name = light.coordinator, light.segment_key, data.get(ATTR_ID)
    others = coordinator.strip.alert_ids(key) - {None, name}
    if name and len(others) >= MAX_ALERT_IDS:
        raise refusal("too_many_alerts", entity_id=light.entity_id, limit=MAX_ALERT_IDS)
    look = replace(light.segment_state.as_alert(), brightness=MAX_BRIGHTNESS)
    look = with_fields(light, look, data)
    if Aspect.COLOR in named_aspects(data):
        look = with_color_shown(look)
    return Step(partial(coordinator.async_alert, key, look, data[ATTR_DURATION], name))


def _plan_clear_alert(light: SegmentEntity, data: Mapping[str, Any]) -> Step:
    clear = light.coordinator.async_clear_alerts
    return Step(partial(clear, light.segment_key, data.get(ATTR_ID)))


ACTIONS: Final = {
    "alert": Action(_ALERT_FIELDS, partial(async_run, _plan_alert)),
    "clear_alert": Action(_ID_FIELD, partial(async_run, _plan_clear_alert)),
}
