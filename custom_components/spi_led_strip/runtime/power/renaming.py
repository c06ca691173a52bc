"""Follows each power switch through a change of its entity id."""

from homeassistant.core import Event, HomeAssistant, callback
from homeassistant.helpers import entity_registry as er

from ...config.options import CONF_POWER_SWITCH
from ...const import DOMAIN
from .switch import switches


@callback
def async_follow_renamed_switches(hass: HomeAssistant) -> None:
    """Keep the options of every strip up to date, also those of a disabled one."""

    @callback
    def async_registry_updated(event: Event[er.EventEntityRegistryUpdatedData]) -> None:
        if event.data["action"] != "update" or "old_entity_id" not in event.data:
            return
        old_id, new_id = event.data["old_entity_id"], event.data["entity_id"]
        # This comes first, so that the strips find the switch as it was: powered.
        if old_id in switches(hass) and new_id not in switches(hass):
            switches(hass)[old_id].async_rename(new_id)
        for entry in hass.config_entries.async_entries(DOMAIN):
            if entry.options.get(CONF_POWER_SWITCH) == old_id:
                options = {**entry.options, CONF_POWER_SWITCH: new_id}
                hass.config_entries.async_update_entry(entry, options=options)

    hass.bus.async_listen(er.EVENT_ENTITY_REGISTRY_UPDATED, async_registry_updated)
