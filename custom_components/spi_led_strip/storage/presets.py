"""The home's presets and playlists, which share one file and one set of names."""

from collections.abc import Container, Mapping
from typing import Any, Final, NamedTuple, override

import voluptuous as vol

from homeassistant.core import HomeAssistant
from homeassistant.exceptions import ServiceValidationError

from ..const import DAY_SECONDS, MAX_PLAYLIST_STEPS, MAX_TRANSITION
from ..engine.model.look import Look
from ..parsing.look_fields import LOOK_FIELDS
from ..parsing.look_json import read_preset, write_preset
from ..parsing.names import find_name, letters
from ..parsing.validators import stored_number
from .file import Content, StoredFile
from .named_store import Items, NamedStore

STORAGE_VERSION: Final = (1, 4)
_HOME: Final = "home"
_PLAYLIST: Final = vol.Schema(
    {
        "effects": vol.All([str], vol.Length(2, MAX_PLAYLIST_STEPS), vol.Coerce(tuple)),
        "hold": stored_number(1, DAY_SECONDS),
        "transition": stored_number(0, MAX_TRANSITION),
        "shuffle": bool,
    },
    required=True,
)


class SavedPlaylist(NamedTuple):
    """A playlist as it was saved. Its effects are presets' or built-in ones' names."""

    effects: tuple[str, ...]
    hold: float
    transition: float
    shuffle: bool


# A preset is its look.
type SavedItem = Look | SavedPlaylist


class PresetStore(NamedStore[SavedItem]):
    """Presets and playlists by name."""

    def __init__(self, hass: HomeAssistant) -> None:
        """Start with none. `async_load` reads them."""
        super().__init__(hass, StoredFile(hass, None, ".presets", STORAGE_VERSION))
        # How often they have changed, so that what is made from them can be kept.
        self.changes = 0
        self.by_name: dict[str, SavedItem] = {}
        self._by_letters: dict[str, str] = {}
        self._steps: dict[SavedPlaylist, tuple[str, ...]] = {}

    async def async_load(self) -> None:
        """Read the file."""
        await self._async_read(_parse)

    def find(self, value: Any) -> str | None:
        """Return a saved name as it is spelled, whatever its letter case or spacing."""
        return find_name(value, (), self._by_letters)

    def steps_of(self, playlist: SavedPlaylist) -> tuple[str, ...]:
        """Return the names of a playlist's steps as they are spelled now.

        They are cached, since every segment asks for them after each change.
        """
        if playlist not in self._steps:
            spelled = self._by_letters
            self._steps[playlist] = tuple(
                spelled.get(letters(each), each) for each in playlist.effects
            )
        return self._steps[playlist]

    async def async_set(self, name: str, item: SavedItem | None) -> None:
        """Save or with None forget an item, or raise HomeAssistantError."""
        await self.async_change({_HOME: {self.find(name) or name: None, name: item}})

    @override
    def _update_items(self) -> None:
        super()._update_items()
        self.changes += 1
        self._steps = {}
        self.by_name = self._items.get(_HOME, {})
        self._by_letters = {letters(name): name for name in self.by_name}

    @override
    def _build(self, items: Items[SavedItem]) -> dict[str, Any]:
        return write_items(items.get(_HOME, {}))


def write_items(items: Mapping[str, SavedItem]) -> dict[str, Any]:
    """Return presets and playlists as JSON, except that images are still `Paint`."""
    presets, playlists = {}, {}
    for name, item in items.items():
        if isinstance(item, SavedPlaylist):
            playlists[name] = item._asdict() | {"effects": list(item.effects)}
        else:
            presets[name] = write_preset(item)
    return {"presets": presets, "playlists": playlists}


def _parse(content: Content) -> tuple[Items[SavedItem], bool]:
    items: dict[str, SavedItem] = {}
    for name, stored in content.data["presets"].items():
        try:
            fields = _known(content.images.fill(stored), LOOK_FIELDS, content)
            items[name] = read_preset(fields, is_stored=True)
        except ServiceValidationError:
            content.damage.append("a preset")
    for name, stored in content.data["playlists"].items():
        try:
            fields = _known(stored, SavedPlaylist._fields, content)
            items[name] = SavedPlaylist(**_PLAYLIST(fields))
        except vol.Invalid:
            content.damage.append("a playlist")
    return {_HOME: items}, False


def _known(stored: Any, fields: Container[str], content: Content) -> Any:
    """Return a record without the fields that a later release has added."""
    if content.is_newer and isinstance(stored, dict):
        return {name: value for name, value in stored.items() if name in fields}
    return stored
