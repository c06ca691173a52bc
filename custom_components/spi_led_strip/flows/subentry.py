"""What the forms of a segment and of the inputs share."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from typing import Any, ClassVar

from homeassistant.config_entries import ConfigSubentryFlow, SubentryFlowResult
from homeassistant.const import CONF_NAME

from ..config.entry import subentries_of
from ..const import CONF_FOLLOWS_SEGMENT, CONF_KEEPS_LENGTH, CONF_LED_COUNT, CONF_LENGTH
from .feedback import async_feedback
from .fields import FormError, collapsed, flattened, read_name
from .overtaken import OVERTAKEN, Original
from .shape import as_typed


class SubentryFlow(ConfigSubentryFlow, ABC):
    """Adds or edits a subentry. The entry's update listener applies the change."""

    limit: ClassVar[int]
    too_many: ClassVar[str]
    schema: ClassVar[Any]
    sections: ClassVar[dict[str, dict[str, Any]]]
    # Of the fields in the sections.
    defaults: ClassVar[dict[str, Any]]
    # What the form for a new one opens with. An edit that leaves these out keeps them.
    suggested: ClassVar[Mapping[str, Any]] = {}

    def __init__(self) -> None:
        """Start with nothing read. The first step reads the entry."""
        self._original = Original()

    async def async_step_user(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """Add one."""
        return self._abort_if_impossible() or await self._async_step({}, user_input)

    async def async_step_reconfigure(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """Edit one."""
        if aborted := self._abort_if_impossible():
            return aborted
        subentry = self._get_reconfigure_subentry()
        typed = await self.hass.async_add_executor_job(as_typed, subentry.data)
        present = {CONF_NAME: subentry.title, **typed}
        return self._abort_if_impossible() or await self._async_step(
            present, user_input
        )

    @abstractmethod
    async def _async_read(self, answers: Mapping[str, Any]) -> dict[str, Any] | None:
        """Return the data to save, or None to show the form again. Raises FormError."""

    async def _async_with_uploads(self, answers: dict[str, Any]) -> dict[str, Any]:
        """Return the answers with any uploaded file read in. Raises FormError."""
        return answers

    def _new_unique_id(self, name: str) -> str | None:
        """Return the unique id of a subentry that is added now, if it needs one."""
        return None

    def _changes_to_others(
        self, subentry_id: str, new: Mapping[str, Any]
    ) -> Mapping[str, Mapping[str, Any]]:
        """Return the new data of the subentries that follow an edit, by their ids."""
        return {}

    @property
    def _news(self) -> str | None:
        """Return the key of a note on what the last submit did, if there is one."""
        return None

    @property
    def _led_count(self) -> int:
        return int(self._get_entry().data[CONF_LED_COUNT])

    def _abort_if_impossible(self) -> SubentryFlowResult | None:
        """Abort if the entry was changed elsewhere, or has its limit of subentries."""
        (entry_id, kind), own_id = self.handler, self.context.get("subentry_id")
        if self._original.is_gone(self.hass, entry_id, own_id):
            return self.async_abort(reason=OVERTAKEN)
        if not own_id and len(subentries_of(self._get_entry(), kind)) >= self.limit:
            return self.async_abort(
                reason=self.too_many,
                description_placeholders={"limit": str(self.limit)},
            )
        return None

    async def _async_step(
        self, present: Mapping[str, Any], user_input: Mapping[str, Any] | None
    ) -> SubentryFlowResult:
        if user_input is None:
            return await self._async_show(present or self.suggested)
        answers = {name: present[name] for name in self.suggested if name in present}
        answers |= flattened(user_input, self.sections, present)
        try:
            answers = await self._async_with_uploads(answers)
            if (data := await self._async_read(answers)) is None:
                return self._abort_if_impossible() or await self._async_show(answers)
            name = read_name(answers)
        except FormError as err:
            return self._abort_if_impossible() or await self._async_show(answers, err)
        # Again, since reading may have waited for the executor.
        if aborted := self._abort_if_impossible():
            return aborted
        if not present:
            return self.async_create_entry(
                title=name, data=data, unique_id=self._new_unique_id(name)
            )
        if present.get(CONF_KEEPS_LENGTH) and present[CONF_LENGTH] == data[CONF_LENGTH]:
            data[CONF_KEEPS_LENGTH] = True
        if CONF_FOLLOWS_SEGMENT in present:
            data[CONF_FOLLOWS_SEGMENT] = present[CONF_FOLLOWS_SEGMENT]
        entry, subentry = self._get_entry(), self._get_reconfigure_subentry()
        try:
            others = self._changes_to_others(subentry.subentry_id, data)
        except FormError as err:
            return await self._async_show(answers, err)
        for key, other in others.items():
            self.hass.config_entries.async_update_subentry(
                entry, entry.subentries[key], data=other
            )
        return self.async_update_and_abort(entry, subentry, title=name, data=data)

    async def _async_show(
        self, values: Mapping[str, Any], error: FormError | None = None
    ) -> SubentryFlowResult:
        schema = self.add_suggested_values_to_schema(self.schema, values)
        sections = collapsed(self.sections, values, self.defaults, error)
        return self.async_show_form(
            data_schema=schema.extend(sections),
            **await async_feedback(
                self.hass,
                f"config_subentries.{self.handler[1]}",
                str(self.source),
                error,
                self.sections,
                led_count=self._led_count,
                last_led=self._led_count - 1,
                news=self._news,
            ),
        )
