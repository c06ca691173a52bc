"""A light for each segment, and for each live input."""

from dataclasses import replace
from functools import partial
from typing import Any, Final

from homeassistant.components.light import (
    ATTR_BRIGHTNESS,
    ATTR_COLOR_TEMP_KELVIN,
    ATTR_EFFECT,
    ATTR_FLASH,
    ATTR_RGB_COLOR,
    ATTR_RGBW_COLOR,
    ATTR_RGBWW_COLOR,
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
from homeassistant.util import dt as dt_util

from .actions.aspects import named_aspects
from .actions.effect_names import with_color_shown, with_named_effect
from .color_modes import Emitters
from .const import ATTR_TURNS_OFF_AT
from .coordinator import StripConfigEntry
from .engine.color.converter import direct_values
from .engine.color.curve import DARK
from .engine.looks.effects import NO_EFFECT, SUNSET
from .engine.looks.effects.registry import Needs
from .engine.looks.look import WHITE
from .engine.looks.state import Aspect, LightState, Picture
from .entity import InputEntity, SegmentEntity, SubentryEntity, async_follow_subentries
from .lights.library import async_get_library

# Commands only change memory, and have to run together to share a frame.
PARALLEL_UPDATES = 0

_DESCRIPTION: Final = LightEntityDescription(
    key=Platform.LIGHT, translation_key="segment", name=None
)
_INPUT_DESCRIPTION: Final = LightEntityDescription(
    key=Platform.LIGHT, translation_key="live_input", name=None
)
_PANEL: Final = "panel"
_COLOR_FIELDS: Final = (ATTR_RGBWW_COLOR, ATTR_RGBW_COLOR, ATTR_RGB_COLOR)
_FLASH_SECONDS: Final = {FLASH_SHORT: 1, FLASH_LONG: 5}


async def async_setup_entry(
    hass: HomeAssistant,
    entry: StripConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the lights."""
    async_follow_subentries(entry, async_add_entities, SegmentLight, [_DESCRIPTION])
    async_follow_subentries(entry, async_add_entities, InputLight, [_INPUT_DESCRIPTION])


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

    async def async_turn_off(self, **kwargs: Any) -> None:
        """Turn off."""
        self.coordinator.async_turn_off(self.segment_key, kwargs.get(ATTR_TRANSITION))

    async def async_will_remove_from_hass(self) -> None:
        """Leave a disabled light dark, since nothing could turn it off later."""
        await super().async_will_remove_from_hass()
        if self.exists and self.registry_entry and self.registry_entry.disabled:
            self.coordinator.async_darken(self.segment_key, transition=0)


class InputLight(InputEntity, LayerLight):
    """Shows, dims or hides a stream."""

    _attr_color_mode = ColorMode.BRIGHTNESS
    _attr_supported_color_modes = {ColorMode.BRIGHTNESS}  # noqa: RUF012
    _attr_supported_features = LightEntityFeature.TRANSITION

    async def async_turn_on(self, **kwargs: Any) -> None:
        """Turn on, unless the input follows a stream that now gives no light."""
        if self.coordinator.is_idle(self.segment_key):
            # Such a call is meant for the room, and must not dim the next stream.
            return
        brightness = kwargs.get(ATTR_BRIGHTNESS, self.brightness)
        self.coordinator.async_command(
            self.segment_key,
            partial(replace, on=True, hides_stream=False, brightness=brightness),
            kwargs.get(ATTR_TRANSITION),
            named_aspects(kwargs),
        )


class SegmentLight(SegmentEntity, LayerLight):
    """Has colors and effects."""

    _attr_supported_features = (
        LightEntityFeature.EFFECT
        | LightEntityFeature.FLASH
        | LightEntityFeature.TRANSITION
    )

    @property
    def _emitters(self) -> Emitters:
        return self.coordinator.config.emitters

    @property
    def device_class(self) -> str | None:
        """Mark a matrix with room for text, so that a picker can offer only those."""
        return _PANEL if Needs.ROOM_FOR_TEXT.are_met_by(self.pixel_map) else None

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
        state = self.segment_state.look
        return self._emitters.color_mode(state.color, state.kelvin)

    @property
    def color_temp_kelvin(self) -> int | None:
        """Return the temperature. Two whites alone show any color as one."""
        state = self.segment_state.look
        if state.kelvin or self.color_mode is not ColorMode.COLOR_TEMP:
            return state.kelvin
        warm, cold = self.coordinator.config.settings.converter.light_of(state.color)
        return round(self._emitters.kelvin_of_mix(cold / max(warm + cold, DARK)))

    @property
    def rgb_color(self) -> tuple[int, int, int]:
        """Return a color that was given as three values."""
        red, green, blue, *_ = map(round, self.segment_state.look.color)
        return red, green, blue

    @property
    def rgbw_color(self) -> tuple[int, int, int, int]:
        """Return a color that was given as four values."""
        return (*self.rgb_color, round(sum(self.segment_state.look.color[3:])))

    @property
    def rgbww_color(self) -> tuple[int, int, int, int, int]:
        """Return a color that was given as four or five values."""
        *_, warm, cold = map(round, direct_values(self.segment_state.look.color))
        return (*self.rgb_color, cold, warm)

    @property
    def effect(self) -> str:
        """Return the effect, or the name of the picture, preset or playlist."""
        return self.segment_state.effect_name

    @property
    def effect_list(self) -> list[str]:
        """Return the effects, and then what people have saved."""
        return self.repertoire.names(self.segment_state.look)

    @property
    def extra_state_attributes(self) -> dict[str, str] | None:
        """Return when the sleep timer runs out, if there is one."""
        if not (timer := self.segment_state.sleep_timer):
            return None
        moment = dt_util.utc_from_timestamp(round(timer.wall_time))
        return {ATTR_TURNS_OFF_AT: moment.isoformat()}

    @property
    def _state_inputs(self) -> object:
        return (
            self.segment_state,
            self.repertoire.picture_names,
            async_get_library(self.hass).presets.changes,
        )

    async def async_turn_on(self, **kwargs: Any) -> None:
        """Turn on, or flash and return to the present state."""
        if ATTR_FLASH in kwargs:
            self._flash(kwargs)
            return
        key = self.segment_key
        has_ended = self.coordinator.strip.effect_has_ended(key)

        def change(state: LightState) -> LightState:
            is_sunset = state.on and state.look.effect == SUNSET
            if is_sunset and has_ended and ATTR_EFFECT not in kwargs:
                # It has left the light on, but all but dark.
                state = state.with_effect(NO_EFFECT)
            return _turned_on(self, state, kwargs)

        self.coordinator.async_command(
            key, change, kwargs.get(ATTR_TRANSITION), named_aspects(kwargs)
        )

    async def async_turn_off(self, **kwargs: Any) -> None:
        """Turn off, under a flash if one is asked for."""
        if ATTR_FLASH in kwargs:
            self._flash(kwargs)
        await super().async_turn_off(**kwargs)

    def _flash(self, request: dict[str, Any]) -> None:
        look = _turned_on(self, self.segment_state.as_alert(), request)
        if Aspect.COLOR in named_aspects(request):
            look = with_color_shown(look)
        self.coordinator.async_alert(
            self.segment_key, look, _FLASH_SECONDS[request[ATTR_FLASH]]
        )


def _turned_on(
    light: SegmentLight, state: LightState, request: dict[str, Any]
) -> LightState:
    """Return a state with a `light.turn_on` request applied."""
    state = replace(
        state.turned_on(), brightness=request.get(ATTR_BRIGHTNESS, state.brightness)
    )
    emitters = light.coordinator.config.emitters
    color = next((request[name] for name in _COLOR_FIELDS if name in request), None)
    kelvin = request.get(ATTR_COLOR_TEMP_KELVIN)
    if kelvin is not None:
        # Not refused, since Assist's own "candle light" lies below the range.
        color, kelvin = emitters.temperature(kelvin)
    if color:
        state = state.with_color(color, kelvin)
    elif (
        ATTR_BRIGHTNESS in request
        and ColorMode.BRIGHTNESS in emitters.color_modes
        and isinstance(state.source, Picture | None)
    ):
        # Such a light cannot be given a color here, so no dark one may stay to dim it.
        state = state.with_color(WHITE)

    if ATTR_EFFECT in request:
        return with_named_effect(light, state, request[ATTR_EFFECT])
    if color and not state.look.shows_color:
        return state.with_effect(NO_EFFECT)
    return state
