"""A strip's options."""

from collections.abc import Mapping
from typing import Any, Final

import voluptuous as vol

from homeassistant.config_entries import ConfigFlowResult, OptionsFlow
from homeassistant.const import (
    UnitOfElectricCurrent,
    UnitOfElectricPotential,
    UnitOfFrequency,
    UnitOfTemperature,
    UnitOfTime,
)
from homeassistant.helpers.selector import BooleanSelector, ColorRGBSelector

from ..config import (
    OnStart,
    OnStop,
    default_options,
    new_strip_options,
    options_of,
    read_chip,
    read_settings,
)
from ..const import (
    CONF_BLUE_TRIM,
    CONF_CHANNEL_MA,
    CONF_CLOCK,
    CONF_COLOR_ORDER,
    CONF_COLOR_PROFILE,
    CONF_CURVE,
    CONF_DIMMING,
    CONF_DITHERING,
    CONF_GREEN_TRIM,
    CONF_MAX_CURRENT,
    CONF_MAX_FPS,
    CONF_MAX_LEVEL,
    CONF_ON_START,
    CONF_ON_STOP,
    CONF_SUPPLY_VOLTS,
    CONF_TRANSITION,
    CONF_WHITE_BALANCE,
    CONF_WHITE_KELVIN,
    MAX_TRANSITION,
    MIN_KELVIN,
    SECTION_LEDS,
)
from ..engine.correction import MAX_TRIM, ColorProfile
from ..engine.curve import Curve
from ..engine.render_settings import TOP_LEVEL, Dimming
from ..engine.wire.chips import Chip
from .fields import (
    FormError,
    check_idle_current,
    collapsed,
    dropdown,
    feedback,
    flattened,
    number_box,
    read_current_limit,
    read_numbers,
    read_whole,
    slider,
)

# Slower, and the longest frame would count as a hung write.
_MIN_CLOCK_HZ: Final = 100_000
_MAX_FPS: Final = 240
# A program that was written before these existed leaves them out, and they then stay.
_KEPT_UNLESS_GIVEN: Final = (CONF_COLOR_PROFILE, CONF_GREEN_TRIM, CONF_BLUE_TRIM)
_RARE: Final[tuple[str, ...]] = (
    *_KEPT_UNLESS_GIVEN,
    CONF_DITHERING,
    CONF_WHITE_KELVIN,
    CONF_SUPPLY_VOLTS,
    CONF_CHANNEL_MA,
)
_LIMITS: Final = {
    CONF_TRANSITION: (0.0, MAX_TRANSITION),
    CONF_GREEN_TRIM: (-MAX_TRIM, MAX_TRIM),
    CONF_BLUE_TRIM: (-MAX_TRIM, MAX_TRIM),
    CONF_WHITE_KELVIN: (MIN_KELVIN, 10_000),
    CONF_SUPPLY_VOLTS: (1.0, 60),
    CONF_CHANNEL_MA: (0.1, 1000),
}


class StripOptionsFlow(OptionsFlow):
    """One form, with only what applies to the chip."""

    async def async_step_init(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Show and check the options."""
        entry = self.config_entry
        chip = read_chip(entry.data)
        selectors = _selectors(chip)
        sections = {
            SECTION_LEDS: {
                name: selectors.pop(name) for name in _RARE if name in selectors
            }
        }
        answers, error = dict(entry.options), None
        if user_input is not None:
            kept = {
                name: answers[name] for name in _KEPT_UNLESS_GIVEN if name in answers
            }
            answers = kept | flattened(user_input, sections, entry.options)
            try:
                options = _read_options(chip, answers)
                check_idle_current(read_settings(entry.data, options))
            except FormError as err:
                error = err
            else:
                return self.async_create_entry(data=options)
        defaults = default_options(chip)
        shown = defaults | answers
        fields = {
            vol.Required(name, default=shown[name]): selector
            for name, selector in selectors.items()
        }
        return self.async_show_form(
            step_id="init",
            data_schema=vol.Schema(
                fields
                | collapsed(sections, answers, defaults, error, new_strip_options(chip))
            ),
            **feedback(
                error,
                sections,
                chip=chip.name,
                default_level=chip.default_max_level,
                max_clock=chip.max_clock_hz // 1_000_000,
            ),
        )


def _selectors(chip: Chip) -> dict[str, Any]:
    selectors: dict[str, Any] = {
        CONF_TRANSITION: number_box(UnitOfTime.SECONDS, step="any"),
        CONF_MAX_CURRENT: number_box(UnitOfElectricCurrent.MILLIAMPERE),
        CONF_ON_START: dropdown(OnStart, CONF_ON_START),
        CONF_ON_STOP: dropdown(OnStop, CONF_ON_STOP),
        CONF_COLOR_ORDER: dropdown(chip.color_orders, CONF_COLOR_ORDER),
        CONF_WHITE_BALANCE: ColorRGBSelector(),
        CONF_CURVE: dropdown(Curve, CONF_CURVE),
        CONF_DIMMING: dropdown(Dimming, CONF_DIMMING),
        CONF_MAX_LEVEL: number_box(),
        CONF_CLOCK: number_box(UnitOfFrequency.HERTZ),
        CONF_MAX_FPS: number_box("fps"),
        CONF_COLOR_PROFILE: dropdown(ColorProfile, CONF_COLOR_PROFILE),
        CONF_GREEN_TRIM: slider(-MAX_TRIM, MAX_TRIM),
        CONF_BLUE_TRIM: slider(-MAX_TRIM, MAX_TRIM),
        CONF_DITHERING: BooleanSelector(),
        CONF_WHITE_KELVIN: number_box(UnitOfTemperature.KELVIN),
        CONF_SUPPLY_VOLTS: number_box(UnitOfElectricPotential.VOLT, step="any"),
        CONF_CHANNEL_MA: number_box(UnitOfElectricCurrent.MILLIAMPERE, step="any"),
    }
    return {name: selectors[name] for name in options_of(chip)}


def _read_options(chip: Chip, answers: Mapping[str, Any]) -> dict[str, Any]:
    if not any(answers[CONF_WHITE_BALANCE]):
        raise FormError(CONF_WHITE_BALANCE, "black_balance")
    wholes = {
        CONF_MAX_LEVEL: (chip.leds.min_level, TOP_LEVEL),
        CONF_CLOCK: (_MIN_CLOCK_HZ, chip.max_clock_hz),
        CONF_MAX_FPS: (1, _MAX_FPS),
    }
    return {
        **answers,
        **read_numbers(answers, _LIMITS),
        CONF_MAX_CURRENT: read_current_limit(answers),
        **{
            name: read_whole(answers, name, *limits)
            for name, limits in wholes.items()
            if name in answers
        },
    }
