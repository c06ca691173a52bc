"""Messages on each matrix that has room for text."""

from typing import Final

from homeassistant.components.notify import NotifyEntity, NotifyEntityDescription
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .actions.alerts import timed_text
from .const import ATTR_REPEAT, ATTR_TEXT, MAX_WAITING_MESSAGES
from .coordinator import StripConfigEntry
from .engine.looks.effects.registry import Needs
from .engine.looks.text.banner import MAX_TEXT
from .entity import SegmentEntity, async_follow_subentries
from .errors import refusal

PARALLEL_UPDATES = 0

_DESCRIPTION: Final = NotifyEntityDescription(key="message", translation_key="message")


async def async_setup_entry(
    hass: HomeAssistant,
    entry: StripConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the notifiers."""
    async_follow_subentries(
        entry, async_add_entities, PanelNotifier, [_DESCRIPTION], Needs.ROOM_FOR_TEXT
    )


class PanelNotifier(SegmentEntity, NotifyEntity):
    """Lets a message pass over a panel once, above whatever that shows."""

    @property
    def _state_inputs(self) -> object:
        return None

    async def async_send_message(self, message: str, title: str | None = None) -> None:
        """Queue a message. A long one is cut, as its sender cannot know the limit."""
        coordinator, key = self.coordinator, self.segment_key
        # One of them is passing, and the others wait.
        if coordinator.strip.messages_left(key) > MAX_WAITING_MESSAGES:
            raise refusal(
                "too_many_messages",
                entity_id=self.entity_id,
                limit=MAX_WAITING_MESSAGES,
            )
        fields = {ATTR_TEXT: message.strip()[:MAX_TEXT], ATTR_REPEAT: 1}
        coordinator.async_queue_message(key, *timed_text(self, fields))
