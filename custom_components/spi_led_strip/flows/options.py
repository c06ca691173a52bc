"""A strip's options."""

from collections.abc import Mapping
from typing import Any, Final

import voluptuous as vol

from homeassistant.config_entries import ConfigFlowResult, OptionsFlow
from homeassistant.const import (
    UnitOfElectricCurrent,
    UnitOfFrequency,
    UnitOfTemperature,
    UnitOfTime,
)
from homeassistant.helpers.selector import BooleanSelector, ColorRGBSelector

from ..config import OnStart, OnStop, default_options, read_settings
from ..const import (
    CONF_CHIP,
    CONF_CLOCK,
    CONF_COLOR_ORDER,
    CONF_CURVE,
    CONF_DIMMING,
    CONF_DITHERING,
    CONF_MAX_CURRENT,
    CONF_MAX_FPS,
    CONF_MAX_LEVEL,
    CONF_ON_START,
    CONF_ON_STOP,
    CONF_TRANSITION,
    CONF_WHITE_BALANCE,
    CONF_WHITE_KELVIN,
    MAX_TRANSITION,
    MIN_KELVIN,
    SECTION_LEDS,
)
from ..engine.curve import Curve
from ..engine.tuning import TOP_LEVEL, Dimming
from ..engine.wire.chips import CHIPS, Chip
from .fields import (
    FormError,
    check_idle_current,
    collapsed,
    dropdown,
    feedback,
    flattened,
    number_box,
    read_current_limit,
    read_whole,
)

# Slower, and the longest frame would count as a hung write.
_MIN_CLOCK_HZ: Final = 100_000
_MAX_FPS: Final = 240
_MAX_WHITE_KELVIN: Final = 10_000


class StripOptionsFlow(OptionsFlow):
    """One form, with only what applies to the chip."""

    async def async_step_init(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Show and check the options."""
        entry = self.config_entry
        chip = CHIPS[entry.data[CONF_CHIP]]
        rare, answers, error = _rare_selectors(chip), dict(entry.options), None
        if user_input is not None:
            answers = flattened(user_input, {SECTION_LEDS: rare}, entry.options)
            try:
                options = _read_options(chip, answers)
                check_idle_current(read_settings(entry.data, options))
            except FormError as err:
                error = err
            else:
                return self.async_create_entry(data=options)
        shown = default_options(chip) | answers
        fields = {
            vol.Required(name, default=shown[name]): selector
            for name, selector in _selectors(chip).items()
        }
        return self.async_show_form(
            step_id="init",
            data_schema=vol.Schema(fields | collapsed(SECTION_LEDS, rare, shown)),
            **feedback(
                error,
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
    }
    if chip.clocked:
        selectors |= {
            CONF_DIMMING: dropdown(Dimming, CONF_DIMMING),
            CONF_MAX_LEVEL: number_box(),
            CONF_CLOCK: number_box(UnitOfFrequency.HERTZ),
        }
    return selectors | {CONF_MAX_FPS: number_box("fps")}


def _rare_selectors(chip: Chip) -> dict[str, Any]:
    selectors: dict[str, Any] = {CONF_DITHERING: BooleanSelector()}
    if "w" in chip.color_order:
        selectors[CONF_WHITE_KELVIN] = number_box(UnitOfTemperature.KELVIN)
    return selectors


def _read_options(chip: Chip, answers: Mapping[str, Any]) -> dict[str, Any]:
    if not 0 <= answers[CONF_TRANSITION] <= MAX_TRANSITION:
        raise FormError(CONF_TRANSITION, "invalid_transition", highest=MAX_TRANSITION)
    if not any(answers[CONF_WHITE_BALANCE]):
        raise FormError(CONF_WHITE_BALANCE, "black_balance")
    options = {
        **answers,
        CONF_MAX_CURRENT: read_current_limit(answers),
        CONF_MAX_FPS: read_whole(answers, CONF_MAX_FPS, 1, _MAX_FPS),
    }
    if CONF_WHITE_KELVIN in answers:
        options[CONF_WHITE_KELVIN] = read_whole(
            answers, CONF_WHITE_KELVIN, MIN_KELVIN, _MAX_WHITE_KELVIN
        )
    if chip.clocked:
        options |= {
            CONF_MAX_LEVEL: read_whole(
                answers, CONF_MAX_LEVEL, chip.leds.min_level, TOP_LEVEL
            ),
            CONF_CLOCK: read_whole(
                answers, CONF_CLOCK, _MIN_CLOCK_HZ, chip.max_clock_hz
            ),
        }
    return options
