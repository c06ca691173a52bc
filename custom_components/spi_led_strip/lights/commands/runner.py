"""Runs a command on some lights, so that all that can do it change, or none does."""

from collections.abc import Awaitable, Callable, Sequence
from functools import partial
from typing import NamedTuple

from homeassistant.components.light import ATTR_BRIGHTNESS, ATTR_EFFECT, ATTR_TRANSITION
from homeassistant.const import (
    ATTR_DOMAIN,
    ATTR_ENTITY_ID,
    ATTR_SERVICE,
    ATTR_SERVICE_DATA,
    EVENT_CALL_SERVICE,
    SERVICE_TURN_ON,
    Platform,
)
from homeassistant.core import Context, callback

from ..call import Call, Fields
from ..controller import LightController
from ..draft import Draft
from ..passing_over import for_each_able
from ..segment_controller import SegmentController


class Plan(NamedTuple):
    """A checked change to one light, which can no longer be refused."""

    commit: Callable[[], object] = lambda: None
    # The attribute to tell other integrations of, if the light is on afterwards.
    announces: str | None = None


# Checks a call against one light and changes nothing. It raises if it has to refuse.
type Command[Light: LightController] = Callable[[Light, Call], Plan]
# Returns further fields for each of some segments, which may take seconds.
type Fetch = Callable[[Call, Sequence[SegmentController]], Awaitable[Sequence[Fields]]]


def plan_draft(
    light: LightController, call: Call, draft: Draft, announces: str | None = None
) -> Plan:
    """Return the plan that fades a light to a draft, over the call's `transition`."""
    if draft.state.on:
        light.check_is_enabled()
    transition = call.fields.get(ATTR_TRANSITION)
    return Plan(partial(light.commit, call, draft, transition), announces)


@callback
def async_run[Light: LightController](
    command: Command[Light], call: Call, lights: Sequence[Light]
) -> list[Light]:
    """Plan a command for every light, carry it out, and return the lights that did."""
    plans = for_each_able(call, lights, lambda light: command(light, call))
    _async_commit(call, plans)
    return list(plans)


async def async_run_slow(
    command: Command[SegmentController],
    call: Call,
    segments: Sequence[SegmentController],
    fetch: Fetch,
) -> None:
    """Run a command once `fetch` has its further fields. Other calls go on meanwhile.

    It is planned without those fields first, so that a bad call is refused at once.
    """
    able = list(for_each_able(call, segments, lambda each: command(each, call)))
    fetched = dict(zip(able, await fetch(call, able), strict=True))

    def plan(segment: SegmentController) -> Plan:
        segment.check_is_running()
        return command(segment, call.with_fields(fetched[segment]))

    _async_commit(call, for_each_able(call, able, plan))


@callback
def _async_commit[Light: LightController](call: Call, plans: dict[Light, Plan]) -> None:
    # A listener may make a call at once, which has to find this one complete.
    for plan in plans.values():
        plan.commit()
    for light, plan in plans.items():
        light.async_update_listeners(call.context)
        if plan.announces and light.state.on:
            _async_announce(call, light, plan.announces)


@callback
def _async_announce(call: Call, light: LightController, attribute: str) -> None:
    """Fire the event of a `light.turn_on` that names one of the light's attributes.

    Integrations such as Adaptive Lighting learn of manual control in no other way.
    """
    state = light.state
    values = {ATTR_EFFECT: state.effect_name, ATTR_BRIGHTNESS: state.brightness}
    data = {ATTR_ENTITY_ID: light.entity_id, attribute: values[attribute]}
    event = {
        ATTR_DOMAIN: Platform.LIGHT,
        ATTR_SERVICE: SERVICE_TURN_ON,
        ATTR_SERVICE_DATA: data,
    }
    # Adaptive Lighting ignores a context in which it has already seen a turn-on.
    context = call.context and Context(call.context.user_id, parent_id=call.context.id)
    call.hass.bus.async_fire(EVENT_CALL_SERVICE, event, context=context)
