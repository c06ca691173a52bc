"""Messages on each matrix that has room for text."""

from typing import Final

from homeassistant.components.notify import NotifyEntity, NotifyEntityDescription
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .actions.effects import plan_show_text
from .const import ATTR_REPEAT, ATTR_TEXT
from .coordinator import StripConfigEntry
from .engine.looks.effects.registry import Needs
from .engine.looks.text.banner import MAX_TEXT
from .entity import SegmentEntity, async_follow_subentries, in_call_order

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

    @in_call_order
    async def async_send_message(self, message: str, title: str | None = None) -> None:
        """Show a message. A long one is cut, since its sender cannot know the limit."""
        text = message.strip()[:MAX_TEXT]
        plan_show_text(self, {ATTR_TEXT: text, ATTR_REPEAT: 1}).carry_out()
