"""The actions for a wall dimmer and a sleep timer."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Any, Final

import voluptuous as vol

from homeassistant.components.light import ATTR_BRIGHTNESS

from ..const import ATTR_DURATION, ATTR_FADE, DAY_SECONDS, MAX_TRANSITION
from ..entity import SegmentEntity
from ..errors import refusal
from ..parsing import validators
from ..sleep_timers import new_timer
from .base import Action, Step, async_run

_TURN_OFF_AFTER_FIELDS: Final[dict[Any, Any]] = {
    vol.Required(ATTR_DURATION): validators.seconds(ATTR_DURATION, 0, DAY_SECONDS),
    vol.Optional(ATTR_FADE): validators.seconds(ATTR_FADE, 0, MAX_TRANSITION),
}


def _plan_stop_transition(light: SegmentEntity, _: Mapping[str, Any]) -> Step:
    coordinator, key = light.coordinator, light.segment_key
    if (brightness := coordinator.strip.fading_brightness(key)) is None:
        return Step()
    return Step(
        partial(coordinator.async_hold_brightness, key, brightness), ATTR_BRIGHTNESS
    )


def _plan_turn_off_after(light: SegmentEntity, data: Mapping[str, Any]) -> Step:
    seconds = data[ATTR_DURATION]
    fade = data.get(ATTR_FADE, min(seconds, MAX_TRANSITION))
    if 0 < seconds < fade:
        raise refusal(
            "out_of_range",
            field=ATTR_FADE,
            value=f"{fade:g}",
            lowest=0,
            highest=f"{seconds:g}",
        )
    timer = new_timer(seconds, fade) if seconds else None
    command = partial(
        light.coordinator.async_show_in_place,
        light.segment_key,
        lambda state: replace(state, sleep_timer=timer) if state.on else state,
    )
    return Step(command, ATTR_BRIGHTNESS)


ACTIONS: Final = {
    "stop_transition": Action({}, partial(async_run, _plan_stop_transition)),
    "turn_off_after": Action(
        _TURN_OFF_AFTER_FIELDS, partial(async_run, _plan_turn_off_after)
    ),
}
