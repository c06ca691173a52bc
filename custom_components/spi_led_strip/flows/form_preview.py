"""What a form shows on a running strip, for as long as the form is open."""

from homeassistant.config_entries import ConfigEntryState
from homeassistant.core import CALLBACK_TYPE, HassJob, HomeAssistant, callback
from homeassistant.helpers.event import async_call_later

from ..coordinator import StripConfigEntry, StripCoordinator
from ..engine.strip import Preview


class FormPreview:
    """One flow's preview. The flow has to end it when it is removed."""

    def __init__(self, hass: HomeAssistant, flow_id: str) -> None:
        """Store the arguments. `async_show` shows a preview."""
        self._hass = hass
        self._flow_id = flow_id
        self._showing_on: StripCoordinator | None = None
        self._cancel_timer: CALLBACK_TYPE | None = None

    @property
    def is_showing(self) -> bool:
        """Return whether the strip shows this preview."""
        return self._showing_on is not None

    @callback
    def async_show(self, entry: StripConfigEntry, preview: Preview) -> None:
        """Show a preview in place of the last one. `can_preview` has to hold."""
        self.async_end()
        self._showing_on = entry.runtime_data
        self._showing_on.async_preview(self._flow_id, preview)

    @callback
    def async_end_after(self, seconds: float) -> None:
        """End the preview later, unless another is shown first."""
        if self._showing_on and not self._cancel_timer:
            job = HassJob(self.async_end, cancel_on_shutdown=True)
            self._cancel_timer = async_call_later(self._hass, seconds, job)

    @callback
    def async_end(self, _: object = None) -> None:
        """Remove the preview, so that the strip shows its lights again."""
        if self._cancel_timer:
            self._cancel_timer()
        if self._showing_on:
            self._showing_on.async_preview(self._flow_id, None)
        self._showing_on = self._cancel_timer = None


def can_preview(entry: StripConfigEntry) -> bool:
    """Return whether frames are reaching an entry's strip."""
    is_loaded = entry.state is ConfigEntryState.LOADED
    return is_loaded and entry.runtime_data.data.error is None
