"""Repairs for the bus faults that only the user can mend."""

from typing import Final

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import issue_registry as ir

from .const import DOMAIN
from .engine.wire.faults import BusError, Fault

_REPAIRS: Final = (Fault.BUFSIZ_TOO_SMALL, Fault.NO_PERMISSION)


@callback
def async_update_issues(
    hass: HomeAssistant, entry: ConfigEntry, error: BusError | None
) -> None:
    """Raise the repair for a strip's present error, and clear its others."""
    for fault in _REPAIRS:
        issue_id = f"{fault}_{entry.entry_id}"
        if error is None or error.fault is not fault:
            ir.async_delete_issue(hass, DOMAIN, issue_id)
            continue
        ir.async_create_issue(
            hass,
            DOMAIN,
            issue_id,
            is_fixable=False,
            severity=ir.IssueSeverity.ERROR,
            translation_key=fault.value,
            # The name is for the title alone: descriptions are read as Markdown.
            translation_placeholders=error.details | {"name": entry.title},
        )
