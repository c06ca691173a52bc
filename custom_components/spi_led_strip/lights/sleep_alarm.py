"""Waits for a light's sleep timer to run out. The engine does the fade before that."""

from collections.abc import Callable
from datetime import datetime
from typing import Final

from homeassistant.core import CALLBACK_TYPE, HassJob, HomeAssistant, callback
from homeassistant.helpers.event import async_call_later
from homeassistant.util import dt as dt_util

from ..engine.model.state import SleepTimer

_CLOCK_SLACK_SECONDS: Final = 1


def on_wall_clock(timer: SleepTimer) -> SleepTimer:
    """Return a timer with its Unix time corrected, if the wall clock was stepped."""
    wall_time = dt_util.utcnow().timestamp() + timer.seconds_left
    is_stepped = abs(wall_time - timer.wall_time) > _CLOCK_SLACK_SECONDS
    return timer._replace(wall_time=wall_time) if is_stepped else timer


class SleepAlarm:
    """Runs a callback when a sleep timer is up."""

    def __init__(self, hass: HomeAssistant, on_end: Callable[[], object]) -> None:
        """Start with no timer."""
        self._hass = hass
        self._on_end = on_end
        self._ends_at: float | None = None
        self._cancel: CALLBACK_TYPE | None = None

    @callback
    def async_set(self, timer: SleepTimer | None) -> None:
        """Wait for a timer in place of the last one, or with None for nothing."""
        if (ends_at := timer.ends_at if timer else None) == self._ends_at:
            return
        if self._cancel:
            self._cancel()
        self._ends_at, self._cancel = ends_at, None
        if timer:
            job = HassJob(self._async_ring, cancel_on_shutdown=True)
            self._cancel = async_call_later(self._hass, timer.seconds_left, job)

    @callback
    def _async_ring(self, _: datetime) -> None:
        self._ends_at = self._cancel = None
        self._on_end()
