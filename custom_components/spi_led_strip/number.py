"""Each segment's effect speed and intensity."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Final

from homeassistant.components.number import NumberEntity, NumberEntityDescription
from homeassistant.components.number.const import NumberMode
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .const import ATTR_INTENSITY, ATTR_SPEED
from .coordinator import StripConfigEntry
from .engine.looks.state import SegmentState
from .entity import SegmentEntity, async_follow_subentries
from .parsing.validators import rounded

PARALLEL_UPDATES = 0


@dataclass(frozen=True, kw_only=True)
class SegmentNumberDescription(NumberEntityDescription):
    """How a number reads and changes a segment's state."""

    value_fn: Callable[[SegmentState], int]
    set_fn: Callable[[SegmentState, int], SegmentState]


_NUMBERS: Final = (
    SegmentNumberDescription(
        key=ATTR_SPEED,
        translation_key=ATTR_SPEED,
        value_fn=lambda state: state.speed,
        set_fn=SegmentState.with_speed,
    ),
    SegmentNumberDescription(
        key=ATTR_INTENSITY,
        translation_key=ATTR_INTENSITY,
        value_fn=lambda state: state.intensity,
        set_fn=lambda state, value: replace(state, intensity=value),
    ),
)


async def async_setup_entry(
    hass: HomeAssistant,
    entry: StripConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the numbers."""
    async_follow_subentries(entry, async_add_entities, SegmentNumber, _NUMBERS)


class SegmentNumber(SegmentEntity, NumberEntity):
    """An effect setting from 0 to 100."""

    entity_description: SegmentNumberDescription
    _attr_mode = NumberMode.SLIDER
    _attr_native_min_value = 0
    _attr_native_max_value = 100
    _attr_native_step = 1

    @property
    def native_value(self) -> int:
        """Return the setting."""
        return self.entity_description.value_fn(self.segment_state)

    async def async_set_native_value(self, value: float) -> None:
        """Change the setting, whether the light is on or off."""
        whole = rounded(self.entity_description.key, 0, 100)(value)
        self.coordinator.async_adjust(
            self.segment_key, lambda state: self.entity_description.set_fn(state, whole)
        )
