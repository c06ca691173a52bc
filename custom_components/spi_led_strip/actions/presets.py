"""The actions that save, forget and list presets and playlists."""

import asyncio
from collections.abc import Callable
import re
from typing import Any, Final

import voluptuous as vol

from homeassistant.components.light import ATTR_TRANSITION
from homeassistant.const import ATTR_NAME
from homeassistant.core import HomeAssistant, ServiceCall, SupportsResponse
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.dispatcher import async_dispatcher_send

from ..const import DAY_SECONDS, MAX_PLAYLIST_STEPS, MAX_PRESETS
from ..engine.looks.effects import EFFECT_NAMES, IMAGE, PIXELS
from ..engine.looks.look import Look
from ..entity import SegmentEntity
from ..errors import quoted, refusal
from ..lifecycle import async_get_coordinators
from ..parsing import validators
from ..parsing.look_fields import IMAGE_FIELDS
from ..parsing.look_json import read_preset
from ..parsing.names import built_in_effect, find_name, nearest_names, picture_name
from ..presets import PRESETS_CHANGED, async_get_presets
from ..storage.presets import Named, PresetStore, SavedPlaylist
from ..texts import effect_labels
from .base import TRANSITION, Action
from .targets import async_check_may_control_any, async_targets

_LOOK: Final = "look"
_EFFECTS: Final = "effects"
_HOLD: Final = "hold"
_SHUFFLE: Final = "shuffle"
_NAME_FIELD: Final[dict[Any, Any]] = {vol.Required(ATTR_NAME): picture_name}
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
        await _start_saving(hass, name, await _async_read_look(hass, call.data[_LOOK]))
        return
    light, *others = await async_targets(call)
    if others:
        raise refusal("target_or_look")
    state = light.coordinator.present_look(light.segment_key)
    if state.look.effect == PIXELS and state.look.is_blank:
        raise refusal("nothing_painted", entity_id=light.entity_id)
    await _start_saving(hass, name, state.look.trimmed, _naming(light, name, call))


async def _async_read_look(hass: HomeAssistant, given: Any) -> Look:
    if isinstance(given, dict) and given.keys() & IMAGE_FIELDS:
        return await hass.async_add_executor_job(read_preset, given)
    return read_preset(given)


def _naming(light: SegmentEntity, name: str, call: ServiceCall) -> Callable[[], None]:
    """Return what gives a light its new preset's name, unless it has changed since."""
    before = light.segment_state

    def give_name() -> None:
        choice = light.repertoire.choice(name) if light.exists else None
        if choice and light.segment_state.look.trimmed == before.look.trimmed:
            light.async_set_context(call.context)
            light.coordinator.async_show_in_place(light.segment_key, choice)

    return give_name


async def _async_save_playlist(call: ServiceCall) -> None:
    await async_check_may_control_any(call)
    store, data, name = async_get_presets(call.hass), call.data, call.data[ATTR_NAME]
    steps = _read_steps(store, data[_EFFECTS])
    if find_name(name, steps):
        raise refusal("playlist_as_step", name=quoted(name))
    _check_is_no_step(store, name)
    playlist = SavedPlaylist(steps, data[_HOLD], data[ATTR_TRANSITION], data[_SHUFFLE])
    await _start_saving(call.hass, name, playlist)


async def _async_forget_preset(call: ServiceCall) -> None:
    await async_check_may_control_any(call)
    store, typed = async_get_presets(call.hass), call.data[ATTR_NAME]
    if not (name := store.find(typed)):
        raise refusal("unknown_preset", name=quoted(typed))
    _check_is_no_step(store, name)
    await _start_change(call.hass, name, None)


async def _async_get_presets(call: ServiceCall) -> dict[str, Any]:
    return await call.hass.async_add_executor_job(async_get_presets(call.hass).as_json)


def _read_steps(store: PresetStore, typed: Any) -> tuple[str, ...]:
    """Return the names in a list, or in a text with commas or line breaks."""
    if isinstance(typed, str):
        parts = re.split(r"[,\n]", typed, maxsplit=2 * MAX_PLAYLIST_STEPS)
        typed = [each for each in parts if each.strip()]
    if not isinstance(typed, list | tuple) or not 2 <= len(typed) <= MAX_PLAYLIST_STEPS:
        raise refusal("playlist_length", limit=MAX_PLAYLIST_STEPS)
    steps = []
    for value in typed:
        name = store.find(value) or built_in_effect(value)
        if isinstance(store.by_name.get(name or ""), SavedPlaylist):
            raise refusal("playlist_as_step", name=quoted(name))
        if name is None:
            known = nearest_names(value, (*EFFECT_NAMES, *store.by_name))
            raise refusal("unknown_effect", value=quoted(value), known=known)
        if name in (PIXELS, IMAGE) and name not in store.by_name:
            raise refusal("pixels_as_step")
        steps.append(name)
    return tuple(steps)


def _check_is_no_step(store: PresetStore, name: str) -> None:
    for other, item in store.by_name.items():
        if isinstance(item, SavedPlaylist) and find_name(name, item.effects):
            raise refusal("preset_in_use", name=quoted(name), playlist=quoted(other))


def _start_saving(
    hass: HomeAssistant,
    name: str,
    item: Named,
    on_saved: Callable[[], None] | None = None,
) -> asyncio.Future[None]:
    """Check that a name is free to be saved under, and start saving."""
    store = async_get_presets(hass)
    if not store.find(name):
        if built_in_effect(name) or find_name(name, effect_labels()):
            raise refusal("name_is_an_effect", name=quoted(name))
        for coordinator in async_get_coordinators(hass):
            if any(
                find_name(name, each.picture_names)
                for each in coordinator.repertoires.values()
            ):
                raise refusal(
                    "name_is_a_picture", name=quoted(name), strip=coordinator.name
                )
        if len(store.by_name) >= MAX_PRESETS:
            raise refusal("too_many_presets", limit=MAX_PRESETS)
    return _start_change(hass, name, item, on_saved)


def _start_change(
    hass: HomeAssistant,
    name: str,
    item: Named | None,
    on_saved: Callable[[], None] | None = None,
) -> asyncio.Future[None]:
    """Change memory at once, and return a future for the write."""

    async def async_write() -> None:
        try:
            await async_get_presets(hass).async_set(name, item)
            if on_saved:
                on_saved()
        finally:
            async_dispatcher_send(hass, PRESETS_CHANGED)

    # The write goes on, even if the automation that made the call is restarted.
    return asyncio.shield(hass.async_create_task(async_write()))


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
