"""Finds the segments that a call reaches."""

from collections.abc import Callable
from functools import partial

from homeassistant.auth.permissions.const import POLICY_CONTROL, POLICY_READ
from homeassistant.components.homeassistant.exposed_entities import async_should_expose
from homeassistant.components.light.const import DATA_COMPONENT
from homeassistant.const import ATTR_ENTITY_ID, ENTITY_MATCH_ALL
from homeassistant.core import HomeAssistant, ServiceCall, State
from homeassistant.exceptions import Unauthorized, UnknownUser
from homeassistant.helpers.entity import Entity
from homeassistant.helpers.group import get_entity_ids

from ..compat import async_extract_entity_ids
from ..entity import SegmentEntity
from ..errors import refusal


def assistant_targets(
    hass: HomeAssistant, assistant: str | None
) -> dict[str, list[State]]:
    """Return the segments that an assistant may reach, by the light that it names.

    That is each exposed segment, and each exposed light group that has any of them.
    """
    exposed = [
        light
        for light in _lights(hass)
        if not assistant or async_should_expose(hass, assistant, light.entity_id)
    ]
    segments = {
        light.entity_id: state
        for light in exposed
        if isinstance(light, SegmentEntity)
        and (state := hass.states.get(light.entity_id))
    }
    targets = {}
    for entity_id in (light.entity_id for light in exposed):
        if reached := ({entity_id} | _members(hass, entity_id)) & segments.keys():
            targets[entity_id] = [segments[each] for each in sorted(reached)]
    return targets


async def async_targets(call: ServiceCall) -> list[SegmentEntity]:
    """Return the available segments that a call names, directly or through groups.

    Unlike Home Assistant's helper for entity actions, this never yields to the event
    loop, so a later call cannot overtake this one.
    """
    hass, may_control = call.hass, await _async_permission_check(call, POLICY_CONTROL)
    if call.data.get(ATTR_ENTITY_ID) == ENTITY_MATCH_ALL:
        named = [
            each.entity_id for each in _lights(hass) if may_control(each.entity_id)
        ]
        reached = {each: [each] for each in named}
    else:
        named = sorted(await async_extract_entity_ids(call))
        lights = filter(partial(find_light, hass), named)
        reached = {each: [each, *sorted(_members(hass, each))] for each in lights}

    segments: dict[str, SegmentEntity] = {}
    for named_id, entity_ids in reached.items():
        for entity_id in entity_ids:
            if not isinstance(light := find_light(hass, entity_id), SegmentEntity):
                continue
            # As with a light action, the user needs the right to a group's members too.
            for needed in (named_id, entity_id):
                if not may_control(needed):
                    raise Unauthorized(
                        context=call.context,
                        entity_id=needed,
                        permission=POLICY_CONTROL,
                    )
            if light.available:
                segments[entity_id] = light
    if not segments:
        raise refusal("no_target")
    return list(segments.values())


async def async_check_may_control_any(call: ServiceCall) -> None:
    """Refuse a caller who may control none of the segments that a change reaches."""
    may_control = await _async_permission_check(call, POLICY_CONTROL)
    lights = (each for each in _lights(call.hass) if isinstance(each, SegmentEntity))
    # With no strip left, it takes the right to any light at all.
    if not any(map(may_control, (*(each.entity_id for each in lights), "light.any"))):
        raise Unauthorized(context=call.context, permission=POLICY_CONTROL)


async def async_check_may_read(call: ServiceCall, entity_id: str) -> None:
    """Refuse a caller who may not read an entity."""
    if not (await _async_permission_check(call, POLICY_READ))(entity_id):
        raise Unauthorized(
            context=call.context, entity_id=entity_id, permission=POLICY_READ
        )


def find_light(hass: HomeAssistant, entity_id: str) -> Entity | None:
    """Return the light entity with an id, whichever integration it belongs to."""
    component = hass.data.get(DATA_COMPONENT)
    return component.get_entity(entity_id) if component else None


async def _async_permission_check(
    call: ServiceCall, policy: str
) -> Callable[[str], bool]:
    """Return a function that says whether the caller has a right to an entity."""
    if not call.context.user_id:
        return lambda _: True
    if (user := await call.hass.auth.async_get_user(call.context.user_id)) is None:
        raise UnknownUser(context=call.context)
    return lambda entity_id: (
        user.is_admin or user.permissions.check_entity(entity_id, policy)
    )


def _lights(hass: HomeAssistant) -> list[Entity]:
    component = hass.data.get(DATA_COMPONENT)
    return [*component.entities] if component else []


def _members(hass: HomeAssistant, entity_id: str) -> set[str]:
    """Return the members of a group and of the groups in it, which may form a loop."""
    found: set[str] = set()
    waiting = [entity_id]
    while waiting:
        new = set(get_entity_ids(hass, waiting.pop()) or ()) - found
        found |= new
        waiting += new
    return found
