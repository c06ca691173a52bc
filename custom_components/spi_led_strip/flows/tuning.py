"""Tuning white by eye: the strip follows two sliders, through the form's preview."""

from collections.abc import Mapping
from typing import Any, Final

import voluptuous as vol

from homeassistant.components import websocket_api
from homeassistant.const import (
    ATTR_FRIENDLY_NAME,
    ATTR_ICON,
    ATTR_UNIT_OF_MEASUREMENT,
    UnitOfTemperature,
)
from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback
from homeassistant.exceptions import ServiceValidationError
from homeassistant.util.hass_dict import HassKey

from ..config.emitters import kelvin_color
from ..config.entry import StripConfig
from ..config.options import CONF_BLUE_TRIM, CONF_GREEN_TRIM, TRIM_LIMITS
from ..const import CONF_REFERENCE_KELVIN, DOMAIN, MAX_KELVIN, MIN_KELVIN
from ..coordinator import StripConfigEntry
from ..engine.model.look import Look
from ..engine.model.overlay import Overlay
from ..engine.pixels.shapes import line
from ..engine.strip import Preview
from ..parsing.validators import rounded
from ..util.errors import refusal
from .fields import number_box, read_numbers, slider
from .form_preview import FormPreview, can_preview
from .user_texts import async_user_texts

_TRIMS: Final = dict.fromkeys((CONF_GREEN_TRIM, CONF_BLUE_TRIM), TRIM_LIMITS)
_LIMITS: Final = _TRIMS | {CONF_REFERENCE_KELVIN: (MIN_KELVIN, MAX_KELVIN)}
_USUAL_BULB_KELVIN: Final = 2700
# About a third of full light, which stands comparison with a bulb and does not dazzle.
_BRIGHTNESS: Final = 160
# The frontend subscribes anew for every move of a slider. The strip waits this long
# for that, so that its earlier light does not flash in between.
_LINGER_SECONDS: Final = 0.3
# By flow id.
_OPEN: Final[HassKey[dict[str, "Tuning"]]] = HassKey(f"{DOMAIN}_tunings")


class Tuning:
    """The state of one options flow's step `white`, until `async_end`."""

    def __init__(
        self,
        hass: HomeAssistant,
        entry: StripConfigEntry,
        flow_id: str,
        options: Mapping[str, Any],
    ) -> None:
        """Take the options that the first step gave, which are not saved yet."""
        self._hass = hass
        self._entry = entry
        self._wiring = entry.data
        self._flow_id = flow_id
        self._options = options
        self._defaults = {name: options.get(name, 0) for name in _TRIMS} | {
            CONF_REFERENCE_KELVIN: _USUAL_BULB_KELVIN
        }
        self._preview = FormPreview(hass, flow_id)
        self._newest_subscription: object = None
        hass.data.setdefault(_OPEN, {})[flow_id] = self

    def schema(self, answers: Mapping[str, Any]) -> Any:
        """Return the step's schema, with the given answers as its defaults."""
        selectors = {name: slider(*limits) for name, limits in _TRIMS.items()}
        selectors[CONF_REFERENCE_KELVIN] = number_box(UnitOfTemperature.KELVIN)
        shown = {**self._defaults, **answers}
        return vol.Schema(
            {
                vol.Required(name, default=shown[name]): selector
                for name, selector in selectors.items()
            }
        )

    def options_with(self, answers: Mapping[str, Any]) -> dict[str, Any]:
        """Return the options with the step's trims in them, or raise FormError."""
        numbers = read_numbers(answers, _LIMITS)
        return {**self._options, **{name: numbers[name] for name in _TRIMS}}

    @callback
    def async_end(self) -> None:
        """Give the strip its earlier light back, and take no more subscriptions."""
        del self._hass.data[_OPEN][self._flow_id]
        self._newest_subscription = None
        self._preview.async_end()

    @callback
    def async_subscribe(
        self, answers: Mapping[str, Any]
    ) -> tuple[dict[str, Any], CALLBACK_TYPE]:
        """Preview some answers. Return a state for the form, and an unsubscriber."""
        values = {
            name: rounded(name, *_LIMITS[name])(answers.get(name, default))
            for name, default in self._defaults.items()
        }
        if self._entry.data != self._wiring:
            raise refusal("form_closed")
        if not can_preview(self._entry):
            raise refusal("cannot_tune")
        kelvin = values[CONF_REFERENCE_KELVIN]
        self._preview.async_show(self._entry, self._white(kelvin, values))
        subscription = self._newest_subscription = object()

        @callback
        def async_unsubscribe() -> None:
            if subscription is self._newest_subscription:
                self._preview.async_end_after(_LINGER_SECONDS)

        attributes = {
            ATTR_FRIENDLY_NAME: self._entry.title,
            ATTR_ICON: "mdi:led-strip-variant",
            ATTR_UNIT_OF_MEASUREMENT: UnitOfTemperature.KELVIN,
        }
        return {"state": str(kelvin), "attributes": attributes}, async_unsubscribe

    def _white(self, kelvin: int, values: Mapping[str, int]) -> Preview:
        """Return a temperature on the whole strip, as the new options would give it."""
        tried = StripConfig.from_entry(self._entry, self.options_with(values)).settings
        white = Overlay(Look(color=kelvin_color(kelvin)), _BRIGHTNESS)
        return Preview(line(range(tried.led_count)), white, tried)


@websocket_api.require_admin
@websocket_api.websocket_command(
    {
        vol.Required("type"): f"{DOMAIN}/start_preview",
        vol.Required("flow_id"): str,
        vol.Required("flow_type"): "options_flow",
        vol.Required("user_input"): dict,
    }
)
@callback
def websocket_start_preview(
    hass: HomeAssistant, connection: websocket_api.ActiveConnection, msg: dict[str, Any]
) -> None:
    """Show the answers of an open form on its strip, until the subscription ends."""
    try:
        if not (tuning := hass.data.get(_OPEN, {}).get(msg["flow_id"])):
            raise refusal("form_closed")
        state, unsubscribe = tuning.async_subscribe(msg["user_input"])
    except ServiceValidationError as err:
        hass.async_create_task(_async_send_refusal(hass, connection, msg["id"], err))
        return
    connection.subscriptions[msg["id"]] = unsubscribe
    connection.send_result(msg["id"])
    connection.send_event(msg["id"], state)


async def _async_send_refusal(
    hass: HomeAssistant,
    connection: websocket_api.ActiveConnection,
    message_id: int,
    err: ServiceValidationError,
) -> None:
    """Send an error in the user's language, since the form shows it as it is sent."""
    texts = await async_user_texts(hass, "exceptions", connection.user)
    text = texts[f"{err.translation_key}.message"]
    connection.send_error(
        message_id,
        websocket_api.ERR_HOME_ASSISTANT_ERROR,
        text.format_map(err.translation_placeholders or {}),
        err.translation_key,
        err.translation_domain,
        err.translation_placeholders,
    )
