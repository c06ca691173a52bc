"""Each segment's own colors, and what a matrix writes."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import Final

from homeassistant.components.text import TextEntity, TextEntityDescription
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .actions.base import check_white_channel
from .actions.effect_names import check_text_shows
from .const import ATTR_COLORS, ATTR_TEXT
from .coordinator import StripConfigEntry
from .engine.looks.effects.registry import Needs
from .engine.looks.state import Change, LightState
from .entity import SegmentEntity, async_follow_subentries
from .parsing.colors import hex_codes, parse_own_colors

PARALLEL_UPDATES = 0


@dataclass(frozen=True, kw_only=True)
class SegmentTextDescription(TextEntityDescription):
    """How a text reads and changes a segment's state."""

    value_fn: Callable[[LightState], str]
    set_fn: Callable[[SegmentEntity, str], Change]


def _with_colors(entity: SegmentEntity, text: str) -> Change:
    colors = parse_own_colors(text)
    check_white_channel(entity, *colors)
    return lambda state: replace(
        state.with_fields(colors=colors), typed_colors=text.strip()
    )


def _with_text(entity: SegmentEntity, text: str) -> Change:
    check_text_shows(entity, text)
    return partial(LightState.with_fields, text=text)


_COLORS: Final = SegmentTextDescription(
    key=ATTR_COLORS,
    translation_key=ATTR_COLORS,
    value_fn=lambda state: state.typed_colors or hex_codes(state.look.colors),
    set_fn=_with_colors,
)
_TEXT: Final = SegmentTextDescription(
    key=ATTR_TEXT,
    translation_key=ATTR_TEXT,
    value_fn=lambda state: state.look.text,
    set_fn=_with_text,
)


async def async_setup_entry(
    hass: HomeAssistant,
    entry: StripConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the texts."""
    async_follow_subentries(entry, async_add_entities, SegmentText, [_COLORS])
    async_follow_subentries(
        entry, async_add_entities, SegmentText, [_TEXT], Needs.ROOM_FOR_TEXT
    )


class SegmentText(SegmentEntity, TextEntity):
    """A setting that is typed."""

    entity_description: SegmentTextDescription

    @property
    def native_value(self) -> str:
        """Return the setting."""
        return self.entity_description.value_fn(self.segment_state)

    async def async_set_value(self, value: str) -> None:
        """Change the setting, whether the light is on or off."""
        change = self.entity_description.set_fn(self, value)
        self.coordinator.async_adjust(self.segment_key, change)
