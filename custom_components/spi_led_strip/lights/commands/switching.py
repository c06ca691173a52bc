"""The commands behind `light.turn_on` and `light.turn_off`."""

from functools import partial
from typing import Final

from homeassistant.components.light import (
    ATTR_BRIGHTNESS,
    ATTR_COLOR_TEMP_KELVIN,
    ATTR_EFFECT,
    ATTR_FLASH,
    ATTR_RGB_COLOR,
    ATTR_RGBW_COLOR,
    ATTR_RGBWW_COLOR,
    ATTR_TRANSITION,
    FLASH_LONG,
    FLASH_SHORT,
)
from homeassistant.components.light.const import ColorMode

from ...engine.color.palettes import DEFAULT_PALETTE
from ...engine.effects import EFFECTS, NO_EFFECT, SUNSET
from ...engine.model.follow import Drives
from ...engine.model.look import WHITE
from ...engine.model.state import Picture
from ..call import Call, Fields
from ..controller import LightController
from ..draft import Draft
from ..input_controller import InputController
from ..segment_controller import SegmentController
from .alerting import alert_draft, plan_alert, show_given_color
from .drafting import IS_PICKED, apply_effect
from .runner import Plan, plan_draft

_COLOR_FIELDS: Final = (ATTR_RGBWW_COLOR, ATTR_RGBW_COLOR, ATTR_RGB_COLOR)
_FLASH_SECONDS: Final = {FLASH_SHORT: 1, FLASH_LONG: 5}


def turn_on(segment: SegmentController, call: Call) -> Plan:
    """Turn a segment on, with any brightness, color and effect."""
    draft, state = segment.draft(call), segment.state
    only_dims = call.fields.keys() - {ATTR_TRANSITION} == {ATTR_BRIGHTNESS}
    if only_dims and state.on and state.look.is_blank and segment.undo.previous(state):
        # Someone has just cleared the canvas, and plain light would end their undo.
        draft.set_state(on=True)
        draft.set_brightness(call.fields[ATTR_BRIGHTNESS])
        return plan_draft(segment, call, draft)
    is_after_sunset = state.look.effect == SUNSET and segment.effect_has_ended
    if state.on and is_after_sunset and ATTR_EFFECT not in call.fields:
        # The sunset has left the light on, but all but dark.
        draft.choose(NO_EFFECT)
    _apply_turn_on(segment, draft, call.fields)
    return plan_draft(segment, call, draft)


def flash(segment: SegmentController, call: Call) -> Plan:
    """Show what a turn-on would as a short alert, which changes no state."""
    draft = alert_draft(segment)
    _apply_turn_on(segment, draft, call.fields)
    show_given_color(draft)
    return plan_alert(segment, call, draft, _FLASH_SECONDS[call.fields[ATTR_FLASH]])


def turn_on_input(light: InputController, call: Call) -> Plan:
    """Show a live input, unless it follows a stream that now gives no light."""
    if light.is_idle:
        # Such a call is meant for the room, and must not dim the next stream.
        return Plan()
    draft = light.draft(call)
    draft.set_state(on=True, hides_stream=False)
    if ATTR_BRIGHTNESS in call.fields:
        draft.set_brightness(call.fields[ATTR_BRIGHTNESS])
    return plan_draft(light, call, draft)


def turn_off(light: LightController, call: Call) -> Plan:
    """Turn a segment or a live input off."""
    return Plan(partial(light.turn_off, call, call.fields.get(ATTR_TRANSITION)))


def darken(light: LightController, call: Call) -> Plan:
    """Turn a light off, and end its alerts."""
    return Plan(partial(light.darken, call, call.fields.get(ATTR_TRANSITION)))


def _apply_turn_on(segment: SegmentController, draft: Draft, fields: Fields) -> None:
    draft.turn_on()
    if ATTR_BRIGHTNESS in fields:
        draft.set_brightness(fields[ATTR_BRIGHTNESS])
    color = next((fields[name] for name in _COLOR_FIELDS if name in fields), None)
    if (kelvin := fields.get(ATTR_COLOR_TEMP_KELVIN)) is not None:
        # Not refused, since Assist's own "candle light" lies below the range.
        color, kelvin = segment.emitters.temperature(kelvin)
    if color:
        draft.set_color(color, kelvin)
    elif (
        ATTR_BRIGHTNESS in fields
        and ColorMode.BRIGHTNESS in segment.emitters.color_modes
        and isinstance(draft.state.source, Picture | None)
    ):
        # Such a light cannot be given a color here, so no dark one may stay to dim it.
        draft.set_look(color=WHITE, kelvin=None)

    if ATTR_EFFECT in fields:
        # A scene always names a brightness.
        is_picked = not (color or ATTR_BRIGHTNESS in fields)
        apply_effect(segment, draft, {**fields, IS_PICKED: is_picked})
    elif color:
        _let_color_show(draft)


def _let_color_show(draft: Draft) -> None:
    """End whatever would hide a color that was given with no effect."""
    draft.stop_following(Drives.COLOR, Drives.PICTURE)
    if draft.state.look.shows_color:
        return
    if EFFECTS[draft.state.look.effect].informs:
        draft.set_look(palette=DEFAULT_PALETTE)
    else:
        draft.choose(NO_EFFECT)
