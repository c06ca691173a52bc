"""Paint that has been saved under a name.

It has a file of its own, which only saving and forgetting write.
"""

import asyncio
from collections.abc import Collection, Mapping
from functools import partial, reduce
from typing import Any, Final

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant
from homeassistant.exceptions import HomeAssistantError

from ..const import LOGGER
from ..engine.looks.paint import Paint
from ..engine.looks.pixel_map import PixelMap
from .file import MALFORMED, Content, StoredFile
from .paint import migrate_paint, read_paint, write_paint

STORAGE_VERSION: Final = (2, 1)

# By subentry id and name, oldest first.
type Pictures = dict[str, dict[str, Paint]]
# By name: a picture's new paint, or None to forget it.
type PictureChanges = Mapping[str, Paint | None]


class PictureStore:
    """One strip's pictures. A change holds at once, and is undone if not written."""

    def __init__(self, hass: HomeAssistant, entry: ConfigEntry) -> None:
        """Start with no pictures. `async_load` reads them."""
        self._file = StoredFile(hass, entry, ".pictures", STORAGE_VERSION)
        self._on_disk: Pictures = {}
        # The changes that are being written or wait for that, oldest first.
        self._unwritten: list[Mapping[str, PictureChanges]] = []
        self._pictures: Pictures = {}
        self._lock = asyncio.Lock()

    async def async_load(self, segments: Mapping[str, PixelMap]) -> None:
        """Read the pictures of the segments that there still are."""
        async with self._lock:
            parsed = await self._file.async_read(partial(_parse, segments))
            self._on_disk, is_outdated = parsed or ({}, False)
            self._update_pictures()
        if is_outdated:
            await self._async_tidy({})

    def names(self, key: str) -> list[str]:
        """Return the names of a segment's pictures, oldest first."""
        return list(self._pictures.get(key, ()))

    def paint(self, key: str, name: str) -> Paint | None:
        """Return a picture in the shape that it was saved in, if it exists."""
        return self._pictures.get(key, {}).get(name)

    async def async_change(self, changes: Mapping[str, PictureChanges]) -> None:
        """Change and write some segments' pictures, or raise HomeAssistantError."""
        self._unwritten.append(changes)
        self._update_pictures()
        try:
            async with self._lock:
                pictures = _changed(self._on_disk, changes)
                await self._file.async_write(partial(_build, pictures))
                self._on_disk = pictures
        finally:
            self._unwritten.remove(changes)
            self._update_pictures()

    async def async_keep_only(self, segments: Collection[str]) -> None:
        """Forget the pictures of all other segments."""
        if gone := [key for key in self._pictures if key not in segments]:
            await self._async_tidy(
                {key: dict.fromkeys(self.names(key)) for key in gone}
            )

    async def async_remove(self) -> None:
        """Delete the file, after any write that is under way."""
        async with self._lock:
            await self._file.async_remove()

    async def _async_tidy(self, changes: Mapping[str, PictureChanges]) -> None:
        """Make a change that nobody asked for. If it fails, a load repeats it."""
        try:
            await self.async_change(changes)
        except HomeAssistantError as err:
            LOGGER.error("%s", err)

    def _update_pictures(self) -> None:
        self._pictures = reduce(_changed, self._unwritten, self._on_disk)


def _changed(pictures: Pictures, changes: Mapping[str, PictureChanges]) -> Pictures:
    changed = dict(pictures)
    for key, by_name in changes.items():
        merged = {**pictures.get(key, {}), **by_name}
        changed[key] = {name: paint for name, paint in merged.items() if paint}
    return {key: by_name for key, by_name in changed.items() if by_name}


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
