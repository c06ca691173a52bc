"""Registers the actions."""

from typing import Final

from homeassistant.core import HomeAssistant, ServiceCall, callback
from homeassistant.helpers import config_validation as cv

from ..const import DOMAIN
from ..playback.shared import async_get_shared
from . import effects, pixels

ACTIONS: Final = effects.ACTIONS | pixels.ACTIONS


@callback
def async_setup_services(hass: HomeAssistant) -> None:
    """Register the actions."""
    for name, action in ACTIONS.items():
        schema = cv.make_entity_service_schema(action.fields)
        hass.services.async_register(DOMAIN, name, _async_handle, schema)


async def _async_handle(call: ServiceCall) -> None:
    async with async_get_shared(call.hass).call_order.async_turn():
        await ACTIONS[call.service].handle(call)
