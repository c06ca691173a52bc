"""What the actions share. Each checks every target before it changes any."""

from collections.abc import Callable, Coroutine, Mapping
from typing import Any, Final, NamedTuple

from homeassistant.components.light import ATTR_TRANSITION
from homeassistant.core import ServiceCall

from ..const import MAX_TRANSITION
from ..engine.color.converter import WARM
from ..entity import SegmentEntity
from ..errors import refusal
from ..parsing import validators
from ..parsing.colors import TypedColor
from .targets import async_targets

# Checks a call against one light, and returns what carries it out.
type Plan = Callable[[SegmentEntity, Mapping[str, Any]], Callable[[], None]]

TRANSITION: Final = validators.seconds(ATTR_TRANSITION, 0, MAX_TRANSITION)


class Action(NamedTuple):
    """An action's fields, and what handles a call of it."""

    fields: dict[Any, Any]
    handle: Callable[[ServiceCall], Coroutine[Any, Any, Any]]


async def async_run(plan: Plan, call: ServiceCall, **parsed: Any) -> None:
    """Plan a call for each of its targets, and only then carry it out.

    `parsed` has values that take the place of the call's own.
    """
    lights = await async_targets(call)
    for carry_out in [plan(light, {**call.data, **parsed}) for light in lights]:
        carry_out()


def check_white_channel(light: SegmentEntity, *colors: TypedColor) -> None:
    """Refuse a color with more white values than the strip has white emitters."""
    color = max(colors, key=len)
    emitters = light.coordinator.config.emitters
    if not emitters.can_drive(color):
        key = "one_white_channel" if WARM in emitters.letters else "no_white_channel"
        raise refusal(key, entity_id=light.entity_id, value=list(color))
