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

from ..compat import STATE_SELECTOR_KNOWS_TARGET
from ..const import DOMAIN
from ..engine.looks.effects import EFFECT_NAMES
from ..errors import refusal
from ..texts import async_get_text, effect_labels
from . import alerts, dimming, effects, pixels, presets

ACTIONS: Final = (
    effects.ACTIONS
    | pixels.ACTIONS
    | alerts.ACTIONS
    | dimming.ACTIONS
    | presets.ACTIONS
)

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


async def async_setup_services(hass: HomeAssistant) -> None:
    """Register the actions."""
    await hass.async_add_executor_job(effect_labels)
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
    if not STATE_SELECTOR_KNOWS_TARGET:
        await _async_offer_built_in_effects(hass)


def _check_required(fields: dict[Any, Any], data: dict[str, Any]) -> dict[str, Any]:
    """Refuse a call that lacks a required field, with a translated error."""
    for field in fields:
        if isinstance(field, vol.Required) and field not in data:
            raise refusal("field_missing", field=field)
    return data


async def _async_offer_built_in_effects(hass: HomeAssistant) -> None:
    """Give the editor a fixed list of effects, in place of each target's own."""
    described = await hass.async_add_executor_job(load_yaml_dict, _DESCRIPTIONS)
    for name, description in described.items():
        if field := (description or {}).get("fields", {}).get(ATTR_EFFECT):
            field["selector"] = _BUILT_IN_EFFECTS
            title = {"name": async_get_text(hass, f"services.{name}.name")}
            async_set_service_schema(hass, DOMAIN, name, title | description)
