"""Paint that has been saved under a name.

It has a file of its own, which only saving and forgetting write.
"""

from collections.abc import Collection, Mapping
from functools import partial
from typing import Any, Final, override

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant

from ..engine.pixels.paint import Paint
from ..engine.pixels.pixel_map import PixelMap
from ..parsing.paint_json import migrate_paint, read_paint, write_paint
from ..parsing.validators import MALFORMED
from .file import Content, StoredFile
from .named_store import Items, NamedStore

STORAGE_VERSION: Final = (2, 1)

# By name: a picture's new paint, or None to forget it.
type PictureChanges = Mapping[str, Paint | None]


class PictureStore(NamedStore[Paint]):
    """One strip's pictures, by subentry id and name."""

    def __init__(self, hass: HomeAssistant, entry: ConfigEntry) -> None:
        """Start with no pictures. `async_load` reads them."""
        super().__init__(hass, StoredFile(hass, entry, ".pictures", STORAGE_VERSION))
        self.entry = entry

    async def async_load(self, segments: Mapping[str, PixelMap]) -> None:
        """Read the pictures of the segments that there still are."""
        await self._async_read(partial(_parse, segments))

    async def async_load_names(self, segments: Mapping[str, PixelMap]) -> None:
        """Read a disabled strip's pictures, so that their names stay taken."""
        await self._async_peek(partial(_parse, segments))

    def names(self, key: str) -> list[str]:
        """Return the names of a segment's pictures, oldest first."""
        return list(self._items.get(key, ()))

    def all_names(self) -> list[str]:
        """Return the names of the pictures of every segment."""
        return [name for by_name in self._items.values() for name in by_name]

    def paint(self, key: str, name: str) -> Paint | None:
        """Return a picture in the shape that it was saved in, if it exists."""
        return self._items.get(key, {}).get(name)

    async def async_keep_only(self, segments: Collection[str]) -> None:
        """Forget the pictures of all other segments."""
        if gone := [key for key in self._items if key not in segments]:
            await self._async_tidy(
                {key: dict.fromkeys(self.names(key)) for key in gone}
            )

    @override
    def _build(self, items: Items[Paint]) -> dict[str, Any]:
        return {
            "segments": {
                key: {name: write_paint(paint) for name, paint in by_name.items()}
                for key, by_name in items.items()
            }
        }


def _parse(
    segments: Mapping[str, PixelMap], content: Content
) -> tuple[Items[Paint], bool]:
    """Return the pictures in a file, and whether it has to be written anew."""
    records = content.data if content.version == 1 else content.data["segments"]
    pictures: Items[Paint] = {}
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
