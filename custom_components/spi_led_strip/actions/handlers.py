"""The table of actions, and the handlers that turn service calls into commands."""

from collections.abc import Awaitable, Callable, Coroutine, Sequence
from typing import Any, Final, NamedTuple

from homeassistant.const import ATTR_ENTITY_ID, ENTITY_MATCH_ALL
from homeassistant.core import ServiceCall, SupportsResponse
from homeassistant.helpers import config_validation as cv

from ..const import ATTR_LOOK, ATTR_MEDIA, ATTR_SOURCE
from ..images.sources import named_source
from ..lights.call import Call
from ..lights.commands import alerting, dimming, exporting, painting, saving, showing
from ..lights.commands.runner import Command, async_run
from ..lights.segment_controller import SegmentController
from ..lights.targets import async_all_targets, async_targets
from ..util.compat import async_extract_entity_ids
from ..util.errors import refusal
from . import schemas
from .schemas import FieldSchemas

type _Handler = Callable[[ServiceCall], Coroutine[Any, Any, Any]]


class Action(NamedTuple):
    """An action's fields, and the function that handles a call of it."""

    fields: FieldSchemas
    handle: _Handler
    needs_target: bool = True
    response: SupportsResponse = SupportsResponse.NONE


def _call_of(service: ServiceCall) -> Call:
    named = cv.ensure_list(service.data.get(ATTR_ENTITY_ID))
    return Call(service.hass, service.data, service.context, named)


async def _async_resolve(service: ServiceCall) -> tuple[Call, list[SegmentController]]:
    """Return a service call as a call to the segments in its target."""
    call = _call_of(service)
    if service.data.get(ATTR_ENTITY_ID) == ENTITY_MATCH_ALL:
        return call, await async_all_targets(call)
    return call, await async_targets(call, await async_extract_entity_ids(service))


def _running(command: Command[SegmentController]) -> _Handler:
    """Return the handler of an action that is applied at once."""

    async def async_handle(service: ServiceCall) -> None:
        async_run(command, *await _async_resolve(service))

    return async_handle


def _awaiting(
    run: Callable[[Call, Sequence[SegmentController]], Awaitable[None]],
) -> _Handler:
    """Return the handler of an action that may wait for an image or for the disk."""

    async def async_handle(service: ServiceCall) -> None:
        await run(*await _async_resolve(service))

    return async_handle


async def _async_show_image(call: Call, segments: Sequence[SegmentController]) -> None:
    sources = call.fields.keys() & {ATTR_MEDIA, ATTR_SOURCE}
    if len(sources) != 1:
        raise refusal("media_or_source")
    source = named_source(call.hass, call.fields[sources.pop()])
    await showing.async_show_image(call, segments, source)


async def _async_save_preset(service: ServiceCall) -> None:
    data = service.data
    has_target = any(data.get(str(field)) for field in cv.ENTITY_SERVICE_FIELDS)
    if has_target == (ATTR_LOOK in data):
        raise refusal("target_or_look")
    if has_target:
        call, (segment, *others) = await _async_resolve(service)
        if others:
            raise refusal("target_or_look")
        await saving.async_save_shown_look(call, segment)
    else:
        await saving.async_save_look(_call_of(service))


def _for_the_home(run: Callable[[Call], Awaitable[Any]]) -> _Handler:
    """Return the handler of an action that has no target."""

    async def async_handle(service: ServiceCall) -> Any:
        return await run(_call_of(service))

    return async_handle


ACTIONS: Final = {
    "set_effect": Action(schemas.SET_EFFECT, _awaiting(showing.async_set_effect)),
    "show_text": Action(schemas.SHOW_TEXT, _awaiting(showing.async_show_text)),
    "set_pixels": Action(schemas.SET_PIXELS, _running(painting.set_pixels)),
    "save_pixels": Action(schemas.NAME, _awaiting(saving.async_save_pixels)),
    "forget_pixels": Action(schemas.NAME, _awaiting(saving.async_forget_pixels)),
    "show_image": Action(schemas.SHOW_IMAGE, _awaiting(_async_show_image)),
    "alert": Action(schemas.ALERT, _running(alerting.alert)),
    "clear_alert": Action(schemas.ALERT_ID, _running(alerting.clear_alert)),
    "stop_transition": Action({}, _running(dimming.stop_transition)),
    "turn_off_after": Action(schemas.TURN_OFF_AFTER, _running(dimming.turn_off_after)),
    "save_preset": Action(schemas.SAVE_PRESET, _async_save_preset, needs_target=False),
    "save_playlist": Action(
        schemas.SAVE_PLAYLIST,
        _for_the_home(saving.async_save_playlist),
        needs_target=False,
    ),
    "forget_preset": Action(
        schemas.NAME, _for_the_home(saving.async_forget_preset), needs_target=False
    ),
    "get_presets": Action(
        schemas.GET_PRESETS,
        _for_the_home(exporting.async_get_presets),
        needs_target=False,
        response=SupportsResponse.ONLY,
    ),
}
