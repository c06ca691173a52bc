"""Lets one change to our files happen at a time, and none during a backup."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import ExitStack, asynccontextmanager
from datetime import datetime, timedelta
from typing import Final

from homeassistant.const import EVENT_HOMEASSISTANT_STOP
from homeassistant.core import Event, HassJob, HomeAssistant, callback
from homeassistant.helpers.event import async_call_later
from homeassistant.helpers.singleton import singleton

from ..const import DOMAIN, LOGGER

# The Supervisor may never say that its backup has ended.
_LONGEST_PAUSE: Final = timedelta(minutes=30)


class WriteGate:
    """The one queue for all that creates, renames or deletes a stored file.

    A backup lists the folder and then reads each file, so it fails if one vanishes
    between the two. Reading needs no turn.
    """

    def __init__(self, hass: HomeAssistant) -> None:
        """Start open."""
        self._hass = hass
        self._queue = asyncio.Lock()
        # Held during a turn, but not while the first in the queue waits for a backup.
        self._writing = asyncio.Lock()
        self._is_open = asyncio.Event()
        self._is_open.set()
        self._while_paused = ExitStack()
        # Each is done once a backup begins.
        self._pause_waiters: set[asyncio.Future[None]] = set()

    @asynccontextmanager
    async def turn(self) -> AsyncIterator[None]:
        """Wait for earlier writers and for any backup, and keep both out meanwhile."""
        async with self._queue:
            while not self._is_open.is_set():
                await self._is_open.wait()
            async with self._writing:
                yield

    async def async_wait_unless_paused(self, write: asyncio.Future[None]) -> None:
        """Wait for a write, but not for the end of a backup that holds it back."""
        if self._is_open.is_set():
            self._pause_waiters.add(paused := self._hass.loop.create_future())
            try:
                await asyncio.wait([write, paused], return_when=asyncio.FIRST_COMPLETED)
            finally:
                self._pause_waiters.discard(paused)

    async def async_pause(self) -> None:
        """Hold writers back, and wait for the one that is under way."""
        hass = self._hass
        if not hass.is_stopping:
            self._is_open.clear()
            while self._pause_waiters:
                self._pause_waiters.pop().set_result(None)
            self._while_paused.close()
            job = HassJob(self._async_give_up, cancel_on_shutdown=True)
            for cancel in (
                async_call_later(hass, _LONGEST_PAUSE, job),
                hass.bus.async_listen(EVENT_HOMEASSISTANT_STOP, self._async_drain),
            ):
                self._while_paused.callback(cancel)
        async with self._writing:
            pass

    @callback
    def async_resume(self) -> None:
        """Let the writers go on."""
        self._while_paused.close()
        self._is_open.set()

    @callback
    def _async_give_up(self, _: datetime) -> None:
        LOGGER.warning(
            "A backup has not ended after %s. Saving resumes", _LONGEST_PAUSE
        )
        self.async_resume()

    async def _async_drain(self, _: Event) -> None:
        """Resume, and keep Home Assistant from stopping before the queue is empty."""
        self.async_resume()
        async with self._queue:
            pass


@callback
@singleton(f"{DOMAIN}_write_gate")
def async_get_write_gate(hass: HomeAssistant) -> WriteGate:
    """Return the home's one gate."""
    return WriteGate(hass)
