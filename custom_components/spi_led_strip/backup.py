"""Keeps the stored files at rest while Home Assistant makes a backup."""

from homeassistant.core import HomeAssistant

from .storage.write_gate import async_get_write_gate


async def async_pre_backup(hass: HomeAssistant) -> None:
    """Finish the write that is under way, and hold the others back."""
    await async_get_write_gate(hass).async_pause()


async def async_post_backup(hass: HomeAssistant) -> None:
    """Write what has changed meanwhile."""
    async_get_write_gate(hass).async_resume()
