"""Adding and editing a segment."""

from collections.abc import Mapping
from typing import Any, Final

import voluptuous as vol

from homeassistant.config_entries import ConfigSubentryFlow, SubentryFlowResult
from homeassistant.const import CONF_NAME
from homeassistant.helpers.selector import BooleanSelector, TextSelector

from ..const import (
    CONF_LED_COUNT,
    CONF_LENGTH,
    CONF_MIRROR,
    CONF_REVERSE,
    CONF_START,
    MAX_SEGMENTS,
)
from .fields import (
    FormError,
    empty_at_first,
    feedback,
    number_box,
    read_name,
    read_whole,
)

_SCHEMA: Final = vol.Schema(
    {
        vol.Required(CONF_NAME): TextSelector(),
        vol.Required(CONF_START, default=0): number_box(),
        empty_at_first(CONF_LENGTH): number_box(),
        vol.Required(CONF_REVERSE, default=False): BooleanSelector(),
        vol.Required(CONF_MIRROR, default=False): BooleanSelector(),
    }
)


class SegmentFlow(ConfigSubentryFlow):
    """The form of a segment. The entry's update listener does the reloading."""

    async def async_step_user(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """Add a segment."""
        if len(self._get_entry().subentries) >= MAX_SEGMENTS:
            return self.async_abort(
                reason="too_many_segments",
                description_placeholders={"limit": str(MAX_SEGMENTS)},
            )
        if user_input is None:
            return self._show("user", {})
        try:
            name, data = self._read(user_input)
        except FormError as err:
            return self._show("user", user_input, err)
        return self.async_create_entry(title=name, data=data)

    async def async_step_reconfigure(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """Edit a segment."""
        segment = self._get_reconfigure_subentry()
        if user_input is None:
            return self._show("reconfigure", {CONF_NAME: segment.title, **segment.data})
        try:
            name, data = self._read(user_input)
        except FormError as err:
            return self._show("reconfigure", user_input, err)
        return self.async_update_and_abort(
            self._get_entry(), segment, title=name, data=data
        )

    @property
    def _led_count(self) -> int:
        return int(self._get_entry().data[CONF_LED_COUNT])

    def _read(self, answers: Mapping[str, Any]) -> tuple[str, dict[str, Any]]:
        name = read_name(answers)
        start = read_whole(answers, CONF_START, 0, self._led_count - 1)
        length = read_whole(answers, CONF_LENGTH, 1)
        if length > (room := self._led_count - start):
            raise FormError(CONF_LENGTH, "past_end", start=start, room=room)
        return name, {
            CONF_START: start,
            CONF_LENGTH: length,
            CONF_REVERSE: answers[CONF_REVERSE],
            CONF_MIRROR: answers[CONF_MIRROR],
        }

    def _show(
        self, step_id: str, values: Mapping[str, Any], error: FormError | None = None
    ) -> SubentryFlowResult:
        return self.async_show_form(
            step_id=step_id,
            data_schema=self.add_suggested_values_to_schema(_SCHEMA, values),
            **feedback(error, led_count=self._led_count, last_led=self._led_count - 1),
        )
