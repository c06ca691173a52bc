"""Paint that has been saved under a name.

It has a file of its own, which only saving and forgetting write.
"""

from collections.abc import Collection, Mapping
from contextlib import suppress
from typing import Final

from homeassistant.core import HomeAssistant
from homeassistant.helpers.storage import Store

from ..const import DOMAIN, LOGGER

STORAGE_VERSION: Final = 1


class PictureStore:
    """One strip's pictures."""

    def __init__(self, hass: HomeAssistant, entry_id: str) -> None:
        """Name the file after the entry."""
        self._store = Store[dict[str, dict[str, str]]](
            hass, STORAGE_VERSION, f"{DOMAIN}.{entry_id}.pictures", atomic_writes=True
        )
        # Paint in hex, by subentry id and name.
        self._pictures: dict[str, dict[str, str]] = {}

    async def async_load(self, keys: Collection[str]) -> None:
        """Read the pictures of the segments that there still are."""
        try:
            found = dict(await self._store.async_load() or {})
        except Exception as err:  # noqa: BLE001 - no file is worth a dark strip
            LOGGER.warning("Cannot read %s: %r", self._store.key, err)
            return
        self._pictures = {
            key: found[key] for key in keys if isinstance(found.get(key), dict)
        }
        if found.keys() - set(keys):
            await self.async_save()

    def names(self, key: str) -> list[str]:
        """Return the names of a segment's pictures, oldest first."""
        return list(self._pictures.get(key, ()))

    def paint(self, key: str, name: str) -> bytes:
        """Return a picture's paint, whatever the segment's length is by now."""
        with suppress(KeyError, TypeError, ValueError):
            return bytes.fromhex(self._pictures[key][name])
        return b""

    def change(self, key: str, changes: Mapping[str, bytes | None]) -> None:
        """Add or replace pictures, and remove those that are given as None."""
        pictures = dict(self._pictures.get(key, {}))
        for name, paint in changes.items():
            if paint is None:
                pictures.pop(name, None)
            else:
                pictures[name] = paint.hex()
        # A write under way may be reading the old dictionaries.
        self._pictures = self._pictures | {key: pictures}

    async def async_save(self) -> None:
        """Write the file."""
        await self._store.async_save(self._pictures)

    async def async_remove(self) -> None:
        """Delete the file."""
        await self._store.async_remove()
