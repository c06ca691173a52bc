"""Sets a strip up as soon as its bus is back.

Home Assistant retries too, but at intervals that grow to ten minutes.
"""

import asyncio
from datetime import datetime, timedelta
from typing import Final

from homeassistant.config_entries import ConfigEntry, ConfigEntryState
from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback
from homeassistant.helpers.event import async_track_time_interval

from ..config.entry import read_settings
from ..engine.wire.faults import BusError
from ..engine.wire.outputs import buses
from .shared_host import async_get_host

_INTERVAL: Final = timedelta(seconds=2)


@callback
def async_search_for_bus(hass: HomeAssistant, entry: ConfigEntry) -> CALLBACK_TYPE:
    """Probe an entry's bus while its setup awaits a retry. Return a cancel function."""
    settings, probing = read_settings(entry.data, entry.options), asyncio.Lock()

    async def async_probe(_: datetime) -> None:
        # Opening a bus that hangs would hang too.
        if probing.locked() or async_get_host(hass).is_hung(settings.address):
            return
        try:
            async with probing:
                await hass.async_add_executor_job(
                    buses.probe, settings.device, settings.chip, settings.led_count
                )
        except BusError:
            return
        if entry.state is ConfigEntryState.SETUP_RETRY:
            hass.config_entries.async_schedule_reload(entry.entry_id)

    return async_track_time_interval(
        hass, async_probe, _INTERVAL, cancel_on_shutdown=True
    )
