"""Finds the segments that a call reaches."""

from collections.abc import Mapping

from homeassistant.components.homeassistant.exposed_entities import async_should_expose
from homeassistant.components.light.const import DATA_COMPONENT
from homeassistant.const import ATTR_ENTITY_ID
from homeassistant.core import HassJob, HomeAssistant, ServiceCall, State
from homeassistant.helpers import service
from homeassistant.helpers.entity import Entity
from homeassistant.helpers.group import get_entity_ids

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
    """Return the segments that a call names, directly or through light groups."""
    hass, lights = call.hass, _lights(call.hass)
    ours = {each.entity_id: each for each in lights if isinstance(each, SegmentEntity)}
    groups = {
        each.entity_id: each
        for each in lights
        if not _members(hass, each.entity_id).isdisjoint(ours)
    }

    reached = await _async_reached(call, groups | ours)
    members = {each for group in reached for each in _members(hass, group)}
    if members := members & ours.keys() - set(reached):
        # As with a light action, the user needs the right to the members too.
        to_members = ServiceCall(
            hass, call.domain, call.service, {ATTR_ENTITY_ID: [*members]}, call.context
        )
        reached += await _async_reached(to_members, ours)
    if not (targets := [ours[each] for each in reached if each in ours]):
        raise refusal("no_target")
    for light in targets:
        light.coordinator.check_running()
    return targets


async def _async_reached(call: ServiceCall, lights: Mapping[str, Entity]) -> list[str]:
    """Return which of some lights a call reaches, as any entity action would."""
    reached: list[str] = []

    async def async_collect(light: Entity, _: ServiceCall) -> None:
        reached.append(light.entity_id)

    await service.entity_service_call(
        call.hass, dict(lights), HassJob(async_collect), call
    )
    return reached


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
