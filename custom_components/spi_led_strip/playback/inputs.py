"""Runs a strip's live inputs: their ports, and whether they are receiving."""

import asyncio
from collections.abc import Callable, Mapping
from datetime import datetime
from functools import partial
from time import monotonic
from typing import Any, Final

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import CALLBACK_TYPE, HassJob, HomeAssistant, callback
from homeassistant.helpers.event import async_call_later

from ..config import StripConfig
from ..const import LOGGER
from ..engine.looks.stream import Stream
from ..engine.wire.inputs.receiver import Receiver
from ..issues import async_set_repair
from .shared import async_get_shared

_RETRY_SECONDS: Final = 2
# While a stream runs. This also bounds how often a fitful sender can change a state.
_FOLLOW_SECONDS: Final = 0.25


class LiveInputs:
    """One strip's inputs, by subentry id. With none, it does nothing at all."""

    # All three are set by `async_start`, which says when they are called.
    _on_pixels: Callable[[str], object]
    _on_status: Callable[[], object]
    _on_light: Callable[[str, bool], object]

    def __init__(
        self, hass: HomeAssistant, entry: ConfigEntry, config: StripConfig
    ) -> None:
        """Make the streams. No port is opened yet."""
        self.streams = {
            key: Stream(each.source.transport.encoding, config.transition)
            for key, each in config.live_inputs.items()
        }
        self.receivers = {
            key: Receiver(each.source, each.pixel_map.pixel_count, self.streams[key])
            for key, each in config.live_inputs.items()
        }
        self.listening: set[str] = set()
        self.receiving: set[str] = set()
        self._hass = hass
        self._entry = entry
        self._ports = async_get_shared(hass).ports
        self._names = {key: entry.subentries[key].title for key in config.live_inputs}
        self._failed: set[str] = set()
        self._lock = asyncio.Lock()
        self._timers: dict[float, CALLBACK_TYPE] = {}
        self._followers = {
            key for key, each in config.live_inputs.items() if each.follows_stream
        }
        self._giving_light: set[str] = set()
        # Whether the streams are looked at on a timer, and whether one look is due.
        self._is_following, self._is_woken = False, True
        self._is_stopped = False

    @property
    def idle(self) -> set[str]:
        """Return the inputs that follow their stream, and have no light to show."""
        return self._followers - self._giving_light

    def take_over(self, earlier: Mapping[str, Receiver]) -> None:
        """Carry on the streams that were being received before a reload."""
        for key in earlier.keys() & self.receivers.keys():
            self.receivers[key].take_over(earlier[key])
        self._look_at_streams()

    async def async_start(
        self,
        *,
        on_pixels: Callable[[str], object],
        on_status: Callable[[], object],
        on_light: Callable[[str, bool], object],
    ) -> None:
        """Open the ports. One that is taken is tried again until it is free.

        `on_pixels` is called on a listener's thread, with the key of an input that has
        new pixels. The others are called on the loop, and only after this has returned:
        `on_status` when `listening` or `receiving` has changed, and `on_light` when an
        input that follows its stream has begun or ceased to give light.
        """
        self._on_pixels, self._on_status, self._on_light = (
            on_pixels,
            on_status,
            on_light,
        )
        for key, receiver in self.receivers.items():
            receiver.on_change = partial(self._note_change, key)
        await self._async_open_ports()
        if self.receivers:
            self._hass.loop.call_soon(self._async_follow)

    async def async_stop(self) -> None:
        """Close the ports."""
        self._is_stopped = True
        while self._timers:
            self._timers.popitem()[1]()
        if not self.receivers:
            return
        async with self._lock:
            for key in self.receivers:
                self._async_set_repair(key, None)
            self.listening.clear()
            await asyncio.shield(
                self._hass.async_add_executor_job(
                    self._ports.detach, *self.receivers.values()
                )
            )

    async def _async_open_ports(self, _: datetime | None = None) -> None:
        async with self._lock:
            if self._is_stopped:
                return
            for key in self.receivers.keys() - self.listening:
                await self._async_open_port(key)
            if self._failed:
                self._async_call_later(_RETRY_SECONDS, self._async_open_ports)

    async def _async_open_port(self, key: str) -> None:
        receiver, name = self.receivers[key], self._names[key]
        try:
            await self._hass.async_add_executor_job(self._ports.attach, receiver)
        except OSError as err:
            if key not in self._failed:
                self._failed.add(key)
                port, reason = receiver.source.transport.port, str(err.strerror)
                LOGGER.error("%s cannot listen on port %d: %s", name, port, reason)
                facts = {"name": name, "port": str(port), "reason": reason}
                self._async_set_repair(key, facts)
            return
        self.listening.add(key)
        if key in self._failed:
            self._failed.remove(key)
            LOGGER.info("%s is listening again", name)
            self._async_set_repair(key, None)
            self._on_status()

    @callback
    def _async_set_repair(self, key: str, facts: dict[str, str] | None) -> None:
        async_set_repair(self._hass, self._entry, "port_closed", facts, key)

    def _note_change(self, key: str) -> None:
        """Pass pixels straight on. Wake the loop only as a stream or light begins."""
        self._on_pixels(key)
        if self._is_woken:
            return
        may_light_up = key in self._followers and key not in self._giving_light
        if not self._is_following or (
            may_light_up and self.streams[key].gives_light(monotonic())
        ):
            self._is_woken = True
            self._hass.loop.call_soon_threadsafe(self._async_follow)

    @callback
    def _async_follow(self, _: datetime | None = None) -> None:
        if self._is_stopped:
            return
        # Cleared first, so that a stream that starts meanwhile calls again.
        self._is_woken = self._is_following = False
        were_receiving, were_giving_light = self.receiving, self._giving_light
        self._look_at_streams()
        if self.receiving or were_receiving:
            self._is_following = True
            self._async_call_later(_FOLLOW_SECONDS, self._async_follow)
        if self.receiving != were_receiving:
            self._on_status()
        for key in self._giving_light ^ were_giving_light:
            self._on_light(key, key in self._giving_light)

    def _look_at_streams(self) -> None:
        now, streams = monotonic(), self.streams
        self.receiving = {key for key, each in streams.items() if now < each.ends_at}
        self._giving_light = {k for k in self._followers if streams[k].gives_light(now)}

    @callback
    def _async_call_later(
        self, delay: float, action: Callable[[datetime], Any]
    ) -> None:
        """Keep one timer for each delay."""
        if self._is_stopped:
            return
        if cancel := self._timers.get(delay):
            cancel()
        job = HassJob(action, cancel_on_shutdown=True)
        self._timers[delay] = async_call_later(self._hass, delay, job)
