"""Each segment's effect speed and intensity."""

from typing import Final

from homeassistant.components.number import NumberEntity, NumberEntityDescription
from homeassistant.components.number.const import NumberMode
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .const import ATTR_INTENSITY, ATTR_SPEED
from .coordinator import StripConfigEntry
from .entity import SegmentEntity, async_follow_subentries
from .lights.commands.showing import change_settings
from .parsing.look_fields import LOOK_FIELDS

PARALLEL_UPDATES = 0

_NUMBERS: Final = tuple(
    NumberEntityDescription(
        key=name,
        translation_key=name,
        mode=NumberMode.SLIDER,
        native_min_value=field.limits[0],
        native_max_value=field.limits[1],
        native_step=1,
    )
    for name, field in LOOK_FIELDS.items()
    if name in (ATTR_SPEED, ATTR_INTENSITY) and field.limits
)


async def async_setup_entry(
    hass: HomeAssistant,
    entry: StripConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the numbers."""
    async_follow_subentries(entry, async_add_entities, SegmentNumber, _NUMBERS)


class SegmentNumber(SegmentEntity, NumberEntity):
    """A number among the fields of the segment's look."""

    @property
    def native_value(self) -> int:
        """Return the setting."""
        value: int = getattr(self.controller.state.look, self.entity_description.key)
        return value

    async def async_set_native_value(self, value: float) -> None:
        """Change the setting, whether the light is on or off."""
        name = self.entity_description.key
        self._async_run(change_settings, {name: LOOK_FIELDS[name].parse(value)})
