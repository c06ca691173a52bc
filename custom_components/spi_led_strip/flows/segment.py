"""Adding and editing a segment."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any, Final, override

import voluptuous as vol

from homeassistant.config_entries import SubentryFlowResult
from homeassistant.const import CONF_NAME
from homeassistant.core import callback
from homeassistant.helpers.selector import BooleanSelector, TextSelector

from ..config.entry import subentries_of
from ..config.shape import Shape
from ..const import (
    ABANDONED_SECONDS,
    CONF_MAP,
    CONF_MAP_FILE,
    CONF_MIRROR,
    CONF_PREVIEW,
    CONF_SEE_THROUGH,
    FIRST_LIGHT,
    MAX_SEGMENTS,
    SECTION_PLACEMENT,
    SECTION_SHAPE,
    SUBENTRY_SEGMENT,
)
from ..engine.strip import Preview
from . import placement, shape
from .fields import FormError
from .form_preview import FormPreview, can_preview
from .layout_marks import marked
from .panel_inputs import following_inputs
from .span import LIST_FIELDS, SPAN_FIELDS, read_span, to_the_end
from .subentry import SubentryFlow

_SECTIONS: Final = {
    SECTION_SHAPE: shape.LINE_FIELDS
    | shape.MATRIX_FIELDS
    | {CONF_SEE_THROUGH: BooleanSelector()},
    SECTION_PLACEMENT: LIST_FIELDS | placement.FIELDS,
}


class SegmentFlow(SubentryFlow):
    """The form of a segment."""

    limit = MAX_SEGMENTS
    too_many = "too_many_segments"
    schema = vol.Schema(
        {
            # A preview needs no name. Saving checks it.
            vol.Optional(CONF_NAME): TextSelector(),
            **SPAN_FIELDS,
            vol.Required(CONF_MIRROR, default=False): BooleanSelector(),
            vol.Optional(CONF_PREVIEW, default=False): BooleanSelector(),
        }
    )
    sections = _SECTIONS
    defaults = shape.DEFAULTS

    def __init__(self) -> None:
        """Start with no file and no preview."""
        super().__init__()
        # The text of the last file, by its id.
        self._last_upload: dict[str, str] = {}
        self._has_ended = False

    @cached_property
    def _preview(self) -> FormPreview:
        return FormPreview(self.hass, self.flow_id)

    @override
    def _new_unique_id(self, name: str) -> str | None:
        entry = self._get_entry()
        is_first = name == entry.title and not subentries_of(entry, SUBENTRY_SEGMENT)
        return FIRST_LIGHT if is_first else None

    @override
    def _changes_to_others(
        self, subentry_id: str, new: Mapping[str, Any]
    ) -> Mapping[str, Mapping[str, Any]]:
        return following_inputs(self._get_entry(), subentry_id, new)

    @property
    @override
    def _news(self) -> str | None:
        return "preview_is_showing" if self._preview.is_showing else None

    @callback
    def async_remove(self) -> None:
        """End the preview, however the flow ended."""
        self._has_ended = True
        self._preview.async_end()

    @override
    async def _async_with_uploads(self, answers: dict[str, Any]) -> dict[str, Any]:
        """Put a file's text in place of the map, so that the form keeps it."""
        self._preview.async_end()
        if not (file_id := answers.get(CONF_MAP_FILE)):
            return answers
        # Reading deletes the file, and a client may send its id again.
        if file_id not in self._last_upload:
            text = await self.hass.async_add_executor_job(
                placement.read_uploaded_map, self.hass, file_id
            )
            self._last_upload = {file_id: text}
        return answers | {CONF_MAP: self._last_upload[file_id]}

    @override
    async def _async_read(self, answers: Mapping[str, Any]) -> dict[str, Any] | None:
        if self._abort_if_impossible():
            return None
        data = await self.hass.async_add_executor_job(_read, answers, self._led_count)
        if not answers[CONF_PREVIEW]:
            return data
        if self._has_ended or self._abort_if_impossible():
            return None
        entry = self._get_entry()
        if not can_preview(entry):
            raise FormError(CONF_PREVIEW, "cannot_preview")
        tried = Shape.from_data(data)
        self._preview.async_show(entry, Preview(tried.pixel_map.opaque, marked(tried)))
        self._preview.async_end_after(ABANDONED_SECONDS)
        return None

    @override
    async def _async_show(
        self, values: Mapping[str, Any], error: FormError | None = None
    ) -> SubentryFlowResult:
        # Once it has been previewed, submitting the same form again saves it.
        shown = values if error else {**values, CONF_PREVIEW: False}
        return await super()._async_show({**shown, CONF_MAP_FILE: None}, error)


def _read(answers: Mapping[str, Any], led_count: int) -> dict[str, Any]:
    whole = to_the_end(answers, led_count) if placement.is_given(answers) else answers
    span = read_span(whole, led_count) | {CONF_MIRROR: answers[CONF_MIRROR]}
    return placement.with_placement(span, answers)
