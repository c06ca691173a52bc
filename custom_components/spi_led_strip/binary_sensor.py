"""Whether a strip shows anything, and whether each input is being sent anything."""

from typing import Final

from homeassistant.components.binary_sensor import (
    BinarySensorEntity,
    BinarySensorEntityDescription,
)
from homeassistant.const import EntityCategory
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .const import SUBENTRY_LIVE_INPUT, SUBENTRY_SOUND_INPUT
from .coordinator import StripConfigEntry
from .entity import StatusEntity, async_follow_subentries

PARALLEL_UPDATES = 0

_RECEIVING: Final = BinarySensorEntityDescription(
    key="receiving", translation_key="receiving"
)
_LIT: Final = BinarySensorEntityDescription(
    key="lit", translation_key="lit", entity_category=EntityCategory.DIAGNOSTIC
)


async def async_setup_entry(
    hass: HomeAssistant,
    entry: StripConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the sensors."""
    async_add_entities([LitSensor(entry.runtime_data, _LIT)])
    for sensor in (ReceivingSensor, SoundReceivingSensor):
        async_follow_subentries(entry, async_add_entities, sensor, [_RECEIVING])


class LitSensor(StatusEntity, BinarySensorEntity):
    """Says when the LEDs need power, which the lights' states alone cannot."""

    @property
    def is_on(self) -> bool:
        """Return whether anything is shown, or is about to be."""
        return self.coordinator.data.is_lit

    @property
    def _state_inputs(self) -> object:
        return self.is_on


class ReceivingSensor(StatusEntity, BinarySensorEntity):
    """Follows the stream, also while the input's light is off."""

    subentry_type = SUBENTRY_LIVE_INPUT

    @property
    def is_on(self) -> bool:
        """Return whether a sender holds the input."""
        return self._owner_id in self.coordinator.data.inputs.receiving

    @property
    def _state_inputs(self) -> object:
        return self.is_on


class SoundReceivingSensor(ReceivingSensor):
    """Follows a sound input's sender, also while that sends silence."""

    subentry_type = SUBENTRY_SOUND_INPUT
