"""Turns lights off when their sleep timers run out. The engine does the sinking."""

from collections.abc import Callable, Mapping
from datetime import datetime
from functools import partial
from typing import Final

from homeassistant.core import CALLBACK_TYPE, HassJob, HomeAssistant, callback
from homeassistant.helpers.event import async_call_later
from homeassistant.util import dt as dt_util

from .engine import clock
from .engine.looks.state import LightState, SleepTimer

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


class SleepTimers:
    """Keeps one of Home Assistant's timers for each light that has a sleep timer."""

    def __init__(self, hass: HomeAssistant, on_end: Callable[[str], object]) -> None:
        """Store the arguments. `on_end` is given a light's key when its time is up."""
        self._hass = hass
        self._on_end = on_end
        self._running: dict[str, tuple[float, CALLBACK_TYPE]] = {}

    @callback
    def async_follow(self, states: Mapping[str, LightState]) -> None:
        """Start and cancel timers, so that they are those of some states."""
        wanted = {
            key: each.sleep_timer for key, each in states.items() if each.sleep_timer
        }
        for key, (ends_at, cancel) in list(self._running.items()):
            if key not in wanted or wanted[key].ends_at != ends_at:
                cancel()
                del self._running[key]
        for key in wanted.keys() - self._running.keys():
            job = HassJob(partial(self._async_end, key), cancel_on_shutdown=True)
            cancel = async_call_later(self._hass, seconds_left(wanted[key]), job)
            self._running[key] = (wanted[key].ends_at, cancel)

    @callback
    def _async_end(self, key: str, _: datetime) -> None:
        del self._running[key]
        self._on_end(key)
