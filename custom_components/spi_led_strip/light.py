"""A light for each segment, and for each live input."""

from dataclasses import replace
from typing import Any, Final

from homeassistant.components.light import (
    ATTR_BRIGHTNESS,
    ATTR_COLOR_TEMP_KELVIN,
    ATTR_EFFECT,
    ATTR_FLASH,
    ATTR_RGB_COLOR,
    ATTR_RGBW_COLOR,
    ATTR_TRANSITION,
    FLASH_LONG,
    FLASH_SHORT,
    LightEntity,
    LightEntityDescription,
)
from homeassistant.components.light.const import ColorMode, LightEntityFeature
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .actions.effect_names import effect_names, with_named_effect
from .actions.validators import named_aspects
from .color_modes import color_modes, kelvin_color
from .const import MAX_KELVIN, MIN_KELVIN
from .coordinator import StripConfigEntry, StripCoordinator
from .engine.looks.effects import NO_EFFECT
from .engine.looks.state import SegmentState
from .entity import (
    InputEntity,
    SegmentEntity,
    SubentryEntity,
    async_add_subentry_entities,
    in_call_order,
)

# Commands only change memory, and have to run together to share a frame.
PARALLEL_UPDATES = 0

_DESCRIPTION: Final = LightEntityDescription(
    key=Platform.LIGHT, translation_key="segment", name=None
)
_INPUT_DESCRIPTION: Final = LightEntityDescription(
    key=Platform.LIGHT, translation_key="live_input", name=None
)
_FLASH_SECONDS: Final = {FLASH_SHORT: 1, FLASH_LONG: 5}


async def async_setup_entry(
    hass: HomeAssistant,
    entry: StripConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the lights."""
    async_add_subentry_entities(entry, async_add_entities, SegmentLight, [_DESCRIPTION])
    async_add_subentry_entities(
        entry, async_add_entities, InputLight, [_INPUT_DESCRIPTION]
    )


class LayerLight(SubentryEntity, LightEntity):
    """The light of a segment or a live input. It reports a fade's target at once."""

    @property
    def is_on(self) -> bool:
        """Return whether the segment is on."""
        return self.segment_state.on

    @property
    def brightness(self) -> int:
        """Return the brightness."""
        return self.segment_state.brightness

    @in_call_order
    async def async_turn_off(self, **kwargs: Any) -> None:
        """Turn off."""
        self.coordinator.async_command(
            self.segment_key,
            self.segment_state.turned_off(),
            kwargs.get(ATTR_TRANSITION),
        )

    @in_call_order
    async def async_toggle(self, **kwargs: Any) -> None:
        """Toggle from the state that the earlier calls have left."""
        await super().async_toggle(**kwargs)

    async def async_will_remove_from_hass(self) -> None:
        """Leave a disabled light dark, since nothing could turn it off later."""
        await super().async_will_remove_from_hass()
        if self.registry_entry and self.registry_entry.disabled:
            self.coordinator.async_darken(self.segment_key, transition=0)


class InputLight(InputEntity, LayerLight):
    """Shows, dims or hides a stream."""

    _attr_color_mode = ColorMode.BRIGHTNESS
    _attr_supported_color_modes = {ColorMode.BRIGHTNESS}  # noqa: RUF012
    _attr_supported_features = LightEntityFeature.TRANSITION

    @in_call_order
    async def async_turn_on(self, **kwargs: Any) -> None:
        """Turn on."""
        state = self.segment_state
        self.coordinator.async_command(
            self.segment_key,
            replace(
                state, on=True, brightness=kwargs.get(ATTR_BRIGHTNESS, state.brightness)
            ),
            kwargs.get(ATTR_TRANSITION),
            named_aspects(kwargs),
        )


class SegmentLight(SegmentEntity, LayerLight):
    """Has colors and effects."""

    _attr_min_color_temp_kelvin = MIN_KELVIN
    _attr_max_color_temp_kelvin = MAX_KELVIN
    _attr_supported_features = (
        LightEntityFeature.EFFECT
        | LightEntityFeature.FLASH
        | LightEntityFeature.TRANSITION
    )

    def __init__(
        self,
        coordinator: StripCoordinator,
        description: LightEntityDescription,
        key: str,
    ) -> None:
        """Offer the color modes that the chip's emitters allow."""
        super().__init__(coordinator, description, key)
        emitters = coordinator.config.settings.leds.emitters
        self._attr_supported_color_modes = color_modes(emitters)

    @property
    def color_mode(self) -> ColorMode:
        """Return how the color was given, also under an effect, for scenes' sake."""
        if self.segment_state.kelvin:
            return ColorMode.COLOR_TEMP
        return ColorMode.RGBW if self.segment_state.color[3:] else ColorMode.RGB

    @property
    def color_temp_kelvin(self) -> int | None:
        """Return the color temperature."""
        return self.segment_state.kelvin

    @property
    def rgb_color(self) -> tuple[int, int, int]:
        """Return a color that was given as three values."""
        red, green, blue, *_ = map(round, self.segment_state.color)
        return red, green, blue

    @property
    def rgbw_color(self) -> tuple[int, int, int, int]:
        """Return a color that was given as four values."""
        return (*self.rgb_color, round(sum(self.segment_state.color[3:])))

    @property
    def effect(self) -> str:
        """Return the effect, or the name of the picture."""
        return self.segment_state.picture or self.segment_state.effect

    @property
    def effect_list(self) -> list[str]:
        """Return the effects, and then the saved pictures."""
        return effect_names(self)

    @property
    def _source(self) -> object:
        return self.segment_state, self.picture_names

    @in_call_order
    async def async_turn_on(self, **kwargs: Any) -> None:
        """Turn on, or flash and return to the present state."""
        if ATTR_FLASH in kwargs:
            self._flash(kwargs)
        else:
            self.coordinator.async_command(
                self.segment_key,
                _turned_on(self, self.segment_state, kwargs),
                kwargs.get(ATTR_TRANSITION),
                named_aspects(kwargs),
            )

    @in_call_order
    async def async_turn_off(self, **kwargs: Any) -> None:
        """Turn off, under a flash if one is asked for."""
        if ATTR_FLASH in kwargs:
            self._flash(kwargs)
        await super().async_turn_off(**kwargs)

    def _flash(self, request: dict[str, Any]) -> None:
        look = _turned_on(self, self.segment_state.as_alert(), request)
        self.coordinator.async_alert(
            self.segment_key, look, _FLASH_SECONDS[request[ATTR_FLASH]]
        )


def _turned_on(
    light: SegmentLight, state: SegmentState, request: dict[str, Any]
) -> SegmentState:
    """Return a state with a `light.turn_on` request applied."""
    state = replace(
        state.turned_on(), brightness=request.get(ATTR_BRIGHTNESS, state.brightness)
    )
    color = request.get(ATTR_RGBW_COLOR) or request.get(ATTR_RGB_COLOR)
    kelvin = request.get(ATTR_COLOR_TEMP_KELVIN)
    if kelvin is not None:
        # Not refused, since Assist's own "candle light" lies below the range.
        kelvin = min(max(kelvin, MIN_KELVIN), MAX_KELVIN)
        color = kelvin_color(kelvin)
    if color:
        state = state.with_color(color, kelvin)

    if ATTR_EFFECT in request:
        return with_named_effect(light, state, request[ATTR_EFFECT])
    if color and not state.shows_color:
        return state.with_effect(NO_EFFECT)
    return state
