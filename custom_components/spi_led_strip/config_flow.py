"""The config flow, which adds a strip and reconfigures its wiring."""

from typing import Any, Final

import voluptuous as vol

from homeassistant.config_entries import (
    SOURCE_RECONFIGURE,
    ConfigEntry,
    ConfigFlow,
    ConfigFlowResult,
    ConfigSubentryData,
    ConfigSubentryFlow,
    OptionsFlow,
)
from homeassistant.const import CONF_DEVICE, CONF_HOST, CONF_NAME, UnitOfElectricCurrent
from homeassistant.core import callback
from homeassistant.helpers.selector import BooleanSelector, TextSelector

from .config.entry import read_chip, read_settings, whole_strip_segment
from .config.options import CONF_MAX_CURRENT, new_strip_options, order_option
from .const import (
    CONF_CHIP,
    CONF_LED_COUNT,
    CONF_TEST_COLORS,
    DOMAIN,
    FIRST_LIGHT,
    SUBENTRY_LIVE_INPUT,
    SUBENTRY_SEGMENT,
    SUBENTRY_SOUND_INPUT,
)
from .engine.wire.faults import BusError
from .engine.wire.outputs import NETWORK
from .flows import network_controller
from .flows.color_answers import ColorAnswers
from .flows.color_test import ColorTest, async_end_color_test
from .flows.feedback import async_feedback
from .flows.fields import (
    FormError,
    check_idle_current,
    collapsed,
    flattened,
    number_box,
    read_current_limit,
    read_name,
)
from .flows.live_input import LiveInputFlow
from .flows.options_flow import StripOptionsFlow
from .flows.overtaken import OVERTAKEN, Original
from .flows.rewire import Rewiring
from .flows.segment import SegmentFlow
from .flows.sound_input import SoundInputFlow
from .flows.wiring import (
    Wiring,
    async_check_bus_free,
    async_clock_warning,
    async_device_label,
    async_read_wiring,
    async_wiring_fields,
    bus_form_error,
)

_STRIP_FIELDS: Final = (CONF_DEVICE, CONF_CHIP, CONF_LED_COUNT)
_COLOR_STEPS: Final = (
    "first_color",
    "second_color",
    "third_color",
    "fourth_color",
    "fifth_color",
)


class StripConfigFlow(ConfigFlow, domain=DOMAIN):
    """The flow that creates one config entry for each strip."""

    VERSION = 1

    _name: str
    _wiring: Wiring
    _seen: ColorAnswers
    _test: ColorTest | None = None

    def __init__(self) -> None:
        """Start with nothing answered."""
        self._original = Original()
        self._answers: dict[str, Any] = {}
        self._controller: dict[str, Any] = {}
        self._options: dict[str, Any] = {}

    @staticmethod
    @callback
    def async_get_options_flow(config_entry: ConfigEntry) -> OptionsFlow:
        """Return the options form."""
        return StripOptionsFlow()

    @classmethod
    @callback
    def async_get_supported_subentry_types(
        cls, config_entry: ConfigEntry
    ) -> dict[str, type[ConfigSubentryFlow]]:
        """Return the forms of a segment, a live input and a sound input."""
        return {
            SUBENTRY_SEGMENT: SegmentFlow,
            SUBENTRY_LIVE_INPUT: LiveInputFlow,
            SUBENTRY_SOUND_INPUT: SoundInputFlow,
        }

    @callback
    def async_remove(self) -> None:
        """End the color test, however the flow ended."""
        if self._test:
            self.hass.async_create_task(self._test.async_end())

    async def async_step_user(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask for the strip's name, device, chip and LED count."""
        if user_input is None:
            return await self._async_show_wiring()
        self._answers = user_input
        try:
            self._name = read_name(user_input)
            self._options = {CONF_MAX_CURRENT: read_current_limit(user_input)}
            self._wiring = await async_read_wiring(self.hass, user_input)
            check_idle_current(read_settings(self._wiring.data, self._options))
        except FormError as err:
            return await self._async_show_wiring(err)
        return await self._async_after_wiring()

    async def async_step_reconfigure(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Change the device, the chip or the LED count."""
        if self._is_overtaken:
            return self.async_abort(reason=OVERTAKEN)
        entry = self._get_reconfigure_entry()
        self._answers = user_input or dict(entry.data)
        self._controller = self._controller or dict(entry.data)
        if user_input is None:
            return await self._async_show_wiring()
        try:
            self._wiring = await async_read_wiring(self.hass, user_input)
            Rewiring.async_check(self.hass, entry, self._wiring)
        except FormError as err:
            return await self._async_show_wiring(err)
        return await self._async_after_wiring()

    async def async_step_network(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask which controller drives the strip."""
        if self._is_overtaken:
            return self.async_abort(reason=OVERTAKEN)
        if user_input is None:
            return await self._async_show_network()
        self._controller = flattened(
            user_input, network_controller.SECTIONS, self._controller
        )
        strip = {name: self._wiring.data[name] for name in _STRIP_FIELDS}
        entry = self._get_reconfigure_entry() if self._is_rewiring else None
        try:
            self._wiring = await network_controller.async_read_controller(
                self.hass, strip, self._controller, entry
            )
        except FormError as err:
            return await self._async_show_network(err)
        return await self._async_use_wiring()

    async def async_step_steady_clock(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Warn before the first frame, on a host that could turn the strip white."""
        if user_input is None and (
            facts := await async_clock_warning(self.hass, self._wiring)
        ):
            return self.async_show_form(
                step_id="steady_clock",
                data_schema=vol.Schema({}),
                description_placeholders=facts,
            )
        return await self._async_use_wiring()

    async def async_step_first_color(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Color test: ask which color the first byte of each pixel lights."""
        self._seen = ColorAnswers(read_chip(self._wiring.data))
        return await self._async_color_step(user_input)

    async def async_step_second_color(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask about the second byte. The later steps differ only in their texts."""
        return await self._async_color_step(user_input)

    async_step_third_color = async_step_second_color
    async_step_fourth_color = async_step_second_color
    async_step_fifth_color = async_step_second_color

    async def async_step_wiring_help(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Say what to check when the strip stayed dark."""
        return self.async_show_menu(
            step_id="wiring_help", menu_options=["first_color", "user", "finish"]
        )

    async def async_step_network_help(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Say what to check when a strip on a network controller stayed dark."""
        return self.async_show_menu(
            step_id="network_help", menu_options=["first_color", "network", "finish"]
        )

    async def async_step_finish(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Create the strip, with one segment over all of it."""
        await async_end_color_test(self.hass, self._wiring.bus_id)
        try:
            async_check_bus_free(self.hass, self._wiring)
        except FormError as err:
            return await self._async_show_wiring(err)
        await self.async_set_unique_id(self._wiring.bus_id, raise_on_progress=False)
        segment = ConfigSubentryData(
            data=whole_strip_segment(self._wiring.data[CONF_LED_COUNT]),
            subentry_type=SUBENTRY_SEGMENT,
            title=self._name,
            unique_id=FIRST_LIGHT,
        )
        return self.async_create_entry(
            title=self._name,
            data=self._wiring.data,
            options=new_strip_options(read_chip(self._wiring.data)) | self._options,
            subentries=[segment],
        )

    @property
    def _is_rewiring(self) -> bool:
        return self.source == SOURCE_RECONFIGURE

    @property
    def _is_overtaken(self) -> bool:
        return self._is_rewiring and self._original.is_gone(
            self.hass, self.context["entry_id"]
        )

    async def _async_after_wiring(self) -> ConfigFlowResult:
        if self._wiring.data[CONF_DEVICE] == NETWORK:
            return await self.async_step_network()
        return await self.async_step_steady_clock()

    async def _async_use_wiring(self) -> ConfigFlowResult:
        """Continue with validated wiring: warn, start the color test, or finish."""
        bus_id = self._wiring.bus_id
        if self._is_rewiring:
            return await self._async_rewire()
        if bus_id is None or not self._answers[CONF_TEST_COLORS]:
            return await self.async_step_finish()
        settings = read_settings(self._wiring.data, self._options)
        self._test = ColorTest(self.hass, bus_id, settings)
        return await self.async_step_first_color()

    async def _async_rewire(self) -> ConfigFlowResult:
        await async_end_color_test(self.hass, self._wiring.bus_id)
        if self._is_overtaken:
            return self.async_abort(reason=OVERTAKEN)
        entry = self._get_reconfigure_entry()
        try:
            # Again, since a step may have stood open for long.
            Rewiring.async_check(self.hass, entry, self._wiring).async_apply(self.hass)
        except FormError as err:
            return await self._async_show_wiring(err)
        return self.async_abort(reason="reconfigure_successful")

    async def _async_show_wiring(
        self, error: FormError | None = None
    ) -> ConfigFlowResult:
        """Show the flow's first form, or the controller's if that is at fault."""
        if self._test:
            await self._test.async_end()
        if error and error.field == CONF_HOST:
            return await self._async_show_network(error)
        step_id = "reconfigure"
        fields, advice = await async_wiring_fields(self.hass)
        if not self._is_rewiring:
            step_id = "user"
            fields = {
                vol.Required(CONF_NAME): TextSelector(),
                **fields,
                vol.Optional(CONF_MAX_CURRENT): number_box(
                    UnitOfElectricCurrent.MILLIAMPERE
                ),
                vol.Required(CONF_TEST_COLORS, default=True): BooleanSelector(),
            }
        shown = dict(self._answers)
        if CONF_DEVICE in shown:
            shown[CONF_DEVICE] = await async_device_label(self.hass, shown[CONF_DEVICE])
        return self.async_show_form(
            data_schema=self.add_suggested_values_to_schema(vol.Schema(fields), shown),
            **await async_feedback(self.hass, "config", step_id, error, advice=advice),
        )

    async def _async_show_network(
        self, error: FormError | None = None
    ) -> ConfigFlowResult:
        values = self._controller
        schema = self.add_suggested_values_to_schema(
            network_controller.async_schema(self.hass), values
        )
        return self.async_show_form(
            data_schema=schema.extend(
                collapsed(
                    network_controller.SECTIONS,
                    values,
                    network_controller.DEFAULTS,
                    error,
                )
            ),
            **await async_feedback(
                self.hass, "config", "network", error, network_controller.SECTIONS
            ),
        )

    async def _async_color_step(
        self, answer: dict[str, Any] | None
    ) -> ConfigFlowResult:
        assert self._test is not None
        if answer is None:
            return await self._async_show_color()
        if bus_error := self._test.error:
            return await self._async_show_wiring(bus_form_error(bus_error))
        chip = read_chip(self._wiring.data)
        if self._seen.shows_fault(answer):
            await self._test.async_end()
            if chip.is_remote:
                return await self.async_step_network_help()
            return await self.async_step_wiring_help()
        if not self._seen.add(answer):
            return await self._async_show_color(FormError("base", "same_color"))
        if (order := self._seen.order) is None:
            return await self._async_show_color()
        self._options[order_option(chip)] = order
        return await self.async_step_finish()

    async def _async_show_color(
        self, error: FormError | None = None
    ) -> ConfigFlowResult:
        assert self._test is not None
        try:
            async_check_bus_free(self.hass, self._wiring)
            await self._test.async_show(self._seen.count)
        except FormError as err:
            return await self._async_show_wiring(err)
        except BusError as err:
            return await self._async_show_wiring(bus_form_error(err))
        return self.async_show_form(
            data_schema=self._seen.schema,
            **await async_feedback(
                self.hass, "config", _COLOR_STEPS[self._seen.count], error
            ),
        )
