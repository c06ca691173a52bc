"""What the actions share. Each checks every target before it changes any."""

from collections.abc import Awaitable, Callable, Coroutine, Mapping
from contextlib import ExitStack
from typing import Any, Final, NamedTuple

from homeassistant.components.light import ATTR_TRANSITION
from homeassistant.const import (
    ATTR_DOMAIN,
    ATTR_ENTITY_ID,
    ATTR_SERVICE,
    ATTR_SERVICE_DATA,
    EVENT_CALL_SERVICE,
    SERVICE_TURN_ON,
    Platform,
)
from homeassistant.core import ServiceCall, SupportsResponse

from ..const import MAX_TRANSITION
from ..engine.color.converter import WARM
from ..entity import SegmentEntity, check_still_there
from ..errors import refusal
from ..parsing import validators
from ..parsing.colors import TypedColor
from .targets import async_targets

# Checks a call against one light, and returns what carries it out.
type Plan = Callable[[SegmentEntity, Mapping[str, Any]], Step]
# Returns further fields for a call to some lights, which may take seconds.
type Fetch = Callable[[list[SegmentEntity]], Awaitable[dict[str, Any]]]

TRANSITION: Final = validators.seconds(ATTR_TRANSITION, 0, MAX_TRANSITION)


class Step(NamedTuple):
    """A call's checked change to one light."""

    carry_out: Callable[[], object] = lambda: None
    # The attribute to tell other integrations of, if the light is on afterwards.
    announces: str | None = None


class Action(NamedTuple):
    """An action's fields, and what handles a call of it."""

    fields: dict[Any, Any]
    handle: Callable[[ServiceCall], Coroutine[Any, Any, Any]]
    needs_target: bool = True
    response: SupportsResponse = SupportsResponse.NONE


async def async_run(plan: Plan, call: ServiceCall) -> None:
    """Plan a call for each of its targets, and only then carry it out."""
    lights = await async_targets(call)
    check_still_there(lights)
    for light, step in [(light, plan(light, call.data)) for light in lights]:
        _carry_out(call, light, step)


async def async_run_slow(plan: Plan, call: ServiceCall, fetch: Fetch) -> None:
    """Run a call as `async_run` does, but let later calls go on while it fetches.

    It is planned twice: first without the fetched fields, to refuse it quickly.
    """
    lights, places = await async_targets(call), []
    with ExitStack() as held:
        for light in lights:
            plan(light, call.data)
            journal = light.coordinator.journals[light.segment_key]
            place = held.enter_context(journal.hold(light.segment_state))
            places.append(journal.fill(place))
        data = {**call.data, **await fetch(lights)}
        check_still_there(lights)
        steps = [plan(light, data) for light in lights]
        for light, step, at_its_place in zip(lights, steps, places, strict=True):
            with at_its_place:
                _carry_out(call, light, step)


def _carry_out(call: ServiceCall, light: SegmentEntity, step: Step) -> None:
    light.async_set_context(call.context)
    step.carry_out()
    if step.announces and light.segment_state.on:
        _announce(call, light, step.announces)


def _announce(call: ServiceCall, light: SegmentEntity, attribute: str) -> None:
    """Fire the event of a `light.turn_on` that names one of the light's attributes.

    Integrations such as Adaptive Lighting learn of manual control in no other way.
    """
    fields = {ATTR_ENTITY_ID: light.entity_id, attribute: getattr(light, attribute)}
    event = {
        ATTR_DOMAIN: Platform.LIGHT,
        ATTR_SERVICE: SERVICE_TURN_ON,
        ATTR_SERVICE_DATA: fields,
    }
    call.hass.bus.async_fire(EVENT_CALL_SERVICE, event, context=call.context)


def check_white_channel(light: SegmentEntity, *colors: TypedColor) -> None:
    """Refuse a color with more white values than the strip has white emitters."""
    color = max(colors, key=len)
    emitters = light.coordinator.config.emitters
    if not emitters.can_drive(color):
        key = "one_white_channel" if WARM in emitters.letters else "no_white_channel"
        raise refusal(key, entity_id=light.entity_id, value=list(color))
