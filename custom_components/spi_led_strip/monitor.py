"""Watches a running strip, and keeps its ports open and its repairs up to date."""

import asyncio
from collections.abc import Callable
from contextlib import ExitStack
from datetime import datetime, timedelta
from functools import partial
from typing import Final

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import CALLBACK_TYPE, HassJob, HomeAssistant, callback
from homeassistant.helpers.event import async_call_later, async_track_time_interval

from .checks.bus import (
    async_check_dma,
    async_report_bus_error,
    async_report_outage,
    async_report_slow_clock,
)
from .checks.ports import async_report_port_errors
from .checks.wled import WledCheck
from .config import StripConfig
from .engine.strip import Status, Strip
from .issues import async_set_repair

_TICK: Final = timedelta(seconds=1)
_WLED_INTERVAL: Final = timedelta(hours=1)


class Monitor:
    """Polls one strip from `async_start` until `async_stop`."""

    def __init__(
        self,
        hass: HomeAssistant,
        entry: ConfigEntry,
        strip: Strip,
        config: StripConfig,
        *,
        on_status: Callable[[Status], object],
        on_tick: Callable[[], object],
    ) -> None:
        """Store the arguments.

        `on_status` is given each status that is polled, and `on_tick` is called every
        second.
        """
        self._hass = hass
        self._entry = entry
        self._strip = strip
        self._config = config
        self._on_status = on_status
        self._on_tick = on_tick
        self._status = Status()
        self._wled = WledCheck(hass, entry)
        self._timers = ExitStack()
        self._cancel_poll: CALLBACK_TYPE | None = None
        self._is_running = False

    async def async_start(self) -> None:
        """Open the ports, make the first checks and start the timers."""
        hass, self._is_running = self._hass, True
        self._strip.on_status = partial(
            hass.loop.call_soon_threadsafe, self._async_poll
        )
        for action, interval in (
            (self._async_tick, _TICK),
            (self._async_ask_wled, _WLED_INTERVAL),
        ):
            self._timers.callback(async_track_time_interval(hass, action, interval))
        async_report_bus_error(hass, self._entry, None)
        self._async_ask_wled()
        await self._async_sync_ports()
        await async_check_dma(hass, self._entry, self._config.settings)

    async def async_stop(self) -> None:
        """Stop the timers, and close the ports of the strip, which has to be closed."""
        self._is_running = False
        self._timers.close()
        self._wled.async_stop()
        if self._cancel_poll:
            self._cancel_poll()
        for key in self._status.inputs.port_errors:
            async_set_repair(self._hass, self._entry, "port_closed", None, key)
        await self._async_sync_ports()

    @callback
    def async_configure(self, config: StripConfig) -> None:
        """Follow an edit that the strip has been given."""
        before, self._config = self._config, config
        self._async_ask_wled()
        if (config.live_inputs, config.sound_inputs) != (
            before.live_inputs,
            before.sound_inputs,
        ):
            self._hass.async_create_task(self._async_sync_ports())

    async def _async_sync_ports(self) -> None:
        # A job that is still waiting for a thread is not to be called off.
        await asyncio.shield(self._hass.async_add_executor_job(self._strip.sync_ports))
        self._async_poll()

    @callback
    def _async_ask_wled(self, _: datetime | None = None) -> None:
        self._wled.async_begin(self._config)

    @callback
    def _async_tick(self, _: datetime) -> None:
        # A write that hangs cannot report itself, and readings are samples.
        self._async_poll()
        if self._status.inputs.port_errors:
            self._hass.async_create_task(self._async_sync_ports())
        self._on_tick()

    @callback
    def _async_poll(self, _: datetime | None = None) -> None:
        if not self._is_running:
            return
        hass, entry = self._hass, self._entry
        before = self._status
        status = self._status = self._strip.poll()
        if self._cancel_poll:
            self._cancel_poll()
            self._cancel_poll = None
        if (seconds := self._strip.next_poll()) is not None:
            job = HassJob(self._async_poll, cancel_on_shutdown=True)
            self._cancel_poll = async_call_later(hass, seconds, job)

        async_report_outage(hass, entry, before.error, status.error)
        async_report_port_errors(
            hass, entry, before.inputs.port_errors, status.inputs.port_errors
        )
        if status.is_clock_slow not in (None, before.is_clock_slow):
            ratio = self._strip.clock_ratio if status.is_clock_slow else None
            async_report_slow_clock(hass, entry, ratio)
        self._on_status(status)
