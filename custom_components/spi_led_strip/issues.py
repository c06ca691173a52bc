"""Repairs for the faults that only the user can mend."""

from typing import Final

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import issue_registry as ir

from .const import DOMAIN
from .engine.wire.faults import BusError, Fault

_PORT_CLOSED: Final = "port_closed"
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
        else:
            _async_raise(
                hass, issue_id, fault.value, error.details | {"name": entry.title}
            )


@callback
def async_update_port_issue(
    hass: HomeAssistant, subentry_id: str, facts: dict[str, str] | None
) -> None:
    """Raise the repair for a live input whose port does not open, or clear it."""
    issue_id = f"{_PORT_CLOSED}_{subentry_id}"
    if facts is None:
        ir.async_delete_issue(hass, DOMAIN, issue_id)
    else:
        _async_raise(hass, issue_id, _PORT_CLOSED, facts)


def _async_raise(
    hass: HomeAssistant, issue_id: str, key: str, facts: dict[str, str]
) -> None:
    # Users' names are for the title alone: descriptions are read as Markdown.
    ir.async_create_issue(
        hass,
        DOMAIN,
        issue_id,
        is_fixable=False,
        severity=ir.IssueSeverity.ERROR,
        translation_key=key,
        translation_placeholders=facts,
    )
