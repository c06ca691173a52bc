"""Where the supported releases of Home Assistant differ."""

from inspect import signature
from typing import Any, Final

from homeassistant.const import MAJOR_VERSION, MINOR_VERSION
from homeassistant.core import HomeAssistant, ServiceCall, State
from homeassistant.helpers import entity_registry as er, intent, llm, service
from homeassistant.helpers.device_registry import DeviceEntry

from .const import DOMAIN

_HAS_VIA_DEVICE_ID: Final = (MAJOR_VERSION, MINOR_VERSION) >= (2026, 8)
_EXTRACT_TAKES_HASS: Final = (
    "hass" in signature(service.async_extract_entity_ids).parameters
)


def via_device(parent: DeviceEntry) -> dict[str, Any]:
    """Return the device info that links a device to its parent."""
    if _HAS_VIA_DEVICE_ID:
        return {"via_device_id": parent.id}
    return {"via_device": next(iter(parent.identifiers))}


async def async_extract_entity_ids(call: ServiceCall) -> set[str]:
    """Return the ids of the entities in a call's target."""
    extract: Any = service.async_extract_entity_ids
    found: set[str] = await (
        extract(call.hass, call) if _EXTRACT_TAKES_HASS else extract(call)
    )
    return found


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
