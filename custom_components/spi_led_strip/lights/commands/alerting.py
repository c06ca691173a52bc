"""The commands that show a look above a segment for a while, and change no state."""

from functools import partial
from math import inf
from typing import Any, Final

from homeassistant.components.light import ATTR_EFFECT
from homeassistant.const import ATTR_ENTITY_ID, ATTR_ID
from homeassistant.exceptions import ServiceValidationError

from ...const import (
    ATTR_DURATION,
    ATTR_PIXELS,
    ATTR_REPEAT,
    MAX_ALERT_IDS,
    MAX_WAITING_MESSAGES,
)
from ...engine.color.palettes import CUSTOM_PALETTE
from ...engine.effects import EFFECTS, TEXT
from ...engine.effects.text.banner import text_pass_seconds
from ...engine.model.follow import Drives
from ...engine.model.overlay import Overlay
from ...engine.model.state import MAX_BRIGHTNESS, Aspect
from ...engine.pixels.ranges import Ranges, highest_in, numbers_in
from ...following.values import async_read_value, with_caption
from ...util.errors import quoted, refusal
from ..call import Call, Fields
from ..draft import Draft
from ..segment_controller import SegmentController
from .drafting import apply_fields
from .runner import Plan

# How long one pass of a text takes that fits, and so stands still.
_STANDING_SECONDS: Final = 3


def alert(segment: SegmentController, call: Call) -> Plan:
    """Show an effect as an alert, on all of a segment's pixels or on some."""
    draft, fields = alert_draft(segment), dict(call.fields)
    draft.set_brightness(MAX_BRIGHTNESS)
    if pixels := fields.get(ATTR_PIXELS):
        _check_pixels_exist(segment, pixels)
        if ATTR_EFFECT in fields:
            _choose_on_line(segment, draft, pixels, fields.pop(ATTR_EFFECT))
    apply_fields(segment, draft, fields)
    show_given_color(draft)
    return plan_alert(segment, call, draft, call.fields[ATTR_DURATION])


def text_alert(segment: SegmentController, call: Call) -> Plan:
    """Show a text as an alert, for a `duration` or a number of passes."""
    return plan_alert(segment, call, *_timed_text(segment, call.fields))


def clear_alert(segment: SegmentController, call: Call) -> Plan:
    """End the alert with an id, or else all alerts and messages."""
    return Plan(partial(segment.clear_alerts, call, call.fields.get(ATTR_ID)))


def queue_message(segment: SegmentController, call: Call) -> Plan:
    """Let a text pass once, after the earlier messages."""
    # One of them is passing, and the others wait.
    if segment.messages_left > MAX_WAITING_MESSAGES:
        raise refusal(
            "too_many_messages",
            entity_id=call.fields[ATTR_ENTITY_ID],
            limit=MAX_WAITING_MESSAGES,
        )
    draft, seconds = _timed_text(segment, {**call.fields, ATTR_REPEAT: 1})
    segment.check_is_enabled()
    return Plan(partial(segment.add_message, call, Overlay.of(draft.state), seconds))


def alert_draft(segment: SegmentController) -> Draft:
    """Return what an alert starts from: a blink in the light's color and brightness."""
    return Draft(segment.state.as_alert())


def show_given_color(draft: Draft) -> None:
    """Draw an alert's effect in the color that its call gave. Paint refuses one."""
    look = draft.state.look
    if Aspect.COLOR not in draft.aspects or look.shows_color:
        return
    if not EFFECTS[look.effect].takes_colors:
        raise refusal("color_not_shown", effect=draft.state.effect_name)
    draft.set_look(palette=CUSTOM_PALETTE, colors=(look.color,))


def plan_alert(
    segment: SegmentController, call: Call, draft: Draft, seconds: float
) -> Plan:
    """Return the plan that shows a draft as an alert, under the call's `id`."""
    name = call.fields.get(ATTR_ID)
    if name and len(segment.alert_ids - {None, name}) >= MAX_ALERT_IDS:
        raise refusal(
            "too_many_alerts", entity_id=segment.entity_id, limit=MAX_ALERT_IDS
        )
    segment.check_is_enabled()
    overlay = Overlay.of(draft.state, call.fields.get(ATTR_PIXELS, ()))
    return Plan(partial(segment.add_alert, call, overlay, seconds, name))


def _check_pixels_exist(segment: SegmentController, pixels: Ranges) -> None:
    if (highest := highest_in(pixels)) >= (count := segment.pixel_map.pixel_count):
        raise refusal(
            "no_such_pixel", entity_id=segment.entity_id, number=highest, last=count - 1
        )
    if not len(segment.pixel_map.only(numbers_in(pixels)).shown_leds):
        raise refusal("pixels_have_no_leds", entity_id=segment.entity_id)


def _choose_on_line(
    segment: SegmentController, draft: Draft, pixels: Ranges, name: Any
) -> None:
    """Choose what a name means for a line of some of a segment's pixels."""
    library, look, entity_id = segment.library, draft.state.look, segment.entity_id
    try:
        draft.choose(library.on_line(pixels).resolve(name, look, entity_id))
    except ServiceValidationError:
        # The segment's own refusal says more, if it cannot show the name either.
        library.resolve(name, look, entity_id)
        raise refusal("not_on_a_line", name=quoted(name)) from None
    # A matrix is given pictures in its own size, and not their colors.
    has_picture = any(each.drives is Drives.PICTURE for each in draft.state.follows)
    if has_picture and segment.pixel_map.is_matrix:
        raise refusal("not_on_a_line", name=quoted(name))


def _timed_text(segment: SegmentController, fields: Fields) -> tuple[Draft, float]:
    """Return the draft of a text in the light's own palette, and its seconds."""
    draft, own = alert_draft(segment), segment.state.look
    draft.set_look(palette=own.palette, colors=own.colors)
    apply_fields(segment, draft, {**fields, ATTR_EFFECT: TEXT})
    look = draft.state.look
    if (follow := look.following) and follow.drives is Drives.TEXT:
        look = with_caption(look, async_read_value(segment.owner.hass, follow))
    passing = text_pass_seconds(look.text, segment.pixel_map, look.icon)
    once = passing / look.effect_rate if passing else _STANDING_SECONDS
    seconds = min(fields.get(ATTR_DURATION, inf), fields.get(ATTR_REPEAT, inf) * once)
    return draft, seconds
