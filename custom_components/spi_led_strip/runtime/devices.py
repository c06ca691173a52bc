"""A strip's devices, their names and their areas.

The strip has one device, which also holds its first light until that gets another
name. Every other subentry has a device of its own, so that it can have its own area.
Strips from before 2.2.0 have no first light in this sense.
"""

from homeassistant.config_entries import ConfigEntry, ConfigSubentry
from homeassistant.core import CALLBACK_TYPE, Event, HomeAssistant, callback
from homeassistant.helpers import device_registry as dr, entity_registry as er
from homeassistant.helpers.event import async_track_device_registry_updated_event

from ..config.entry import subentries_of
from ..const import CONF_CHIP, DOMAIN, FIRST_LIGHT, SUBENTRY_SEGMENT
from ..parsing.names import letters
from ..util.compat import async_give_to_subentry, async_return_to_entry, via_device
from ..util.localize import async_get_text


@callback
def async_register_devices(
    hass: HomeAssistant, entry: ConfigEntry
) -> dict[str, dr.DeviceEntry]:
    """Create or update the devices, and return them by entry id and subentry id."""
    registry = dr.async_get(hass)
    known = {
        owner_id: device
        for device in dr.async_entries_for_config_entry(registry, entry.entry_id)
        for _, owner_id in device.identifiers
    }
    if entry.entry_id in known:
        async_return_to_entry(hass, known[entry.entry_id])
    model = async_get_text(hass, f"selector.chip.options.{entry.data[CONF_CHIP]}")
    subentries = entry.subentries.items()
    first = next(
        (
            each
            for key, each in subentries
            if each.unique_id == FIRST_LIGHT and key not in known
        ),
        None,
    )
    if (
        first
        and (shared := known.get(entry.entry_id))
        and first.title not in (shared.name, entry.title)
    ):
        known[first.subentry_id] = _async_part(hass, entry, first, shared)
        first = None
    strip = registry.async_get_or_create(
        config_entry_id=entry.entry_id,
        identifiers={(DOMAIN, entry.entry_id)},
        name=(first or entry).title,
        model=model,
    )
    devices = {entry.entry_id: strip}
    for key, subentry in entry.subentries.items():
        if subentry is first:
            devices[key] = strip
            continue
        device = registry.async_get_or_create(
            config_entry_id=entry.entry_id,
            config_subentry_id=key,
            identifiers={(DOMAIN, key)},
            name=subentry.title,
            model=model,
            **via_device(strip),
        )
        if key not in known and strip.area_id:
            device = (
                registry.async_update_device(device.id, area_id=strip.area_id) or device
            )
        devices[key] = device
    return devices


@callback
def _async_part(
    hass: HomeAssistant,
    entry: ConfigEntry,
    light: ConfigSubentry,
    shared: dr.DeviceEntry,
) -> dr.DeviceEntry:
    """Leave a shared device to the first light, and give the strip one like it.

    The light keeps the device, since scenes and automations may reach it by that.
    """
    devices, entities = dr.async_get(hass), er.async_get(hass)
    devices.async_update_device(
        shared.id, new_identifiers={(DOMAIN, light.subentry_id)}, name_by_user=None
    )
    strip = devices.async_get_or_create(
        config_entry_id=entry.entry_id,
        identifiers={(DOMAIN, entry.entry_id)},
        name=entry.title,
    )
    # A name that the user gave the device was the strip's, unless the light now has it.
    is_lights = letters(shared.name_by_user or "") == letters(light.title)
    devices.async_update_device(
        strip.id,
        name_by_user=None if is_lights else shared.name_by_user,
        area_id=shared.area_id,
        labels=shared.labels,
        disabled_by=shared.disabled_by,
    )
    for entity in er.async_entries_for_device(entities, shared.id, True):
        if entity.config_entry_id == entry.entry_id and not entity.config_subentry_id:
            entities.async_update_entity(entity.entity_id, device_id=strip.id)
    async_give_to_subentry(hass, shared, entry.entry_id, light.subentry_id)
    return shared


@callback
def async_follow_area(
    hass: HomeAssistant, entry: ConfigEntry, strip: dr.DeviceEntry
) -> CALLBACK_TYPE:
    """Move the subentries' devices along when the strip's device changes area.

    Those with an area of their own stay. Returns a function that stops following.
    """
    registry = dr.async_get(hass)

    @callback
    def async_changed(event: Event[dr.EventDeviceRegistryUpdatedData]) -> None:
        if event.data["action"] != "update" or "area_id" not in event.data["changes"]:
            return
        devices = dr.async_entries_for_config_entry(registry, entry.entry_id)
        if area_id := next(each.area_id for each in devices if each.id == strip.id):
            for device in devices:
                if device.area_id in (None, event.data["changes"]["area_id"]):
                    registry.async_update_device(device.id, area_id=area_id)

    return async_track_device_registry_updated_event(hass, strip.id, async_changed)


@callback
def async_rename_first_light(
    hass: HomeAssistant, entry: ConfigEntry, old_name: str
) -> None:
    """Give a renamed strip's name to its first segment that had the old one."""
    for key in subentries_of(entry, SUBENTRY_SEGMENT):
        if (segment := entry.subentries[key]).title == old_name:
            hass.config_entries.async_update_subentry(entry, segment, title=entry.title)
            return
