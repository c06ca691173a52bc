"""A light for each segment, and for each live input."""

from typing import Any, Final

from homeassistant.components.light import (
    ATTR_FLASH,
    ATTR_TRANSITION,
    LightEntity,
    LightEntityDescription,
)
from homeassistant.components.light.const import ColorMode, LightEntityFeature
from homeassistant.const import Platform
from homeassistant.core import Context, HomeAssistant, callback
from homeassistant.helpers.entity import EntityDescription
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback
from homeassistant.util import dt as dt_util

from .config.emitters import Emitters
from .const import ATTR_FOLLOWS, ATTR_TURNS_OFF_AT, SUBENTRY_LIVE_INPUT
from .coordinator import StripConfigEntry, StripCoordinator
from .engine.color.converter import direct_values
from .engine.color.curve import DARK
from .engine.effects.registry import Needs
from .engine.model.look import Look
from .entity import ControlledEntity, SegmentEntity, async_follow_subentries
from .lights.call import Call
from .lights.commands.runner import async_run
from .lights.commands.switching import darken, flash, turn_off, turn_on, turn_on_input
from .lights.controller import LightController
from .lights.input_controller import InputController
from .lights.library import async_get_library
from .lights.segment_controller import SegmentController
from .lights.targets import async_add_target

# Commands only change memory, and have to run together to share a frame.
PARALLEL_UPDATES = 0

_DESCRIPTION: Final = LightEntityDescription(
    key=Platform.LIGHT, translation_key="segment", name=None
)
_INPUT_DESCRIPTION: Final = LightEntityDescription(
    key=Platform.LIGHT, translation_key="live_input", name=None
)
_PANEL: Final = "panel"


async def async_setup_entry(
    hass: HomeAssistant,
    entry: StripConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the lights."""
    async_follow_subentries(entry, async_add_entities, SegmentLight, [_DESCRIPTION])
    async_follow_subentries(entry, async_add_entities, InputLight, [_INPUT_DESCRIPTION])


class BaseLight[Controller: LightController](ControlledEntity[Controller], LightEntity):
    """The light of a segment or a live input. It reports a fade's target at once."""

    @property
    def is_on(self) -> bool:
        """Return whether the light is on."""
        return self.controller.state.on

    @property
    def brightness(self) -> int:
        """Return the brightness."""
        return self.controller.state.brightness

    async def async_turn_off(self, **kwargs: Any) -> None:
        """Turn off."""
        self._async_run(turn_off, kwargs)

    async def async_will_remove_from_hass(self) -> None:
        """Leave a disabled light dark, since nothing could turn it off later."""
        await super().async_will_remove_from_hass()
        if self.controller.is_disabled and not self.controller.is_deleted:
            async_run(darken, Call(self.hass, {ATTR_TRANSITION: 0}), [self.controller])

    @callback
    def _async_follow(self, context: Context | None) -> None:
        """Write the state in the context of the call, so the logbook has its cause."""
        if context:
            self.async_set_context(context)
        super()._async_follow(context)


class InputLight(BaseLight[InputController]):
    """Shows, dims or hides a stream."""

    subentry_type = SUBENTRY_LIVE_INPUT

    _attr_color_mode = ColorMode.BRIGHTNESS
    _attr_supported_color_modes = {ColorMode.BRIGHTNESS}  # noqa: RUF012
    _attr_supported_features = LightEntityFeature.TRANSITION

    def __init__(
        self, coordinator: StripCoordinator, description: EntityDescription, key: str
    ) -> None:
        """Attach the light to the live input with a subentry id."""
        super().__init__(coordinator, description, key)
        self.controller = coordinator.live_inputs[key]

    async def async_turn_on(self, **kwargs: Any) -> None:
        """Turn on."""
        self._async_run(turn_on_input, kwargs)


class SegmentLight(SegmentEntity, BaseLight[SegmentController]):
    """Has colors and effects."""

    _attr_supported_features = (
        LightEntityFeature.EFFECT
        | LightEntityFeature.FLASH
        | LightEntityFeature.TRANSITION
    )

    @property
    def _emitters(self) -> Emitters:
        return self.controller.emitters

    @property
    def _look(self) -> Look:
        return self.controller.state.look

    @property
    def device_class(self) -> str | None:
        """Mark a matrix with room for text, so that a picker can offer only those."""
        return (
            _PANEL
            if Needs.ROOM_FOR_TEXT.are_met_by(self.controller.pixel_map)
            else None
        )

    @property
    def supported_color_modes(self) -> set[ColorMode]:
        """Return the color modes that the chip's emitters allow."""
        return self._emitters.color_modes

    @property
    def min_color_temp_kelvin(self) -> int:
        """Return the warmest temperature, which the options may change."""
        return self._emitters.kelvin_range[0]

    @property
    def max_color_temp_kelvin(self) -> int:
        """Return the coldest temperature, which the options may change."""
        return self._emitters.kelvin_range[1]

    @property
    def color_mode(self) -> ColorMode:
        """Return how the color was given, also under an effect, for scenes' sake."""
        look = self._look
        return self._emitters.color_mode(look.color, look.kelvin)

    @property
    def color_temp_kelvin(self) -> int | None:
        """Return the temperature. Two whites alone show any color as one."""
        look = self._look
        if look.kelvin or self.color_mode is not ColorMode.COLOR_TEMP:
            return look.kelvin
        warm, cold = self.coordinator.config.settings.converter.light_of(look.color)
        return round(self._emitters.kelvin_of_mix(cold / max(warm + cold, DARK)))

    @property
    def rgb_color(self) -> tuple[int, int, int]:
        """Return the red, green and blue values of the color."""
        red, green, blue, *_ = map(round, self._look.color)
        return red, green, blue

    @property
    def rgbw_color(self) -> tuple[int, int, int, int]:
        """Return a color that was given as four values."""
        return (*self.rgb_color, round(sum(self._look.color[3:])))

    @property
    def rgbww_color(self) -> tuple[int, int, int, int, int]:
        """Return a color that was given as four or five values."""
        *_, warm, cold = map(round, direct_values(self._look.color))
        return (*self.rgb_color, cold, warm)

    @property
    def effect(self) -> str:
        """Return the effect, or the name of the picture, preset or playlist."""
        return self.controller.effect_name

    @property
    def effect_list(self) -> list[str]:
        """Return the effects, and then what people have saved."""
        return self.controller.library.names(self._look)

    @property
    def extra_state_attributes(self) -> dict[str, str]:
        """Return the followed entity and the sleep timer's end, if there are any."""
        attributes = {ATTR_FOLLOWS: follow} if (follow := self._look.follow) else {}
        if timer := self.controller.state.sleep_timer:
            moment = dt_util.utc_from_timestamp(round(timer.wall_time))
            attributes[ATTR_TURNS_OFF_AT] = moment.isoformat()
        return attributes

    @property
    def _state_inputs(self) -> object:
        return (
            self.controller.state,
            self.controller.library.picture_names,
            async_get_library(self.hass).presets.changes,
        )

    async def async_added_to_hass(self) -> None:
        """Let the integration's own actions reach the segment."""
        await super().async_added_to_hass()
        self.async_on_remove(
            async_add_target(self.hass, self.entity_id, self.controller)
        )

    async def async_turn_on(self, **kwargs: Any) -> None:
        """Turn on, or flash and return to the present state."""
        self._async_run(flash if ATTR_FLASH in kwargs else turn_on, kwargs)

    async def async_turn_off(self, **kwargs: Any) -> None:
        """Turn off, under a flash if one is asked for."""
        if ATTR_FLASH in kwargs:
            self._async_run(flash, kwargs)
        await super().async_turn_off(**kwargs)
