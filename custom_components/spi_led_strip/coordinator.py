"""The coordinator of one strip, which owns its engine and its lights' controllers."""

import asyncio
from contextlib import ExitStack
from datetime import datetime, timedelta
from functools import partial
from typing import Any, Final

from homeassistant.components.light import ATTR_TRANSITION
from homeassistant.config_entries import ConfigEntry
from homeassistant.core import (
    CALLBACK_TYPE,
    CoreState,
    HassJob,
    HomeAssistant,
    callback,
)
from homeassistant.helpers.device_registry import DeviceEntry
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.helpers.event import async_call_later, async_track_time_interval
from homeassistant.helpers.update_coordinator import DataUpdateCoordinator
from homeassistant.util import dt as dt_util

from .config.entry import StripConfig
from .config.options import CONF_ON_START, OnStart
from .const import LOGGER
from .engine.player import LatestFrame
from .engine.strip import Preview, Status, Strip
from .following.follower import Follower
from .lights.call import Call
from .lights.commands.runner import async_run
from .lights.commands.switching import darken
from .lights.controller import LightController
from .lights.input_controller import InputController
from .lights.library import NAMES_CHANGED, PRESETS_CHANGED
from .lights.segment_controller import SegmentController
from .runtime.energy import EnergyCounter
from .runtime.monitor import Monitor
from .runtime.power.supply import Supply
from .runtime.shared_host import async_get_host
from .storage.pictures import PictureStore
from .storage.start_time import async_get_start_time
from .storage.states import Saved, StateStore
from .util.errors import refusal

type StripConfigEntry = ConfigEntry[StripCoordinator]

# A scene or a group reaches its members through nested tasks, one iteration of the
# event loop for each level. Waiting this many iterations puts them all in one frame.
_BATCH_ITERATIONS: Final = 6
_TICK: Final = timedelta(seconds=1)


class StripCoordinator(DataUpdateCoordinator[Status]):
    """Runs one strip. Its data is the strip's status, which the engine pushes.

    It lives until its entry is deleted, and is only closed and opened by a reload. So
    fades, alerts, streams and unsaved states need no handing over. Before a load and
    after `async_stop`, it has no timer and no listener, and no state changes.
    """

    def __init__(self, hass: HomeAssistant, entry: StripConfigEntry) -> None:
        """Read the entry. `async_load` reads the files."""
        # Given the entry, Home Assistant would shut the coordinator down at an unload.
        super().__init__(hass, LOGGER, config_entry=None, name=entry.title)
        self.entry = entry
        self.data = Status()
        self.config = StripConfig.from_entry(entry)
        # By entry id and subentry id. They are registered before entities are added.
        self.devices: dict[str, DeviceEntry] = {}
        # By subentry id.
        self.segments: dict[str, SegmentController] = {}
        self.live_inputs: dict[str, InputController] = {}
        self.states = StateStore(hass, entry, self._snapshot)
        self.pictures = PictureStore(hass, entry)
        self.energy = EnergyCounter(hass, entry, self.async_update_listeners)
        self._strip = Strip(self.config, async_get_host(hass))
        self._strip.on_status = partial(
            hass.loop.call_soon_threadsafe, self._async_poll
        )
        self._follower = Follower(hass, self._strip)
        self._supply = Supply(
            hass, entry, self._strip.set_powered, partial(self.async_all_off, 0)
        )
        self._monitor: Monitor | None = None
        self._while_open = ExitStack()
        self._cancel_poll: CALLBACK_TYPE | None = None
        self._is_show_due = False
        self._unsubscribers: list[CALLBACK_TYPE] = []

    @property
    def is_active(self) -> bool:
        """Return whether the strip is between a load and `async_stop`."""
        return bool(self._unsubscribers)

    @property
    def is_open(self) -> bool:
        """Return whether the strip is being driven."""
        return self._monitor is not None

    @property
    def lights(self) -> list[LightController]:
        """Return the controllers of the segments and of the live inputs."""
        return [*self.segments.values(), *self.live_inputs.values()]

    @property
    def latest_frame(self) -> LatestFrame | None:
        """Return the newest frame, once the strip has been opened."""
        return self._strip.latest

    def check_is_open(self) -> None:
        """Refuse a call while the strip is not being driven."""
        if not self.is_open:
            raise refusal("strip_stopped", name=self.entry.title)

    def statistics(self) -> dict[str, Any]:
        """Return what the open strip has counted, for diagnostics."""
        return self._strip.statistics()

    async def async_load(self, *, restore: bool) -> None:
        """Read the files and the entry. With `restore`, the saved states are taken.

        States that are not on disk yet are never replaced by older ones.
        """
        config = StripConfig.from_entry(self.entry)
        await self.pictures.async_load(config.segments)
        await self.energy.async_load()
        now = async_get_start_time(self.hass).take(self.entry.entry_id)
        saved = await self.states.async_load(config, now)
        self._unsubscribers = self._unsubscribers or [
            async_dispatcher_connect(
                self.hass, NAMES_CHANGED, self._async_update_lights
            ),
            async_dispatcher_connect(
                self.hass, PRESETS_CHANGED, self._async_follow_presets
            ),
        ]
        if saved is None or not restore:
            self.async_configure()
            return
        self._update_controllers(config)
        for light in self.lights:
            # What fitting changes is not saved: a picture may be readable next time.
            light.restore(saved.get(light.key))
        is_boot = self.hass.state is not CoreState.running
        on_start = OnStart(config.options[CONF_ON_START])
        self.async_configure(on_start if is_boot else OnStart.RESTORE)
        for light in self.lights:
            if light.key in saved:
                age = saved[light.key].age if saved[light.key].state.on else 0
                self._strip.restore(light.key, light.state, age)

    async def async_open(self) -> None:
        """Open the bus and the ports, or raise BusError. `async_close` must follow."""
        self._async_follow_clocks()
        await self._strip.async_open()
        monitor = self._monitor = Monitor(self.hass, self.entry, self.config)
        self._while_open.callback(monitor.async_stop)
        self.energy.async_start()
        self._while_open.callback(self.energy.async_stop)
        self._while_open.callback(
            async_track_time_interval(self.hass, self._async_tick, _TICK)
        )
        await monitor.async_first_checks()
        await self._async_sync_ports()

    async def async_close(self, leds_to_keep: int) -> None:
        """Close the bus and the ports, and darken all but the first LEDs."""
        was_open, self._monitor = self.is_open, None
        self._while_open.close()
        if leds_to_keep and self.hass.is_stopping:
            # The last frame stays for good, so it must not be half of a fade.
            self._strip.skip_to_end()
        self._strip.clear_previews()
        self._strip.show()
        try:
            await self._strip.async_close(leds_to_keep)
        finally:
            if was_open:
                await self._async_sync_ports()

    @callback
    def async_stop(self) -> None:
        """Cancel every timer and listener, and release the power switch."""
        while self._unsubscribers:
            self._unsubscribers.pop()()
        self._async_cancel_poll()
        self._follower.async_stop()
        self.energy.async_cancel_load()
        for segment in self.segments.values():
            segment.async_stop()
        self._supply.async_leave()
        if not self.is_open:
            # Fades and alerts would otherwise wait for power until the next setup.
            self._strip.set_powered(True)

    async def async_remove(self) -> None:
        """Delete the files of a strip that has been stopped."""
        await self.states.async_remove()
        await self.pictures.async_remove()
        await self.energy.async_remove()

    @callback
    def async_configure(self, on_start: OnStart = OnStart.RESTORE) -> None:
        """Take the entry's present name, options and subentries."""
        self.name, before = self.entry.title, self.config
        self._update_controllers(config := StripConfig.from_entry(self.entry))
        if not self.is_open:
            # Streams may have ended meanwhile.
            self.data = self._strip.poll()
        for light in self.lights:
            light.refit(on_start)
        self._strip.configure(config, {each.key: each.state for each in self.lights})
        for segment in self.segments.values():
            if segment.is_disabled:
                self._strip.clear_alerts(segment.key)
        self._async_poll()
        self._supply.async_configure(config.power, is_lit=self.data.is_lit)
        self._async_show_now()
        if self._monitor:
            self._monitor.async_configure(config)
            if (config.live_inputs, config.sound_inputs) != (
                before.live_inputs,
                before.sound_inputs,
            ):
                self.hass.async_create_task(self._async_sync_ports())
        self.async_update_listeners()
        self._async_update_lights()

    @callback
    def async_preview(self, flow_id: str, preview: Preview | None) -> None:
        """Show a form's preview above everything, or with None end it."""
        self._strip.set_preview(flow_id, preview)
        self.async_show_soon()

    @callback
    def async_all_off(self, transition: float | None = None) -> None:
        """Turn every light off, and end every alert and preview."""
        self._strip.clear_previews()
        self.async_show_soon()
        async_run(darken, Call(self.hass, {ATTR_TRANSITION: transition}), self.lights)

    @callback
    def async_show_soon(self) -> None:
        """Send the changes so far in one frame, with those that follow at once."""
        if not self._is_show_due:
            self._is_show_due = True
            self.hass.async_create_task(self._async_show())

    async def _async_show(self) -> None:
        for _ in range(_BATCH_ITERATIONS):
            await asyncio.sleep(0)
        self._is_show_due = False
        self._async_show_now()

    @callback
    def _async_show_now(self) -> None:
        if self.is_active:
            self._follower.async_update(self.config)
        self._strip.show()

    async def _async_update_data(self) -> Status:
        """Answer `homeassistant.update_entity`. A strip cannot be read back."""
        return self.data

    def _update_controllers(self, config: StripConfig) -> None:
        """Take a config, and keep one controller for each of its lights."""
        self.config, strip = config, self._strip
        if gone := [each for each in self.lights if each.key not in config.pixel_maps]:
            for light in gone:
                light.async_delete()
            self.states.async_save_soon(0)
            self.hass.async_create_task(self.pictures.async_keep_only(config.segments))
        self.segments = {
            key: self.segments.get(key) or SegmentController(self, strip, key)
            for key in config.segments
        }
        self.live_inputs = {
            key: self.live_inputs.get(key) or InputController(self, strip, key)
            for key in config.live_inputs
        }

    def _snapshot(self) -> dict[str, Saved]:
        return {light.key: light.saved for light in self.lights}

    @callback
    def _async_update_lights(self) -> None:
        for light in self.lights:
            light.async_update_listeners()

    @callback
    def _async_follow_presets(self) -> None:
        for segment in self.segments.values():
            segment.async_follow_presets()

    async def _async_sync_ports(self) -> None:
        """Open the inputs' ports, or close them if the strip is closed."""
        # A job that is still waiting for a thread is not to be called off.
        await asyncio.shield(self.hass.async_add_executor_job(self._strip.sync_ports))
        self._async_poll()

    @callback
    def _async_tick(self, _: datetime) -> None:
        # A write that hangs cannot report itself, and readings are samples.
        self._async_poll()
        self.energy.async_count(self.latest_frame, self.data)
        if self.data.inputs.port_errors:
            self.hass.async_create_task(self._async_sync_ports())
        self._async_follow_clocks()
        if not (self._follower.is_idle or self._is_show_due):
            # An alert that follows ends without a command.
            self._follower.async_update(self.config)

    @callback
    def _async_follow_clocks(self) -> None:
        """Update all that depends on the wall clock or on how long effects have run."""
        self.states.async_check_effects()
        for segment in self.segments.values():
            segment.async_follow_wall_clock()
        if self._strip.set_time_of_day(f"{dt_util.now():%H:%M}"):
            self.async_show_soon()

    @callback
    def _async_poll(self, _: datetime | None = None) -> None:
        """Take the strip's status, and pass it on, also while the bus is gone."""
        if not self.is_active:
            return
        before, status = self.data, self._strip.poll()
        self.data = status
        self._async_cancel_poll()
        if (seconds := self._strip.next_poll()) is not None:
            job = HassJob(self._async_poll, cancel_on_shutdown=True)
            self._cancel_poll = async_call_later(self.hass, seconds, job)

        if self._monitor:
            self._monitor.async_report(status, self._strip.clock_ratio)
        self._supply.async_set_lit(status.is_lit)
        for live_input in self.live_inputs.values():
            live_input.async_follow_stream()
        if status != before:
            self.async_update_listeners()
        if _faults(status) != _faults(before):
            self._async_update_lights()

    @callback
    def _async_cancel_poll(self) -> None:
        if self._cancel_poll:
            self._cancel_poll()
            self._cancel_poll = None


def _faults(status: Status) -> object:
    """Return the part of a status that decides which lights are available."""
    return status.error is None, set(status.inputs.port_errors)
