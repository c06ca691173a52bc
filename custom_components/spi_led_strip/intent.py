"""The intent that sets an effect, for Assist's sentences and for language models."""

from typing import Any, Final

import voluptuous as vol

from homeassistant.components.light import ATTR_BRIGHTNESS, ATTR_EFFECT
from homeassistant.const import ATTR_ENTITY_ID, ATTR_NAME, STATE_OFF, Platform
from homeassistant.core import HomeAssistant, State
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import config_validation as cv, intent

from .actions.effect_names import built_in_effect
from .actions.targets import segment_states
from .const import (
    ATTR_PALETTE,
    ATTR_SPEED,
    DOMAIN,
    INTENT_SET_EFFECT,
    SERVICE_SET_EFFECT,
)
from .engine.looks.effects import EFFECT_NAMES, NO_EFFECT
from .engine.looks.palettes import PALETTE_NAMES

# The descriptions are for language models. The action checks the values.
_SLOTS: Final[dict[Any, Any]] = {
    vol.Required(ATTR_NAME, description="The light's name"): intent.non_empty_string,
    vol.Required(
        ATTR_EFFECT,
        description=f"A saved picture's name, or one of: {', '.join(EFFECT_NAMES)}",
    ): cv.string,
    vol.Optional(
        ATTR_PALETTE, description=f"One of: {', '.join(PALETTE_NAMES)}"
    ): cv.string,
    vol.Optional(
        ATTR_SPEED, description="From 0 to 100, where 50 is the normal pace"
    ): vol.Coerce(float),
    # Where the assistant is, which decides between lights of one name.
    vol.Optional("preferred_area_id"): cv.string,
    vol.Optional("preferred_floor_id"): cv.string,
}


async def async_setup_intents(hass: HomeAssistant) -> None:
    """Register the intent."""
    intent.async_register(hass, SetEffectHandler())


class SetEffectHandler(intent.IntentHandler):
    """Reaches only the segments that are exposed to the assistant that asks."""

    intent_type = INTENT_SET_EFFECT
    description = "Shows an effect on an addressable LED strip. The effect off stops it"
    platforms = {Platform.LIGHT}  # noqa: RUF012

    @property
    def slot_schema(self) -> dict[Any, Any]:
        """Return the slots."""
        return _SLOTS

    async def async_handle(self, intent_obj: intent.Intent) -> intent.IntentResponse:
        """Set the effect."""
        slots = self.async_validate_slots(intent_obj.slots)
        values = {
            name: slots[name]["value"] for name in map(str, _SLOTS) if name in slots
        }
        light = _find_light(intent_obj, values)
        data = {
            field: values[field]
            for field in (ATTR_EFFECT, ATTR_PALETTE, ATTR_SPEED)
            if field in values
        }
        stops = built_in_effect(data[ATTR_EFFECT]) == NO_EFFECT
        if stops and light.state == STATE_OFF:
            # Stopping an effect is no reason to turn a light on.
            data[ATTR_BRIGHTNESS] = 0
        try:
            await intent_obj.hass.services.async_call(
                DOMAIN,
                SERVICE_SET_EFFECT,
                data | {ATTR_ENTITY_ID: light.entity_id},
                blocking=True,
                context=intent_obj.context,
            )
        except HomeAssistantError as err:
            raise intent.IntentHandleError(str(err)) from err

        response = intent_obj.create_response()
        target = intent.IntentResponseTarget(
            type=intent.IntentResponseTargetType.ENTITY,
            name=light.name,
            id=light.entity_id,
        )
        response.async_set_results([target])
        response.async_set_speech("Effect stopped" if stops else "Effect set")
        return response


def _find_light(intent_obj: intent.Intent, values: dict[str, Any]) -> State:
    constraints = intent.MatchTargetsConstraints(
        name=values[ATTR_NAME], domains={Platform.LIGHT}, assistant=intent_obj.assistant
    )
    preferences = intent.MatchTargetsPreferences(
        area_id=values.get("preferred_area_id"),
        floor_id=values.get("preferred_floor_id"),
    )
    result = intent.MatchTargetsResult(False, intent.MatchFailedReason.NAME)
    # Given no states, the helper would look through every light.
    if states := segment_states(intent_obj.hass, intent_obj.assistant):
        result = intent.async_match_targets(
            intent_obj.hass, constraints, preferences, states
        )
    if not result.is_match:
        raise intent.MatchFailedError(result, constraints, preferences)
    return result.states[0]
