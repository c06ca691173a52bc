"""Takes a strip's commands, and holds what each of its lights was asked to show."""

import asyncio
from collections.abc import Mapping
from dataclasses import replace
from time import monotonic
from typing import Final

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.update_coordinator import DataUpdateCoordinator

from .config import StripConfig
from .const import ABANDONED_SECONDS, DOMAIN, LOGGER
from .engine.looks.batch import Batch
from .engine.looks.layers import Preview
from .engine.looks.state import NOTHING, Aspect, SegmentState
from .errors import refusal
from .playback.runtime import StripRuntime
from .storage.pictures import PictureChanges

type StripConfigEntry = ConfigEntry[StripCoordinator]

# A scene or a group reaches its members through nested tasks, a turn of the loop
# for each level. Waiting this many turns puts them all in one frame.
_BATCH_TURNS: Final = 6


def unique_id(owner_id: str, entity_key: str) -> str:
    """Return the unique id of an entry's or a subentry's entity."""
    return f"{owner_id}_{entity_key}"


class StripCoordinator(DataUpdateCoordinator[dict[str, SegmentState]]):
    """One strip. Its data is each light's state, by subentry id; nothing polls."""

    config_entry: StripConfigEntry

    def __init__(self, hass: HomeAssistant, entry: StripConfigEntry) -> None:
        """Read the entry."""
        super().__init__(hass, LOGGER, config_entry=entry, name=entry.title)
        self.config = StripConfig.from_entry(entry)
        self.runtime = StripRuntime(
            hass,
            entry,
            self.config,
            on_status=self.async_update_listeners,
            on_clock=self._join_batch,
            on_stream=self._async_follow_stream,
        )
        self._layers = self.runtime.layers
        self._batch: Batch | None = None

    async def async_start(self) -> None:
        """Start the runtime, and take the states that it restored. Raises BusError."""
        disabled = set(filter(self._light_is_disabled, self.config.pixel_maps))
        await self.runtime.async_start(disabled)
        self.data = self._layers.states

    def check_running(self) -> None:
        """Refuse a call that was overtaken by a reload, or by the end of the strip."""
        if not self.runtime.is_running:
            raise refusal("strip_stopped", name=self.name)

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
        """Fade a light to a state, over `transition` or else the strip's default.

        `named` has the parts of the look that the call asked for. A fade under way
        carries on in any part that is neither named nor different.
        """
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
    def async_preview(self, flow_id: str, preview: Preview | None) -> None:
        """Show a form's preview above everything, or with None end it."""
        now = self._join_batch().now
        self._layers.set_preview(flow_id, preview, now, ABANDONED_SECONDS)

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

    async def async_change_pictures(
        self, changes: Mapping[str, PictureChanges]
    ) -> None:
        """Save or forget pictures, by segment, and return once that is on disk.

        What is showing stays, with or without its name.
        """
        await self.runtime.pictures.async_change(changes)
        for key, by_name in changes.items():
            if (state := self.data[key]).picture in by_name:
                kept = (name for name, paint in by_name.items() if paint)
                self.async_adjust(key, replace(state, picture=next(kept, None)))
        self.async_update_listeners()
        # A state may have taken over the paint of a picture that is gone.
        await self.runtime.states.async_flush()

    async def _async_update_data(self) -> dict[str, SegmentState]:
        """Answer `homeassistant.update_entity`. A strip cannot be read back."""
        return self.data

    @callback
    def _async_follow_stream(self, key: str, gives_light: bool) -> None:
        """Switch a live input's light as its stream begins or ceases to give light."""
        is_on = gives_light and not self._light_is_disabled(key)
        self.async_command(key, replace(self.data[key], on=is_on))

    @callback
    def _async_publish(self, key: str, state: SegmentState) -> None:
        if state != self.data[key]:
            self.runtime.async_save_soon()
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
        self.runtime.async_show(batch.settled_at)

    def _light_is_disabled(self, key: str) -> bool:
        entity_id = self.light_entity_id(key)
        light = er.async_get(self.hass).async_get(entity_id) if entity_id else None
        return light is not None and light.disabled
