"""The commands that paint pixels."""

from typing import Final

from homeassistant.components.light import ATTR_EFFECT

from ...const import ATTR_COLORS, ATTR_PIXELS, ATTR_START, ATTR_STRETCH
from ...engine.effects import IMAGE, PIXELS
from ...engine.model.follow import Drives
from ...engine.model.state import Aspect, LightState
from ...engine.pixels.paint import NO_PAINT, Paint, pixels_of, stretch
from ...util.errors import refusal
from ..call import Call
from ..draft import Draft
from ..segment_controller import SegmentController
from .drafting import check_white_channel
from .runner import Plan, plan_draft

# The fields of a stroke of the card's brush, beside its pixels.
ATTR_COLOR: Final = "color"
ATTR_CONTINUES: Final = "continues"


def set_pixels(segment: SegmentController, call: Call) -> Plan:
    """Paint a run of pixels over the light's paint, and turn on with that."""
    colors, start = call.fields[ATTR_COLORS], call.fields[ATTR_START]
    pixel_map = segment.pixel_map
    _check_pixels_exist(segment, start, len(colors))
    check_white_channel(segment, *colors)
    new = pixels_of(colors)
    if call.fields[ATTR_STRETCH]:
        converter = segment.owner.config.settings.converter
        new = stretch(new, pixel_map.pixel_count - start, converter)
    paint = segment.state.look.paint.painted_over(start, new, pixel_map.columns)
    return plan_draft(segment, call, _showing(segment, call, paint), ATTR_EFFECT)


def paint_stroke(segment: SegmentController, call: Call) -> Plan:
    """Color some pixels of the paint or image that shows, as an undoable stroke."""
    pixels, color = call.fields[ATTR_PIXELS], call.fields[ATTR_COLOR]
    before, pixel_map = segment.state, segment.pixel_map
    check_white_channel(segment, color)
    _check_pixels_exist(segment, max(pixels), 1)
    paint = _canvas(segment).colored(pixels, color, pixel_map.columns, pixel_map.rows)
    draft = _showing(segment, call, paint)
    if _shows_canvas(before):
        # An image becomes paint, which is no other effect to the one who paints.
        draft.set_look(**before.look.filters._asdict())

    def commit() -> None:
        segment.undo.push(before, paint, continues=call.fields[ATTR_CONTINUES])
        segment.commit(call, draft, transition=0)

    return Plan(commit, ATTR_EFFECT)


def undo_stroke(segment: SegmentController, call: Call) -> Plan:
    """Take the last stroke back. Before the first one there may have been an effect."""
    if (before := segment.undo.previous(segment.state)) is None:
        raise refusal("nothing_to_undo", entity_id=segment.entity_id)
    # Only what a stroke changes, so that a brightness given since then stays.
    draft, look, library = segment.draft(call), before.look, segment.library
    modifiers = look.modifiers
    if _shows_canvas(before):
        modifiers |= draft.state.look.filters._asdict()
    draft.set_look(
        effect=look.effect,
        effect_seconds=look.effect_seconds,
        paint=look.paint,
        **modifiers,
    )
    draft.set_state(source=before.source, own_settings=before.own_settings)
    draft.aspects |= Aspect.PATTERN
    if not before.on:
        draft.turn_off()
    # Its picture or its preset may have been replaced meanwhile.
    state = library.without_lost_picture(draft.state.without_stale_source())
    draft.state = library.fitted(state)

    def commit() -> None:
        segment.undo.pop(draft.state.look.paint)
        segment.commit(call, draft, transition=0)

    return Plan(commit, ATTR_EFFECT)


def _shows_canvas(state: LightState) -> bool:
    """Return whether a light shows paint or an image, which a stroke adds to."""
    return state.on and state.look.effect in (PIXELS, IMAGE)


def _canvas(segment: SegmentController) -> Paint:
    """Return what a stroke is added to: the paint or the frame that shows, or black."""
    state, pixel_map = segment.state, segment.pixel_map
    if not _shows_canvas(state):
        return NO_PAINT
    if state.look.effect == IMAGE:
        curve = segment.owner.config.settings.curve
        time = segment.saved.age * state.look.effect_rate
        return state.look.image.still(pixel_map.columns, pixel_map.rows, curve, time)
    return state.look.paint


def _showing(segment: SegmentController, call: Call, paint: Paint) -> Draft:
    draft = segment.draft(call)
    draft.edit(PIXELS)
    draft.stop_following(Drives.PICTURE)
    draft.set_look(paint=paint)
    draft.set_state(on=True)
    return draft


def _check_pixels_exist(segment: SegmentController, start: int, count: int) -> None:
    if start + count > (pixel_count := segment.pixel_map.pixel_count):
        raise refusal(
            "pixels_past_end",
            entity_id=segment.entity_id,
            count=count,
            start=start,
            last=pixel_count - 1,
        )
