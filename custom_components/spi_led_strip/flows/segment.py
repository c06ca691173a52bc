"""Adding and editing a segment."""

from collections.abc import Mapping
from dataclasses import asdict
from functools import cached_property
from typing import Any, Final, override

import voluptuous as vol

from homeassistant.config_entries import SubentryFlowResult
from homeassistant.core import callback
from homeassistant.helpers.selector import BooleanSelector

from ..config import read_pixel_map
from ..const import (
    CONF_FIRST_LED,
    CONF_GAP,
    CONF_GROUP,
    CONF_LENGTH,
    CONF_MIRROR,
    CONF_OFFSET,
    CONF_PREVIEW,
    CONF_REVERSE,
    CONF_WIDTH,
    CONF_WIRING,
    MAX_SEGMENTS,
    SECTION_SHAPE,
)
from ..engine.looks.layers import Preview
from ..engine.looks.marks import marked
from ..engine.looks.pixel_map import Corner, PixelMap, Winding
from ..engine.wire.chips import MAX_LEDS
from .fields import FormError, dropdown, number_box, read_numbers
from .preview import FormPreview, can_preview
from .subentry import PLACE_FIELDS, SubentryFlow

_LIMITS: Final[dict[str, tuple[int, int]]] = {
    CONF_GROUP: (1, MAX_LEDS),
    CONF_GAP: (0, MAX_LEDS),
    CONF_OFFSET: (0, MAX_LEDS),
    CONF_WIDTH: (0, MAX_LEDS),
}
_MATRIX_CHOICES: Final[dict[str, Any]] = {
    CONF_FIRST_LED: dropdown(Corner, CONF_FIRST_LED),
    CONF_WIRING: dropdown(Winding, CONF_WIRING),
}
_SECTIONS: Final[dict[str, dict[str, Any]]] = {
    SECTION_SHAPE: {field: number_box() for field in _LIMITS} | _MATRIX_CHOICES
}
_LINE_FIELDS: Final = (CONF_REVERSE, CONF_MIRROR, CONF_GROUP, CONF_GAP, CONF_OFFSET)


class SegmentFlow(SubentryFlow):
    """The form of a segment."""

    limit = MAX_SEGMENTS
    too_many = "too_many_segments"
    schema = vol.Schema(
        {
            **PLACE_FIELDS,
            vol.Required(CONF_MIRROR, default=False): BooleanSelector(),
            vol.Optional(CONF_PREVIEW, default=False): BooleanSelector(),
        }
    )
    sections = _SECTIONS
    defaults = asdict(PixelMap(0, 1))

    @cached_property
    def _preview(self) -> FormPreview:
        return FormPreview(self.flow_id)

    @callback
    def async_remove(self) -> None:
        """End the preview, however the flow ended."""
        self._preview.async_end()

    @override
    async def _async_read(self, answers: Mapping[str, Any]) -> dict[str, Any] | None:
        self._preview.async_end()
        data = self._read_place(answers) | {CONF_MIRROR: answers[CONF_MIRROR]}
        rare = read_numbers(answers, _LIMITS)
        rare |= {field: answers[field] for field in _MATRIX_CHOICES if field in answers}
        data |= {
            name: value for name, value in rare.items() if value != self.defaults[name]
        }
        if width := data.get(CONF_WIDTH):
            if data[CONF_LENGTH] % width:
                raise FormError(
                    CONF_WIDTH, "ragged_matrix", width=width, length=data[CONF_LENGTH]
                )
            if any(map(data.get, _LINE_FIELDS)):
                raise FormError(CONF_WIDTH, "shaped_matrix")
        if not answers[CONF_PREVIEW]:
            return data
        entry = self._get_entry()
        if not can_preview(entry):
            raise FormError(CONF_PREVIEW, "cannot_preview")
        pixel_map = read_pixel_map(data)
        self._preview.async_show(entry, Preview(pixel_map, marked(pixel_map)))
        return None

    @override
    def _show(
        self, values: Mapping[str, Any], error: FormError | None = None
    ) -> SubentryFlowResult:
        # Submitting the same form again saves it.
        return super()._show({**values, CONF_PREVIEW: False}, error)
