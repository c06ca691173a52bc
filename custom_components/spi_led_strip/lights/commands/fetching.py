"""Fetches and decodes the images that a call names, into fields of a look."""

from collections.abc import Callable, Sequence
from functools import partial

from ...const import ATTR_COLORS, ATTR_COLORS_FROM, ATTR_FIT, ATTR_ICON, ATTR_MEDIA
from ...engine.pixels.paint import Paint
from ...engine.pixels.scaling import Fit
from ...images.decoding import Target, decode
from ...images.main_colors import main_colors
from ...images.queue import Source, async_get_image_queue
from ...images.sources import named_source
from ..call import Call, Fields
from ..segment_controller import SegmentController
from ..targets import async_check_may_read


async def async_fetch_images(
    source: Source, call: Call, segments: Sequence[SegmentController]
) -> list[Fields]:
    """Return the field `image` for each segment."""
    images = await _async_decode(call, source, segments, as_icon=False)
    return [{"image": each} for each in images]


async def async_fetch_icons(
    call: Call, segments: Sequence[SegmentController]
) -> list[Fields]:
    """Return the field `icon` for each segment, from a call's `media`."""
    source = named_source(call.hass, call.fields[ATTR_MEDIA])
    icons = await _async_decode(call, source, segments, as_icon=True)
    return [{ATTR_ICON: each} for each in icons]


async def async_fetch_colors(
    call: Call, segments: Sequence[SegmentController]
) -> list[Fields]:
    """Return the field `colors` for each segment, from a call's `colors_from`."""
    source = named_source(call.hass, call.fields[ATTR_COLORS_FROM])
    colors = await _async_read(call, source, main_colors)
    return [{ATTR_COLORS: colors} for _ in segments]


async def _async_decode(
    call: Call, source: Source, segments: Sequence[SegmentController], *, as_icon: bool
) -> list[Paint]:
    """Return a file's frames in each segment's size. An icon is a still square."""
    targets = [
        Target(
            (
                each.pixel_map.rows if as_icon else each.pixel_map.columns,
                each.pixel_map.rows,
            ),
            Fit(call.fields.get(ATTR_FIT, Fit.CONTAIN)),
            each.owner.config.settings.curve,
        )
        for each in segments
    ]
    work = partial(decode, targets=set(targets), is_still=as_icon)
    images = await _async_read(call, source, work)
    return [images[target] for target in targets]


async def _async_read[T](call: Call, source: Source, work: Callable[[bytes], T]) -> T:
    """Return what `work` makes of a source's file, if the caller may read that."""
    if source.entity_id:
        await async_check_may_read(call, source.entity_id)
    return await async_get_image_queue(call.hass).async_read(source, work)
