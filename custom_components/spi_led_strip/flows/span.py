"""The fields that say which LEDs a segment or a live input has."""

from collections.abc import Mapping
from typing import Any, Final

import voluptuous as vol

from homeassistant.helpers.selector import BooleanSelector

from ..const import CONF_LEDS, CONF_LENGTH, CONF_REVERSE, CONF_START
from ..engine.pixels.ranges import highest_in, numbers_in
from ..parsing.range_text import parse_ranges
from .fields import (
    FormError,
    empty_at_first,
    errors_on,
    number_box,
    read_whole,
    typed_text,
)

SPAN_FIELDS: Final[dict[Any, Any]] = {
    vol.Required(CONF_START, default=0): number_box(),
    empty_at_first(CONF_LENGTH): number_box(),
    vol.Required(CONF_REVERSE, default=False): BooleanSelector(),
}
LIST_FIELDS: Final[dict[str, Any]] = {CONF_LEDS: typed_text()}


def read_span(answers: Mapping[str, Any], led_count: int) -> dict[str, Any]:
    """Return a light's LEDs and its direction. A list outranks a start and a length."""
    span = _read_list(answers, led_count) or _read_run(answers, led_count)
    return span | {CONF_REVERSE: answers[CONF_REVERSE]}


def to_the_end(answers: Mapping[str, Any], led_count: int) -> dict[str, Any]:
    """Return the answers with any missing length set to reach the strip's end."""
    return {CONF_LENGTH: led_count - answers[CONF_START], **answers}


def _read_list(answers: Mapping[str, Any], led_count: int) -> dict[str, Any] | None:
    with errors_on(CONF_LEDS):
        ranges = parse_ranges(CONF_LEDS, answers.get(CONF_LEDS, ""))
    if not ranges:
        return None
    if (highest := highest_in(ranges)) >= led_count:
        raise FormError(CONF_LEDS, "leds_past_end", number=highest, last=led_count - 1)
    leds = numbers_in(ranges)
    return {
        CONF_START: min(leds),
        CONF_LENGTH: len(leds),
        CONF_LEDS: list(map(list, ranges)),
    }


def _read_run(answers: Mapping[str, Any], led_count: int) -> dict[str, Any]:
    start = read_whole(answers, CONF_START, 0, led_count - 1)
    length = read_whole(answers, CONF_LENGTH, 1)
    if length > (room := led_count - start):
        raise FormError(CONF_LENGTH, "past_end", start=start, room=room)
    return {CONF_START: start, CONF_LENGTH: length}
