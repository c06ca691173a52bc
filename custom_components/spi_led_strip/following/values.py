"""Turns an entity's state into the number or the text that a look follows."""

from contextlib import suppress
from dataclasses import replace
from math import isfinite
from typing import Any, Final

from homeassistant.components.sensor import async_rounded_state
from homeassistant.const import (
    ATTR_DEVICE_CLASS,
    ATTR_TEMPERATURE,
    ATTR_UNIT_OF_MEASUREMENT,
    STATE_OFF,
    STATE_ON,
    STATE_UNAVAILABLE,
    STATE_UNKNOWN,
    Platform,
)
from homeassistant.core import HomeAssistant, State, callback
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.translation import async_translate_state

from ..engine.animation.patterns import Pattern
from ..engine.animation.signals import written
from ..engine.effects.text.banner import MAX_TEXT
from ..engine.model.follow import Caption, Drives, Follow, Gauge, Value
from ..engine.model.look import Look
from ..parsing.following import MAX_RANGE_END
from ..parsing.names import find_name
from ..util.characters import whole_characters
from .weather_icons import weather_icon

_USUAL_RANGE: Final = (0, 100)
# As the frontend shows an attribute.
_ATTRIBUTE_DECIMALS: Final = 2


@callback
def async_known_state(hass: HomeAssistant, entity_id: str) -> State | None:
    """Return an entity's state, unless it is missing, unknown or unavailable."""
    state = hass.states.get(entity_id)
    return (
        state
        if state and state.state not in (STATE_UNKNOWN, STATE_UNAVAILABLE)
        else None
    )


@callback
def async_read_value(hass: HomeAssistant, follow: Follow) -> Gauge | Caption | None:
    """Return the present value of anything but a picture, or None if there is none."""
    if (state := async_known_state(hass, follow.entity_id)) is None:
        return None
    if follow.drives is not Drives.TEXT:
        return _gauge(follow, state)
    if follow.attribute:
        text = _as_text(_attribute(state, follow.attribute))
        return Caption(text) if text else None
    return _async_caption(hass, state)


def with_caption(look: Look, value: Value) -> Look:
    """Return a look that follows a text as a plain one, with some value written in."""
    shown = written(Pattern.of_look(look), value)
    return replace(look.not_following, text=shown.text, icon=shown.paint)


def range_of(follow: Follow, state: State) -> tuple[float, float]:
    """Return the numbers at the low and the high end: the look's, or the entity's."""
    own = (_number(state.attributes.get(name)) for name in ("min", "max"))
    low, high = (
        next(
            each for each in choices if each is not None and abs(each) <= MAX_RANGE_END
        )
        for choices in zip((follow.low, follow.high), own, _USUAL_RANGE, strict=True)
    )
    return low, high


def _gauge(follow: Follow, state: State) -> Gauge | None:
    low, high = range_of(follow, state)
    given = _attribute(state, follow.attribute) if follow.attribute else state.state
    if given is True or given == STATE_ON:
        given = high
    elif given is False or given == STATE_OFF:
        given = low
    if (number := _number(given)) is None or low == high:
        return None
    least, most = sorted((low, high))
    number = min(max(number, least), most)
    return Gauge(
        level=(number - low) / (high - low),
        zero=low / (low - high) if least < 0 < most else 0,
        pace=number / max(-least, most),
    )


@callback
def _async_caption(hass: HomeAssistant, state: State) -> Caption | None:
    if state.domain == Platform.WEATHER:
        if (degrees := _number(state.attributes.get(ATTR_TEMPERATURE))) is None:
            return None
        return Caption(f"{round(degrees)}°", icon=weather_icon(state.state))
    if (number := _number(state.state)) is None:
        entry = er.async_get(hass).async_get(state.entity_id)
        text = async_translate_state(
            hass,
            state.state,
            state.domain,
            entry.platform if entry else None,
            entry.translation_key if entry else None,
            state.attributes.get(ATTR_DEVICE_CLASS),
        )
    elif (
        number.is_integer() and (_number(state.attributes.get("step")) or 0.5) % 1 == 0
    ):
        # A number entity has no precision, and the frontend goes by its step.
        text = str(int(number))
    else:
        text = async_rounded_state(hass, state.entity_id, state)
        text = text if number else text.removeprefix("-")
    unit = _as_text(state.attributes.get(ATTR_UNIT_OF_MEASUREMENT))
    return Caption(text, unit) if (text := _as_text(text)) else None


def _attribute(state: State, name: str) -> Any:
    """Return an attribute, whatever the letter case and the spacing of its name."""
    attributes = state.attributes
    if name in attributes:
        return attributes[name]
    found = find_name(name, (each for each in attributes if isinstance(each, str)))
    return attributes[found] if found else None


def _number(value: Any) -> float | None:
    with suppress(TypeError, ValueError, OverflowError):
        if isfinite(number := float(value)):
            return number
    return None


def _as_text(value: Any) -> str:
    """Return a value on one line, or nothing for None."""
    if isinstance(value, list | tuple):
        value = ", ".join(map(str, value[:MAX_TEXT]))
    elif isinstance(value, float):
        rounded = f"{value:z.{_ATTRIBUTE_DECIMALS}f}".rstrip("0").removesuffix(".")
        value = rounded if isfinite(value) else None
    text = "" if value is None else str(value)[:MAX_TEXT]
    return " ".join(whole_characters(text).split())
