"""Sleep timers on the monotonic and the wall clock. The engine does their fade."""

from collections.abc import Callable
from datetime import datetime
from typing import Final

from homeassistant.core import CALLBACK_TYPE, HassJob, HomeAssistant, callback
from homeassistant.helpers.event import async_call_later
from homeassistant.util import dt as dt_util

from .engine import clock
from .engine.looks.state import SleepTimer

_CLOCK_SLACK_SECONDS: Final = 1


def new_timer(seconds: float, fade: float) -> SleepTimer:
    """Return a timer that runs out in so many seconds."""
    return SleepTimer(
        clock.monotonic() + seconds, dt_util.utcnow().timestamp() + seconds, fade
    )


def seconds_left(timer: SleepTimer) -> float:
    """Return how long a timer has to run. It is negative once it has run out."""
    return timer.ends_at - clock.monotonic()


def on_wall_clock(timer: SleepTimer) -> SleepTimer:
    """Return a timer with its wall time put right, if that clock has been stepped."""
    wall_time = dt_util.utcnow().timestamp() + seconds_left(timer)
    is_stepped = abs(wall_time - timer.wall_time) > _CLOCK_SLACK_SECONDS
    return timer._replace(wall_time=wall_time) if is_stepped else timer


class Alarm:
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
            self._cancel = async_call_later(self._hass, seconds_left(timer), job)

    @callback
    def _async_ring(self, _: datetime) -> None:
        self._ends_at = self._cancel = None
        self._on_end()
