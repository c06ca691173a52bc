"""The one owner of everything that a running strip holds."""

import asyncio
from collections.abc import Callable, Mapping
from contextlib import AsyncExitStack
from datetime import datetime, timedelta
from functools import partial
from time import monotonic
from typing import Final

from homeassistant.config_entries import ConfigEntry, ConfigEntryState
from homeassistant.const import EVENT_HOMEASSISTANT_STOP
from homeassistant.core import CoreState, Event, HomeAssistant, callback
from homeassistant.helpers.event import async_track_time_interval
from homeassistant.util import dt as dt_util

from ..checks.bus import BusRepairs
from ..checks.wled import async_watch_wled
from ..config import OnStart, OnStop, StripConfig
from ..const import LOGGER
from ..engine.looks.layers import StripLayers
from ..engine.meter import Meter
from ..engine.player import Player
from ..engine.wire.faults import BusError
from ..errors import translated
from ..issues import async_report_bus_error
from ..storage.pictures import PictureStore
from ..storage.states import Saved, StateStore
from .handover import Handover
from .inputs import LiveInputs
from .players import async_playing
from .restore import restore_layers
from .shared import async_get_shared

_TICK: Final = timedelta(seconds=1)


class StripRuntime:
    """Runs one strip from a setup to the unload that follows it.

    The files, the player with its bus, the ports, the listeners and the timers each
    get their release at the moment they are taken. `async_stop` runs those in reverse.
    """

    # These are set by `async_start`.
    player: Player
    meter: Meter
    _bus_repairs: BusRepairs

    def __init__(
        self,
        hass: HomeAssistant,
        entry: ConfigEntry,
        config: StripConfig,
        *,
        on_status: Callable[[], object],
        on_clock: Callable[[], object],
        on_stream: Callable[[str, bool], object],
    ) -> None:
        """Take nothing yet.

        `on_status` is called when the error, the readings or a live input's status has
        changed, and `on_clock` when a clock in the layers shows a new time. `on_stream`
        is given the key of an input that follows its stream, and whether that has begun
        to give light or ceased to.
        """
        self.is_running = False
        # Why frames are not reaching the strip, as far as `on_status` has been told.
        self.error: BusError | None = None
        self.inputs = LiveInputs(hass, entry, config)
        self.layers = StripLayers(
            config.settings, config.pixel_maps, self.inputs.streams
        )
        self.states = StateStore(hass, entry)
        self.pictures = PictureStore(hass, entry)
        self._hass = hass
        self._entry = entry
        self._config = config
        self._on_status = on_status
        self._on_clock = on_clock
        self._on_stream = on_stream
        self._handovers = async_get_shared(hass).handovers
        self._releases = AsyncExitStack()
        self._stopping = asyncio.Lock()
        self._will_reload = False

    async def async_start(self, disabled: set[str]) -> None:
        """Restore the lights, open the bus and the ports, or raise BusError.

        `disabled` has the subentry ids of the lights that have to stay dark. Whether
        this succeeds or not, `async_stop` has to follow.
        """
        hass, releases, config = self._hass, self._releases, self._config
        # Before anything is awaited, so that no change to the entry goes unnoticed.
        releases.callback(self._entry.add_update_listener(self._async_reload))

        await self.pictures.async_load(config.segments)
        saved = await self.states.async_load(config)
        releases.push_async_callback(self.states.async_close)
        has_changed = self._restore(saved, disabled)

        self.player = await releases.enter_async_context(
            async_playing(
                hass, config.settings, self.layers.snapshot(), self._hand_over
            )
        )
        self._handovers.pop(self._entry.entry_id, None)
        self.player.on_health_change = partial(
            hass.loop.call_soon_threadsafe, self._async_check_health
        )
        self.meter = Meter(self.player, monotonic())
        if has_changed:
            self.async_save_soon()

        self._bus_repairs = BusRepairs(hass, self._entry, self.player)
        await self._bus_repairs.async_check_dma()

        releases.push_async_callback(self.inputs.async_stop)
        await self.inputs.async_start(
            on_pixels=self._show_packet,
            on_status=self._async_inputs_changed,
            on_light=self._on_stream,
        )
        releases.callback(async_track_time_interval(hass, self._async_tick, _TICK))
        releases.callback(
            hass.bus.async_listen(EVENT_HOMEASSISTANT_STOP, self.async_stop)
        )
        releases.callback(async_watch_wled(hass, self._entry, config))
        self.is_running = True
        if hass.is_stopping:
            await self.async_stop()

    async def async_stop(self, _: Event | None = None) -> None:
        """Release whatever has been taken. Calling this again does no harm."""
        self.is_running = False
        async with self._stopping:
            await self._releases.aclose()

    @callback
    def async_show(self, settled_at: float) -> None:
        """Have the player show the layers, whose fades are over at `settled_at`."""
        self.meter.follow_command(monotonic(), settled_at)
        self.player.show(self._config.settings, self.layers.snapshot())

    @callback
    def async_save_soon(self) -> None:
        """Have the lights' states written to disk within a few seconds."""
        self.states.async_schedule_save(self._snapshot)

    def _restore(self, saved: Mapping[str, Saved], disabled: set[str]) -> bool:
        """Fill the layers, and return whether they differ from what is saved."""
        self.layers.set_time_of_day(_time_of_day())
        handover = self._handovers.get(self._entry.entry_id)
        if handover:
            self.inputs.take_over(handover.receivers)
        # A setup that fails leaves a handover too, so `on_start` applies just once.
        is_boot = handover is None and self._hass.state is not CoreState.running
        return restore_layers(
            self.layers,
            self._config,
            saved,
            self.pictures,
            handover=handover,
            on_start=self._config.on_start if is_boot else OnStart.RESTORE,
            dark=disabled | self.inputs.idle,
            now=monotonic(),
        )

    def _hand_over(self, player: Player) -> int:
        """Leave a handover, and return how many of the first LEDs are to stay lit."""
        old, keep = self._config.settings, 0
        if not self._hass.is_stopping:
            # Those that the next setup will drive, so that a reload is invisible.
            new = StripConfig.from_entry(self._entry).settings
            is_same_strip = (new.place, new.chip) == (old.place, old.chip)
            if is_same_strip and not self._entry.disabled_by:
                keep = new.led_count
        elif self._config.on_stop is OnStop.KEEP:
            # The last frame stays for good, so it must not be half of a fade.
            self.layers.skip_to_end(monotonic())
            player.show(self._config.settings, self.layers.snapshot())
            keep = old.led_count
        self._handovers[self._entry.entry_id] = Handover(
            player=player,
            layers=self.layers,
            receivers=self.inputs.receivers,
            left_lit=keep > 0,
        )
        return keep

    def _snapshot(self) -> dict[str, Saved]:
        now = monotonic()
        return {
            key: Saved(state, self.layers.timeline(key).age(now))
            for key, state in self.layers.states.items()
        }

    async def _async_reload(self, hass: HomeAssistant, entry: ConfigEntry) -> None:
        """Reload at the entry's first change. That reload reads all the others too."""
        if self._will_reload:
            return
        self._will_reload = True
        # Listeners start eagerly, and a reconfigure is several changes in a row.
        await asyncio.sleep(0)
        # In any other state it is gone, or its next setup will read the changes.
        if entry.state in (ConfigEntryState.LOADED, ConfigEntryState.SETUP_IN_PROGRESS):
            hass.config_entries.async_schedule_reload(entry.entry_id)

    def _show_packet(self, key: str) -> None:
        """Wake the player from a listener's thread, unless the input is off."""
        if self.layers.timeline(key).state.on:
            self.player.show_packet()

    @callback
    def _async_inputs_changed(self) -> None:
        now = monotonic()
        self.meter.follow_command(now, now + self._config.transition)
        self._on_status()

    @callback
    def _async_tick(self, _: datetime) -> None:
        """Look for a hung or slow bus, new readings, and a new minute or time zone."""
        self._async_check_health()
        self._bus_repairs.async_check_clock()
        before = self.meter.readings
        self.meter.update(monotonic())
        if self.meter.readings != before:
            self._on_status()
        if self.layers.set_time_of_day(_time_of_day()):
            self._on_clock()

    @callback
    def _async_check_health(self) -> None:
        """Follow the player's error. A hung write cannot report itself."""
        if not self.is_running:
            return
        before, self.error = self.error, self.player.error
        if (before and before.fault) == (self.error and self.error.fault):
            return
        name = self._entry.title
        if self.error is None:
            LOGGER.info("%s is available again", name)
        elif before is None:
            LOGGER.error("%s is unavailable: %s", name, translated(self.error))
        async_report_bus_error(self._hass, self._entry, self.error)
        self._on_status()


def _time_of_day() -> str:
    return f"{dt_util.now():%H:%M}"
