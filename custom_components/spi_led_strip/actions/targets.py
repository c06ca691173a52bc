"""Finds the segments that a call reaches."""

from homeassistant.const import Platform
from homeassistant.core import HassJob, ServiceCall
from homeassistant.helpers import service
from homeassistant.helpers.entity_platform import async_get_platforms

from ..const import DOMAIN
from ..entity import SegmentEntity
from ..errors import refusal


async def async_targets(call: ServiceCall) -> list[SegmentEntity]:
    """Return the lights that a call reaches, as any entity action would find them."""
    ours = {
        entity_id: entity
        for platform in async_get_platforms(call.hass, DOMAIN)
        if platform.domain == Platform.LIGHT
        for entity_id, entity in platform.entities.items()
    }
    targets: list[SegmentEntity] = []

    async def async_collect(light: SegmentEntity, _: ServiceCall) -> None:
        targets.append(light)

    await service.entity_service_call(call.hass, ours, HassJob(async_collect), call)
    if not targets:
        raise refusal("no_target")
    return targets
