"""Starts and stops a strip with its config entry, and applies edits while it runs."""

import asyncio
from contextlib import AsyncExitStack, ExitStack
from typing import Final

from homeassistant.config_entries import ConfigEntryState
from homeassistant.const import EVENT_HOMEASSISTANT_STOP, Platform
from homeassistant.core import CALLBACK_TYPE, Event, HomeAssistant, callback
from homeassistant.util.hass_dict import HassKey

from ..config.entry import StripConfig, lights_of, read_settings
from ..const import DOMAIN
from ..coordinator import StripConfigEntry, StripCoordinator
from ..engine.wire.faults import BusError
from ..lights.library import async_get_library
from ..storage.image_store import async_get_image_store
from ..storage.start_time import async_get_start_time
from ..util.errors import translated
from ..util.issues import async_clear_repairs, async_rename_repairs, async_set_repair
from .bus_search import async_search_for_bus
from .devices import async_follow_area, async_register_devices, async_rename_first_light
from .repairs.bus_faults import async_report_bus_error

PLATFORMS: Final = (
    Platform.BINARY_SENSOR,
    Platform.BUTTON,
    Platform.LIGHT,
    Platform.NOTIFY,
    Platform.NUMBER,
    Platform.SELECT,
    Platform.SENSOR,
    Platform.TEXT,
)
_RUNNING: Final = (ConfigEntryState.LOADED, ConfigEntryState.SETUP_IN_PROGRESS)


class Lifecycle:
    """Handles one entry's setup, unload, disabling, removal and edits."""

    def __init__(self, hass: HomeAssistant, entry: StripConfigEntry) -> None:
        """Make the coordinator, which does nothing until `async_setup`."""
        self._hass = hass
        self._entry = entry
        self.coordinator = StripCoordinator(hass, entry)
        self._must_restore = True
        # From the end of a setup until an unload, or until a reload is due.
        self._takes_edits = False
        self._cancel_search: CALLBACK_TYPE | None = None
        # Held while the bus opens or closes, but never while the disk is waited for.
        self._bus_lock = asyncio.Lock()
        self._title = entry.title
        # From a setup until the strip is disabled.
        self._listeners = ExitStack()
        self._following_area = ExitStack()
        async_get_library(hass).picture_stores.append(self.coordinator.pictures)

    async def async_setup(self) -> None:
        """Drive the strip and add its entities, or raise ConfigEntryNotReady."""
        hass, entry, coordinator = self._hass, self._entry, self.coordinator
        self._async_end_search()
        self._listeners.close()
        for stop_listening in (
            hass.bus.async_listen(EVENT_HOMEASSISTANT_STOP, self.async_shut_down),
            entry.add_update_listener(self._async_apply_edit),
        ):
            self._listeners.callback(stop_listening)
        self._async_follow_title()
        await coordinator.async_load(restore=self._must_restore)
        self._must_restore = False
        async with AsyncExitStack() as on_failure:
            on_failure.push_async_callback(self._async_close)
            try:
                async with self._bus_lock:
                    if not hass.is_stopping:
                        await coordinator.async_open()
            except BusError as err:
                async_report_bus_error(hass, entry, err)
                self._cancel_search = async_search_for_bus(hass, entry)
                raise translated(err) from err
            entry.runtime_data = coordinator
            self._async_register()
            entry.async_on_unload(self._following_area.close)
            self._takes_edits = True
            # The entry may have been edited while the bus was opening.
            now = (entry.title, StripConfig.from_entry(entry))
            if now != (coordinator.name, coordinator.config):
                await self._async_apply_edit(hass, entry)
            await hass.config_entries.async_forward_entry_setups(entry, PLATFORMS)
            on_failure.pop_all()
        if hass.is_stopping:
            await self._async_close()

    async def async_unload(self) -> bool:
        """Remove the entities and close the bus. The LEDs stay lit meanwhile."""
        self._takes_edits = False
        try:
            return await self._hass.config_entries.async_unload_platforms(
                self._entry, PLATFORMS
            )
        finally:
            self._hass.async_create_task(self.coordinator.states.async_flush())
            await self._async_close()

    async def async_disable(self) -> None:
        """Darken a strip and save it. It then does nothing until its next setup."""
        try:
            await self._async_retire()
        finally:
            self._hass.async_create_task(self.coordinator.states.async_flush())

    async def async_remove(self) -> None:
        """Darken a deleted strip, and delete its files."""
        self.async_forget()
        try:
            await self._async_retire()
        finally:
            await self.coordinator.async_remove()

    async def async_shut_down(self, _: Event | None = None) -> None:
        """Leave the strip as `on_stop` says, also in the middle of a reload."""
        self._async_end_search()
        self.coordinator.async_stop()
        await self._async_close()
        await self.coordinator.states.async_close()

    @callback
    def async_forget(self) -> None:
        """Drop the strip from memory. A later setup would start from its files."""
        self._listeners.close()
        del self._hass.data[_LIFECYCLES][self._entry.entry_id]
        async_get_library(self._hass).picture_stores.remove(self.coordinator.pictures)

    async def _async_retire(self) -> None:
        """Darken and stop a disabled or deleted strip, and clear its repairs."""
        self._listeners.close()
        self._async_end_search()
        # The files may be mended by hand before the strip is enabled again.
        self._must_restore = True
        try:
            async with self._bus_lock:
                await self.coordinator.async_close(0)
        finally:
            self.coordinator.async_stop()
            async_clear_repairs(self._hass, self._entry, keep="cannot_save")

    async def _async_apply_edit(
        self, hass: HomeAssistant, entry: StripConfigEntry
    ) -> None:
        """Apply a change of the entry in place, or reload if the wiring has changed."""
        self._async_follow_title()
        has_same_wiring = entry.data == self.coordinator.config.wiring
        if has_same_wiring and entry.state is ConfigEntryState.SETUP_RETRY:
            # The lights' timers and the supply run on while the bus is gone.
            self.coordinator.async_configure()
        if not self._takes_edits:
            return
        if has_same_wiring:
            self._async_register()
            self.coordinator.async_configure()
            return
        self._takes_edits = False
        # Listeners start eagerly, and a reconfigure is several changes in a row.
        await asyncio.sleep(0)
        if entry.state in _RUNNING:
            hass.config_entries.async_schedule_reload(entry.entry_id)

    @callback
    def _async_register(self) -> None:
        """Update the device registry, and the repair for a strip with no light."""
        hass, entry = self._hass, self._entry
        devices = self.coordinator.devices = async_register_devices(hass, entry)
        # An edit may have given the strip another device.
        self._following_area.close()
        self._following_area.callback(
            async_follow_area(hass, entry, devices[entry.entry_id])
        )
        async_set_repair(hass, entry, "no_light", None if lights_of(entry) else {})

    @callback
    def _async_follow_title(self) -> None:
        """Pass a new name of the entry on to its first light and its repairs."""
        old_title, self._title = self._title, self._entry.title
        if old_title != self._title:
            async_rename_first_light(self._hass, self._entry, old_title)
            async_rename_repairs(self._hass, self._entry)

    async def _async_close(self) -> None:
        self._takes_edits = False
        async with self._bus_lock:
            await self.coordinator.async_close(self._leds_to_keep())

    def _leds_to_keep(self) -> int:
        """Return how many of the first LEDs stay lit when the bus is closed.

        Home Assistant does not say why it unloads an entry. So those that the next
        setup would drive stay lit, and a reload does not blink.
        """
        old = self.coordinator.config.settings
        new = read_settings(self._entry.data, self._entry.options)
        if self._entry.disabled_by or (new.address, new.chip) != (
            old.address,
            old.chip,
        ):
            return 0
        return 0 if self._hass.is_stopping and not new.keeps_light else new.led_count

    @callback
    def _async_end_search(self) -> None:
        if self._cancel_search:
            self._cancel_search()
            self._cancel_search = None


_LIFECYCLES: Final[HassKey[dict[str, Lifecycle]]] = HassKey(DOMAIN)


@callback
def async_get_lifecycle(hass: HomeAssistant, entry: StripConfigEntry) -> Lifecycle:
    """Return an entry's lifecycle, which is made when it is first asked for."""
    lifecycles = hass.data.setdefault(_LIFECYCLES, {})
    if entry.entry_id not in lifecycles:
        lifecycles[entry.entry_id] = Lifecycle(hass, entry)
    return lifecycles[entry.entry_id]


async def async_load_shared_files(hass: HomeAssistant) -> None:
    """Read what all strips need before the first one is set up."""
    await async_get_image_store(hass).async_tidy()
    await async_get_library(hass).presets.async_load()
    await async_get_start_time(hass).async_load()
    for entry in hass.config_entries.async_entries(DOMAIN):
        if entry.disabled_by:
            coordinator = async_get_lifecycle(hass, entry).coordinator
            await coordinator.pictures.async_load_names(coordinator.config.segments)
