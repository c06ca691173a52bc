"""Messages on each matrix that has room for text."""

from typing import Final

from homeassistant.components.notify import NotifyEntity, NotifyEntityDescription
from homeassistant.const import ATTR_ENTITY_ID
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .const import ATTR_TEXT
from .coordinator import StripConfigEntry
from .engine.effects.registry import Needs
from .engine.effects.text.banner import MAX_TEXT
from .entity import SegmentEntity, async_follow_subentries
from .lights.commands.alerting import queue_message
from .parsing import validators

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
        text = validators.text(message.strip()[:MAX_TEXT])
        self._async_run(
            queue_message, {ATTR_ENTITY_ID: self.entity_id, ATTR_TEXT: text}
        )
