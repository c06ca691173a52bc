"""The file that holds a strip's energy total.

Home Assistant's restored states are saved only every 15 minutes and expire after a
week, so with them the total would fall after a power cut or a long time disabled.
"""

from typing import Final

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant

from .file import Content, StoredFile

STORAGE_VERSION: Final = (1, 1)


class EnergyStore:
    """Reads and writes one strip's total, in watt-hours."""

    def __init__(self, hass: HomeAssistant, entry: ConfigEntry) -> None:
        """Name the file, which exists once the strip has used a watt-hour."""
        self._file = StoredFile(hass, entry, ".energy", STORAGE_VERSION)

    async def async_load(self) -> int:
        """Return the saved total, or 0."""
        return await self._file.async_read(_parse) or 0

    async def async_save(self, watt_hours: int) -> None:
        """Write the total, or raise HomeAssistantError."""
        async with self._file.turn_to_write():
            await self._file.async_write(lambda: {"watt_hours": watt_hours})

    async def async_remove(self) -> None:
        """Delete the file."""
        await self._file.async_remove()


def _parse(content: Content) -> int:
    watt_hours = content.data["watt_hours"]
    if type(watt_hours) is not int or watt_hours < 0:
        raise ValueError("the total is not a count of watt-hours")
    return watt_hours
