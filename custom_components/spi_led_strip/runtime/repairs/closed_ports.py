"""Repairs and log lines for inputs whose ports cannot be opened."""

from collections.abc import Mapping

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback

from ...config.entry import endpoints_of
from ...const import LOGGER
from ...util.issues import async_set_repair


@callback
def async_report_port_errors(
    hass: HomeAssistant,
    entry: ConfigEntry,
    before: Mapping[str, str],
    errors: Mapping[str, str],
) -> None:
    """Raise and clear repairs, given the old and new errors by subentry id."""
    for key in before.keys() | errors.keys():
        subentry, facts = entry.subentries.get(key), None
        if subentry and key in errors:
            name, port = subentry.title, endpoints_of(entry)[key].port
            facts = {"name": name, "port": str(port), "reason": errors[key]}
            if key not in before:
                LOGGER.error("%s cannot listen on port %d: %s", name, port, errors[key])
        elif subentry:
            LOGGER.info("%s is listening again", subentry.title)
        async_set_repair(hass, entry, "port_closed", facts, key)
