"""The home's library of saved names, with the rules for saving and forgetting them."""

import asyncio
from collections.abc import Callable, Iterable
from typing import Any, Final

from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.dispatcher import async_dispatcher_send
from homeassistant.helpers.singleton import singleton
from homeassistant.util.signal_type import SignalType

from ..const import DOMAIN, MAX_PRESET_MEGAPIXELS, MAX_PRESETS
from ..engine.effects import EFFECT_NAMES, IMAGE, PIXELS, TEXT
from ..engine.effects.text.banner import is_all_left_out
from ..engine.model.look import Look
from ..parsing.look_fields import IMAGE_FIELDS
from ..parsing.names import built_in_effect, find_name, nearest_names, typed_steps
from ..storage.pictures import PictureStore
from ..storage.presets import PresetStore, SavedItem, SavedPlaylist
from ..util.errors import quoted, refusal

# Sent as soon as the presets in memory change, which during a backup is long before
# they are written.
NAMES_CHANGED: Final = SignalType[()](f"{DOMAIN}_names_changed")
# Sent once a change to the presets is on disk, or has been undone.
PRESETS_CHANGED: Final = SignalType[()](f"{DOMAIN}_presets_changed")


class Library:
    """All presets, playlists and pictures, which share one set of names.

    A method that saves checks the rules and changes memory at once. It returns a future
    for the write, which goes on even if the caller is cancelled.
    """

    def __init__(self, hass: HomeAssistant) -> None:
        """Start empty. The integration's setup loads the presets."""
        self._hass = hass
        self.presets = PresetStore(hass)
        # Each strip adds its own, and removes it when it is deleted.
        self.picture_stores: list[PictureStore] = []

    def check_name_is_free(self, name: str, *, for_picture: bool = False) -> None:
        """Refuse a new name that already means something.

        Pictures belong to one segment each, so they may share names with one another.
        """
        if built_in_effect(name):
            raise refusal("name_is_an_effect", name=quoted(name))
        if self.presets.find(name):
            raise refusal("name_is_a_preset", name=quoted(name))
        for store in () if for_picture else self.picture_stores:
            if find_name(name, store.all_names()):
                strip = store.entry.title
                raise refusal("name_is_a_picture", name=quoted(name), strip=strip)

    def step_names(self, typed: Any) -> tuple[str, ...]:
        """Return the presets and built-in effects that a playlist's steps mean."""
        saved, names = self.presets.by_name, []
        for value in typed_steps(typed, self.presets.find):
            if (name := self.presets.find(value) or built_in_effect(value)) is None:
                known = nearest_names(value, (*EFFECT_NAMES, *saved))
                raise refusal("unknown_effect", value=quoted(value), known=known)
            if isinstance(saved.get(name), SavedPlaylist):
                raise refusal("playlist_as_step", name=quoted(name))
            if name in (PIXELS, IMAGE) and name not in saved:
                raise refusal("pixels_as_step")
            names.append(name)
        return tuple(names)

    def with_steps(self, typed: str) -> dict[str, SavedItem]:
        """Return a preset, or a playlist and the presets among its steps, by name."""
        saved, name = self.presets.by_name, self._saved_name(typed)
        item = saved[name]
        steps = self.presets.steps_of(item) if isinstance(item, SavedPlaylist) else ()
        return {each: saved[each] for each in (*steps, name) if each in saved}

    @callback
    def async_save_preset(
        self, name: str, look: Look, on_saved: Callable[[], object] | None = None
    ) -> asyncio.Future[None]:
        """Save a look. `on_saved` is called before the lights hear of the change."""
        if look.effect == TEXT and is_all_left_out(look.text):
            raise refusal("no_panel_shows_text", value=quoted(look.text))
        self._check_may_save(name)
        self._check_images_fit(name, look := look.trimmed)
        return self._async_write(name, look, on_saved)

    @callback
    def async_save_playlist(
        self, name: str, playlist: SavedPlaylist
    ) -> asyncio.Future[None]:
        """Save a playlist whose steps are from `step_names`."""
        if find_name(name, playlist.effects):
            raise refusal("playlist_as_step", name=quoted(name))
        self._check_is_no_step(name)
        self._check_may_save(name)
        return self._async_write(name, playlist)

    @callback
    def async_forget(self, typed: str) -> asyncio.Future[None]:
        """Forget a preset or a playlist."""
        self._check_is_no_step(name := self._saved_name(typed))
        return self._async_write(name, None)

    def _saved_name(self, typed: str) -> str:
        if not (name := self.presets.find(typed)):
            raise refusal("unknown_preset", name=quoted(typed))
        return name

    def _check_may_save(self, name: str) -> None:
        """Refuse a new name if it is taken, or if the home has its limit of presets."""
        if not self.presets.find(name):
            self.check_name_is_free(name)
            if len(self.presets.by_name) >= MAX_PRESETS:
                raise refusal("too_many_presets", limit=MAX_PRESETS)

    def _check_images_fit(self, name: str, look: Look) -> None:
        """Refuse a look that adds an image, if that leaves too many pixels in all."""
        saved = self.presets.by_name
        if _pixel_counts([look]).keys() <= _pixel_counts(saved.values()).keys():
            return
        after = saved | {self.presets.find(name) or name: look}
        if _is_past_limit(after.values()):
            raise refusal("presets_too_large", limit=MAX_PRESET_MEGAPIXELS)
        # A backup may keep saves waiting for long, each with its image in memory.
        if _is_past_limit((*after.values(), *self.presets.unwritten)):
            raise refusal("presets_still_saving", limit=MAX_PRESET_MEGAPIXELS)

    def _check_is_no_step(self, name: str) -> None:
        for other, item in self.presets.by_name.items():
            if isinstance(item, SavedPlaylist) and find_name(name, item.effects):
                raise refusal(
                    "preset_in_use", name=quoted(name), playlist=quoted(other)
                )

    @callback
    def _async_write(
        self,
        name: str,
        item: SavedItem | None,
        on_saved: Callable[[], object] | None = None,
    ) -> asyncio.Future[None]:
        async def async_write() -> None:
            try:
                await self.presets.async_set(name, item)
                if on_saved:
                    on_saved()
            finally:
                async_dispatcher_send(self._hass, PRESETS_CHANGED)

        # The task starts eagerly, so the next call finds the change in memory.
        write = self._hass.async_create_task(async_write())
        async_dispatcher_send(self._hass, NAMES_CHANGED)
        return asyncio.shield(write)


def _is_past_limit(items: Iterable[SavedItem]) -> bool:
    return sum(_pixel_counts(items).values()) > MAX_PRESET_MEGAPIXELS * 10**6


def _pixel_counts(items: Iterable[SavedItem]) -> dict[str, int]:
    """Return the pixels of each different image or icon in some presets, by digest."""
    looks = (each for each in items if isinstance(each, Look))
    images = (getattr(look, field) for look in looks for field in IMAGE_FIELDS)
    return {each.digest: each.pixel_count for each in images if each.pixels}


@callback
@singleton(f"{DOMAIN}_library")
def async_get_library(hass: HomeAssistant) -> Library:
    """Return the home's one library."""
    return Library(hass)
