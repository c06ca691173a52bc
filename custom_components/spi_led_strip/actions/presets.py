"""The actions that save, forget and list presets and playlists."""

from collections.abc import Callable
import re
from typing import Any, Final

import voluptuous as vol

from homeassistant.components.light import ATTR_TRANSITION
from homeassistant.const import ATTR_NAME
from homeassistant.core import HomeAssistant, ServiceCall, SupportsResponse
from homeassistant.helpers import config_validation as cv

from ..const import DAY_SECONDS, MAX_PLAYLIST_STEPS
from ..engine.looks.effects import PIXELS
from ..engine.looks.look import Look
from ..entity import SegmentEntity
from ..errors import refusal
from ..lights.library import async_get_library
from ..parsing import validators
from ..parsing.look_fields import IMAGE_FIELDS
from ..parsing.look_json import read_preset
from ..parsing.names import saved_name
from ..storage.presets import SavedPlaylist
from .base import TRANSITION, Action
from .targets import async_check_may_control_any, async_targets

_LOOK: Final = "look"
_EFFECTS: Final = "effects"
_HOLD: Final = "hold"
_SHUFFLE: Final = "shuffle"
_NAME_FIELD: Final[dict[Any, Any]] = {vol.Required(ATTR_NAME): saved_name}
_TARGET_FIELDS: Final[dict[Any, Any]] = cv.ENTITY_SERVICE_FIELDS
_SAVE_PRESET_FIELDS: Final = (
    _NAME_FIELD | {vol.Optional(_LOOK): cv.match_all} | _TARGET_FIELDS
)
_SAVE_PLAYLIST_FIELDS: Final = _NAME_FIELD | {
    vol.Required(_EFFECTS): cv.match_all,  # They depend on the presets.
    vol.Required(_HOLD): validators.seconds(_HOLD, 1, DAY_SECONDS),
    vol.Optional(ATTR_TRANSITION, default=2): TRANSITION,
    vol.Optional(_SHUFFLE, default=False): validators.flag(_SHUFFLE),
}


async def _async_save_preset(call: ServiceCall) -> None:
    hass, name = call.hass, call.data[ATTR_NAME]
    has_target = any(call.data.get(field) for field in map(str, _TARGET_FIELDS))
    if has_target == (_LOOK in call.data):
        raise refusal("target_or_look")
    if not has_target:
        await async_check_may_control_any(call)
        look = await _async_read_look(hass, call.data[_LOOK])
        await async_get_library(hass).async_save_preset(name, look)
        return
    light, *others = await async_targets(call)
    if others:
        raise refusal("target_or_look")
    state = light.coordinator.present_look(light.segment_key)
    if state.look.effect == PIXELS and state.look.is_blank:
        raise refusal("nothing_painted", entity_id=light.entity_id)
    await async_get_library(hass).async_save_preset(
        name, state.look, _naming(light, name, call)
    )


async def _async_read_look(hass: HomeAssistant, given: Any) -> Look:
    if isinstance(given, dict) and given.keys() & IMAGE_FIELDS:
        return await hass.async_add_executor_job(read_preset, given)
    return read_preset(given)


def _naming(light: SegmentEntity, name: str, call: ServiceCall) -> Callable[[], None]:
    """Return what gives a light its new preset's name, unless it has changed since."""
    before = light.segment_state

    def give_name() -> None:
        choice = light.repertoire.preset(name) if light.exists else None
        if choice and light.segment_state.look.trimmed == before.look.trimmed:
            light.async_set_context(call.context)
            light.coordinator.async_show_in_place(
                light.segment_key, lambda state: state.with_choice(choice)
            )

    return give_name


async def _async_save_playlist(call: ServiceCall) -> None:
    await async_check_may_control_any(call)
    library, data = async_get_library(call.hass), call.data
    steps = library.step_names(_split_steps(data[_EFFECTS]))
    playlist = SavedPlaylist(steps, data[_HOLD], data[ATTR_TRANSITION], data[_SHUFFLE])
    await library.async_save_playlist(data[ATTR_NAME], playlist)


async def _async_forget_preset(call: ServiceCall) -> None:
    await async_check_may_control_any(call)
    await async_get_library(call.hass).async_forget(call.data[ATTR_NAME])


async def _async_get_presets(call: ServiceCall) -> dict[str, Any]:
    presets = async_get_library(call.hass).presets
    return await call.hass.async_add_executor_job(presets.as_json)


def _split_steps(typed: Any) -> list[Any]:
    """Return the names in a list, or in a text with commas or line breaks."""
    if isinstance(typed, str):
        parts = re.split(r"[,\n]", typed, maxsplit=2 * MAX_PLAYLIST_STEPS)
        typed = [each for each in parts if each.strip()]
    if not isinstance(typed, list | tuple) or not 2 <= len(typed) <= MAX_PLAYLIST_STEPS:
        raise refusal("playlist_length", limit=MAX_PLAYLIST_STEPS)
    return list(typed)


ACTIONS: Final = {
    "save_preset": Action(_SAVE_PRESET_FIELDS, _async_save_preset, needs_target=False),
    "save_playlist": Action(
        _SAVE_PLAYLIST_FIELDS, _async_save_playlist, needs_target=False
    ),
    "forget_preset": Action(_NAME_FIELD, _async_forget_preset, needs_target=False),
    "get_presets": Action(
        {}, _async_get_presets, needs_target=False, response=SupportsResponse.ONLY
    ),
}
