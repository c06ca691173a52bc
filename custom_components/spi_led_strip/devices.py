"""A strip's device, and one for each subentry so that each can have its own area."""

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import device_registry as dr

from .compat import via_device
from .config import read_chip
from .const import DOMAIN


@callback
def async_register_devices(hass: HomeAssistant, entry: ConfigEntry) -> None:
    """Create or update the devices. Entities find them by their identifiers."""
    registry = dr.async_get(hass)
    chip = read_chip(entry.data)
    strip = registry.async_get_or_create(
        config_entry_id=entry.entry_id,
        identifiers={(DOMAIN, entry.entry_id)},
        name=entry.title,
        model=f"{chip.name} strip",
    )
    for subentry_id, subentry in entry.subentries.items():
        registry.async_get_or_create(
            config_entry_id=entry.entry_id,
            config_subentry_id=subentry_id,
            identifiers={(DOMAIN, subentry_id)},
            name=subentry.title,
            model=f"{chip.name} {subentry.subentry_type.replace('_', ' ')}",
            **via_device(strip),
        )
