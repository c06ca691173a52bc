"""Registers the actions."""

from functools import partial
from pathlib import Path
from typing import Any, Final

import voluptuous as vol

from homeassistant.components.light import ATTR_EFFECT
from homeassistant.core import HomeAssistant
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.service import async_set_service_schema
from homeassistant.util.yaml import load_yaml_dict

from ..const import ATTR_MEDIA, DOMAIN
from ..engine.effects import EFFECT_NAMES
from ..util.compat import HAS_NEW_SELECTORS
from ..util.errors import refusal
from ..util.localize import async_get_text
from .handlers import ACTIONS

_DESCRIPTIONS: Final = Path(__file__).parent.with_name("services.yaml")
_BUILT_IN_EFFECTS: Final = {
    "select": {
        "options": list(EFFECT_NAMES),
        "translation_key": ATTR_EFFECT,
        "mode": "dropdown",
        # For the names of presets, playlists and saved pictures.
        "custom_value": True,
    }
}
_OLD_SELECTORS: Final = {ATTR_EFFECT: _BUILT_IN_EFFECTS, ATTR_MEDIA: {"media": {}}}


async def async_setup_services(hass: HomeAssistant) -> None:
    """Register the actions."""
    for name, action in ACTIONS.items():
        schema = vol.All(
            partial(_check_required, action.fields),
            cv.make_entity_service_schema(action.fields)
            if action.needs_target
            else vol.Schema(action.fields),
        )
        hass.services.async_register(
            DOMAIN, name, action.handle, schema, action.response
        )
    if not HAS_NEW_SELECTORS:
        await _async_describe_with_old_selectors(hass)


def _check_required(fields: dict[Any, Any], data: dict[str, Any]) -> dict[str, Any]:
    """Refuse a call that lacks a required field, with a translated error."""
    for field in fields:
        if isinstance(field, vol.Required) and field not in data:
            raise refusal(f"{field}_missing")
    return data


async def _async_describe_with_old_selectors(hass: HomeAssistant) -> None:
    """Describe every action, since an old release may refuse all of our own file."""
    described = await hass.async_add_executor_job(load_yaml_dict, _DESCRIPTIONS)
    for name, given in described.items():
        description: dict[str, Any] = given or {}
        description["name"] = async_get_text(hass, f"services.{name}.name")
        for key, field in description.get("fields", {}).items():
            if key in _OLD_SELECTORS:
                field["selector"] = _OLD_SELECTORS[key]
        async_set_service_schema(hass, DOMAIN, name, description)
