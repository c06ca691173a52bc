"""Each segment's own colors."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Final

from homeassistant.components.text import TextEntity, TextEntityDescription
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .actions.base import check_white_channel
from .actions.colors import parse_own_colors
from .const import ATTR_COLORS
from .coordinator import StripConfigEntry
from .engine.looks.state import SegmentState
from .entity import SegmentEntity, async_add_subentry_entities

PARALLEL_UPDATES = 0


@dataclass(frozen=True, kw_only=True)
class SegmentTextDescription(TextEntityDescription):
    """How a text reads and changes a segment's state."""

    value_fn: Callable[[SegmentState], str]
    set_fn: Callable[[SegmentEntity, str], SegmentState]


def _with_colors(entity: SegmentEntity, text: str) -> SegmentState:
    colors = parse_own_colors(text)
    check_white_channel(entity, *colors)
    return replace(entity.segment_state, colors=colors, colors_text=text.strip())


_COLORS: Final = SegmentTextDescription(
    key=ATTR_COLORS,
    translation_key=ATTR_COLORS,
    value_fn=lambda state: state.colors_text,
    set_fn=_with_colors,
)


async def async_setup_entry(
    hass: HomeAssistant,
    entry: StripConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the texts."""
    async_add_subentry_entities(entry, async_add_entities, SegmentText, [_COLORS])


class SegmentText(SegmentEntity, TextEntity):
    """A setting that is typed."""

    entity_description: SegmentTextDescription

    @property
    def native_value(self) -> str:
        """Return the setting."""
        return self.entity_description.value_fn(self.segment_state)

    async def async_set_value(self, value: str) -> None:
        """Change the setting, whether the light is on or off."""
        state = self.entity_description.set_fn(self, value)
        self.coordinator.async_adjust(self.segment_key, state)
