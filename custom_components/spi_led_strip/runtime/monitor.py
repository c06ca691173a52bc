"""Keeps a running strip's repairs up to date."""

from datetime import datetime, timedelta
from typing import Final

from homeassistant.config_entries import (
    SIGNAL_CONFIG_ENTRY_CHANGED,
    ConfigEntry,
    ConfigEntryChange,
)
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.helpers.event import async_track_time_interval

from ..config.entry import StripConfig
from ..const import DOMAIN
from ..engine.strip import Status
from ..util.issues import async_set_repair
from .repairs.bus_faults import (
    async_check_dma,
    async_report_bus_error,
    async_report_outage,
    async_report_slow_clock,
)
from .repairs.closed_ports import async_report_port_errors
from .repairs.wled import WledCheck

_WLED_INTERVAL: Final = timedelta(hours=1)


class Monitor:
    """Raises and clears one strip's repairs, from its creation until `async_stop`."""

    def __init__(
        self, hass: HomeAssistant, entry: ConfigEntry, config: StripConfig
    ) -> None:
        """Start to check a strip whose bus has just been opened."""
        self._hass = hass
        self._entry = entry
        self._config = config
        self._status = Status()
        self._wled = WledCheck(hass, entry)
        self._cancel_timer = async_track_time_interval(
            hass, self._async_check_wled, _WLED_INTERVAL
        )
        self._disconnect = async_dispatcher_connect(
            hass, SIGNAL_CONFIG_ENTRY_CHANGED, self._async_entry_changed
        )

    async def async_first_checks(self) -> None:
        """Clear the repair of a failed setup, and check the bus or the controller."""
        async_report_bus_error(self._hass, self._entry, None)
        self._async_check_wled()
        await async_check_dma(self._hass, self._entry, self._config.settings)

    @callback
    def async_stop(self) -> None:
        """Stop checking, and clear the repairs of the inputs' ports."""
        self._cancel_timer()
        self._disconnect()
        self._wled.async_stop()
        for key in self._status.inputs.port_errors:
            async_set_repair(self._hass, self._entry, "port_closed", None, key)

    @callback
    def async_configure(self, config: StripConfig) -> None:
        """Check the strip's controller against an edited config."""
        self._config = config
        self._async_check_wled()

    @callback
    def async_report(self, status: Status, clock_ratio: float | None) -> None:
        """Raise or clear the repairs for whatever has changed in the status."""
        hass, entry = self._hass, self._entry
        before, self._status = self._status, status
        async_report_outage(hass, entry, before.error, status.error)
        async_report_port_errors(
            hass, entry, before.inputs.port_errors, status.inputs.port_errors
        )
        if status.is_clock_slow not in (None, before.is_clock_slow):
            ratio = clock_ratio if status.is_clock_slow else None
            async_report_slow_clock(hass, entry, ratio)

    @callback
    def _async_check_wled(self, _: datetime | None = None) -> None:
        self._wled.async_begin(self._config)

    @callback
    def _async_entry_changed(self, _: ConfigEntryChange, entry: ConfigEntry) -> None:
        if entry.domain == DOMAIN and entry is not self._entry:
            self._wled.async_follow_other_strips(self._config)
