"""The intent that sets an effect, for Assist's sentences and for language models."""

from typing import Any, Final

import voluptuous as vol

from homeassistant.components.light import ATTR_EFFECT
from homeassistant.const import ATTR_NAME, Platform
from homeassistant.core import HomeAssistant, State
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import config_validation as cv, intent

from .const import ATTR_AREA, ATTR_PALETTE, ATTR_SPEED, INTENT_SET_EFFECT
from .engine.color.palettes import PALETTE_NAMES
from .engine.effects import EFFECT_NAMES, NO_EFFECT
from .lights.call import Call
from .lights.commands.runner import async_run
from .lights.commands.showing import pick_effect
from .lights.targets import assistant_targets, async_targets
from .parsing.look_fields import LOOK_FIELDS
from .parsing.names import built_in_effect
from .voice.answers import async_answer, async_reason

# The descriptions are for language models. The command checks the values.
_SLOTS: Final[dict[Any, Any]] = {
    vol.Optional(
        ATTR_NAME, description="The name of a light or a light group"
    ): intent.non_empty_string,
    vol.Required(
        ATTR_EFFECT,
        description="The name of a saved preset, playlist or picture, or one of: "
        + ", ".join(EFFECT_NAMES),
    ): cv.string,
    vol.Optional(
        ATTR_PALETTE, description=f"One of: {', '.join(PALETTE_NAMES)}"
    ): cv.string,
    vol.Optional(
        ATTR_SPEED, description="From 0 to 100, where 50 is the normal pace"
    ): vol.Coerce(float),
    vol.Optional(
        ATTR_AREA, description="An area's name. Give this, the light's name, or both"
    ): intent.non_empty_string,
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
        lights = _find_lights(intent_obj, values)
        try:
            lights = await _async_set_effect(intent_obj, lights, values)
        except HomeAssistantError as err:
            raise intent.IntentHandleError(await async_reason(intent_obj, err)) from err

        stops = built_in_effect(values[ATTR_EFFECT]) == NO_EFFECT
        response = intent_obj.create_response()
        kind = intent.IntentResponseTargetType.ENTITY
        response.async_set_results(
            [
                intent.IntentResponseTarget(
                    type=kind, name=each.name, id=each.entity_id
                )
                for each in lights
            ]
        )
        if answer := await async_answer(intent_obj, "stopped" if stops else "started"):
            response.async_set_speech(answer)
        return response


def _find_lights(intent_obj: intent.Intent, values: dict[str, Any]) -> list[State]:
    """Return the segments that are meant."""
    hass = intent_obj.hass
    constraints = intent.MatchTargetsConstraints(
        name=values.get(ATTR_NAME),
        area_name=values.get(ATTR_AREA),
        domains={Platform.LIGHT},
        assistant=intent_obj.assistant,
    )
    preferences = intent.MatchTargetsPreferences(
        area_id=values.get("preferred_area_id"),
        floor_id=values.get("preferred_floor_id"),
    )
    targets = assistant_targets(hass, intent_obj.assistant)
    states = [state for each in targets if (state := hass.states.get(each))]
    result = intent.MatchTargetsResult(False, intent.MatchFailedReason.NAME)
    # Given no states or no names, the helper would take every light.
    if states and (constraints.name or constraints.area_name):
        result = intent.async_match_targets(hass, constraints, preferences, states)
    if not result.is_match:
        raise intent.MatchFailedError(result, constraints, preferences)
    return [light for match in result.states for light in targets[match.entity_id]]


async def _async_set_effect(
    intent_obj: intent.Intent, lights: list[State], values: dict[str, Any]
) -> list[State]:
    """Set the effect on the lights that can show it, and return those."""
    fields = {ATTR_EFFECT: values[ATTR_EFFECT]} | {
        name: LOOK_FIELDS[name].parse(values[name])
        for name in (ATTR_PALETTE, ATTR_SPEED)
        if name in values
    }
    call = Call(intent_obj.hass, fields, intent_obj.context)
    segments = await async_targets(call, (light.entity_id for light in lights))
    able = {each.entity_id for each in async_run(pick_effect, call, segments)}
    return list(
        {each.entity_id: each for each in lights if each.entity_id in able}.values()
    )
