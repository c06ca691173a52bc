"""Light that a form shows on a running strip, for as long as the form is open."""

from homeassistant.config_entries import ConfigEntryState
from homeassistant.core import callback

from ..coordinator import StripConfigEntry, StripCoordinator
from ..engine.looks.layers import Preview


class FormPreview:
    """One flow's preview. The flow has to end it when it is removed."""

    def __init__(self, flow_id: str) -> None:
        """Start with nothing shown."""
        self._flow_id = flow_id
        self._showing_on: StripCoordinator | None = None

    @callback
    def async_show(self, entry: StripConfigEntry, preview: Preview) -> None:
        """Show a preview in place of the last one. `can_preview` has to hold."""
        self._showing_on = entry.runtime_data
        self._showing_on.async_preview(self._flow_id, preview)

    @callback
    def async_end(self) -> None:
        """Give the strip its earlier light back."""
        if self._showing_on:
            self._showing_on.async_preview(self._flow_id, None)
            self._showing_on = None


def can_preview(entry: StripConfigEntry) -> bool:
    """Return whether frames are reaching an entry's strip."""
    is_loaded = entry.state is ConfigEntryState.LOADED
    return is_loaded and entry.runtime_data.runtime.error is None
