"""Sets a strip up as soon as its bus is back.

Home Assistant retries too, but at intervals that grow to ten minutes.
"""

from datetime import datetime
from typing import Final

from homeassistant.config_entries import ConfigEntry, ConfigEntryState
from homeassistant.core import HassJob, HomeAssistant, callback
from homeassistant.helpers.event import async_call_later

from ..config import read_settings
from ..engine.wire.faults import BusError, Fault
from ..engine.wire.outputs import buses
from .shared import async_get_shared

_LOOK_SECONDS: Final = 2


@callback
def async_search_for_bus(hass: HomeAssistant, entry: ConfigEntry) -> None:
    """Look for an entry's bus for as long as its setup waits to be retried."""

    def is_waiting() -> bool:
        # Opening a bus that hangs would hang too. Its player reports its own end.
        hung = entry.error_reason_translation_key == Fault.BUS_HUNG
        return entry.state is ConfigEntryState.SETUP_RETRY and not hung

    async def async_look(_: datetime) -> None:
        found = is_waiting() and await hass.async_add_executor_job(_is_usable, entry)
        if not is_waiting():
            return
        if found:
            hass.config_entries.async_schedule_reload(entry.entry_id)
        else:
            async_search_for_bus(hass, entry)

    async_end_bus_search(hass, entry)
    async_get_shared(hass).bus_searches[entry.entry_id] = async_call_later(
        hass, _LOOK_SECONDS, HassJob(async_look, cancel_on_shutdown=True)
    )


@callback
def async_end_bus_search(hass: HomeAssistant, entry: ConfigEntry) -> None:
    """Stop looking for an entry's bus, if that is being done."""
    if cancel := async_get_shared(hass).bus_searches.pop(entry.entry_id, None):
        cancel()


def _is_usable(entry: ConfigEntry) -> bool:
    settings = read_settings(entry.data, entry.options)
    try:
        buses.probe(settings.device, settings.chip, settings.led_count)
    except BusError:
        return False
    return True
