"""The commands that save and forget names. Each returns once its change is on disk."""

import asyncio
from collections import defaultdict
from collections.abc import Sequence
from functools import partial

from homeassistant.components.light import ATTR_TRANSITION
from homeassistant.const import ATTR_NAME

from ...const import ATTR_EFFECTS, ATTR_HOLD, ATTR_LOOK, ATTR_SHUFFLE
from ...engine.effects import PIXELS
from ...engine.model.look import Look
from ...images.queue import async_get_image_queue
from ...parsing.look_fields import IMAGE_FIELDS
from ...parsing.look_json import read_preset
from ...storage.pictures import PictureChanges
from ...storage.presets import SavedPlaylist
from ...util.errors import drops_locals, refusal
from ..call import Call
from ..controller import Owner
from ..library import async_get_library
from ..passing_over import for_each_able
from ..segment_controller import SegmentController
from ..targets import async_check_may_control_any, async_check_may_read

type _Changes = dict[SegmentController, PictureChanges]


async def async_save_shown_look(call: Call, segment: SegmentController) -> None:
    """Save the look that shows now as a preset, and give the light its name."""
    name, look = call.fields[ATTR_NAME], segment.shown_look
    if look.effect == PIXELS and look.is_blank:
        raise refusal("nothing_painted", entity_id=segment.entity_id)
    before = segment.state.look.trimmed
    await _async_check_may_read_followed(call, look)

    def name_light() -> None:
        preset = segment.library.preset(name)
        if preset and segment.state.look.trimmed == before:
            segment.async_take_name(call, preset)

    await async_get_library(call.hass).async_save_preset(name, look, name_light)


@drops_locals
async def async_save_look(call: Call) -> None:
    """Save a `look` that was typed, or copied from `get_presets`, as a preset."""
    await async_check_may_control_any(call)
    given = call.fields[ATTR_LOOK]
    if isinstance(given, dict) and given.keys() & IMAGE_FIELDS:
        look = await async_get_image_queue(call.hass).async_decode(
            partial(read_preset, given)
        )
    else:
        look = read_preset(given)
    await _async_check_may_read_followed(call, look)
    await async_get_library(call.hass).async_save_preset(call.fields[ATTR_NAME], look)


async def async_save_playlist(call: Call) -> None:
    """Save a playlist of presets and built-in effects."""
    await async_check_may_control_any(call)
    library, fields = async_get_library(call.hass), call.fields
    steps = library.step_names(fields[ATTR_EFFECTS])
    playlist = SavedPlaylist(
        steps, fields[ATTR_HOLD], fields[ATTR_TRANSITION], fields[ATTR_SHUFFLE]
    )
    await library.async_save_playlist(fields[ATTR_NAME], playlist)


async def async_forget_preset(call: Call) -> None:
    """Remove a preset or a playlist. Whatever is showing stays."""
    await async_check_may_control_any(call)
    await async_get_library(call.hass).async_forget(call.fields[ATTR_NAME])


async def async_save_pixels(call: Call, segments: Sequence[SegmentController]) -> None:
    """Save each segment's paint as a picture. A light that shows it takes the name."""
    name = call.fields[ATTR_NAME]
    changes = for_each_able(
        call,
        segments,
        lambda each: each.library.changes_to_save(
            name, each.state.look.paint, each.entity_id
        ),
    )
    await _async_change_pictures(call, changes)


async def async_forget_pixels(
    call: Call, segments: Sequence[SegmentController]
) -> None:
    """Remove a picture from each segment. Whatever is showing stays."""
    name = call.fields[ATTR_NAME]
    changes = for_each_able(
        call,
        segments,
        lambda each: each.library.changes_to_forget(name, each.entity_id),
    )
    await _async_change_pictures(call, changes)


async def _async_check_may_read_followed(call: Call, look: Look) -> None:
    if look.follow:
        await async_check_may_read(call, look.follow)


async def _async_change_pictures(call: Call, changes: _Changes) -> None:
    by_strip: defaultdict[Owner, _Changes] = defaultdict(dict)
    for segment, own in changes.items():
        by_strip[segment.owner][segment] = own
    # The tasks start eagerly, so the next call finds the changes in memory.
    writes = [
        call.hass.async_create_task(_async_write(call, owner, own))
        for owner, own in by_strip.items()
    ]
    for segment in changes:
        segment.async_update_listeners(call.context)
    # The writes go on, even if the automation that made the call is restarted.
    await asyncio.shield(asyncio.gather(*writes))


async def _async_write(call: Call, owner: Owner, changes: _Changes) -> None:
    try:
        await owner.pictures.async_change(
            {segment.key: own for segment, own in changes.items()}
        )
        for segment in changes:
            picture = segment.library.picture(call.fields[ATTR_NAME])
            if picture and segment.state.look.shows_paint(picture.paint):
                segment.async_take_name(call, picture)
    finally:
        for segment in changes:
            segment.async_follow_pictures()
    # A state may have taken over the paint of a picture that is gone.
    await owner.states.async_flush()
