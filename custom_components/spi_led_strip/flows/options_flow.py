"""The options flow, whose form is made from the table of options."""

from collections.abc import Callable, Mapping
import re
from typing import Any

import voluptuous as vol

from homeassistant.components import websocket_api
from homeassistant.config_entries import ConfigFlowResult, OptionsFlow
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.selector import (
    BooleanSelector,
    ColorRGBSelector,
    EntitySelector,
    EntitySelectorConfig,
)

from ..config.entry import read_chip, read_emitters, read_settings
from ..config.options import (
    CONF_COLOR_PROFILE,
    CONF_CURVE,
    CONF_WHITE_BALANCE,
    CONF_WHITE_KELVIN,
    SECTION_LEDS,
    SECTION_POWER,
    Option,
    Widget,
    default_options,
    new_strip_options,
    option_table,
    options_of,
    order_option,
)
from ..const import CONF_TUNE_WHITE, DOMAIN
from ..engine.color.converter import WARM
from ..engine.color.curve import Curve
from ..engine.wire.chips import Chip
from .feedback import async_feedback
from .fields import (
    FormError,
    check_idle_current,
    collapsed,
    dropdown,
    flattened,
    number_box,
    read_numbers,
    slider,
    typed_text,
)
from .form_preview import can_preview
from .overtaken import OVERTAKEN, Original
from .tuning import Tuning, websocket_start_preview
from .user_texts import async_user_texts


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
            return await self._async_show_options(entry.options)
        chip = read_chip(entry.data)
        answers = {
            name: entry.options[name]
            for name, row in option_table(chip).items()
            if row.is_kept_unless_given and name in entry.options
        }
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
            return await self._async_show_options(answers, err)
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
        note = ""
        if WARM in read_chip(self.config_entry.data).leds.emitters:
            note = (await async_user_texts(self.hass, "options.error"))[
                "whites_limit_tuning"
            ]
        return self.async_show_form(
            data_schema=self._tuning.schema(user_input or {}),
            preview=DOMAIN,
            **await async_feedback(self.hass, "options", "white", error, note=note),
        )

    async def _async_show_options(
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
            data_schema=vol.Schema(fields),
            **await async_feedback(
                self.hass,
                "options",
                "init",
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
    own: dict[str, Any] = {}
    sections: dict[str, dict[str, Any]] = {SECTION_LEDS: {}, SECTION_POWER: {}}
    rows = options_of(chip)
    if CONF_COLOR_PROFILE in rows:
        sections[SECTION_LEDS][CONF_TUNE_WHITE] = BooleanSelector()
    for name, row in rows.items():
        (sections[row.section] if row.section else own)[name] = _selector(name, row)
    return own, sections


def _selector(name: str, row: Option) -> Any:
    """Return the selector for an option's widget."""
    lowest, highest = row.limits or (0, 0)
    selectors: dict[Widget, Callable[[], Any]] = {
        Widget.NUMBER: lambda: number_box(
            row.unit, step=1 if isinstance(lowest, int) else "any"
        ),
        Widget.SLIDER: lambda: slider(lowest, highest),
        Widget.CHECKBOX: BooleanSelector,
        Widget.DROPDOWN: lambda: dropdown(row.choices, name),
        Widget.TEXT: typed_text,
        Widget.COLOR: ColorRGBSelector,
        Widget.SWITCH_ENTITY: lambda: EntitySelector(
            EntitySelectorConfig(domain=["switch", "input_boolean"])
        ),
    }
    return selectors[row.widget]()


def _read_options(chip: Chip, answers: Mapping[str, Any]) -> dict[str, Any]:
    """Return the form's answers as they are stored, or raise FormError."""
    if CONF_WHITE_BALANCE in answers and not any(answers[CONF_WHITE_BALANCE]):
        raise FormError(CONF_WHITE_BALANCE, "black_balance")
    options = {**answers, order_option(chip): _read_order(chip, answers)}
    for name, row in options_of(chip).items():
        if row.limits:
            error = None if row.has_own_error else "out_of_range"
            options |= read_numbers(answers, {name: row.limits}, error)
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
