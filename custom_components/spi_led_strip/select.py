"""Each segment's palette."""

from dataclasses import replace
from typing import Final

from homeassistant.components.select import SelectEntity, SelectEntityDescription
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .actions.validators import palette_name
from .const import ATTR_PALETTE
from .coordinator import StripConfigEntry
from .engine.looks.palettes import PALETTE_NAMES
from .entity import SegmentEntity, async_add_segment_entities

PARALLEL_UPDATES = 0

_DESCRIPTION: Final = SelectEntityDescription(
    key=ATTR_PALETTE, translation_key=ATTR_PALETTE, options=list(PALETTE_NAMES)
)


async def async_setup_entry(
    hass: HomeAssistant,
    entry: StripConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the selects."""
    async_add_segment_entities(entry, async_add_entities, PaletteSelect, [_DESCRIPTION])


class PaletteSelect(SegmentEntity, SelectEntity):
    """The colors that a segment's effect draws from."""

    @property
    def current_option(self) -> str:
        """Return the palette."""
        return self.segment_state.palette

    async def async_handle_select_option(self, option: str) -> None:  # type: ignore[misc]
        """Take a name as people type it, which the base class would refuse."""
        await super().async_handle_select_option(palette_name(option))

    async def async_select_option(self, option: str) -> None:
        """Change the palette, whether the light is on or off."""
        self.coordinator.async_adjust(
            self.segment_key, replace(self.segment_state, palette=option)
        )
