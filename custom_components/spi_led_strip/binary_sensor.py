"""Whether each live input is being sent pixels."""

from typing import Final

from homeassistant.components.binary_sensor import (
    BinarySensorEntity,
    BinarySensorEntityDescription,
)
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import StripConfigEntry
from .entity import InputEntity, async_follow_subentries

PARALLEL_UPDATES = 0

_DESCRIPTION: Final = BinarySensorEntityDescription(
    key="receiving", translation_key="receiving"
)


async def async_setup_entry(
    hass: HomeAssistant,
    entry: StripConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the sensors."""
    async_follow_subentries(entry, async_add_entities, ReceivingSensor, [_DESCRIPTION])


class ReceivingSensor(InputEntity, BinarySensorEntity):
    """Follows the stream, also while the input's light is off."""

    @property
    def is_on(self) -> bool:
        """Return whether a sender holds the input."""
        return self.segment_key in self.coordinator.status.inputs.receiving

    @property
    def _state_inputs(self) -> object:
        return self.is_on
