"""A strip's options."""

from collections.abc import Mapping
import re
from typing import Any, Final

import voluptuous as vol

from homeassistant.components import websocket_api
from homeassistant.config_entries import ConfigFlowResult, OptionsFlow
from homeassistant.const import (
    UnitOfElectricCurrent,
    UnitOfElectricPotential,
    UnitOfFrequency,
    UnitOfTemperature,
    UnitOfTime,
)
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.selector import (
    BooleanSelector,
    ColorRGBSelector,
    EntitySelector,
    EntitySelectorConfig,
)

from ..config import (
    OnStart,
    OnStop,
    default_options,
    new_strip_options,
    options_of,
    order_option,
    read_chip,
    read_emitters,
    read_settings,
)
from ..const import (
    CONF_BLUE_TRIM,
    CONF_CHANNEL_MA,
    CONF_CLOCK,
    CONF_COLD_KELVIN,
    CONF_COLOR_ORDER,
    CONF_COLOR_PROFILE,
    CONF_CURVE,
    CONF_DIMMING,
    CONF_DITHERING,
    CONF_GREEN_TRIM,
    CONF_LOWEST_VALUE,
    CONF_MAX_CURRENT,
    CONF_MAX_FPS,
    CONF_MAX_LEVEL,
    CONF_ON_START,
    CONF_ON_STOP,
    CONF_POWER_OFF_DELAY,
    CONF_POWER_ON_DELAY,
    CONF_POWER_SWITCH,
    CONF_SUPPLY_VOLTS,
    CONF_TRANSITION,
    CONF_TUNE_WHITE,
    CONF_WHITE_BALANCE,
    CONF_WHITE_KELVIN,
    CONF_ZONE_ORDER,
    DOMAIN,
    MAX_TRANSITION,
    MAX_WHITE_KELVIN,
    MIN_KELVIN,
    SECTION_LEDS,
    SECTION_POWER,
)
from ..engine.color.converter import WARM
from ..engine.color.correction import MAX_TRIM, ColorProfile
from ..engine.color.curve import Curve
from ..engine.render_settings import TOP_LEVEL, Dimming
from ..engine.wire.chips import Chip
from ..texts import async_get_text, async_load_texts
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
    typed_text,
)
from .overtaken import OVERTAKEN, Original
from .preview import can_preview
from .tuning import TRIM_LIMITS, Tuning, websocket_start_preview

# Slower, and the longest frame would count as a hung write.
_MIN_CLOCK_HZ: Final = 100_000
_MAX_FPS: Final = 240
# A program that was written before these existed leaves them out, and they then stay.
_KEPT_UNLESS_GIVEN: Final = (
    CONF_COLOR_PROFILE,
    CONF_GREEN_TRIM,
    CONF_BLUE_TRIM,
    CONF_LOWEST_VALUE,
)
_RARE: Final[tuple[str, ...]] = (
    *_KEPT_UNLESS_GIVEN,
    CONF_DITHERING,
    CONF_WHITE_KELVIN,
    CONF_SUPPLY_VOLTS,
    CONF_CHANNEL_MA,
)
_POWER: Final = (CONF_POWER_SWITCH, CONF_POWER_ON_DELAY, CONF_POWER_OFF_DELAY)
_LIMITS: Final = {
    CONF_TRANSITION: (0.0, MAX_TRANSITION),
    **TRIM_LIMITS,
    CONF_LOWEST_VALUE: (1, 16),
    CONF_WHITE_KELVIN: (MIN_KELVIN, MAX_WHITE_KELVIN),
    CONF_COLD_KELVIN: (MIN_KELVIN, MAX_WHITE_KELVIN),
    CONF_SUPPLY_VOLTS: (1.0, 60),
    CONF_CHANNEL_MA: (0.1, 1000),
    CONF_POWER_ON_DELAY: (0.0, 30),
    CONF_POWER_OFF_DELAY: (0.0, 3600),
}


class StripOptionsFlow(OptionsFlow):
    """One form, with only what applies to the chip, and a step to tune white by eye."""

    def __init__(self) -> None:
        """Start with nothing read. The first step reads the entry."""
        self._original = Original()
        self._tuning: Tuning | None = None

    @staticmethod
    async def async_setup_preview(hass: HomeAssistant) -> None:
        """Register the command through which the strip follows the sliders."""
        websocket_api.async_register_command(hass, websocket_start_preview)

    @callback
    def async_remove(self) -> None:
        """End the tuning, however the flow ended."""
        if self._tuning:
            self._tuning.async_end()

    async def async_step_init(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Show and check the options."""
        if self._original.is_gone(self.hass, self.handler, with_options=True):
            return self.async_abort(reason=OVERTAKEN)
        entry = self.config_entry
        if user_input is None:
            return self._show_options(entry.options)
        chip = read_chip(entry.data)
        kept = entry.options.keys() & _KEPT_UNLESS_GIVEN
        answers = {name: entry.options[name] for name in kept}
        answers |= flattened(user_input, _fields(chip)[1], entry.options)
        try:
            options = _read_options(chip, answers)
            check_idle_current(read_settings(entry.data, options))
            if not options.pop(CONF_TUNE_WHITE, False):
                return self.async_create_entry(data=options)
            if options[CONF_CURVE] == Curve.LINEAR:
                raise FormError(CONF_CURVE, "linear_cannot_be_tuned")
            if not can_preview(entry):
                raise FormError(CONF_TUNE_WHITE, "cannot_tune")
        except FormError as err:
            return self._show_options(answers, err)
        self._tuning = Tuning(self.hass, entry, self.flow_id, options)
        return await self.async_step_white()

    async def async_step_white(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Show the sliders that the strip follows, and save all options with them."""
        if self._original.is_gone(self.hass, self.handler, with_options=True):
            return self.async_abort(reason=OVERTAKEN)
        assert self._tuning is not None
        error = None
        if user_input is not None:
            try:
                return self.async_create_entry(
                    data=self._tuning.options_with(user_input)
                )
            except FormError as err:
                error = err
        await async_load_texts(self.hass)
        note = ""
        if WARM in read_chip(self.config_entry.data).leds.emitters:
            note = async_get_text(self.hass, "options.error.whites_limit_tuning")
        return self.async_show_form(
            step_id="white",
            data_schema=self._tuning.schema(user_input or {}),
            preview=DOMAIN,
            **feedback(error, note=note),
        )

    def _show_options(
        self, answers: Mapping[str, Any], error: FormError | None = None
    ) -> ConfigFlowResult:
        chip = read_chip(self.config_entry.data)
        selectors, sections = _fields(chip)
        defaults = default_options(chip) | {CONF_TUNE_WHITE: False}
        shown = {**defaults, **answers}
        fields = {
            vol.Required(name, default=shown[name]): selector
            for name, selector in selectors.items()
        }
        fields |= collapsed(sections, answers, defaults, error, new_strip_options(chip))
        return self.async_show_form(
            step_id="init",
            data_schema=vol.Schema(fields),
            **feedback(
                error,
                sections,
                chip=chip.name,
                default_order=chip.color_order,
                default_level=chip.default_max_level,
                max_clock=chip.max_clock_hz // 1_000_000,
            ),
        )


def _fields(chip: Chip) -> tuple[dict[str, Any], dict[str, dict[str, Any]]]:
    """Return the selectors of the form's own fields, and those of its sections."""
    selectors = _selectors(chip)
    # Two whites are what such a strip is about, so they are not hidden away.
    shown = {CONF_WHITE_KELVIN} if CONF_COLD_KELVIN in selectors else set()
    rare = {
        name: selectors.pop(name) for name in _RARE if name in selectors.keys() - shown
    }
    if CONF_COLOR_PROFILE in rare:
        rare = {CONF_TUNE_WHITE: BooleanSelector()} | rare
    power = {name: selectors.pop(name) for name in _POWER}
    return selectors, {SECTION_LEDS: rare, SECTION_POWER: power}


def _selectors(chip: Chip) -> dict[str, Any]:
    selectors: dict[str, Any] = {
        CONF_TRANSITION: number_box(UnitOfTime.SECONDS, step="any"),
        CONF_MAX_CURRENT: number_box(UnitOfElectricCurrent.MILLIAMPERE),
        CONF_ON_START: dropdown(OnStart, CONF_ON_START),
        CONF_ON_STOP: dropdown(OnStop, CONF_ON_STOP),
        # Five or six letters have too many orders for a list.
        CONF_COLOR_ORDER: dropdown(chip.color_orders, CONF_COLOR_ORDER)
        if chip.is_streamed_as_pixels
        else typed_text(),
        CONF_ZONE_ORDER: typed_text(),
        CONF_WHITE_BALANCE: ColorRGBSelector(),
        CONF_CURVE: dropdown(Curve, CONF_CURVE),
        CONF_DIMMING: dropdown(Dimming, CONF_DIMMING),
        CONF_MAX_LEVEL: number_box(),
        CONF_CLOCK: number_box(UnitOfFrequency.HERTZ),
        CONF_MAX_FPS: number_box("fps"),
        CONF_COLOR_PROFILE: dropdown(ColorProfile, CONF_COLOR_PROFILE),
        CONF_GREEN_TRIM: slider(-MAX_TRIM, MAX_TRIM),
        CONF_BLUE_TRIM: slider(-MAX_TRIM, MAX_TRIM),
        CONF_LOWEST_VALUE: number_box(),
        CONF_DITHERING: BooleanSelector(),
        CONF_WHITE_KELVIN: number_box(UnitOfTemperature.KELVIN),
        CONF_COLD_KELVIN: number_box(UnitOfTemperature.KELVIN),
        CONF_SUPPLY_VOLTS: number_box(UnitOfElectricPotential.VOLT, step="any"),
        CONF_CHANNEL_MA: number_box(UnitOfElectricCurrent.MILLIAMPERE, step="any"),
        CONF_POWER_SWITCH: EntitySelector(
            EntitySelectorConfig(domain=["switch", "input_boolean"])
        ),
        CONF_POWER_ON_DELAY: number_box(UnitOfTime.SECONDS, step="any"),
        CONF_POWER_OFF_DELAY: number_box(UnitOfTime.SECONDS, step="any"),
    }
    return {name: selectors[name] for name in options_of(chip)}


def _read_options(chip: Chip, answers: Mapping[str, Any]) -> dict[str, Any]:
    if CONF_WHITE_BALANCE in answers and not any(answers[CONF_WHITE_BALANCE]):
        raise FormError(CONF_WHITE_BALANCE, "black_balance")
    wholes = {
        CONF_MAX_LEVEL: (chip.leds.min_level, TOP_LEVEL),
        CONF_CLOCK: (_MIN_CLOCK_HZ, chip.max_clock_hz),
        CONF_MAX_FPS: (1, _MAX_FPS),
    }
    options = {
        **answers,
        order_option(chip): _read_order(chip, answers),
        **read_numbers(answers, _LIMITS),
        CONF_MAX_CURRENT: read_current_limit(answers),
        **{
            name: read_whole(answers, name, *limits)
            for name, limits in wholes.items()
            if name in answers
        },
    }
    kelvins = read_emitters(chip, options).kelvins
    if len(kelvins) > 1 and kelvins[0] >= kelvins[1]:
        raise FormError(CONF_WHITE_KELVIN, "warm_not_warmer", cold=kelvins[1])
    return options


def _read_order(chip: Chip, answers: Mapping[str, Any]) -> str:
    """Return the order of a chip's bytes, without capitals or separators."""
    field = order_option(chip)
    order = re.sub(r"[\s,+-]", "", answers[field]).lower()
    if sorted(order) != sorted(chip.color_order):
        raise FormError(field, f"invalid_{field}", default_order=chip.color_order)
    return order
