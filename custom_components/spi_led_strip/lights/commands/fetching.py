"""Fetches and decodes the images that a call names, into fields of a look."""

import asyncio
from collections.abc import Awaitable, Callable, Sequence
from functools import partial
from typing import Final

from homeassistant.core import HomeAssistant
from homeassistant.util.hass_dict import HassKey

from ...const import ATTR_COLORS, ATTR_COLORS_FROM, ATTR_FIT, ATTR_MEDIA, DOMAIN
from ...engine.pixels.paint import Paint
from ...engine.pixels.scaling import Fit
from ...images.decoding import Target, decode
from ...images.main_colors import main_colors
from ...images.sources import async_fetch, is_entity
from ..call import Call, Fields
from ..segment_controller import SegmentController
from ..targets import async_check_may_read

_DECODING: Final[HassKey[asyncio.Lock]] = HassKey(f"{DOMAIN}_decoding")


async def async_file_of(call: Call, source: str) -> bytes:
    """Return the file of an entity that the caller may read, or of a media address."""
    if is_entity(source):
        await async_check_may_read(call, source)
    return await async_fetch(call.hass, source)


async def async_fetch_images(
    read: Callable[[], Awaitable[bytes]],
    call: Call,
    segments: Sequence[SegmentController],
) -> list[Fields]:
    """Return the field `image` for each segment, from the file that `read` returns."""
    images = await _async_decode(call, await read(), segments, as_icon=False)
    return [{"image": each} for each in images]


async def async_fetch_icons(
    call: Call, segments: Sequence[SegmentController]
) -> list[Fields]:
    """Return the field `icon` for each segment, from a call's `media`."""
    file = await async_file_of(call, call.fields[ATTR_MEDIA])
    icons = await _async_decode(call, file, segments, as_icon=True)
    return [{"icon": each} for each in icons]


async def async_fetch_colors(
    call: Call, segments: Sequence[SegmentController]
) -> list[Fields]:
    """Return the field `colors` for each segment, from a call's `colors_from`."""
    file = await async_file_of(call, call.fields[ATTR_COLORS_FROM])
    colors = await _async_alone(call.hass, partial(main_colors, file))
    return [{ATTR_COLORS: colors} for _ in segments]


async def _async_decode(
    call: Call, file: bytes, segments: Sequence[SegmentController], *, as_icon: bool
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
    work = partial(decode, file, set(targets), is_still=as_icon)
    images = await _async_alone(call.hass, work)
    return [images[target] for target in targets]


async def _async_alone[T](hass: HomeAssistant, work: Callable[[], T]) -> T:
    """Decode in the executor, one file at a time, since each may take 400 MB."""
    lock = hass.data.setdefault(_DECODING, asyncio.Lock())
    await lock.acquire()
    job = hass.async_add_executor_job(work)
    # A thread cannot be stopped, so the lock outlasts a call that is cancelled.
    job.add_done_callback(lambda _: lock.release())
    # Nobody else would look at the refusal of such a call.
    job.add_done_callback(lambda _: job.cancelled() or job.exception())
    await asyncio.wait([job])
    return job.result()
