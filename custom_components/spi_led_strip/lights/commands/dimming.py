"""The commands for a wall dimmer and a sleep timer."""

from homeassistant.components.light import ATTR_BRIGHTNESS, ATTR_TRANSITION
from homeassistant.util import dt as dt_util

from ...const import ATTR_DURATION, ATTR_FADE, MAX_TRANSITION
from ...engine.model.state import SleepTimer
from ...util.errors import refusal
from ..call import Call
from ..segment_controller import SegmentController
from .runner import Plan, plan_draft


def stop_transition(segment: SegmentController, call: Call) -> Plan:
    """Hold the brightness that a fade has reached. A sleep timer goes on."""
    if (brightness := segment.fading_brightness) is None:
        return Plan()
    draft = segment.draft(call)
    draft.set_brightness(brightness)
    draft.set_state(sleep_timer=segment.state.sleep_timer)
    at_once = call.with_fields({ATTR_TRANSITION: 0})
    return plan_draft(segment, at_once, draft, ATTR_BRIGHTNESS)


def turn_off_after(segment: SegmentController, call: Call) -> Plan:
    """Set the sleep timer, which a light that is off drops. 0 seconds cancel it."""
    seconds = call.fields[ATTR_DURATION]
    fade = call.fields.get(ATTR_FADE, min(seconds, MAX_TRANSITION))
    if 0 < seconds < fade:
        raise refusal("fade_too_long", fade=f"{fade:g}", duration=f"{seconds:g}")
    draft = segment.draft(call)
    timer = SleepTimer.starting(dt_util.utcnow().timestamp(), seconds, fade)
    draft.set_state(sleep_timer=timer if seconds else None)
    has_effect = seconds or segment.state.sleep_timer
    return plan_draft(segment, call, draft, ATTR_BRIGHTNESS if has_effect else None)
