"""Owns one strip, takes its commands, and holds what each light was asked to show."""

import asyncio
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Final

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import Platform
from homeassistant.core import CoreState, HomeAssistant, callback
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.device_registry import DeviceEntry
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.helpers.update_coordinator import DataUpdateCoordinator
from homeassistant.util import dt as dt_util

from .config import OnStart, StripConfig
from .const import DOMAIN, LOGGER
from .engine.looks.overlay import Overlay
from .engine.looks.state import NOTHING, Aspect, Change, LightState, Picture
from .engine.strip import Preview, Status, Strip
from .errors import refusal
from .host import async_get_host
from .journal import Journal
from .lights.fitting import Capabilities
from .lights.library import PRESETS_CHANGED, async_get_library
from .lights.segment_library import SegmentLibrary
from .monitor import Monitor
from .power.supply import Supply
from .sleep_timers import SleepTimers, on_wall_clock, seconds_left
from .storage.pictures import PictureChanges, PictureStore
from .storage.states import Saved, StateStore

type StripConfigEntry = ConfigEntry[StripCoordinator]

# A scene or a group reaches its members through nested tasks, a turn of the loop
# for each level. Waiting this many turns puts them all in one frame.
_BATCH_TURNS: Final = 6


def unique_id(owner_id: str, entity_key: str) -> str:
    """Return the unique id of an entry's or a subentry's entity."""
    return f"{owner_id}_{entity_key}"


class StripCoordinator(DataUpdateCoordinator[dict[str, LightState]]):
    """One strip. Its data is each light's state, by subentry id; nothing polls.

    It lives until its entry is deleted, and is only closed and opened by a reload. So
    fades, alerts, streams and unsaved states need no handing over.
    """

    def __init__(self, hass: HomeAssistant, entry: StripConfigEntry) -> None:
        """Read the entry. `async_load` reads the files."""
        # Given the entry, Home Assistant would shut the coordinator down at an unload.
        super().__init__(hass, LOGGER, config_entry=None, name=entry.title)
        self.entry = entry
        self.data = {}
        self.config = StripConfig.from_entry(entry)
        # By entry id and subentry id. They are registered before entities are added.
        self.devices: dict[str, DeviceEntry] = {}
        self.status = Status()
        self.strip = Strip(self.config, async_get_host(hass))
        self.states = StateStore(hass, entry, self._snapshot)
        self.pictures = PictureStore(hass, entry)
        async_get_library(hass).picture_stores.append(self.pictures)
        self.repertoires: dict[str, SegmentLibrary] = {}
        self.journals: defaultdict[str, Journal] = defaultdict(Journal)
        self.supply = Supply(hass, entry, self.strip, partial(self.async_all_off, 0))
        self._sleep_timers = SleepTimers(hass, self.async_turn_off)
        self._monitor: Monitor | None = None
        self._is_show_due = False
        self._stop_following = async_dispatcher_connect(
            hass, PRESETS_CHANGED, self._async_follow_presets
        )

    @property
    def is_open(self) -> bool:
        """Return whether the strip is being driven."""
        return self._monitor is not None

    async def async_load(self, *, restore: bool) -> None:
        """Read the files and the entry. With `restore`, the saved states are taken.

        States that are not on disk yet are never replaced by older ones.
        """
        config = StripConfig.from_entry(self.entry)
        await self.pictures.async_load(config.segments)
        saved = await self.states.async_load(config)
        if saved is None or not restore:
            self.async_configure()
            return
        # What fitting changes is not saved: a picture may be readable next time.
        self._take_config(config)
        self.data = {
            key: self.repertoires[key].fitted(each.state) for key, each in saved.items()
        }
        is_boot = self.hass.state is not CoreState.running
        self.async_configure(config.on_start if is_boot else OnStart.RESTORE)
        for key in saved.keys() & self.data.keys():
            state, age = saved[key]
            self.strip.restore(key, self.data[key], age if state.on else 0)

    async def async_open(self) -> None:
        """Open the bus and the ports, or raise BusError. `async_close` must follow."""
        self._async_tick()
        await self.strip.async_open()
        self._monitor = Monitor(
            self.hass,
            self.entry,
            self.strip,
            self.config,
            on_status=self._async_take_status,
            on_tick=self._async_tick,
        )
        await self._monitor.async_start()

    async def async_close(self, leds_to_keep: int) -> None:
        """Close the bus and the ports, and darken all but the first LEDs."""
        monitor, self._monitor = self._monitor, None
        self.strip.clear_previews()
        self.strip.show()
        try:
            await self.strip.async_close(leds_to_keep)
        finally:
            if monitor:
                await monitor.async_stop()

    @callback
    def async_configure(self, on_start: OnStart = OnStart.RESTORE) -> None:
        """Take the entry's present name, options and subentries."""
        self.name = self.entry.title
        self._take_config(config := StripConfig.from_entry(self.entry))
        if not self.is_open:
            # Streams may have ended meanwhile.
            self.status = self.strip.poll()
        # A live input is on when it is added.
        before = {
            key: self.data.get(key) or LightState(on=key in config.live_inputs)
            for key in config.pixel_maps
        }
        states = {
            key: self._switched(key, self.repertoires[key].fitted(state), on_start)
            for key, state in before.items()
        }
        self.strip.configure(config, states)
        for key in filter(self._light_is_disabled, states):
            self.strip.clear_alerts(key)
        self.supply.async_configure(
            config.power, is_lit=self.is_open and self.status.is_lit
        )
        self.strip.show()
        if self.data.keys() - states.keys():
            self.states.async_save_soon(0)
            self.hass.async_create_task(self.pictures.async_keep_only(config.segments))
        if states != before:
            self.states.async_save_soon()
        if self._monitor:
            self._monitor.async_configure(config)
        self.async_set_updated_data(states)

    def light_entity_id(self, key: str) -> str | None:
        """Return the entity id of a subentry's light, once it is registered."""
        return er.async_get(self.hass).async_get_entity_id(
            Platform.LIGHT, DOMAIN, unique_id(key, Platform.LIGHT)
        )

    def present_look(self, key: str) -> LightState:
        """Return a light's state, with a playlist's present step in its place."""
        state = self.data[key]
        return (
            state.with_step(self.strip.playlist_step(key)) if state.playlist else state
        )

    def is_idle(self, key: str) -> bool:
        """Return whether a live input follows its stream, which now gives no light."""
        live_input = self.config.live_inputs.get(key)
        follows = live_input is not None and live_input.follows_stream
        return follows and key not in self.status.inputs.giving_light

    @callback
    def async_command(
        self,
        key: str,
        change: Change,
        transition: float | None = None,
        named: Aspect = NOTHING,
    ) -> None:
        """Change a light's state, and fade to that. See `Strip.command`."""

        def commanded(state: LightState) -> LightState:
            state = change(state)
            if state.on:
                self._check_enabled(key)
            ends_timer = Aspect.BRIGHTNESS in named
            return replace(state, sleep_timer=None) if ends_timer else state

        is_overtaken = self.journals[key].is_overtaken
        state = self._changed(key, commanded)
        if not is_overtaken:
            self.strip.command(key, state, transition, named)
        elif state.on:
            # The fades of the later calls go on, in all that this one does not alter.
            self.strip.command(key, state, transition, NOTHING)
        else:
            self.strip.adjust(key, state)
        self._async_publish(key, state)

    @callback
    def async_hold_brightness(self, key: str, brightness: int) -> None:
        """End a light's fade at a brightness. A sleep timer goes on."""
        state = self._changed(key, partial(replace, brightness=brightness))
        self.strip.command(key, state, 0, Aspect.BRIGHTNESS)
        self._async_publish(key, state)

    @callback
    def async_turn_off(self, key: str, transition: float | None = None) -> None:
        """Turn a light off. That of a live input hides the present stream."""
        hides = self.data[key].hides_stream or key in self.status.inputs.giving_light
        self.async_command(
            key,
            lambda state: replace(state.turned_off(), hides_stream=hides),
            transition,
        )

    @callback
    def async_adjust(self, key: str, change: Change) -> None:
        """Change a segment's settings, without cutting a fade short."""
        state = self._changed(key, change)
        self.strip.adjust(key, state)
        self._async_publish(key, state)

    @callback
    def async_show_in_place(self, key: str, change: Change) -> None:
        """Change a light's look without switching it. A fade to off goes on."""
        if self.data[key].on:
            self.async_command(key, change)
        else:
            self.async_adjust(key, change)

    @callback
    def async_alert(
        self, key: str, state: LightState, seconds: float, name: str | None = None
    ) -> None:
        """Show a look above every segment for a while. No state changes."""
        self._check_enabled(key)
        journal = self.journals[key]
        if journal.filling and journal.filling.is_alert_over:
            return
        if name is None:
            journal.end_alerts()
        self.strip.add_alert(
            key, Overlay(state.look, state.brightness, state.playlist), seconds, name
        )
        self._async_show_soon()

    @callback
    def async_queue_message(self, key: str, state: LightState, seconds: float) -> None:
        """Show a look as an alert, after the segment's earlier messages."""
        self._check_enabled(key)
        self.strip.add_message(key, Overlay(state.look, state.brightness), seconds)
        self._async_show_soon()

    @callback
    def async_clear_alerts(self, key: str, name: str | None) -> None:
        """End the alert with an id, or with None all alerts and messages."""
        if name is None:
            self.journals[key].end_alerts()
        self.strip.clear_alerts(key, name)
        self._async_show_soon()

    @callback
    def async_preview(self, flow_id: str, preview: Preview | None) -> None:
        """Show a form's preview above everything, or with None end it."""
        self.strip.set_preview(flow_id, preview)
        self._async_show_soon()

    @callback
    def async_all_off(self, transition: float | None = None) -> None:
        """Turn every light off, and end every alert and preview."""
        self.strip.clear_previews()
        self._async_show_soon()
        for key in self.data:
            self.async_darken(key, transition)

    @callback
    def async_darken(self, key: str, transition: float | None = None) -> None:
        """Turn a light off and end its alert."""
        self.async_clear_alerts(key, None)
        self.async_turn_off(key, transition)

    async def async_change_pictures(
        self, changes: Mapping[str, PictureChanges]
    ) -> None:
        """Save or forget pictures, by segment, and return once that is on disk.

        What is showing stays. A light that shows the paint of a picture takes its name.
        """
        try:
            await self.pictures.async_change(changes)
        finally:
            for key in changes.keys() & self.data.keys():
                self.async_adjust(key, partial(self._renamed, key, changes[key]))
            self.async_update_listeners()
        # A state may have taken over the paint of a picture that is gone.
        await self.states.async_flush()

    @callback
    def async_set_updated_data(self, data: dict[str, LightState]) -> None:
        """Publish new states, and run their sleep timers."""
        self._sleep_timers.async_follow(data)
        super().async_set_updated_data(data)

    async def async_remove(self) -> None:
        """Cancel the timers and delete the files of a strip that has been closed."""
        self._stop_following()
        async_get_library(self.hass).picture_stores.remove(self.pictures)
        self._sleep_timers.async_follow({})
        await self.states.async_remove()
        await self.pictures.async_remove()

    async def _async_update_data(self) -> dict[str, LightState]:
        """Answer `homeassistant.update_entity`. A strip cannot be read back."""
        return self.data

    def _renamed(
        self, key: str, changes: PictureChanges, state: LightState
    ) -> LightState:
        """Return a state with the name of the picture that it shows, or with none."""
        had = [state.source.name] if isinstance(state.source, Picture) else []
        for picture in map(self.repertoires[key].picture, (*changes, *had)):
            if (
                picture
                and (
                    named := replace(state, source=picture).without_stale_source()
                ).source
            ):
                return named
        return replace(state, source=None) if had else state

    def _take_config(self, config: StripConfig) -> None:
        self.config, presets = config, async_get_library(self.hass)
        self.repertoires = {
            key: SegmentLibrary(
                presets,
                self.pictures,
                key,
                Capabilities(each, config.emitters, bool(config.sound_inputs)),
            )
            for key, each in config.pixel_maps.items()
        }

    @callback
    def _async_follow_presets(self) -> None:
        """Show replaced presets as they are now. A forgotten one's look stays."""
        for key, state in self.data.items():
            if state.source and not isinstance(state.source, Picture):
                step = self.strip.playlist_step(key) if state.playlist else None
                follow = partial(self.repertoires[key].fitted, step=step)
                if follow(state) != state:
                    self.async_show_in_place(key, follow)
        self.async_update_listeners()

    def _switched(self, key: str, state: LightState, on_start: OnStart) -> LightState:
        """Return a state off if its light has to be dark, else as `on_start` says."""
        has_slept = state.sleep_timer and seconds_left(state.sleep_timer) <= 0
        if has_slept or self._light_is_disabled(key) or self.is_idle(key):
            return state.turned_off()
        if key in self.config.live_inputs or on_start is OnStart.RESTORE:
            return state
        return state.turned_on() if on_start is OnStart.ON else state.turned_off()

    @callback
    def _async_take_status(self, status: Status) -> None:
        """Publish a status, and switch the live inputs that follow their streams."""
        before, self.status = self.status, status
        self.supply.async_set_lit(status.is_lit)
        for key, live_input in self.config.live_inputs.items():
            state = self.data[key]
            hides = state.hides_stream and key not in status.inputs.ended
            is_on = state.on
            if live_input.follows_stream:
                is_on = not (hides or self.is_idle(key) or self._light_is_disabled(key))
            if (is_on, hides) != (state.on, state.hides_stream):
                self.async_command(key, partial(replace, on=is_on, hides_stream=hides))
        if status != before:
            self.async_update_listeners()

    @callback
    def _async_tick(self) -> None:
        self.states.async_check_effects()
        for key, state in self.data.items():
            if state.sleep_timer:
                timer = on_wall_clock(state.sleep_timer)
                if timer is not state.sleep_timer:
                    self._async_publish(key, replace(state, sleep_timer=timer))
        if self.strip.set_time_of_day(f"{dt_util.now():%H:%M}"):
            self._async_show_soon()

    def _changed(self, key: str, change: Change) -> LightState:
        journal = self.journals[key]
        is_late = journal.filling is not None
        state = journal.apply(
            lambda old: change(old).without_stale_source(), self.data[key]
        )
        # The segment may have been edited while a slow call was under way.
        return self.repertoires[key].fitted(state) if is_late else state

    @callback
    def _async_publish(self, key: str, state: LightState) -> None:
        self._async_show_soon()
        if state != self.data[key]:
            self.states.async_save_soon()
            self.async_set_updated_data(self.data | {key: state})

    @callback
    def _async_show_soon(self) -> None:
        if not self._is_show_due:
            self._is_show_due = True
            self.hass.async_create_task(self._async_show())

    async def _async_show(self) -> None:
        for _ in range(_BATCH_TURNS):
            await asyncio.sleep(0)
        self._is_show_due = False
        self.strip.show()

    def _snapshot(self) -> dict[str, Saved]:
        return {
            key: Saved(state, self.strip.effect_age(key))
            for key, state in self.data.items()
        }

    def _check_enabled(self, key: str) -> None:
        if self._light_is_disabled(key):
            raise refusal("light_disabled", entity_id=self.light_entity_id(key))

    def _light_is_disabled(self, key: str) -> bool:
        entity_id = self.light_entity_id(key)
        light = er.async_get(self.hass).async_get(entity_id) if entity_id else None
        return light is not None and light.disabled
