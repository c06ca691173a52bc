"""The library as one segment sees it: what each name means there."""

from dataclasses import replace
from typing import Any

from homeassistant.exceptions import ServiceValidationError

from ..const import MAX_PICTURES
from ..engine.effects import EFFECTS, IMAGE, NO_EFFECT, PIXELS, TEXT
from ..engine.effects.text.banner import MIN_COLUMNS, MIN_ROWS
from ..engine.model.look import Look
from ..engine.model.playlist import Playlist, PlaylistStep
from ..engine.model.state import Choice, LightState, Picture, Preset, Source
from ..engine.pixels.paint import Paint
from ..engine.pixels.ranges import Ranges, numbers_in
from ..parsing.names import built_in_effect, find_name, nearest_names
from ..storage.pictures import PictureChanges, PictureStore
from ..storage.presets import SavedPlaylist
from ..util.errors import quoted, refusal
from .fitting import Capabilities
from .library import Library


class SegmentLibrary:
    """Resolves the names in one light's `effect_list`, fitted to its segment.

    A saved name outranks a built-in effect, so it survives a release that adds one.
    """

    def __init__(
        self,
        library: Library,
        pictures: PictureStore,
        key: str,
        capabilities: Capabilities,
    ) -> None:
        """Store the arguments. `key` is the segment's subentry id."""
        self.capabilities = capabilities
        self._library = library
        self._presets = library.presets
        self._pictures = pictures
        self._key = key
        # The caches below are as of this many changes to the presets.
        self._cached_at = -1
        # By name: each preset's saved look, and whether the segment can show it.
        self._checked: dict[str, tuple[Look, bool]] = {}
        # The presets and built-in effects that it can show as a playlist's step.
        self._possible_steps: set[str] = set()
        # The presets and playlists that it can show.
        self._showable: list[str] = []

    @property
    def picture_names(self) -> list[str]:
        """Return the names of the segment's saved pictures."""
        return self._pictures.names(self._key)

    def on_line(self, pixels: Ranges) -> "SegmentLibrary":
        """Return the library as a line of some of the segment's pixels sees it."""
        line = self.capabilities.pixel_map.only(numbers_in(pixels))
        capabilities = self.capabilities._replace(pixel_map=line)
        return SegmentLibrary(self._library, self._pictures, self._key, capabilities)

    def names(self, look: Look) -> list[str]:
        """Return the built-in effects, the pictures, and the presets and playlists."""
        self._refresh()
        effects = (
            each
            for each in self.capabilities.effects
            if each != IMAGE or look.image.pixels
        )
        return list(dict.fromkeys((*effects, *self.picture_names, *self._showable)))

    def resolve(self, value: Any, look: Look, entity_id: str | None) -> Choice:
        """Return what a typed name means, or raise why the light cannot show it."""
        if picture := self.picture(find_name(value, self.picture_names) or ""):
            if picture.paint.is_dark:
                name = quoted(picture.name)
                raise refusal("picture_outside", name=name, entity_id=entity_id)
            return picture
        if saved := self._presets.find(value):
            if choice := self.preset(saved):
                return choice
            raise self._preset_refusal(saved, entity_id)
        if (effect := built_in_effect(value)) is None:
            known = nearest_names(value, self.names(look))
            raise refusal("unknown_effect", value=quoted(value), known=known)
        if effect not in self.capabilities.effects:
            raise self._effect_refusal(effect, entity_id)
        if effect == IMAGE and not look.image.pixels:
            raise refusal("no_image", entity_id=entity_id)
        return effect

    def picture(self, name: str) -> Picture | None:
        """Return the picture with exactly this name. Cropping may have left it dark."""
        paint = self._pictures.paint(self._key, name)
        return Picture(name, self.capabilities.fitted_paint(paint)) if paint else None

    def preset(self, name: str) -> Preset | Playlist | None:
        """Return the preset or playlist with exactly this name, if it can be shown."""
        self._refresh()
        if name not in self._showable:
            return None
        item = self._presets.by_name[name]
        if isinstance(item, Look):
            return Preset(name, self.capabilities.fitted_look(item))
        steps = tuple(map(self._step, self._presets.steps_of(item)))
        return Playlist(name, steps, item.hold, item.transition, item.shuffle)

    def preview(self, name: str, state: LightState) -> tuple[str, Look]:
        """Return a listed name's kind, and its look. A playlist has its first step."""
        if picture := self.picture(name):
            return "picture", state.with_choice(picture).look
        item = self._presets.by_name.get(name)
        if isinstance(item, SavedPlaylist):
            steps = map(self._step, self._presets.steps_of(item))
            if first := next(filter(None, steps), None):
                return "playlist", state.with_step(first).look
        elif preset := self.preset(name):
            return "preset", state.with_choice(preset).look
        return "effect", state.look.with_effect(name)

    def fitted(self, state: LightState, step: PlaylistStep | None = None) -> LightState:
        """Return the nearest state that the segment can show.

        The source is read again from the library. If it is gone, the look stays without
        its name, and a lost playlist leaves `step`. If the segment can show none of the
        effect or the paint, the plain color shows.
        """
        source, capabilities = state.source, self.capabilities
        had_light = isinstance(source, Picture) or not state.look.paint.is_dark
        if current := source and self._current(source):
            state = state.with_choice(current)
        elif isinstance(source, Playlist):
            return self.fitted(
                state.with_step(step) if step else state.with_effect(NO_EFFECT)
            )
        else:
            state = replace(state, source=None)
        state = capabilities.fitted_state(state)
        look = state.look
        is_gone = (look.effect == PIXELS and had_light and look.is_blank) or (
            look.effect == IMAGE and not look.image.pixels
        )
        if is_gone or not (state.playlist or look.effect in capabilities.effects):
            return state.with_effect(NO_EFFECT)
        return state

    def is_forgotten(self, source: Source) -> bool:
        """Return whether nothing is saved under a source's name any more."""
        if isinstance(source, Picture):
            return not find_name(source.name, self.picture_names)
        return not self._presets.find(source.name)

    def without_lost_picture(self, state: LightState) -> LightState:
        """Return a state without its picture, if that was forgotten or replaced."""
        source = state.source
        is_lost = isinstance(source, Picture) and source != self.picture(source.name)
        return replace(state, source=None) if is_lost else state

    def has_saved(self, paint: Paint) -> bool:
        """Return whether a picture or a preset would bring some paint back here."""
        saved = (
            *(self._pictures.paint(self._key, each) for each in self.picture_names),
            *(
                each.paint
                for each in self._presets.by_name.values()
                if isinstance(each, Look)
            ),
        )
        fitted = self.capabilities.fitted_paint
        return any(each and fitted(each) == paint for each in saved)

    def has_saved_image(self, image: Paint) -> bool:
        """Return whether a preset would bring an image back."""
        saved = self._presets.by_name.values()
        return any(isinstance(each, Look) and each.image == image for each in saved)

    def changes_to_save(
        self, name: str, paint: Paint, entity_id: str | None
    ) -> PictureChanges:
        """Return the changes that save paint as a picture, or raise why they cannot."""
        if (old_name := find_name(name, self.picture_names)) is None:
            self._library.check_name_is_free(name, for_picture=True)
            if len(self.picture_names) >= MAX_PICTURES:
                raise refusal(
                    "too_many_pictures", entity_id=entity_id, limit=MAX_PICTURES
                )
        if paint.is_dark:
            raise refusal("nothing_painted", entity_id=entity_id)
        return {old_name or name: None, name: paint}

    def changes_to_forget(self, name: str, entity_id: str | None) -> PictureChanges:
        """Return the changes that remove a picture, or raise that there is none."""
        if not (found := find_name(name, self.picture_names)):
            raise refusal("unknown_picture", entity_id=entity_id, name=quoted(name))
        return {found: None}

    def _current(self, source: Source) -> Source | None:
        if isinstance(source, Picture):
            return self.picture(source.name)
        return self.preset(self._presets.find(source.name) or "")

    def _refresh(self) -> None:
        """Work out which presets and playlists can be shown, once for each change."""
        if self._cached_at == self._presets.changes:
            return
        self._cached_at = self._presets.changes
        saved, before, self._checked = self._presets.by_name, self._checked, {}
        for name, look in saved.items():
            if name in before and before[name][0] is look:
                self._checked[name] = before[name]
            elif isinstance(look, Look):
                self._checked[name] = look, self.capabilities.can_show(look)
        steps = {name for name, (_, can_show) in self._checked.items() if can_show}
        steps |= set(self.capabilities.effects) - {IMAGE, *saved}
        self._possible_steps = steps
        self._showable = [
            name
            for name, item in saved.items()
            if name in steps
            or (
                isinstance(item, SavedPlaylist)
                and not steps.isdisjoint(self._presets.steps_of(item))
            )
        ]

    def _step(self, name: str) -> PlaylistStep | None:
        self._refresh()
        if name not in self._possible_steps:
            return None
        if name in self._checked:
            look = self.capabilities.fitted_look(self._checked[name][0])
            return PlaylistStep(look, name)
        return PlaylistStep(Look(effect=name))

    def _preset_refusal(
        self, name: str, entity_id: str | None
    ) -> ServiceValidationError:
        look = self._presets.by_name[name]
        has_text = TEXT in self.capabilities.effects
        if has_text and isinstance(look, Look) and look.effect == TEXT:
            return refusal(
                "nothing_to_show", entity_id=entity_id, value=quoted(look.text)
            )
        return refusal("preset_does_not_fit", name=quoted(name), entity_id=entity_id)

    def _effect_refusal(
        self, effect: str, entity_id: str | None
    ) -> ServiceValidationError:
        if EFFECTS[effect].hears:
            return refusal("needs_a_sound_input", effect=effect, entity_id=entity_id)
        if self.capabilities.pixel_map.is_matrix:
            return refusal(
                "no_room_for_text",
                entity_id=entity_id,
                columns=MIN_COLUMNS,
                rows=MIN_ROWS,
            )
        return refusal("needs_a_matrix", effect=effect, entity_id=entity_id)
