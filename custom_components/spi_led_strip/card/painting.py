"""The card's brush, and its undo.

Both are kept here and not in the browser. So a stroke always lands on the paint that
the light really shows, and undo outlasts a page that is loaded again.
"""

from collections import deque
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any, Final
from weakref import WeakKeyDictionary

import voluptuous as vol

from homeassistant.components import websocket_api
from homeassistant.components.light import ATTR_EFFECT
from homeassistant.const import ATTR_ENTITY_ID
from homeassistant.core import HomeAssistant, ServiceCall
from homeassistant.helpers import config_validation as cv

from ..actions.base import Plan, Step, async_run, check_white_channel
from ..const import DOMAIN
from ..coordinator import StripCoordinator
from ..engine.looks.effects import PIXELS
from ..engine.looks.paint import NO_PAINT, Paint
from ..engine.looks.state import Aspect, Change, LightState, Picture
from ..engine.wire.chips import MAX_LEDS
from ..entity import SegmentEntity
from ..errors import refusal
from ..parsing.colors import parse_color

_MAX_UNDO: Final = 50
_UNDONE: Final = ("effect", "effect_seconds", "paint")


@dataclass
class _History:
    """A light's state before each stroke, and the paint that the last one left."""

    paint: Paint
    states: deque[LightState] = field(default_factory=lambda: deque(maxlen=_MAX_UNDO))


# By strip and subentry id.
_HISTORIES: Final = WeakKeyDictionary[StripCoordinator, dict[str, _History]]()


def can_undo(coordinator: StripCoordinator, key: str) -> bool:
    """Return whether a light has strokes to undo, and nothing has replaced them."""
    state, history = coordinator.data[key], _HISTORIES.get(coordinator, {}).get(key)
    if not (history and history.states):
        return False
    return state.look.effect == PIXELS and state.look.paint == history.paint


@websocket_api.websocket_command(
    {
        vol.Required("type"): f"{DOMAIN}/paint",
        vol.Required(ATTR_ENTITY_ID): cv.entity_id,
        vol.Required("pixels"): vol.All(
            list, vol.Length(1, MAX_LEDS), [vol.All(int, vol.Range(0))]
        ),
        vol.Required("color"): cv.match_all,
        vol.Optional("continues", default=False): bool,
    }
)
@websocket_api.async_response
async def websocket_paint(
    hass: HomeAssistant, connection: websocket_api.ActiveConnection, msg: dict[str, Any]
) -> None:
    """Give some pixels a color, as a new stroke or as more of the last one."""
    await _async_answer(hass, connection, msg, _plan_stroke)


@websocket_api.websocket_command(
    {
        vol.Required("type"): f"{DOMAIN}/undo_paint",
        vol.Required(ATTR_ENTITY_ID): cv.entity_id,
    }
)
@websocket_api.async_response
async def websocket_undo_paint(
    hass: HomeAssistant, connection: websocket_api.ActiveConnection, msg: dict[str, Any]
) -> None:
    """Take the last stroke back. Before the first one there may have been an effect."""
    await _async_answer(hass, connection, msg, _plan_undo)


async def _async_answer(
    hass: HomeAssistant,
    connection: websocket_api.ActiveConnection,
    msg: dict[str, Any],
    plan: Plan,
) -> None:
    """Run a command like an action, with the same rights and in the same order."""
    call = ServiceCall(hass, DOMAIN, msg["type"], msg, connection.context(msg))
    await async_run(plan, call)
    connection.send_result(msg["id"])


def _plan_stroke(light: SegmentEntity, data: Mapping[str, Any]) -> Step:
    before, pixel_map = light.segment_state, light.pixel_map
    check_white_channel(light, color := parse_color(data["color"]))
    if (last := max(data["pixels"])) >= pixel_map.pixel_count:
        raise refusal(
            "pixels_past_end",
            entity_id=light.entity_id,
            count=1,
            start=last,
            last=pixel_map.pixel_count - 1,
        )
    seen = before.look.paint if before.on and before.look.effect == PIXELS else NO_PAINT
    paint = seen.colored(data["pixels"], color, pixel_map.columns, pixel_map.rows)

    def carry_out() -> None:
        coordinator, key = light.coordinator, light.segment_key
        histories = _HISTORIES.setdefault(coordinator, {})
        if not can_undo(coordinator, key):
            histories[key] = _History(paint)
        history = histories[key]
        if not (data["continues"] and history.states):
            history.states.append(before)
        history.paint = paint
        _show(
            light,
            lambda state: replace(
                state.with_effect(PIXELS).with_fields(paint=paint), on=True
            ),
        )

    return Step(carry_out, ATTR_EFFECT)


def _plan_undo(light: SegmentEntity, data: Mapping[str, Any]) -> Step:
    if not can_undo(light.coordinator, light.segment_key):
        raise refusal("nothing_to_undo", entity_id=light.entity_id)
    return Step(partial(_undo, light), ATTR_EFFECT)


def _undo(light: SegmentEntity) -> None:
    history = _HISTORIES[light.coordinator][light.segment_key]
    before, repertoire = history.states.pop(), light.repertoire

    def change(state: LightState) -> LightState:
        # Only what a stroke changes, so that a brightness given since then stays.
        state = state.with_fields(
            **{name: getattr(before.look, name) for name in _UNDONE}
        )
        state = replace(state, source=before.source)
        state = state if before.on else state.turned_off()
        # Its picture or its preset may have been replaced meanwhile.
        if isinstance(old := state.source, Picture) and old != repertoire.picture(
            old.name
        ):
            state = replace(state, source=None)
        return repertoire.fitted(state)

    _show(light, change)
    history.paint = light.segment_state.look.paint


def _show(light: SegmentEntity, change: Change) -> None:
    light.coordinator.async_command(light.segment_key, change, 0, Aspect.PATTERN)
