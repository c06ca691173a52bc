"""Each segment's own colors, and what a matrix writes."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Final

from homeassistant.components.text import TextEntity, TextEntityDescription
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .const import ATTR_COLORS, ATTR_TEXT
from .coordinator import StripConfigEntry
from .engine.effects.registry import Needs
from .engine.model.state import LightState
from .entity import SegmentEntity, async_follow_subentries
from .lights.call import Fields
from .lights.commands.drafting import TYPED_COLORS
from .lights.commands.showing import change_settings
from .parsing import validators
from .parsing.colors import hex_codes, parse_own_colors

PARALLEL_UPDATES = 0


@dataclass(frozen=True, kw_only=True)
class SegmentTextDescription(TextEntityDescription):
    """How a text reads and changes a segment's state."""

    value_fn: Callable[[LightState], str]
    # Returns the fields that a typed text stands for.
    fields_fn: Callable[[str], Fields]


_COLORS: Final = SegmentTextDescription(
    key=ATTR_COLORS,
    translation_key=ATTR_COLORS,
    value_fn=lambda state: state.typed_colors or hex_codes(state.look.colors),
    fields_fn=lambda typed: {
        ATTR_COLORS: parse_own_colors(typed),
        TYPED_COLORS: typed.strip(),
    },
)
_TEXT: Final = SegmentTextDescription(
    key=ATTR_TEXT,
    translation_key=ATTR_TEXT,
    value_fn=lambda state: state.look.text,
    fields_fn=lambda typed: {ATTR_TEXT: validators.text(typed)},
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
        return self.entity_description.value_fn(self.controller.state)

    async def async_set_value(self, value: str) -> None:
        """Change the setting, whether the light is on or off."""
        self._async_run(change_settings, self.entity_description.fields_fn(value))
