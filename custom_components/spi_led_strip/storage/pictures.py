"""Paint that has been saved under a name.

It has a file of its own, which only saving and forgetting write.
"""

from collections.abc import Mapping
from functools import partial
from typing import Any, Final

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant
from homeassistant.exceptions import HomeAssistantError

from ..const import LOGGER
from ..engine.looks.paint import NO_PAINT, Paint
from ..engine.looks.pixel_map import PixelMap
from .file import MALFORMED, Content, StoredFile
from .paint import migrate_paint, read_paint, write_paint

STORAGE_VERSION: Final = 2

# By subentry id and name, oldest first.
type Pictures = dict[str, dict[str, Paint]]
# By name: a picture's new paint, or None to forget it.
type PictureChanges = Mapping[str, Paint | None]


class PictureStore:
    """One strip's pictures. What it has in memory is on disk too."""

    def __init__(self, hass: HomeAssistant, entry: ConfigEntry) -> None:
        """Start with no pictures."""
        self._file = StoredFile(hass, entry, ".pictures", STORAGE_VERSION)
        self._pictures: Pictures = {}

    async def async_load(self, segments: Mapping[str, PixelMap]) -> None:
        """Read the pictures of the segments that there still are."""
        parsed = await self._file.async_read(partial(_parse, segments))
        self._pictures, is_outdated = parsed or ({}, False)
        if is_outdated:
            try:
                await self.async_change({})
            except HomeAssistantError as err:
                LOGGER.error("%s", err)

    def names(self, key: str) -> list[str]:
        """Return the names of a segment's pictures, oldest first."""
        return list(self._pictures.get(key, ()))

    def paint(self, key: str, name: str) -> Paint:
        """Return a picture in the shape that it was saved in. A missing one is dark."""
        return self._pictures.get(key, {}).get(name, NO_PAINT)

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
        "segments": {
            key: {name: write_paint(paint) for name, paint in by_name.items()}
            for key, by_name in pictures.items()
        }
    }


def _parse(segments: Mapping[str, PixelMap], content: Content) -> tuple[Pictures, bool]:
    """Return the pictures in a file, and whether it has to be written anew."""
    records = content.data if content.version == 1 else content.data["segments"]
    pictures: Pictures = {}
    for key, by_name in records.items():
        if not isinstance(by_name, dict):
            content.damage.append("a segment's pictures")
        elif key in segments:
            pictures[key] = _parse_segment(by_name, segments[key], content)
    return pictures, content.is_outdated(records.keys() - segments.keys())


def _parse_segment(
    by_name: dict[str, Any], pixel_map: PixelMap, content: Content
) -> dict[str, Paint]:
    pictures = {}
    for name, stored in by_name.items():
        try:
            pictures[name] = read_paint(
                migrate_paint(stored, pixel_map, has_flags=True)
                if content.version == 1
                else stored
            )
        except MALFORMED:
            content.damage.append("a picture")
    return pictures
