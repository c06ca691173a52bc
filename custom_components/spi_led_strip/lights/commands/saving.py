"""The commands that save what a segment shows, and return once that is on disk."""

import asyncio
from collections import defaultdict
from collections.abc import Sequence

from homeassistant.const import ATTR_NAME

from ...engine.effects import PIXELS
from ...storage.pictures import PictureChanges
from ...util.errors import refusal
from ..call import Call
from ..controller import Owner
from ..library import async_get_library
from ..segment_controller import SegmentController

type _Changes = dict[SegmentController, PictureChanges]


async def async_save_preset(call: Call, segment: SegmentController) -> None:
    """Save the look that shows now as a preset, and give the light its name."""
    name, look = call.fields[ATTR_NAME], segment.shown_look
    if look.effect == PIXELS and look.is_blank:
        raise refusal("nothing_painted", entity_id=segment.entity_id)
    before = segment.state.look.trimmed

    def name_light() -> None:
        preset = segment.library.preset(name)
        if preset and segment.state.look.trimmed == before:
            segment.async_take_name(call, preset)

    await async_get_library(call.hass).async_save_preset(name, look, name_light)


async def async_save_pixels(call: Call, segments: Sequence[SegmentController]) -> None:
    """Save each segment's paint as a picture, whose name it takes if that shows."""
    name = call.fields[ATTR_NAME]
    changes = {
        each: each.library.changes_to_save(name, each.state.look.paint, each.entity_id)
        for each in segments
    }
    await _async_change_pictures(call, changes)


async def async_forget_pixels(
    call: Call, segments: Sequence[SegmentController]
) -> None:
    """Remove a picture from each segment. Whatever is showing stays."""
    name = call.fields[ATTR_NAME]
    changes = {
        each: each.library.changes_to_forget(name, each.entity_id) for each in segments
    }
    await _async_change_pictures(call, changes)


async def _async_change_pictures(call: Call, changes: _Changes) -> None:
    by_strip: defaultdict[Owner, _Changes] = defaultdict(dict)
    for segment, own in changes.items():
        by_strip[segment.owner][segment] = own
    # The tasks start eagerly, so the next call finds the changes in memory.
    writes = [
        call.hass.async_create_task(_async_write(call, owner, own))
        for owner, own in by_strip.items()
    ]
    # The writes go on, even if the automation that made the call is restarted.
    await asyncio.shield(asyncio.gather(*writes))


async def _async_write(call: Call, owner: Owner, changes: _Changes) -> None:
    try:
        await owner.pictures.async_change(
            {segment.key: own for segment, own in changes.items()}
        )
        for segment in changes:
            picture = segment.library.picture(call.fields[ATTR_NAME])
            look = segment.state.look
            if picture and (look.effect, look.paint) == (PIXELS, picture.paint):
                segment.async_take_name(call, picture)
    finally:
        for segment in changes:
            segment.async_follow_pictures()
    # A state may have taken over the paint of a picture that is gone.
    await owner.states.async_flush()
