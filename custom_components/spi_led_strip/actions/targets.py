"""Finds the segments that a call reaches."""

from collections.abc import Mapping

from homeassistant.components.light.const import DATA_COMPONENT
from homeassistant.const import ATTR_ENTITY_ID
from homeassistant.core import HassJob, HomeAssistant, ServiceCall
from homeassistant.helpers import service
from homeassistant.helpers.entity import Entity
from homeassistant.helpers.group import get_entity_ids

from ..entity import SegmentEntity
from ..errors import refusal


async def async_targets(call: ServiceCall) -> list[SegmentEntity]:
    """Return the segments that a call names, directly or through light groups."""
    hass = call.hass
    component = hass.data.get(DATA_COMPONENT)
    lights: list[Entity] = [*component.entities] if component else []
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


def _members(hass: HomeAssistant, entity_id: str) -> set[str]:
    """Return the members of a group and of the groups in it, which may form a loop."""
    found: set[str] = set()
    waiting = [entity_id]
    while waiting:
        new = set(get_entity_ids(hass, waiting.pop()) or ()) - found
        found |= new
        waiting += new
    return found
