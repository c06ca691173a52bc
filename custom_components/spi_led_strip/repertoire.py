"""All that one segment can show by name, fitted to its shape and its emitters.

Built-in effects, pictures, presets and playlists are alike from the outside: each is a
name in the light's `effect_list`, and a function that puts it into a state.
"""

from collections.abc import Iterable
from dataclasses import replace
from functools import partial
from typing import Any

from .config import StripConfig
from .engine.color.converter import Color
from .engine.looks.effects import IMAGE, NO_EFFECT, PIXELS, effects_for
from .engine.looks.look import Look
from .engine.looks.paint import Paint
from .engine.looks.playlist import Playlist, PlaylistStep
from .engine.looks.state import Change, LightState, Picture, Preset
from .parsing.names import built_in_effect, find_name
from .storage.pictures import PictureStore
from .storage.presets import PresetStore, SavedPlaylist


class Repertoire:
    """One light's choices. It is made anew when the light's config changes."""

    def __init__(
        self,
        key: str,
        config: StripConfig,
        pictures: PictureStore,
        presets: PresetStore,
    ) -> None:
        """Store the light's subentry id, its config, and where names are looked up."""
        self._key = key
        self._pixel_map = config.pixel_maps[key]
        self._emitters = config.emitters
        self._pictures = pictures
        self._presets = presets
        self._effects = effects_for(
            self._pixel_map, has_sound=bool(config.sound_inputs)
        )
        # The presets that can be shown, as of so many changes to them.
        self._listed: tuple[int, list[str]] = (-1, [])

    @property
    def picture_names(self) -> list[str]:
        """Return the names of the segment's saved pictures."""
        return self._pictures.names(self._key)

    def names(self, state: LightState) -> list[str]:
        """Return the built-in effects, the pictures, and the presets and playlists."""
        if self._listed[0] != (changes := self._presets.changes):
            self._listed = changes, list(filter(self._can_show, self._presets.by_name))
        effects = (
            each for each in self._effects if each != IMAGE or state.look.image.pixels
        )
        return list(dict.fromkeys((*effects, *self.picture_names, *self._listed[1])))

    def find(self, value: Any) -> str | None:
        """Return the name that people mean by a value, even one that cannot be shown.

        What people have saved comes first, so it outlives a later effect of its name.
        """
        return (
            find_name(value, self.picture_names)
            or self._presets.find(value)
            or built_in_effect(value)
        )

    def choice(self, name: str) -> Change | None:
        """Return what puts a name into a state, if the segment can show it."""
        if picture := self._pictures.paint(self._key, name):
            paint = self._fitted_paint(picture)
            return (
                None
                if paint.is_dark
                else partial(LightState.with_picture, name=name, paint=paint)
            )
        if name in self._presets.by_name:
            return self._preset_choice(name)
        return (
            partial(LightState.with_effect, effect=name)
            if name in self._effects
            else None
        )

    def fitted(self, state: LightState) -> LightState:
        """Return the nearest state that the light can show.

        A picture or a preset is as it is saved now. One that is gone loses its name.
        Where nothing of the effect or the paint is left, the plain color shows.
        """
        source, picture = state.source, None
        if isinstance(source, Picture):
            picture = self._pictures.paint(self._key, source.name)
        elif source:
            name = self._presets.find(source.name)
            if name and (choice := self._preset_choice(name)):
                return self._fitted_state(choice(state))
            if state.playlist:
                state = state.with_effect(NO_EFFECT)
        whole = picture or state.look.paint
        state = replace(state, source=source if picture else None)
        fitted = self._fitted_state(state.with_fields(paint=whole))
        effect = state.look.effect
        had_light = effect == PIXELS and (
            isinstance(source, Picture) or not whole.is_dark
        )
        is_gone = (had_light and fitted.look.is_blank) or (
            effect == IMAGE and not state.look.image.pixels
        )
        if effect not in self._effects or is_gone:
            return fitted.with_effect(NO_EFFECT)
        return fitted

    def following(self, state: LightState, step: PlaylistStep | None) -> LightState:
        """Return a fitted state. Of a playlist that is gone, it keeps `step`."""
        new = self.fitted(state)
        is_gone = state.playlist and not new.source
        return self.fitted(state.with_step(step)) if step and is_gone else new

    def named(self, state: LightState, names: Iterable[str] = ()) -> LightState:
        """Return a state with the name of the picture that it shows, or with none.

        That is the first of `names` that has its paint, or else the one that it had.
        """
        had = state.source.name if isinstance(state.source, Picture) else ""
        names = (*names, had) if state.look.effect == PIXELS else ()
        if name := self._name_of_paint(state.look.paint, names):
            return replace(state, source=Picture(name))
        return replace(state, source=None) if had else state

    def has_saved(self, paint: Paint) -> bool:
        """Return whether a picture or a preset would bring some paint back here."""
        return self._name_of_paint(paint, self.picture_names) is not None or any(
            isinstance(look, Look) and self._fitted_paint(look.paint) == paint
            for look in self._presets.by_name.values()
        )

    def _name_of_paint(self, paint: Paint, names: Iterable[str]) -> str | None:
        for name in names:
            picture = self._pictures.paint(self._key, name)
            if picture and self._fitted_paint(picture) == paint:
                return name
        return None

    def _can_show(self, name: str) -> bool:
        """Return whether a preset, an effect or any of a playlist's steps fits."""
        item = self._presets.by_name.get(name)
        if isinstance(item, SavedPlaylist):
            return any(map(self._can_show, self._step_names(item)))
        if item is None:
            return name in self._effects and name != IMAGE
        is_cropped_away = (
            item.effect == PIXELS and self._fitted_paint(item.paint).is_dark
        )
        return item.effect in self._effects and not is_cropped_away

    def _step_names(self, playlist: SavedPlaylist) -> list[str]:
        """Return a playlist's steps as they are spelled now. A playlist is no step."""
        names = (self._presets.find(each) or each for each in playlist.effects)
        saved = self._presets.by_name
        return [
            "" if isinstance(saved.get(each), SavedPlaylist) else each for each in names
        ]

    def _preset_choice(self, name: str) -> Change | None:
        if not self._can_show(name):
            return None
        item = self._presets.by_name[name]
        if not isinstance(item, SavedPlaylist):
            return partial(
                LightState.with_preset, preset=Preset(name, self._fitted_look(item))
            )
        steps = tuple(map(self._step, self._step_names(item)))
        playlist = Playlist(name, steps, item.hold, item.transition, item.shuffle)
        return partial(LightState.with_playlist, playlist=playlist)

    def _step(self, name: str) -> PlaylistStep | None:
        if not self._can_show(name):
            return None
        if isinstance(look := self._presets.by_name.get(name), Look):
            return PlaylistStep(self._fitted_look(look), name)
        return PlaylistStep(Look(effect=name))

    def _fitted_state(self, state: LightState) -> LightState:
        state = state.with_look(self._fitted_look(state.look))
        return replace(state, last_lit=self._fitted_color(*state.last_lit))

    def _fitted_look(self, look: Look) -> Look:
        color, kelvin = self._fitted_color(look.color, look.kelvin)
        return replace(
            look,
            color=color,
            kelvin=kelvin,
            colors=tuple(map(self._emitters.fitted, look.colors)),
            paint=self._fitted_paint(look.paint),
        )

    def _fitted_color(
        self, color: Color, kelvin: int | None
    ) -> tuple[Color, int | None]:
        emitters = self._emitters
        return (
            emitters.temperature(kelvin) if kelvin else (emitters.fitted(color), None)
        )

    def _fitted_paint(self, paint: Paint) -> Paint:
        return paint.fitted(self._pixel_map.columns, self._pixel_map.rows)
