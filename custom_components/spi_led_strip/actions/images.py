"""The action that shows an image."""

from collections.abc import Awaitable, Callable, Mapping
from functools import partial
from typing import Any, Final

import voluptuous as vol

from homeassistant.components.light import ATTR_EFFECT, ATTR_TRANSITION
from homeassistant.core import ServiceCall

from ..const import ATTR_DURATION, ATTR_FIT, ATTR_MEDIA, ATTR_SOURCE
from ..engine.looks.effects import IMAGE
from ..engine.looks.state import Aspect, LightState
from ..entity import SegmentEntity
from ..errors import refusal
from ..images.sources import entity_source, media_address
from ..parsing.names import fit_name
from .alerts import ALERT_SECONDS
from .aspects import named_aspects
from .base import TRANSITION, Action, Step, async_run_slow
from .fetching import async_file_of, async_images, fetched_image
from .looks import brightness_fields, with_fields

_SHOW_IMAGE_FIELDS: Final[dict[Any, Any]] = {
    vol.Optional(ATTR_MEDIA): media_address,
    vol.Optional(ATTR_SOURCE): entity_source,
    vol.Optional(ATTR_FIT): fit_name,
    **brightness_fields(may_be_dark=False),
    vol.Optional(ATTR_TRANSITION): TRANSITION,
    vol.Optional(ATTR_DURATION): ALERT_SECONDS,
}


async def async_show_file(
    call: ServiceCall, read: Callable[[], Awaitable[bytes]]
) -> None:
    """Carry out a call of `show_image` with the file that `read` returns."""

    async def fetch(lights: list[SegmentEntity]) -> dict[str, Any]:
        return await async_images(call, await read(), lights)

    await async_run_slow(_plan_show_image, call, fetch)


async def _async_show_image(call: ServiceCall) -> None:
    given = [call.data[each] for each in (ATTR_MEDIA, ATTR_SOURCE) if each in call.data]
    if len(given) != 1:
        raise refusal("media_or_source")
    await async_show_file(call, partial(async_file_of, call, given[0]))


def _plan_show_image(light: SegmentEntity, data: Mapping[str, Any]) -> Step:
    if not light.pixel_map.width:
        raise refusal("needs_a_matrix", effect=IMAGE, entity_id=light.entity_id)
    coordinator, key = light.coordinator, light.segment_key

    def change(state: LightState) -> LightState:
        state = state.turned_on().with_effect(IMAGE)
        return with_fields(
            light, state.with_fields(image=fetched_image(light, data)), data
        )

    look = change(light.segment_state.as_alert())
    if ATTR_DURATION in data:
        return Step(partial(coordinator.async_alert, key, look, data[ATTR_DURATION]))
    transition, named = data.get(ATTR_TRANSITION), named_aspects(data) | Aspect.PATTERN
    command = partial(coordinator.async_command, key, change, transition, named)
    return Step(command, ATTR_EFFECT)


ACTIONS: Final = {"show_image": Action(_SHOW_IMAGE_FIELDS, _async_show_image)}
