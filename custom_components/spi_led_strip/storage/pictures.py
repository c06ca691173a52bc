"""Paint that has been saved under a name.

It has a file of its own, which only saving and forgetting write.
"""

from collections.abc import Collection, Mapping
from functools import partial
from typing import Any, Final

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant
from homeassistant.exceptions import HomeAssistantError

from ..const import LOGGER
from .file import MALFORMED, Content, StoredFile

STORAGE_VERSION: Final = 1

# By subentry id and name, oldest first.
type Pictures = dict[str, dict[str, bytes]]
# By name: a picture's new paint, or None to forget it.
type PictureChanges = Mapping[str, bytes | None]


class PictureStore:
    """One strip's pictures. What it has in memory is on disk too."""

    def __init__(self, hass: HomeAssistant, entry: ConfigEntry) -> None:
        """Start with no pictures."""
        self._file = StoredFile(hass, entry, ".pictures", STORAGE_VERSION)
        self._pictures: Pictures = {}

    async def async_load(self, keys: Collection[str]) -> None:
        """Read the pictures of the segments that there still are."""
        found = await self._file.async_read(_parse) or {}
        self._pictures = {key: found[key] for key in keys if key in found}
        if found != self._pictures:
            try:
                await self.async_change({})
            except HomeAssistantError as err:
                LOGGER.error("%s", err)

    def names(self, key: str) -> list[str]:
        """Return the names of a segment's pictures, oldest first."""
        return list(self._pictures.get(key, ()))

    def paint(self, key: str, name: str) -> bytes | None:
        """Return a picture as it was saved, whatever the segment's shape is by now."""
        return self._pictures.get(key, {}).get(name)

    async def async_change(self, changes: Mapping[str, PictureChanges]) -> None:
        """Change the pictures of some segments. If the write fails, nothing changes."""
        pictures = dict(self._pictures)
        for key, by_name in changes.items():
            merged = {**pictures.get(key, {}), **by_name}
            pictures[key] = {name: paint for name, paint in merged.items() if paint}
        await self._file.async_write(partial(_build, pictures))
        self._pictures = pictures

    async def async_remove(self) -> None:
        """Delete the file."""
        await self._file.async_remove()


def _build(pictures: Pictures) -> dict[str, Any]:
    return {
        key: {name: paint.hex() for name, paint in by_name.items()}
        for key, by_name in pictures.items()
    }


def _parse(content: Content) -> Pictures:
    pictures: Pictures = {}
    for key, by_name in content.data.items():
        if not isinstance(by_name, dict):
            content.damage.append("a segment's pictures")
            continue
        pictures[key] = {}
        for name, stored in by_name.items():
            try:
                pictures[key][name] = bytes.fromhex(stored)
            except MALFORMED:
                content.damage.append("a picture")
    return pictures
