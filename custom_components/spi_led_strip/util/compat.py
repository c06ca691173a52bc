"""Hides the differences between the supported releases of Home Assistant."""

from functools import partial
from inspect import signature
from pathlib import Path
from typing import Any, Final

from homeassistant.components.frontend.storage import async_user_store
from homeassistant.components.media_source import PlayMedia
from homeassistant.const import MAJOR_VERSION, MINOR_VERSION
from homeassistant.core import HomeAssistant, ServiceCall, State, callback
from homeassistant.helpers import (
    device_registry as dr,
    entity_registry as er,
    intent,
    llm,
    service,
)
from homeassistant.helpers.device_registry import DeviceEntry
from homeassistant.helpers.entity import Entity

from ..const import DOMAIN

# From here on a device has one owner, an entry or a subentry, and has its parent's id.
_HAS_SINGLE_OWNERS: Final = (MAJOR_VERSION, MINOR_VERSION) >= (2026, 8)
# The oldest release in which the state selector was seen to know an action's target,
# and the media selector to take uploads. 2025.4 disables the one and lacks the other.
HAS_NEW_SELECTORS: Final = (MAJOR_VERSION, MINOR_VERSION) >= (2026, 10)
# The oldest release in which an entity was seen to follow its move to another device.
_FOLLOWS_MOVES: Final = (MAJOR_VERSION, MINOR_VERSION) >= (2026, 12)
_EXTRACT_TAKES_HASS: Final = (
    "hass" in signature(service.async_extract_entity_ids).parameters
)


def via_device(parent: DeviceEntry) -> dict[str, Any]:
    """Return the device info that links a device to its parent."""
    if _HAS_SINGLE_OWNERS:
        return {"via_device_id": parent.id}
    return {"via_device": next(iter(parent.identifiers))}


def attach_device(entity: Entity, device: DeviceEntry) -> None:
    """Put a new entity on a device, which does not have to be its subentry's."""
    if _HAS_SINGLE_OWNERS:
        # Device info would hand the device over to the entity's subentry.
        entity.device_entry = device
    else:
        entity._attr_device_info = dr.DeviceInfo(identifiers=device.identifiers)


@callback
def async_follow_own_device(entity: Entity) -> None:
    """Have an entity that has moved take its name from its new device.

    Older releases subscribe anew before they note the move, and so to the old device.
    They have no public way to do that again.
    """
    if not _FOLLOWS_MOVES:
        entity._async_subscribe_device_updates()


@callback
def async_return_to_entry(hass: HomeAssistant, device: DeviceEntry) -> None:
    """Take a device back from a subentry that a core upgrade gave it to."""
    if not getattr(device, "config_subentry_id", None):
        return
    # The move would delete the subentry's entities that are still on the device.
    entities = er.async_get(hass)
    for entity in er.async_entries_for_device(entities, device.id, True):
        if entity.config_subentry_id:
            entities.async_update_entity(entity.entity_id, device_id=None)
    to_entry: dict[str, Any] = {"new_config_subentry_id": None}
    dr.async_get(hass).async_update_device(device.id, **to_entry)


@callback
def async_give_to_subentry(
    hass: HomeAssistant, device: DeviceEntry, entry_id: str, subentry_id: str
) -> None:
    """Make a subentry the only owner of an entry's device, so that it goes with it."""
    update: Any = partial(dr.async_get(hass).async_update_device, device.id)
    if _HAS_SINGLE_OWNERS:
        update(new_config_subentry_id=subentry_id)
    else:
        update(add_config_entry_id=entry_id, add_config_subentry_id=subentry_id)
        update(remove_config_entry_id=entry_id, remove_config_subentry_id=None)


async def async_extract_entity_ids(call: ServiceCall) -> set[str]:
    """Return the ids of the entities in a call's target."""
    extract: Any = service.async_extract_entity_ids
    found: set[str] = await (
        extract(call.hass, call) if _EXTRACT_TAKES_HASS else extract(call)
    )
    return found


async def async_profile_language(hass: HomeAssistant, user_id: str) -> str | None:
    """Return the language that a user has chosen in their profile, if any."""
    if "frontend" not in hass.config.components:
        return None
    store: Any = await async_user_store(hass, user_id)
    # Older releases return the store and its data.
    locale = (store[1] if isinstance(store, tuple) else store.data).get("language")
    return locale.get("language") if isinstance(locale, dict) else None


def idempotent_tool(
    name: str, handler: intent.IntentHandler, title: str
) -> llm.IntentTool:
    """Return an intent as a tool for language models, which may safely be repeated.

    Tools have a title and annotations only from 2026.10.
    """
    details: dict[str, Any] = {}
    if annotations := getattr(llm, "ToolAnnotations", None):
        details = {
            "title": title,
            "integration": DOMAIN,
            "annotations": annotations(idempotent=True, open_world=False),
        }
    return llm.IntentTool(name, handler, **details)


def spoken_names(hass: HomeAssistant, state: State) -> list[str]:
    """Return the names and aliases that assistants know an entity by."""
    entry = er.async_get(hass).async_get(state.entity_id)
    if get_aliases := getattr(intent, "async_get_entity_aliases", None):
        return list(get_aliases(hass, entry, state=state))
    return [state.name, *map(str, entry.aliases if entry else ())]


def local_path(hass: HomeAssistant, media: PlayMedia) -> Path | None:
    """Return the file of resolved media, if it is on this host.

    Older releases give only the address at which they serve it.
    """
    path: Path | None = getattr(media, "path", None)
    match path or media.url.split("/", 3):
        case ["", "media", folder, name] if folder in hass.config.media_dirs:
            return Path(hass.config.media_dirs[folder], name)
        case ["", "api", "image", served] if served.startswith("serve/"):
            return Path(hass.config.path("image", served.removeprefix("serve/")))
    return path
