"""Finds the segments that a call reaches, and checks the caller's right to them."""

from collections.abc import Iterable
from typing import Final

from homeassistant.auth.permissions.const import POLICY_CONTROL, POLICY_READ
from homeassistant.components.homeassistant.exposed_entities import async_should_expose
from homeassistant.components.light.const import DATA_COMPONENT
from homeassistant.core import CALLBACK_TYPE, HomeAssistant, State, callback
from homeassistant.exceptions import Unauthorized
from homeassistant.helpers.group import get_entity_ids
from homeassistant.util.hass_dict import HassKey

from ..const import DOMAIN
from ..util.errors import refusal
from .call import Call
from .passing_over import for_each_able
from .segment_controller import SegmentController

# By the entity id of the light, for as long as that entity is in Home Assistant.
_SEGMENTS: Final[HassKey[dict[str, SegmentController]]] = HassKey(f"{DOMAIN}_segments")


@callback
def async_add_target(
    hass: HomeAssistant, entity_id: str, segment: SegmentController
) -> CALLBACK_TYPE:
    """Let calls reach a segment, and return a function that stops that."""
    segments = _segments(hass)
    segments[entity_id] = segment

    @callback
    def async_remove() -> None:
        del segments[entity_id]

    return async_remove


def find_segment(hass: HomeAssistant, entity_id: str) -> SegmentController | None:
    """Return the controller of a light, if that is a segment's."""
    return _segments(hass).get(entity_id)


async def async_targets(call: Call, named: Iterable[str]) -> list[SegmentController]:
    """Return the available segments among some lights and their groups' members.

    Unlike Home Assistant's helper for entity actions, this never yields to the event
    loop, so a later call cannot overtake this one.
    """
    hass, may_control = call.hass, await call.async_permission_check(POLICY_CONTROL)
    found: dict[str, SegmentController] = {}
    for named_id in sorted(set(named).intersection(_light_ids(hass))):
        for entity_id in (named_id, *sorted(_members(hass, named_id))):
            if (segment := find_segment(hass, entity_id)) is None:
                continue
            # As with a light action, the user needs the right to a group's members too.
            for needed in (named_id, entity_id):
                if not may_control(needed):
                    raise Unauthorized(
                        context=call.context,
                        entity_id=needed,
                        permission=POLICY_CONTROL,
                    )
            if segment.is_available and not segment.is_deleted:
                found[entity_id] = segment
    if not found:
        raise refusal("no_target")
    return list(for_each_able(call, found.values(), SegmentController.check_is_running))


async def async_all_targets(call: Call) -> list[SegmentController]:
    """Return every available segment that the caller may control."""
    may_control = await call.async_permission_check(POLICY_CONTROL)
    return await async_targets(call, filter(may_control, _segments(call.hass)))


async def async_check_may_control_any(call: Call) -> None:
    """Refuse a caller who may control no segment at all."""
    may_control = await call.async_permission_check(POLICY_CONTROL)
    # With no strip left, it takes the right to any light at all.
    if not any(map(may_control, (*_segments(call.hass), "light.any"))):
        raise Unauthorized(context=call.context, permission=POLICY_CONTROL)


async def async_check_may_read(call: Call, entity_id: str) -> None:
    """Refuse a caller who may not read an entity."""
    if not (await call.async_permission_check(POLICY_READ))(entity_id):
        raise Unauthorized(
            context=call.context, entity_id=entity_id, permission=POLICY_READ
        )


def assistant_targets(
    hass: HomeAssistant, assistant: str | None
) -> dict[str, list[State]]:
    """Return the segments that an assistant may reach, by the light that it names.

    That is each exposed segment, and each exposed light group that has any of them.
    """
    exposed = [
        entity_id
        for entity_id in _light_ids(hass)
        if not assistant or async_should_expose(hass, assistant, entity_id)
    ]
    segments = {
        entity_id: state
        for entity_id in exposed
        if find_segment(hass, entity_id) and (state := hass.states.get(entity_id))
    }
    targets = {}
    for entity_id in exposed:
        if reached := ({entity_id} | _members(hass, entity_id)) & segments.keys():
            targets[entity_id] = [segments[each] for each in sorted(reached)]
    return targets


def _segments(hass: HomeAssistant) -> dict[str, SegmentController]:
    return hass.data.setdefault(_SEGMENTS, {})


def _light_ids(hass: HomeAssistant) -> list[str]:
    """Return the ids of all light entities, whichever integration they belong to."""
    component = hass.data.get(DATA_COMPONENT)
    return [light.entity_id for light in component.entities] if component else []


def _members(hass: HomeAssistant, entity_id: str) -> set[str]:
    """Return the members of a group and of the groups in it, which may form a loop."""
    found: set[str] = set()
    waiting = [entity_id]
    while waiting:
        new = set(get_entity_ids(hass, waiting.pop()) or ()) - found
        found |= new
        waiting += new
    return found
