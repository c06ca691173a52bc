"""Holds what a strip's segments were asked to show, and hands it to the player."""

import asyncio
from dataclasses import replace
from datetime import datetime, timedelta
from functools import partial
from time import monotonic
from typing import Final

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import EVENT_HOMEASSISTANT_STOP, Platform
from homeassistant.core import Event, HomeAssistant, callback
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.event import async_track_time_interval
from homeassistant.helpers.update_coordinator import DataUpdateCoordinator
from homeassistant.util import dt as dt_util

from .config import OnStart, OnStop, StripConfig
from .const import ABANDONED_SECONDS, DOMAIN, LOGGER
from .engine.looks.batch import Batch
from .engine.looks.layers import StripLayers
from .engine.looks.pixel_map import PixelMap
from .engine.looks.state import NOTHING, Aspect, SegmentState
from .engine.looks.timeline import Timeline
from .engine.meter import Meter
from .engine.player import Player
from .engine.wire.faults import BusError
from .errors import translated
from .issues import async_update_issues
from .playback.handover import Handover
from .playback.inputs import LiveInputs
from .playback.players import async_start_player, async_stop_player
from .storage.pictures import PictureStore
from .storage.states import Saved, StateStore

type StripConfigEntry = ConfigEntry[StripCoordinator]

_TICK: Final = timedelta(seconds=1)
# A scene or a group reaches its members through nested tasks, a turn of the loop
# for each level. Waiting this many turns puts them all in one frame.
_BATCH_TURNS: Final = 6


def unique_id(owner_id: str, entity_key: str) -> str:
    """Return the unique id of an entry's or a subentry's entity."""
    return f"{owner_id}_{entity_key}"


def _time_of_day() -> str:
    return f"{dt_util.now():%H:%M}"


class StripCoordinator(DataUpdateCoordinator[dict[str, SegmentState]]):
    """One strip. Its data is each segment's state, by subentry id; nothing polls."""

    config_entry: StripConfigEntry
    player: Player
    meter: Meter

    def __init__(self, hass: HomeAssistant, entry: StripConfigEntry) -> None:
        """Read the entry."""
        super().__init__(hass, LOGGER, config_entry=entry, name=entry.title)
        self.config = StripConfig.from_entry(entry)
        self.error: BusError | None = None
        self.inputs = LiveInputs(hass, entry, self.config)
        self._layers = StripLayers(
            self.config.settings, self.config.pixel_maps, self.inputs.streams
        )
        self._store = StateStore(hass, entry.entry_id)
        self.pictures = PictureStore(hass, entry.entry_id)
        self._batch: Batch | None = None

    async def async_start(self, handover: Handover | None, *, booting: bool) -> None:
        """Restore the segments, then open the bus. Raises BusError."""
        settings = self.config.settings
        await self.pictures.async_load(self.config.segments)
        saved = await self._store.async_load(self.config, self.pictures)
        on_start = self.config.on_start if booting else OnStart.RESTORE
        for key, (state, age) in saved.items():
            start = {
                OnStart.RESTORE: state,
                OnStart.OFF: state.turned_off(),
                OnStart.ON: state.turned_on(),
            }[OnStart.RESTORE if key in self.config.live_inputs else on_start]
            timeline = Timeline.at_rest(
                settings, start, monotonic(), age if state.on else 0
            )
            self._layers.set_timeline(key, timeline)
        if handover:
            self._layers.take_over(handover.layers)
        for key in filter(self._light_is_disabled, saved):
            dark = self._layers.timeline(key).state.turned_off()
            self._layers.set_timeline(
                key, Timeline.at_rest(settings, dark, monotonic())
            )
        self.data = {key: self._layers.timeline(key).state for key in saved}

        self._layers.set_time_of_day(_time_of_day())
        self.player = await async_start_player(
            self.hass, settings, self._layers.snapshot()
        )
        self.player.on_health_change = partial(
            self.hass.loop.call_soon_threadsafe, self._async_check_health
        )
        self.meter = Meter(self.player, monotonic())
        if any(self.data[key] != state for key, (state, _) in saved.items()):
            self._store.async_schedule_save(self._snapshot)
        for unsubscribe in (
            self.hass.bus.async_listen(EVENT_HOMEASSISTANT_STOP, self._async_on_stop),
            async_track_time_interval(
                self.hass,
                self._async_tick,
                _TICK,
                cancel_on_shutdown=True,
            ),
        ):
            self.config_entry.async_on_unload(unsubscribe)
        await self.inputs.async_start(self._show_packet, self._async_inputs_changed)

    async def async_stop(self) -> Handover:
        """Close the bus, darkening only the LEDs that the next setup will not drive."""
        old = self.config.settings
        new = StripConfig.from_entry(self.config_entry).settings
        same_strip = (new.place, new.chip) == (old.place, old.chip)
        keep = new.led_count if same_strip and not self.config_entry.disabled_by else 0
        await self.inputs.async_stop()
        await async_stop_player(self.hass, self.player, keep)
        await self._store.async_flush()
        return Handover(player=self.player, layers=self._layers, left_lit=keep > 0)

    def light_entity_id(self, key: str) -> str | None:
        """Return the entity id of a segment's light, once it is registered."""
        return er.async_get(self.hass).async_get_entity_id(
            Platform.LIGHT, DOMAIN, unique_id(key, Platform.LIGHT)
        )

    @callback
    def async_command(
        self,
        key: str,
        state: SegmentState,
        transition: float | None = None,
        named: Aspect = NOTHING,
    ) -> None:
        """Take a light to a new state. What is neither named nor new is left alone."""
        if transition is None:
            transition = self.config.transition
        self._join_batch().command(key, state, transition, named)
        self._async_publish(key, state)

    @callback
    def async_adjust(self, key: str, state: SegmentState) -> None:
        """Change a segment's settings, without cutting a fade short."""
        self._join_batch().adjust(key, state, self.config.transition)
        self._async_publish(key, state)

    @callback
    def async_alert(self, key: str, look: SegmentState, duration: float) -> None:
        """Show a look above every segment for a while. No state changes."""
        self._layers.set_alert(key, look, self._join_batch().now, duration)

    @callback
    def async_preview(self, flow_id: str, pixel_map: PixelMap | None) -> None:
        """Mark the range that a form has, or with None stop marking it."""
        now = self._join_batch().now
        self._layers.set_preview(flow_id, pixel_map, now, ABANDONED_SECONDS)

    @callback
    def async_all_off(self) -> None:
        """Leave nothing lit."""
        self._join_batch()
        self._layers.clear_previews()
        for key in self.data:
            self.async_darken(key)

    @callback
    def async_darken(self, key: str, transition: float | None = None) -> None:
        """Turn a segment off and end its alert."""
        self._layers.clear_alert(key)
        self.async_command(key, self.data[key].turned_off(), transition)

    @callback
    def async_change_pictures(self, key: str, changes: dict[str, bytes | None]) -> None:
        """Save or forget pictures. What is showing stays, with or without its name."""
        self.pictures.change(key, changes)
        state = self.data[key]
        if state.picture in changes:
            kept = (name for name, paint in changes.items() if paint)
            self.async_adjust(key, replace(state, picture=next(kept, None)))
        self.async_update_listeners()

    async def async_save_pictures(self) -> None:
        """Write the pictures, after the states that may have taken over their paint."""
        await self._store.async_flush()
        await self.pictures.async_save()

    async def _async_update_data(self) -> dict[str, SegmentState]:
        """Answer `homeassistant.update_entity`. A strip cannot be read back."""
        return self.data

    @callback
    def _async_publish(self, key: str, state: SegmentState) -> None:
        if state != self.data[key]:
            self._store.async_schedule_save(self._snapshot)
            self.async_set_updated_data(self.data | {key: state})

    def _join_batch(self) -> Batch:
        """Return the batch that all commands given together share."""
        if self._batch is None:
            self._batch = Batch(self._layers, monotonic())
            self.config_entry.async_create_task(
                self.hass, self._async_send_batch(self._batch)
            )
        return self._batch

    async def _async_send_batch(self, batch: Batch) -> None:
        for _ in range(_BATCH_TURNS):
            await asyncio.sleep(0)
        self._batch = None
        batch.align_effects()
        self.meter.follow_command(monotonic(), batch.settled_at)
        self.player.show(self._layers.snapshot())

    def _show_packet(self, key: str) -> None:
        """Wake the player from a listener's thread, unless the input is off."""
        if self.data[key].on:
            self.player.show_packet()

    @callback
    def _async_inputs_changed(self) -> None:
        now = monotonic()
        self.meter.follow_command(now, now + self.config.transition)
        self.async_update_listeners()

    def _snapshot(self) -> dict[str, Saved]:
        now = monotonic()
        timelines = {key: self._layers.timeline(key) for key in self.config.pixel_maps}
        return {
            key: Saved(each.state, each.age(now)) for key, each in timelines.items()
        }

    def _light_is_disabled(self, key: str) -> bool:
        entity_id = self.light_entity_id(key)
        light = er.async_get(self.hass).async_get(entity_id) if entity_id else None
        return light is not None and light.disabled

    @callback
    def _async_tick(self, _: datetime) -> None:
        """Look for a hung bus, new readings, and a new minute or time zone."""
        self._async_check_health()
        self._async_take_readings()
        if self._layers.set_time_of_day(_time_of_day()) and self._batch is None:
            self.player.show(self._layers.snapshot())

    @callback
    def _async_check_health(self) -> None:
        """Follow the player's error. A hung write cannot report itself."""
        before, self.error = self.error, self.player.error
        if (before and before.fault) == (self.error and self.error.fault):
            return
        if self.error is None:
            LOGGER.info("%s is available again", self.name)
        elif before is None:
            LOGGER.error("%s is unavailable: %s", self.name, translated(self.error))
        async_update_issues(self.hass, self.config_entry, self.error)
        self.async_update_listeners()

    @callback
    def _async_take_readings(self) -> None:
        before = self.meter.readings
        self.meter.update(monotonic())
        if self.meter.readings != before:
            self.async_update_listeners()

    async def _async_on_stop(self, _: Event) -> None:
        await self.inputs.async_stop()
        keep = 0
        if self.config.on_stop is OnStop.KEEP:
            # The last frame stays for good, so it must not be half of a fade.
            self._layers.skip_to_end(monotonic())
            self.player.show(self._layers.snapshot())
            keep = self.config.settings.led_count
        await async_stop_player(self.hass, self.player, keep)
