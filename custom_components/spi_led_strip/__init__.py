"""Drives addressable LED strips from the host's SPI bus. All modules are internal."""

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
from .api.endpoints import async_register_card
from .const import ASSIST, DOMAIN, LOGGER
from .coordinator import StripConfigEntry
from .runtime.blueprints import async_setup_blueprints
from .runtime.lifecycle import async_get_lifecycle, async_load_shared_files
from .runtime.power.renaming import async_follow_renamed_switches
from .util.localize import choice_labels
from .util.uninterrupted import async_uninterrupted

CONFIG_SCHEMA = cv.config_entry_only_config_schema(DOMAIN)

_SCENE_PLATFORMS: Final = (
    Platform.LIGHT,
    Platform.NUMBER,
    Platform.SELECT,
    Platform.TEXT,
)


async def async_setup(hass: HomeAssistant, config: ConfigType) -> bool:
    """Set up what all strips share."""

    @callback
    def async_entry_changed(_: ConfigEntryChange, entry: ConfigEntry) -> None:
        # An entry whose setup failed is never unloaded, so it is not told of this.
        is_idle = entry.state is ConfigEntryState.NOT_LOADED
        if entry.domain == DOMAIN and entry.disabled_by and is_idle:
            hass.async_create_task(_async_follow_disabling(hass, entry))

    async_dispatcher_connect(hass, SIGNAL_CONFIG_ENTRY_CHANGED, async_entry_changed)
    await hass.async_add_executor_job(choice_labels)
    await async_load_shared_files(hass)
    async_follow_renamed_switches(hass)
    await async_setup_services(hass)
    async_when_setup(hass, ASSIST, _async_setup_voice)
    async_setup_blueprints(hass)
    await async_register_card(hass)
    # The first scene would import these one by one, and so take several frames.
    for platform in _SCENE_PLATFORMS:
        integration = await async_get_integration(hass, platform)
        await integration.async_get_platform("reproduce_state")
    return True


async def async_setup_entry(hass: HomeAssistant, entry: StripConfigEntry) -> bool:
    """Start driving a strip."""
    await async_uninterrupted(hass, async_get_lifecycle(hass, entry).async_setup())
    return True


async def async_unload_entry(hass: HomeAssistant, entry: StripConfigEntry) -> bool:
    """Stop driving a strip."""
    return await async_uninterrupted(
        hass, async_get_lifecycle(hass, entry).async_unload()
    )


async def async_remove_entry(hass: HomeAssistant, entry: StripConfigEntry) -> None:
    """Leave a deleted strip dark, and delete its files."""
    await async_uninterrupted(hass, async_get_lifecycle(hass, entry).async_remove())


async def _async_setup_voice(hass: HomeAssistant, _: str) -> None:
    """Import and start Assist's sentences, which depend on hassil's internals."""
    try:
        sentences = await async_import_module(hass, f"{__name__}.voice.sentences")
        sentences.async_setup_sentences(hass)
    except Exception:  # noqa: BLE001
        LOGGER.exception("Assist cannot set effects. The lights work as usual")


async def _async_follow_disabling(hass: HomeAssistant, entry: ConfigEntry) -> None:
    async with entry.setup_lock:
        if entry.disabled_by and hass.config_entries.async_get_entry(entry.entry_id):
            await async_get_lifecycle(hass, entry).async_disable()
