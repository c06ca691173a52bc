"""Sets a strip up as soon as its bus is back.

Home Assistant retries too, but at intervals that grow to ten minutes.
"""

from datetime import datetime
from typing import Final

from homeassistant.config_entries import ConfigEntry, ConfigEntryState
from homeassistant.core import HassJob, HomeAssistant, callback
from homeassistant.helpers.event import async_call_later
from homeassistant.util.hass_dict import HassKey

from ..config import read_settings
from ..const import DOMAIN
from ..engine.wire.faults import BusError, Fault
from ..engine.wire.outputs import buses

_LOOK_SECONDS: Final = 2

# The ids of the entries whose bus is being looked for.
_WAITING: HassKey[set[str]] = HassKey(f"{DOMAIN}_waiting")


@callback
def async_wait_for_bus(hass: HomeAssistant, entry: ConfigEntry) -> None:
    """Look for an entry's bus for as long as its setup waits to be retried."""
    waiting = hass.data.setdefault(_WAITING, set())
    if entry.entry_id in waiting:
        return
    waiting.add(entry.entry_id)

    def is_waiting() -> bool:
        # Opening a bus that hangs would hang too. Its player reports its own end.
        hung = entry.error_reason_translation_key == Fault.BUS_HUNG
        return entry.state is ConfigEntryState.SETUP_RETRY and not hung

    async def async_look(_: datetime) -> None:
        found = is_waiting() and await hass.async_add_executor_job(_is_usable, entry)
        waiting.discard(entry.entry_id)
        if not is_waiting():
            return
        if found:
            hass.config_entries.async_schedule_reload(entry.entry_id)
        else:
            async_wait_for_bus(hass, entry)

    async_call_later(hass, _LOOK_SECONDS, HassJob(async_look, cancel_on_shutdown=True))


def _is_usable(entry: ConfigEntry) -> bool:
    settings = read_settings(entry.data, entry.options)
    try:
        buses.probe(settings.device, settings.chip, settings.led_count)
    except BusError:
        return False
    return True
