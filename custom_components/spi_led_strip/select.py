"""Each segment's palette, and how it turns on and off."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Final

from homeassistant.components.select import SelectEntity, SelectEntityDescription
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .const import ATTR_FADE_STYLE, ATTR_PALETTE
from .coordinator import StripConfigEntry
from .engine.color.palettes import PALETTE_NAMES
from .engine.model.fade_style import FadeStyle
from .engine.model.state import LightState
from .entity import SegmentEntity, async_follow_subentries
from .lights.commands.showing import change_settings
from .parsing.names import fade_style_name, palette_name

PARALLEL_UPDATES = 0


class _OpenOptions(list[str]):
    """Options that let any text through to `async_select_option`, which parses it.

    Home Assistant refuses an option that is not `in` the list, with an error that
    lists them all. People should be able to type `Lava` for `lava`.
    """

    def __contains__(self, typed: object) -> bool:
        return True


@dataclass(frozen=True, kw_only=True)
class SegmentSelectDescription(SelectEntityDescription):
    """How a select reads a segment's setting. Its key is the setting's field."""

    # Returns the option that people mean by what they type.
    name_fn: Callable[[str], str]
    value_fn: Callable[[LightState], str]


_SELECTS: Final = (
    SegmentSelectDescription(
        key=ATTR_PALETTE,
        translation_key=ATTR_PALETTE,
        options=_OpenOptions(PALETTE_NAMES),
        name_fn=palette_name,
        value_fn=lambda state: state.look.palette,
    ),
    SegmentSelectDescription(
        key=ATTR_FADE_STYLE,
        translation_key=ATTR_FADE_STYLE,
        options=_OpenOptions(style.value for style in FadeStyle),
        name_fn=fade_style_name,
        value_fn=lambda state: state.fade_style.value,
    ),
)


async def async_setup_entry(
    hass: HomeAssistant,
    entry: StripConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the selects."""
    async_follow_subentries(entry, async_add_entities, SegmentSelect, _SELECTS)


class SegmentSelect(SegmentEntity, SelectEntity):
    """A setting that is chosen by name."""

    entity_description: SegmentSelectDescription

    @property
    def current_option(self) -> str:
        """Return the setting."""
        return self.entity_description.value_fn(self.controller.state)

    @property
    def capability_attributes(self) -> dict[str, Any]:
        """Return the options as a plain list, in which templates can search."""
        return {"options": list(self.options)}

    async def async_select_option(self, option: str) -> None:
        """Change the setting, whether the light is on or off."""
        description = self.entity_description
        self._async_run(change_settings, {description.key: description.name_fn(option)})
