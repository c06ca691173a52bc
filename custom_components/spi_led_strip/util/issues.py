"""Creates and deletes the integration's issues in Home Assistant's Repairs."""

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import issue_registry as ir

from ..const import DOMAIN


@callback
def async_set_repair(
    hass: HomeAssistant,
    entry: ConfigEntry | None,
    kind: str,
    facts: dict[str, str] | None,
    subject: str = "",
) -> None:
    """Raise a repair with `facts` in its text, or with None clear it.

    `kind` is the text's translation key, and `subject` tells repairs of one kind apart.
    One with no `entry` is about the whole home.
    """
    issue_id = f"{kind}_{entry.entry_id if entry else ''}{subject}"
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
        translation_placeholders=({"name": entry.title} if entry else {}) | facts,
    )


@callback
def async_rename_repairs(hass: HomeAssistant, entry: ConfigEntry) -> None:
    """Put a strip's present name into its repairs."""
    # Those from before a restart stay in the registry, inactive.
    for issue in (each for each in _repairs_of(hass, entry) if each.active):
        kind, facts = str(issue.translation_key), issue.translation_placeholders or {}
        subject = issue.issue_id.partition(entry.entry_id)[2]
        # A repair about one subentry has that one's name.
        if subject not in entry.subentries:
            async_set_repair(hass, entry, kind, facts | {"name": entry.title}, subject)


@callback
def async_clear_repairs(hass: HomeAssistant, entry: ConfigEntry, *, keep: str) -> None:
    """Clear all of a strip's repairs, except those of the kind `keep`."""
    for issue in _repairs_of(hass, entry):
        if issue.translation_key != keep:
            ir.async_delete_issue(hass, DOMAIN, issue.issue_id)


def _repairs_of(hass: HomeAssistant, entry: ConfigEntry) -> list[ir.IssueEntry]:
    return [
        issue
        for (domain, issue_id), issue in ir.async_get(hass).issues.items()
        if domain == DOMAIN and entry.entry_id in issue_id
    ]
