"""Adding and editing a segment."""

from collections.abc import Mapping
from dataclasses import asdict
from typing import Any, Final

import voluptuous as vol

from homeassistant.config_entries import (
    ConfigEntryState,
    ConfigSubentryFlow,
    SubentryFlowResult,
)
from homeassistant.const import CONF_NAME
from homeassistant.core import callback
from homeassistant.helpers.selector import BooleanSelector, TextSelector

from ..config import read_segment
from ..const import (
    CONF_GAP,
    CONF_GROUP,
    CONF_LED_COUNT,
    CONF_LENGTH,
    CONF_MIRROR,
    CONF_OFFSET,
    CONF_PREVIEW,
    CONF_REVERSE,
    CONF_START,
    MAX_SEGMENTS,
    SECTION_SHAPE,
)
from ..coordinator import StripCoordinator
from ..engine.looks.segment import Segment
from ..engine.wire.chips import MAX_LEDS
from .fields import (
    FormError,
    collapsed,
    empty_at_first,
    feedback,
    flattened,
    number_box,
    read_name,
    read_numbers,
    read_whole,
)

_SCHEMA: Final = vol.Schema(
    {
        vol.Required(CONF_NAME): TextSelector(),
        vol.Required(CONF_START, default=0): number_box(),
        empty_at_first(CONF_LENGTH): number_box(),
        vol.Required(CONF_REVERSE, default=False): BooleanSelector(),
        vol.Required(CONF_MIRROR, default=False): BooleanSelector(),
        vol.Optional(CONF_PREVIEW, default=False): BooleanSelector(),
    }
)
_LIMITS: Final[dict[str, tuple[int, int]]] = {
    CONF_GROUP: (1, MAX_LEDS),
    CONF_GAP: (0, MAX_LEDS),
    CONF_OFFSET: (0, MAX_LEDS),
}
_SECTIONS: Final[dict[str, dict[str, Any]]] = {
    SECTION_SHAPE: {field: number_box() for field in _LIMITS}
}
_DEFAULTS: Final = asdict(Segment(0, 1))


class SegmentFlow(ConfigSubentryFlow):
    """The form of a segment. The entry's update listener does the reloading."""

    _previewing: StripCoordinator | None = None

    async def async_step_user(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """Add a segment."""
        if len(self._get_entry().subentries) >= MAX_SEGMENTS:
            return self.async_abort(
                reason="too_many_segments",
                description_placeholders={"limit": str(MAX_SEGMENTS)},
            )
        return self._async_step({}, user_input)

    async def async_step_reconfigure(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """Edit a segment."""
        segment = self._get_reconfigure_subentry()
        return self._async_step({CONF_NAME: segment.title, **segment.data}, user_input)

    @callback
    def async_remove(self) -> None:
        """End the preview, however the flow ended."""
        self._async_end_preview()

    @property
    def _led_count(self) -> int:
        return int(self._get_entry().data[CONF_LED_COUNT])

    def _async_step(
        self, present: Mapping[str, Any], user_input: Mapping[str, Any] | None
    ) -> SubentryFlowResult:
        if user_input is None:
            return self._show(present)
        answers = flattened(user_input, _SECTIONS, present)
        preview = answers.pop(CONF_PREVIEW)
        self._async_end_preview()
        try:
            name, data = read_name(answers), self._read(answers)
            if preview:
                self._async_preview(read_segment(data))
                return self._show(answers)
        except FormError as err:
            return self._show(answers, err)
        if not present:
            return self.async_create_entry(title=name, data=data)
        return self.async_update_and_abort(
            self._get_entry(), self._get_reconfigure_subentry(), title=name, data=data
        )

    def _async_preview(self, segment: Segment) -> None:
        entry = self._get_entry()
        if entry.state is not ConfigEntryState.LOADED or entry.runtime_data.error:
            raise FormError(CONF_PREVIEW, "cannot_preview")
        self._previewing = entry.runtime_data
        entry.runtime_data.async_preview(self.flow_id, segment)

    def _async_end_preview(self) -> None:
        if self._previewing:
            self._previewing.async_preview(self.flow_id, None)
            self._previewing = None

    def _read(self, answers: Mapping[str, Any]) -> dict[str, Any]:
        start = read_whole(answers, CONF_START, 0, self._led_count - 1)
        length = read_whole(answers, CONF_LENGTH, 1)
        if length > (room := self._led_count - start):
            raise FormError(CONF_LENGTH, "past_end", start=start, room=room)
        rare = read_numbers(answers, _LIMITS)
        return {
            CONF_START: start,
            CONF_LENGTH: length,
            CONF_REVERSE: answers[CONF_REVERSE],
            CONF_MIRROR: answers[CONF_MIRROR],
            **{name: value for name, value in rare.items() if value != _DEFAULTS[name]},
        }

    def _show(
        self, values: Mapping[str, Any], error: FormError | None = None
    ) -> SubentryFlowResult:
        schema = self.add_suggested_values_to_schema(_SCHEMA, values)
        return self.async_show_form(
            step_id=self.source,
            data_schema=schema.extend(
                collapsed(_SECTIONS, {**_DEFAULTS, **values}, error)
            ),
            **feedback(
                error,
                _SECTIONS,
                led_count=self._led_count,
                last_led=self._led_count - 1,
            ),
        )
