"""Detects that an open form's entry or subentry was changed or deleted elsewhere."""

from typing import Final

from homeassistant.core import HomeAssistant

# The reason that such a flow is aborted with.
OVERTAKEN: Final = "overtaken"


class Original:
    """A snapshot of an entry or a subentry, taken when its form first opened."""

    def __init__(self) -> None:
        """Start with nothing seen. The first check takes the copy."""
        self._seen: tuple[object, ...] | None = None

    def is_gone(
        self,
        hass: HomeAssistant,
        entry_id: str,
        subentry_id: str | None = None,
        *,
        with_options: bool = False,
    ) -> bool:
        """Return whether the strip's wiring, its options or a subentry now differ."""
        entry = hass.config_entries.async_get_entry(entry_id)
        if entry is None or (subentry_id and subentry_id not in entry.subentries):
            return True
        now: tuple[object, ...] = (entry.data, with_options and entry.options)
        if subentry_id:
            subentry = entry.subentries[subentry_id]
            now += (subentry.title, subentry.data)
        self._seen = self._seen or now
        return now != self._seen
