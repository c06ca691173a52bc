"""Adding and editing a live input."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import Any, Final, override

import voluptuous as vol

from homeassistant.config_entries import SOURCE_USER
from homeassistant.const import CONF_NAME
from homeassistant.helpers.selector import BooleanSelector, TextSelector

from ..config.entry import read_source, subentries_of
from ..const import (
    CONF_FIRST_CHANNEL,
    CONF_FOLLOW_STREAM,
    CONF_LEDS,
    CONF_LENGTH,
    CONF_MAP,
    CONF_REVERSE,
    CONF_RGBW,
    CONF_START,
    CONF_WIDTH,
    MAX_LIVE_INPUTS,
    SECTION_PLACEMENT,
    SECTION_SHAPE,
    SECTION_STREAM,
    SUBENTRY_SEGMENT,
)
from . import listening, shape, transport_fields
from .fields import number_box, read_numbers
from .span import LIST_FIELDS, SPAN_FIELDS, read_span, to_the_end
from .subentry import SubentryFlow

# DDP's offsets have 32 bits.
_LIMITS: Final[dict[str, tuple[int, int]]] = {CONF_FIRST_CHANNEL: (1, 2**32)}
_SECTIONS: Final[dict[str, dict[str, Any]]] = {
    SECTION_STREAM: {
        **transport_fields.RARE_FIELDS,
        CONF_FIRST_CHANNEL: number_box(),
        CONF_RGBW: BooleanSelector(),
        **listening.ADDRESS_FIELDS,
    },
    SECTION_SHAPE: shape.MATRIX_FIELDS,
    SECTION_PLACEMENT: LIST_FIELDS,
}


class LiveInputFlow(SubentryFlow):
    """The form of a live input."""

    limit = MAX_LIVE_INPUTS
    too_many = "too_many_inputs"
    schema = vol.Schema(
        {
            vol.Required(CONF_NAME): TextSelector(),
            **SPAN_FIELDS,
            **transport_fields.FIELDS,
            # It has no default, so that a program that leaves it out does not get it.
            vol.Optional(CONF_FOLLOW_STREAM): BooleanSelector(),
        }
    )
    suggested = MappingProxyType({CONF_FOLLOW_STREAM: True})
    sections = _SECTIONS
    defaults = (
        shape.DEFAULTS
        | transport_fields.DEFAULTS
        | {CONF_FIRST_CHANNEL: 1, CONF_RGBW: False}
    )

    @override
    async def _async_read(self, answers: Mapping[str, Any]) -> dict[str, Any]:
        span = read_span(to_the_end(answers, self._led_count), self._led_count)
        data = {
            **shape.with_shape(span, self._panel_layout(span, answers) or answers),
            **transport_fields.read_transport_fields(answers),
            **read_numbers(answers, _LIMITS),
            CONF_RGBW: answers.get(CONF_RGBW, False),
            CONF_FOLLOW_STREAM: answers.get(CONF_FOLLOW_STREAM, False),
            **listening.read_addresses(answers),
        }
        check_input_fits(data)
        await listening.async_check_port(self, read_source(data).endpoint)
        return data

    def _panel_layout(
        self, span: Mapping[str, Any], answers: Mapping[str, Any]
    ) -> Mapping[str, Any] | None:
        """Return the shape of the matrix that a new input covers exactly, if any."""
        if self.source != SOURCE_USER or answers.get(CONF_WIDTH) or span[CONF_REVERSE]:
            return None
        # Of two equal segments, the later lies on top.
        for data in reversed(
            subentries_of(self._get_entry(), SUBENTRY_SEGMENT).values()
        ):
            is_same = all(
                data.get(each) == span.get(each)
                for each in (CONF_START, CONF_LENGTH, CONF_LEDS)
            )
            if is_same and data.get(CONF_WIDTH) and CONF_MAP not in data:
                return {k: data[k] for k in shape.MATRIX_FIELDS if k in data}
        return None


def check_input_fits(data: Mapping[str, Any]) -> None:
    """Raise FormError if a live input's pixels would run past the last universe."""
    source = read_source(data)
    transport_fields.check_universes(
        data, source.channels, data[CONF_LENGTH], source.first_channel - 1
    )
