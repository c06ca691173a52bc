"""The base class of the stores of named items: pictures and presets."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from functools import partial, reduce
from typing import Any

from homeassistant.core import HomeAssistant
from homeassistant.exceptions import HomeAssistantError

from ..const import LOGGER
from .file import Content, StoredFile

# By owner and name, oldest first.
type Items[Item] = dict[str, dict[str, Item]]
# By owner and name: the new item, or None to forget it.
type Changes[Item] = Mapping[str, Mapping[str, Item | None]]


class NamedStore[Item](ABC):
    """Items by name. A change applies at once, and is undone if its write fails."""

    def __init__(self, hass: HomeAssistant, file: StoredFile) -> None:
        """Start with no items. A subclass's `async_load` reads them."""
        self._hass = hass
        self._file = file
        self._items: Items[Item] = {}
        self._on_disk: Items[Item] = {}
        # The changes that are being written or wait for that, oldest first.
        self._unwritten: dict[object, Changes[Item]] = {}

    @property
    def unwritten(self) -> list[Item]:
        """Return the items that wait to be written, even those replaced since."""
        by_name = (
            each for changes in self._unwritten.values() for each in changes.values()
        )
        return [item for each in by_name for item in each.values() if item is not None]

    async def async_change(self, changes: Changes[Item]) -> None:
        """Change some items and write them, or raise HomeAssistantError."""
        self._unwritten[ticket := object()] = changes
        self._update_items()
        try:
            async with self._file.turn_to_write():
                # An earlier write may have taken this change along.
                if ticket in self._unwritten:
                    await self._async_write_all()
        finally:
            if self._unwritten.pop(ticket, None) is not None:
                self._update_items()

    async def async_remove(self) -> None:
        """Delete the file, after the writes that came before."""
        await self._file.async_remove()

    @abstractmethod
    def _build(self, items: Items[Item]) -> dict[str, Any]:
        """Return the file's data. This runs in the executor."""

    async def _async_write_all(self) -> None:
        """Write every change so far, since many may have waited for a backup."""
        items, tickets = self._items, list(self._unwritten)
        await self._file.async_write(partial(self._build, items))
        self._on_disk = items
        for ticket in tickets:
            self._unwritten.pop(ticket, None)

    async def _async_read(
        self, parse: Callable[[Content], tuple[Items[Item], bool]]
    ) -> None:
        """Read the file. `parse` also says whether it has to be written anew."""
        self._on_disk, is_outdated = await self._file.async_read(parse) or ({}, False)
        self._update_items()
        if is_outdated:
            # A setup does not wait for the disk.
            self._hass.async_create_task(self._async_tidy({}))

    async def _async_peek(
        self, parse: Callable[[Content], tuple[Items[Item], bool]]
    ) -> None:
        """Read the file without rewriting it or raising a repair."""
        self._on_disk, _ = await self._file.async_peek(parse) or ({}, False)
        self._update_items()

    async def _async_tidy(self, changes: Changes[Item]) -> None:
        """Make a change that nobody asked for. If it fails, a load repeats it."""
        try:
            await self.async_change(changes)
        except HomeAssistantError as err:
            LOGGER.error("%s", err)

    def _update_items(self) -> None:
        self._items = reduce(_changed, self._unwritten.values(), self._on_disk)


def _changed[Item](items: Items[Item], changes: Changes[Item]) -> Items[Item]:
    changed = dict(items)
    for owner, by_name in changes.items():
        merged = {**items.get(owner, {}), **by_name}
        changed[owner] = {
            name: each for name, each in merged.items() if each is not None
        }
    return {owner: by_name for owner, by_name in changed.items() if by_name}
