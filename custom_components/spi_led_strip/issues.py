"""Repairs, for the faults that only the user can mend."""

from typing import Final

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import issue_registry as ir

from .const import DOMAIN
from .engine.wire.faults import BusError, Fault

_FAULTS_WITH_A_REPAIR: Final = (Fault.BUFSIZ_TOO_SMALL, Fault.NO_PERMISSION)


@callback
def async_set_repair(
    hass: HomeAssistant,
    entry: ConfigEntry,
    kind: str,
    facts: dict[str, str] | None,
    subject: str = "",
) -> None:
    """Raise a strip's repair with `facts` in its text, or with None clear it.

    `kind` is the text's translation key, and `subject` tells repairs of one kind apart.
    """
    issue_id = f"{kind}_{entry.entry_id}{subject}"
    if facts is None:
        ir.async_delete_issue(hass, DOMAIN, issue_id)
        return
    # Users' names are for the title alone: descriptions are read as Markdown.
    ir.async_create_issue(
        hass,
        DOMAIN,
        issue_id,
        is_fixable=False,
        severity=ir.IssueSeverity.ERROR,
        translation_key=kind,
        translation_placeholders={"name": entry.title} | facts,
    )


@callback
def async_report_bus_error(
    hass: HomeAssistant, entry: ConfigEntry, error: BusError | None
) -> None:
    """Raise the repair for a strip's present bus error, and clear those for others."""
    for fault in _FAULTS_WITH_A_REPAIR:
        facts = error.details if error and error.fault is fault else None
        async_set_repair(hass, entry, fault.value, facts)


@callback
def async_clear_repairs(hass: HomeAssistant, entry: ConfigEntry) -> None:
    """Clear all of a strip's repairs."""
    for domain, issue_id in list(ir.async_get(hass).issues):
        if domain == DOMAIN and entry.entry_id in issue_id:
            ir.async_delete_issue(hass, DOMAIN, issue_id)
