"""The best guess at the real time, for reading saved states as Home Assistant starts.

A host with no clock of its own starts behind after a power cut. It is then at least as
late as the newest state file of any strip. All strips go by that one moment, so lights
that played a playlist together are still together.
"""

from datetime import timedelta
from math import inf
from typing import Final

from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.singleton import singleton
from homeassistant.util import dt as dt_util

from ..const import DOMAIN
from ..engine import clock
from .states import async_read_saved_at

# Enough for a clock that starts in 1970. A moment that is further ahead is damage.
_MOST_BEHIND: Final = timedelta(days=100 * 365)


class StartTime:
    """The latest saved moment of all strips, which runs on from when it was read."""

    def __init__(self, hass: HomeAssistant) -> None:
        """Start with no moment, and so go by the wall clock."""
        self._hass = hass
        # Added to the monotonic clock, this gives the earliest possible Unix time.
        self._offset = -inf
        self._unloaded: set[str] = set()

    async def async_load(self) -> None:
        """Read when the states of each enabled strip were saved."""
        hass = self._hass
        entries = hass.config_entries.async_entries(DOMAIN, include_disabled=False)
        moments = [await async_read_saved_at(hass, entry) for entry in entries]
        limit = dt_util.utcnow().timestamp() + _MOST_BEHIND.total_seconds()
        latest = max((each for each in moments if each < limit), default=-inf)
        self._offset = latest - clock.monotonic()
        self._unloaded = {entry.entry_id for entry in entries}

    def take(self, entry_id: str) -> float:
        """Return the Unix time by which to read a strip's states.

        The guess is only for the first load. Later files were written by this clock.
        """
        now = dt_util.utcnow().timestamp()
        if entry_id not in self._unloaded:
            return now
        self._unloaded.remove(entry_id)
        return max(now, self._offset + clock.monotonic())


@callback
@singleton(f"{DOMAIN}_start_time")
def async_get_start_time(hass: HomeAssistant) -> StartTime:
    """Return the home's one guess."""
    return StartTime(hass)
