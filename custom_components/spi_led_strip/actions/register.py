"""Registers the actions."""

from typing import Final

from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import config_validation as cv

from ..const import DOMAIN
from . import effects, pixels

ACTIONS: Final = effects.ACTIONS | pixels.ACTIONS


@callback
def async_setup_services(hass: HomeAssistant) -> None:
    """Register the actions."""
    for name, action in ACTIONS.items():
        schema = cv.make_entity_service_schema(action.fields)
        hass.services.async_register(DOMAIN, name, action.handle, schema)
