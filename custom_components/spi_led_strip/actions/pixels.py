"""The actions that paint."""

import asyncio
from collections import defaultdict
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from typing import Any, Final

import voluptuous as vol

from homeassistant.components.light import ATTR_EFFECT, ATTR_TRANSITION
from homeassistant.const import ATTR_NAME
from homeassistant.core import ServiceCall

from ..const import ATTR_COLORS, ATTR_START, ATTR_STRETCH
from ..coordinator import StripCoordinator
from ..engine.looks.effects import PIXELS
from ..engine.looks.paint import pixels_of, stretch
from ..engine.looks.state import Aspect, LightState
from ..engine.wire.chips import MAX_LEDS
from ..entity import SegmentEntity
from ..errors import refusal
from ..parsing import validators
from ..parsing.colors import parse_colors
from ..parsing.names import saved_name
from ..storage.pictures import PictureChanges
from .base import TRANSITION, Action, Step, async_run, check_white_channel
from .targets import async_targets

_SET_PIXELS_FIELDS: Final[dict[Any, Any]] = {
    vol.Required(ATTR_COLORS): parse_colors,
    vol.Optional(ATTR_START, default=0): validators.rounded(
        ATTR_START, 0, MAX_LEDS - 1
    ),
    vol.Optional(ATTR_STRETCH, default=False): validators.flag(ATTR_STRETCH),
    vol.Optional(ATTR_TRANSITION): TRANSITION,
}
_NAME_FIELD: Final[dict[Any, Any]] = {vol.Required(ATTR_NAME): saved_name}


def _plan_set_pixels(light: SegmentEntity, data: Mapping[str, Any]) -> Step:
    config, colors, start = (
        light.coordinator.config,
        data[ATTR_COLORS],
        data[ATTR_START],
    )
    pixel_count = light.pixel_map.pixel_count
    if start + len(colors) > pixel_count:
        raise refusal(
            "pixels_past_end",
            entity_id=light.entity_id,
            count=len(colors),
            start=start,
            last=pixel_count - 1,
        )
    check_white_channel(light, *colors)
    new = pixels_of(colors)
    if data[ATTR_STRETCH]:
        new = stretch(new, pixel_count - start, config.settings.converter)

    def change(state: LightState) -> LightState:
        paint = state.look.paint.painted_over(start, new, light.pixel_map.columns)
        return replace(state.with_effect(PIXELS).with_fields(paint=paint), on=True)

    command = partial(
        light.coordinator.async_command,
        light.segment_key,
        change,
        data.get(ATTR_TRANSITION),
        Aspect.PATTERN,
    )
    return Step(command, ATTR_EFFECT)


def _saving(light: SegmentEntity, name: str) -> PictureChanges:
    """Return the changes that save a light's paint under a name."""
    return light.repertoire.changes_to_save(
        name, light.segment_state.look.paint, light.entity_id
    )


def _forgetting(light: SegmentEntity, name: str) -> PictureChanges:
    """Return the changes that remove one of a light's pictures."""
    return light.repertoire.changes_to_forget(name, light.entity_id)


async def _async_change_pictures(
    plan: Callable[[SegmentEntity, str], PictureChanges], call: ServiceCall
) -> None:
    by_strip: defaultdict[StripCoordinator, dict[str, PictureChanges]]
    by_strip = defaultdict(dict)
    for light in await async_targets(call):
        changes = plan(light, call.data[ATTR_NAME])
        by_strip[light.coordinator][light.segment_key] = changes
    # These start at once, so the next call finds the changes in memory.
    writes = [
        call.hass.async_create_task(coordinator.async_change_pictures(by_segment))
        for coordinator, by_segment in by_strip.items()
    ]
    # The writes go on, even if the automation that made the call is restarted.
    await asyncio.shield(asyncio.gather(*writes))


ACTIONS: Final = {
    "set_pixels": Action(
        _SET_PIXELS_FIELDS,
        partial(async_run, _plan_set_pixels),
    ),
    "save_pixels": Action(_NAME_FIELD, partial(_async_change_pictures, _saving)),
    "forget_pixels": Action(_NAME_FIELD, partial(_async_change_pictures, _forgetting)),
}
