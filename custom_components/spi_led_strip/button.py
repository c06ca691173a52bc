"""The button that turns a whole strip off."""

from typing import Final

from homeassistant.components.button import ButtonEntity, ButtonEntityDescription
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import StripConfigEntry
from .entity import StatusEntity

PARALLEL_UPDATES = 0

_DESCRIPTION: Final = ButtonEntityDescription(key="all_off", translation_key="all_off")


async def async_setup_entry(
    hass: HomeAssistant,
    entry: StripConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the button."""
    async_add_entities([AllOffButton(entry.runtime_data, _DESCRIPTION)])


class AllOffButton(StatusEntity, ButtonEntity):
    """Stands in for the master light that a strip does not have."""

    async def async_press(self) -> None:
        """Turn every segment off and end every alert."""
        self.coordinator.check_is_open()
        self.coordinator.async_all_off()
