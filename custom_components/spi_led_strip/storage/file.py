"""A versioned JSON file in `.storage`, which is never overwritten unless it was read.

It has the format of Home Assistant's `Store`. That class is not used, because it
only logs a write that fails, rewrites a file whose minor version is newer, and leaves
a temporary file of unknown name behind if it is killed.
"""

import asyncio
from collections.abc import AsyncIterator, Callable, Collection
from contextlib import asynccontextmanager, suppress
from dataclasses import dataclass, field
from itertools import count
import json
from pathlib import Path
from typing import Any, Final

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.storage import STORAGE_DIR
from homeassistant.util.json import json_loads_object

from ..const import DOMAIN, LOGGER
from ..engine.pixels.paint import Paint
from ..parsing.validators import MALFORMED
from ..util.issues import async_set_repair
from .disk import delete, write_whole
from .image_store import ImageStore, async_get_image_store
from .write_gate import async_get_write_gate

_KEPT_SUFFIX: Final = ".kept-"


@dataclass(slots=True)
class Content:
    """What a file holds, as it is handed to a parser."""

    version: int
    is_older: bool
    # Whether a later release wrote it, which may have added fields.
    is_newer: bool
    data: Any
    images: ImageStore
    # The parser adds a few words here for each part that it has to pass over.
    damage: list[str] = field(default_factory=list)

    def is_outdated(self, deleted: Collection[str]) -> bool:
        """Return whether to write the file anew, given the deleted subentries in it."""
        return self.is_older or bool(deleted)


class StoredFile:
    """One of a strip's files, or one that belongs to the whole home.

    If any of it could not be read, a repair says so. The file then stays as it is
    until there is something to write, and at that moment gets another name.
    """

    def __init__(
        self,
        hass: HomeAssistant,
        entry: ConfigEntry | None,
        suffix: str,
        version: tuple[int, int],
    ) -> None:
        """Name the file after its entry, if any. `version` is major and minor."""
        self._hass = hass
        self._entry = entry
        self._suffix = suffix
        self._version, self._minor_version = version
        name = f"{DOMAIN}.{entry.entry_id}{suffix}" if entry else f"{DOMAIN}{suffix}"
        self._path = Path(hass.config.path(STORAGE_DIR, name))
        self._images = async_get_image_store(hass)
        self._must_keep = False
        self._lock = asyncio.Lock()

    @property
    def is_busy(self) -> bool:
        """Return whether the file is being read or written."""
        return self._lock.locked()

    @asynccontextmanager
    async def turn_to_write(self) -> AsyncIterator[None]:
        """Wait until the file may be written. It can still be read during the wait."""
        async with async_get_write_gate(self._hass).turn(), self._lock:
            yield

    async def async_read[T](self, parse: Callable[[Content], T]) -> T | None:
        """Return what `parse` makes of the file, or None if it is missing or useless.

        `parse` runs in the executor, and raises one of MALFORMED to give up.
        """
        async with self._lock:
            parsed, damage = await self._hass.async_add_executor_job(self._read, parse)
            self._must_keep = bool(damage)
            has_copies = await self._hass.async_add_executor_job(self._kept_copies)
        if damage:
            LOGGER.warning("Cannot read all of %s: %s", self._path.name, damage[0])
        facts = {"file": self._path.name} if damage or has_copies else None
        kind = "unread_file" if self._entry else "unread_shared_file"
        async_set_repair(self._hass, self._entry, kind, facts, self._suffix)
        return parsed

    async def async_peek[T](self, parse: Callable[[Content], T]) -> T | None:
        """Read as `async_read` does, but leave reporting any damage to that."""
        async with self._lock:
            parsed, _ = await self._hass.async_add_executor_job(self._read, parse)
        return parsed

    async def async_write(self, build: Callable[[], dict[str, Any]]) -> None:
        """Write what `build` returns, in the executor, or raise HomeAssistantError.

        The caller has to hold `turn_to_write`. Any `Paint` in the data is an image, and
        goes into the image store.
        """
        try:
            # A write that is still waiting for a thread is not to be called off.
            await asyncio.shield(self._hass.async_add_executor_job(self._write, build))
        except OSError as err:
            raise HomeAssistantError(
                translation_domain=DOMAIN,
                translation_key="write_failed",
                translation_placeholders={
                    "file": self._path.name,
                    "reason": str(err.strerror or err),
                },
            ) from err

    async def async_remove(self) -> None:
        """Delete the file, the copies that were kept, and the images only they name."""
        removal = self._hass.async_create_task(self._async_remove())
        # Deleting a strip is not to hang for as long as a backup takes.
        await async_get_write_gate(self._hass).async_wait_unless_paused(removal)

    async def _async_remove(self) -> None:
        async with self.turn_to_write():
            await self._hass.async_add_executor_job(self._remove)

    def _read[T](self, parse: Callable[[Content], T]) -> tuple[T | None, list[str]]:
        try:
            stored: dict[str, Any] = json_loads_object(self._path.read_bytes())
            version, minor = stored["version"], stored.get("minor_version", 1)
            if version not in range(1, self._version + 1):
                return None, [f"this release does not know version {version!r:.20}"]
            is_newer = version == self._version and minor > self._minor_version
            content = Content(
                version, version < self._version, is_newer, stored["data"], self._images
            )
            return parse(content), content.damage
        except FileNotFoundError:
            return None, []
        except (OSError, *MALFORMED) as err:
            return None, [f"{err!r:.200}"]

    def _write(self, build: Callable[[], dict[str, Any]]) -> None:
        stored = {
            "version": self._version,
            "minor_version": self._minor_version,
            "key": self._path.name,
            "data": build(),
        }
        images: list[Paint] = []

        def name_of(image: Paint) -> str:
            images.append(image)
            return image.digest

        text = json.dumps(stored, indent=2, ensure_ascii=False, default=name_of)
        with self._images.changing([self._path], images):
            write_whole(self._path, text, self._move_aside)

    def _move_aside(self) -> None:
        """Give the file another name, if it could not be read."""
        if self._must_keep:
            names = (Path(f"{self._path}{_KEPT_SUFFIX}{number}") for number in count(1))
            with suppress(FileNotFoundError):
                self._path.rename(next(name for name in names if not name.exists()))
            self._must_keep = False

    def _kept_copies(self) -> list[Path]:
        return list(self._path.parent.glob(f"{self._path.name}{_KEPT_SUFFIX}*"))

    def _remove(self) -> None:
        paths = [self._path, *self._kept_copies()]
        with self._images.changing(paths):
            for path in paths:
                delete(path)
