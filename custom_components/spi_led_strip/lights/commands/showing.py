"""The commands that choose an effect, a text or an image, or change a setting."""

from collections.abc import Sequence
from functools import partial

from homeassistant.components.light import ATTR_BRIGHTNESS, ATTR_EFFECT
from homeassistant.const import ATTR_ID

from ...const import (
    ATTR_COLORS,
    ATTR_COLORS_FROM,
    ATTR_DRIVES,
    ATTR_DURATION,
    ATTR_FOLLOW,
    ATTR_ICON,
    ATTR_MEDIA,
    ATTR_REPEAT,
    ATTR_TEXT,
)
from ...engine.effects import IMAGE, NO_EFFECT, TEXT
from ...engine.model.follow import Drives
from ...engine.pixels.paint import NO_PAINT
from ...images.queue import Source
from ...parsing.following import check_following
from ...parsing.names import built_in_effect
from ...util.errors import refusal
from ..call import Call
from ..draft import EFFECT
from ..segment_controller import SegmentController
from .alerting import alert_draft, plan_alert, text_alert
from .drafting import IS_EDIT, IS_PICKED, apply_fields, apply_settings, given_brightness
from .fetching import async_fetch_colors, async_fetch_icons, async_fetch_images
from .following import async_check_may_follow
from .runner import Plan, async_run, async_run_slow, plan_draft


async def async_set_effect(call: Call, segments: Sequence[SegmentController]) -> None:
    """Run `set_effect`, after fetching the colors of any `colors_from`."""
    await async_check_may_follow(call, segments)
    if ATTR_COLORS_FROM not in call.fields:
        async_run(set_effect, call, segments)
    elif ATTR_COLORS in call.fields:
        raise refusal("colors_or_colors_from")
    else:
        await async_run_slow(set_effect, call, segments, async_fetch_colors)


async def async_show_text(call: Call, segments: Sequence[SegmentController]) -> None:
    """Show a text, after fetching the icon of any `media`."""
    if ATTR_TEXT not in call.fields and not call.fields.get(ATTR_FOLLOW):
        raise refusal("text_missing")
    await async_check_may_follow(call, segments)
    if ATTR_MEDIA in call.fields:
        await async_run_slow(_show_text, call, segments, async_fetch_icons)
    else:
        async_run(_show_text, call, segments)


async def async_show_image(
    call: Call, segments: Sequence[SegmentController], source: Source
) -> None:
    """Show the image file of a source."""
    await async_run_slow(
        _show_image, call, segments, partial(async_fetch_images, source)
    )


def set_effect(segment: SegmentController, call: Call) -> Plan:
    """Change the effect and its settings. Naming an effect turns the light on."""
    draft, fields = segment.draft(call), call.fields
    # As in `light.turn_on`, a brightness of 0 means off.
    if given_brightness(fields) == 0:
        draft.turn_off()
    elif ATTR_EFFECT in fields:
        draft.turn_on()
    apply_fields(segment, draft, fields)
    if ATTR_DURATION in fields and draft.claim(EFFECT):
        draft.set_duration(fields[ATTR_DURATION])
        if not draft.state.look.ends:
            raise refusal("effect_has_no_end", effect=draft.state.effect_name)
        check_following(draft.state.look)
    return plan_draft(segment, call, draft, ATTR_EFFECT)


def pick_effect(segment: SegmentController, call: Call) -> Plan:
    """Run `set_effect` for a person, who does not mean "stop" to turn a light on."""
    if built_in_effect(call.fields[ATTR_EFFECT]) == NO_EFFECT and not segment.state.on:
        call = call.with_fields({ATTR_BRIGHTNESS: 0})
    return set_effect(segment, call.with_fields({IS_PICKED: True}))


def change_settings(segment: SegmentController, call: Call) -> Plan:
    """Change settings, whether the light is on or off. Its fades go on."""
    draft = segment.draft(call)
    apply_settings(segment, draft, call.fields)
    return Plan(partial(segment.commit_settings, call, draft))


def _show_text(segment: SegmentController, call: Call) -> Plan:
    if call.fields.get(ATTR_FOLLOW):
        call = call.with_fields(
            {ATTR_DRIVES: Drives.TEXT, ATTR_ICON: NO_PAINT, **call.fields}
        )
    elif segment.state.look.shows_value:
        # Even its own text is a change, since that is not showing.
        call = call.with_fields({ATTR_FOLLOW: None})
    if ATTR_DURATION in call.fields or ATTR_REPEAT in call.fields:
        return text_alert(segment, call)
    _check_has_no_id(call)
    return set_effect(segment, call.with_fields({ATTR_EFFECT: TEXT, IS_EDIT: True}))


def _show_image(segment: SegmentController, call: Call) -> Plan:
    if not segment.pixel_map.is_matrix:
        raise refusal("needs_a_matrix", effect=IMAGE, entity_id=segment.entity_id)
    seconds = call.fields.get(ATTR_DURATION)
    draft = alert_draft(segment) if seconds else segment.draft(call)
    draft.turn_on()
    draft.choose(IMAGE)
    draft.stop_following(Drives.PICTURE)
    apply_fields(segment, draft, call.fields)
    if seconds:
        return plan_alert(segment, call, draft, seconds)
    _check_has_no_id(call)
    return plan_draft(segment, call, draft, ATTR_EFFECT)


def _check_has_no_id(call: Call) -> None:
    if ATTR_ID in call.fields:
        raise refusal("id_needs_an_alert")
