"""Gets the images and the colors that a call names."""

import asyncio
from collections.abc import Callable, Mapping
from functools import partial
from typing import Any, Final

from homeassistant.core import HomeAssistant, ServiceCall
from homeassistant.util.hass_dict import HassKey

from ..const import ATTR_COLORS, ATTR_COLORS_FROM, ATTR_FIT, ATTR_MEDIA, DOMAIN
from ..engine.looks.paint import NO_PAINT, Paint
from ..engine.looks.scaling import Fit
from ..entity import SegmentEntity
from ..images.decoding import Target, decode
from ..images.main_colors import main_colors
from ..images.sources import async_fetch, is_entity
from .targets import async_check_may_read

# The field that a fetch adds, with each light's image by its unique id.
_FETCHED: Final = "fetched"
_DECODING: Final[HassKey[asyncio.Lock]] = HassKey(f"{DOMAIN}_decoding")


def fetched_image(light: SegmentEntity, data: Mapping[str, Any]) -> Paint:
    """Return the image or the icon that has been fetched for a light, if any."""
    image: Paint = data.get(_FETCHED, {}).get(light.unique_id, NO_PAINT)
    return image


async def async_file_of(call: ServiceCall, source: str) -> bytes:
    """Return the file of an entity that the caller may read, or of a media address."""
    if is_entity(source):
        await async_check_may_read(call, source)
    return await async_fetch(call.hass, source)


async def async_images(
    call: ServiceCall,
    file: bytes,
    lights: list[SegmentEntity],
    *,
    as_icon: bool = False,
) -> dict[str, Any]:
    """Return the field that has a file's frames, fitted to each of some lights."""
    targets = {
        light.unique_id: Target(
            (
                light.pixel_map.rows if as_icon else light.pixel_map.columns,
                light.pixel_map.rows,
            ),
            Fit(call.data.get(ATTR_FIT, Fit.CONTAIN)),
            light.coordinator.config.settings.curve,
        )
        for light in lights
        # One that was deleted meanwhile has the call refused at its turn.
        if light.exists
    }
    if not targets:
        return {}
    work = partial(decode, file, set(targets.values()), is_still=as_icon)
    images = await _async_alone(call.hass, work)
    return {_FETCHED: {key: images[target] for key, target in targets.items()}}


async def async_fetch_icons(
    call: ServiceCall, lights: list[SegmentEntity]
) -> dict[str, Any]:
    """Return the field that has the icons of a call's `media`."""
    file = await async_file_of(call, call.data[ATTR_MEDIA])
    return await async_images(call, file, lights, as_icon=True)


async def async_fetch_colors(
    call: ServiceCall, _: list[SegmentEntity]
) -> dict[str, Any]:
    """Return the field `colors` for a call's `colors_from`."""
    file = await async_file_of(call, call.data[ATTR_COLORS_FROM])
    return {ATTR_COLORS: await _async_alone(call.hass, partial(main_colors, file))}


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
