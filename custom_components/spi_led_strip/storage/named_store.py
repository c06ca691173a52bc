"""The base class of the stores of named items: pictures and presets."""

from abc import ABC, abstractmethod
import asyncio
from collections.abc import Callable, Mapping
from functools import partial, reduce
from typing import Any

from homeassistant.exceptions import HomeAssistantError

from ..const import LOGGER
from .file import Content, StoredFile

# By owner and name, oldest first.
type Items[Item] = dict[str, dict[str, Item]]
# By owner and name: the new item, or None to forget it.
type Changes[Item] = Mapping[str, Mapping[str, Item | None]]


class NamedStore[Item](ABC):
    """Items by name. A change applies at once, and is undone if its write fails."""

    def __init__(self, file: StoredFile) -> None:
        """Start with no items. A subclass's `async_load` reads them."""
        self._file = file
        self._items: Items[Item] = {}
        self._on_disk: Items[Item] = {}
        # The changes that are being written or wait for that, oldest first.
        self._unwritten: list[Changes[Item]] = []
        self._lock = asyncio.Lock()

    async def async_change(self, changes: Changes[Item]) -> None:
        """Change some items and write them, or raise HomeAssistantError."""
        self._unwritten.append(changes)
        self._update_items()
        try:
            async with self._lock:
                items = _changed(self._on_disk, changes)
                await self._file.async_write(partial(self._build, items))
                self._on_disk = items
        finally:
            self._unwritten.remove(changes)
            self._update_items()

    async def async_remove(self) -> None:
        """Delete the file, after any write that is under way."""
        async with self._lock:
            await self._file.async_remove()

    @abstractmethod
    def _build(self, items: Items[Item]) -> dict[str, Any]:
        """Return the file's data. This runs in the executor."""

    async def _async_read(
        self, parse: Callable[[Content], tuple[Items[Item], bool]]
    ) -> None:
        """Read the file. `parse` also says whether it has to be written anew."""
        async with self._lock:
            self._on_disk, is_outdated = await self._file.async_read(parse) or (
                {},
                False,
            )
            self._update_items()
        if is_outdated:
            await self._async_tidy({})

    async def _async_peek(
        self, parse: Callable[[Content], tuple[Items[Item], bool]]
    ) -> None:
        """Read the file without rewriting it or raising a repair."""
        async with self._lock:
            self._on_disk, _ = await self._file.async_peek(parse) or ({}, False)
            self._update_items()

    async def _async_tidy(self, changes: Changes[Item]) -> None:
        """Make a change that nobody asked for. If it fails, a load repeats it."""
        try:
            await self.async_change(changes)
        except HomeAssistantError as err:
            LOGGER.error("%s", err)

    def _update_items(self) -> None:
        self._items = reduce(_changed, self._unwritten, self._on_disk)


def _changed[Item](items: Items[Item], changes: Changes[Item]) -> Items[Item]:
    changed = dict(items)
    for owner, by_name in changes.items():
        merged = {**items.get(owner, {}), **by_name}
        changed[owner] = {
            name: each for name, each in merged.items() if each is not None
        }
    return {owner: by_name for owner, by_name in changed.items() if by_name}
