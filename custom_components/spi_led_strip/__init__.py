"""Drives addressable LED strips from the host's SPI bus. All modules are internal."""

import asyncio
from typing import Final

from homeassistant.config_entries import (
    SIGNAL_CONFIG_ENTRY_CHANGED,
    ConfigEntry,
    ConfigEntryChange,
    ConfigEntryState,
)
from homeassistant.const import Platform
from homeassistant.core import CoreState, HomeAssistant, callback
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.helpers.typing import ConfigType
from homeassistant.loader import async_get_integration
from homeassistant.setup import async_when_setup
from homeassistant.util.hass_dict import HassKey

from .actions.register import async_setup_services
from .card.serve import async_register_card
from .const import DOMAIN
from .coordinator import StripConfigEntry, StripCoordinator
from .devices import async_register_devices
from .engine.wire.faults import BusError
from .errors import translated
from .issues import async_update_issues
from .playback.handover import HANDOVERS
from .playback.waiting import async_wait_for_bus
from .storage.pictures import PictureStore
from .storage.states import StateStore
from .voice.sentences import ASSIST, async_setup_sentences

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
    Platform.SENSOR,
)

# The entries that `on_start` has yet to apply to, however late their bus appears.
_BOOTING: HassKey[set[str]] = HassKey(f"{DOMAIN}_booting")


async def async_setup(hass: HomeAssistant, config: ConfigType) -> bool:
    """Set up what all strips share."""
    enabled = hass.config_entries.async_entries(DOMAIN, include_disabled=False)
    booting = hass.state is not CoreState.running
    hass.data[_BOOTING] = {entry.entry_id for entry in enabled if booting}
    hass.data[HANDOVERS] = {}

    @callback
    def async_entry_changed(change: ConfigEntryChange, entry: ConfigEntry) -> None:
        # An entry whose setup failed is never unloaded, so it cannot do this itself.
        gone = entry.disabled_by or change is ConfigEntryChange.REMOVED
        if entry.domain == DOMAIN and gone:
            async_update_issues(hass, entry, None)

    async_dispatcher_connect(hass, SIGNAL_CONFIG_ENTRY_CHANGED, async_entry_changed)
    async_setup_services(hass)
    async_when_setup(hass, ASSIST, async_setup_sentences)
    await async_register_card(hass)
    # The first scene would import these one by one, and so take several frames.
    for platform in _SCENE_PLATFORMS:
        integration = await async_get_integration(hass, platform)
        await integration.async_get_platform("reproduce_state")
    return True


async def async_setup_entry(hass: HomeAssistant, entry: StripConfigEntry) -> bool:
    """Start driving a strip."""
    # Before anything is awaited, so that no change to the entry goes unnoticed.
    _async_reload_on_change(entry)
    coordinator = StripCoordinator(hass, entry)
    try:
        await coordinator.async_start(
            hass.data[HANDOVERS].get(entry.entry_id),
            booting=entry.entry_id in hass.data[_BOOTING],
        )
    except BusError as err:
        async_update_issues(hass, entry, err)
        async_wait_for_bus(hass, entry)
        raise translated(err) from err
    async_update_issues(hass, entry, None)
    hass.data[HANDOVERS].pop(entry.entry_id, None)
    hass.data[_BOOTING].discard(entry.entry_id)

    entry.runtime_data = coordinator
    async_register_devices(hass, entry)
    await hass.config_entries.async_forward_entry_setups(entry, PLATFORMS)
    return True


async def async_unload_entry(hass: HomeAssistant, entry: StripConfigEntry) -> bool:
    """Stop driving a strip."""
    if unloaded := await hass.config_entries.async_unload_platforms(entry, PLATFORMS):
        hass.data[HANDOVERS][entry.entry_id] = await entry.runtime_data.async_stop()
    return unloaded


async def async_remove_entry(hass: HomeAssistant, entry: StripConfigEntry) -> None:
    """Leave a deleted strip dark, and forget its state."""
    if handover := hass.data.get(HANDOVERS, {}).pop(entry.entry_id, None):
        await handover.async_darken(hass)
    await StateStore(hass, entry.entry_id).async_remove()
    await PictureStore(hass, entry.entry_id).async_remove()


@callback
def _async_reload_on_change(entry: StripConfigEntry) -> None:
    """Reload at the first change. That reload reads whatever else has changed."""
    scheduled = False

    async def async_reload(hass: HomeAssistant, entry: StripConfigEntry) -> None:
        nonlocal scheduled
        if scheduled:
            return
        scheduled = True
        # Listeners start eagerly, and a reconfigure is several changes in a row.
        await asyncio.sleep(0)
        # In any other state it is gone, or its next setup will read the changes.
        if entry.state in (ConfigEntryState.LOADED, ConfigEntryState.SETUP_IN_PROGRESS):
            hass.config_entries.async_schedule_reload(entry.entry_id)

    entry.async_on_unload(entry.add_update_listener(async_reload))
