"""Drives addressable LED strips from the host's SPI bus. All modules are internal."""

from contextlib import AsyncExitStack
from typing import Final

from homeassistant.config_entries import (
    SIGNAL_CONFIG_ENTRY_CHANGED,
    ConfigEntry,
    ConfigEntryChange,
    ConfigEntryState,
)
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.helpers.importlib import async_import_module
from homeassistant.helpers.typing import ConfigType
from homeassistant.loader import async_get_integration
from homeassistant.setup import async_when_setup

from .actions.register import async_setup_services
from .card.serve import async_register_card
from .const import ASSIST, DOMAIN, LOGGER
from .coordinator import StripConfigEntry, StripCoordinator
from .devices import async_register_devices
from .engine.wire.faults import BusError
from .errors import translated
from .issues import async_clear_repairs, async_report_bus_error
from .playback.bus_search import async_end_bus_search, async_search_for_bus
from .playback.players import async_darken_stopped_strip
from .playback.shared import async_get_shared
from .storage.pictures import PictureStore
from .storage.states import StateStore
from .uninterrupted import async_uninterrupted

CONFIG_SCHEMA = cv.config_entry_only_config_schema(DOMAIN)

_SCENE_PLATFORMS: Final = (
    Platform.LIGHT,
    Platform.NUMBER,
    Platform.SELECT,
    Platform.TEXT,
)
PLATFORMS: Final = (
    *_SCENE_PLATFORMS,
    Platform.BINARY_SENSOR,
    Platform.BUTTON,
    Platform.NOTIFY,
    Platform.SENSOR,
)


async def async_setup(hass: HomeAssistant, config: ConfigType) -> bool:
    """Set up what all strips share."""

    @callback
    def async_entry_changed(_: ConfigEntryChange, entry: ConfigEntry) -> None:
        # An entry whose setup failed is never unloaded, so it is not told of this.
        is_idle = entry.state is ConfigEntryState.NOT_LOADED
        if entry.domain == DOMAIN and entry.disabled_by and is_idle:
            hass.async_create_task(_async_retire_if_disabled(hass, entry))

    async_dispatcher_connect(hass, SIGNAL_CONFIG_ENTRY_CHANGED, async_entry_changed)
    async_setup_services(hass)
    async_when_setup(hass, ASSIST, _async_setup_voice)
    await async_register_card(hass)
    # The first scene would import these one by one, and so take several frames.
    for platform in _SCENE_PLATFORMS:
        integration = await async_get_integration(hass, platform)
        await integration.async_get_platform("reproduce_state")
    return True


async def async_setup_entry(hass: HomeAssistant, entry: StripConfigEntry) -> bool:
    """Start driving a strip."""
    await async_uninterrupted(hass, _async_start(hass, entry))
    return True


async def async_unload_entry(hass: HomeAssistant, entry: StripConfigEntry) -> bool:
    """Stop driving a strip."""
    return await async_uninterrupted(hass, _async_stop(hass, entry))


async def async_remove_entry(hass: HomeAssistant, entry: StripConfigEntry) -> None:
    """Leave a deleted strip dark, and delete its files."""
    await async_uninterrupted(hass, _async_remove(hass, entry))


async def _async_setup_voice(hass: HomeAssistant, _: str) -> None:
    """Import and start Assist's sentences, which depend on hassil's internals."""
    try:
        sentences = await async_import_module(hass, f"{__name__}.voice.sentences")
        sentences.async_setup_sentences(hass)
    except Exception:  # noqa: BLE001
        LOGGER.exception("Assist cannot set effects. The lights work as usual")


async def _async_start(hass: HomeAssistant, entry: StripConfigEntry) -> None:
    async_end_bus_search(hass, entry)
    coordinator = StripCoordinator(hass, entry)
    async with AsyncExitStack() as on_failure:
        on_failure.push_async_callback(coordinator.runtime.async_stop)
        try:
            await coordinator.async_start()
        except BusError as err:
            async_report_bus_error(hass, entry, err)
            async_search_for_bus(hass, entry)
            raise translated(err) from err
        async_report_bus_error(hass, entry, None)
        entry.runtime_data = coordinator
        async_register_devices(hass, entry)
        await hass.config_entries.async_forward_entry_setups(entry, PLATFORMS)
        on_failure.pop_all()


async def _async_stop(hass: HomeAssistant, entry: StripConfigEntry) -> bool:
    try:
        # The calls that were made before the unload still find their lights.
        async with async_get_shared(hass).call_order.async_turn():
            return await hass.config_entries.async_unload_platforms(entry, PLATFORMS)
    finally:
        await entry.runtime_data.runtime.async_stop()


async def _async_remove(hass: HomeAssistant, entry: StripConfigEntry) -> None:
    await _async_retire(hass, entry)
    await StateStore(hass, entry).async_remove()
    await PictureStore(hass, entry).async_remove()


async def _async_retire_if_disabled(hass: HomeAssistant, entry: ConfigEntry) -> None:
    async with entry.setup_lock:
        if entry.disabled_by:
            await _async_retire(hass, entry)


async def _async_retire(hass: HomeAssistant, entry: ConfigEntry) -> None:
    """Let go of what a stopped strip keeps for its next setup, since none is coming."""
    async_end_bus_search(hass, entry)
    async_clear_repairs(hass, entry)
    await async_darken_stopped_strip(hass, entry.entry_id)
