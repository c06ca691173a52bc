"""A light's next state, as one call builds it.

A state has parts: its power, its brightness, its effect and each setting. The last
call to name a part wins. So a call that had to wait for an image skips the parts that
later calls have named meanwhile.
"""

from collections.abc import Container
from dataclasses import replace
from typing import Any, Final

from ..engine.color.converter import Color
from ..engine.effects import NO_EFFECT
from ..engine.model.follow import Drives
from ..engine.model.look import FOLLOW_FIELDS, MODIFIERS, Look
from ..engine.model.state import (
    NOTHING,
    Aspect,
    Choice,
    LightState,
    Picture,
    Preset,
    Source,
)
from ..parsing.following import can_follow

POWER: Final = "on"
EFFECT: Final = "effect"
SLEEP_TIMER: Final = "sleep_timer"
_FOLLOW: Final = "follow"
_SETTINGS: Final = ("speed", "intensity", "palette", "colors")
_COLOR_FIELDS: Final = ("color", "palette", "colors")
# By the part that an entity drives: the fields whose change by hand ends that.
_DRIVEN_FIELDS: Final[dict[Drives | None, tuple[str, ...]]] = {
    Drives.INTENSITY: ("intensity",),
    Drives.TEXT: ("text",),
    Drives.COLOR: _COLOR_FIELDS,
    Drives.PICTURE: _COLOR_FIELDS,
}
# Each field of a state or of its look is a part, unless it belongs to another here.
_PART_OF_FIELD: Final = {
    "hides_stream": POWER,
    "effect_seconds": EFFECT,
    "source": EFFECT,
    "own_settings": EFFECT,
    **dict.fromkeys(FOLLOW_FIELDS, _FOLLOW),
    "kelvin": "color",
    "typed_colors": "colors",
}


class Draft:
    """A state under construction, with the parts that its call has named so far."""

    def __init__(self, state: LightState, taken: Container[str] = ()) -> None:
        """Start from a state. `taken` has the parts that later calls have named."""
        self.state = state
        self.parts: set[str] = set()
        # What the engine fades anew, even if its value stays the same.
        self.aspects = NOTHING
        self._taken = taken
        self._asks_for_light = False

    def claim(self, field: str) -> bool:
        """Name a field's part, and return whether this call may set it."""
        if (part := _PART_OF_FIELD.get(field, field)) in self._taken:
            return False
        self.parts.add(part)
        return True

    def set_state(self, **values: Any) -> None:
        """Set fields of the state."""
        self.state = replace(self.state, **self._claimed(values))

    def set_look(self, **values: Any) -> None:
        """Set fields of the look."""
        old, values = self.state.look, self._claimed(values)
        self.state = self.state.with_fields(**values)
        self._note_changes(old)

    def turn_on(self) -> None:
        """Turn the light on, in a way that gives light."""
        self._asks_for_light = True
        if self.claim(POWER):
            self._take(self.state.turned_on())

    def turn_off(self) -> None:
        """Turn the light off. This names its power, even if it is off already."""
        if self.claim(POWER):
            self._take(self.state.turned_off())

    def set_brightness(self, brightness: int) -> None:
        """Set the brightness, which ends a sleep timer."""
        if self.claim("brightness"):
            self.set_state(brightness=brightness, sleep_timer=None)
            self.aspects |= Aspect.BRIGHTNESS

    def set_color(self, color: Color, kelvin: int | None = None) -> None:
        """Set the light's color, which may stand for a temperature."""
        if self.claim("color"):
            old, self.state = self.state.look, self.state.with_color(color, kelvin)
            self._note_changes(old)
            self.aspects |= Aspect.COLOR
            # An earlier call must not hide the color when its image arrives.
            self.claim(EFFECT)

    def set_speed(self, speed: int) -> None:
        """Set the speed, which may end the effect's duration."""
        if self.claim("speed"):
            old = self.state.look
            self._take(self.state.with_look(old.with_speed(speed)))
            self._note_changes(old)

    def set_duration(self, seconds: float) -> None:
        """Start the effect again, to end after some seconds."""
        if self.claim(EFFECT):
            self.set_look(effect_seconds=seconds)
            self.aspects |= Aspect.PATTERN | Aspect.RESTART

    def choose(self, choice: Choice) -> None:
        """Show an effect, a picture, a preset or a playlist, with all that it holds."""
        state, names = self.state, [EFFECT, "effect_seconds", *MODIFIERS]
        if _replaces_source(choice, state.source):
            state = state.with_look(state.look.unmodified)
        chosen = state.with_choice(choice)
        look = chosen.look
        own = None if isinstance(choice, str) else state.own_settings
        if isinstance(choice, Preset):
            look = self._without_overruled_following(look)
            names, own = choice.look.used_fields, own or state.settings
        elif isinstance(choice, Picture):
            names.append("paint")
        if EFFECT in self._taken:
            names = [name for name in names if name not in MODIFIERS]
        values = self._claimed({name: getattr(look, name) for name in names})
        self.state = self.state.with_fields(**values)
        if self.claim(EFFECT):
            self.set_state(source=chosen.source, own_settings=own)
            self.aspects |= Aspect.PATTERN

    def edit(self, effect: Choice) -> None:
        """Choose an effect so as to change its text or paint.

        A preset with that effect loses its name, but not its modifiers.
        """
        self.set_state(source=None)
        self.choose(effect)

    @property
    def may_follow(self) -> bool:
        """Return whether no later call has named the effect or what it follows."""
        return EFFECT not in self._taken and _FOLLOW not in self._taken

    def follow_as(self, look: Look) -> None:
        """Follow what a look does, unless a later call has set the driven part."""
        look = self._without_overruled_following(look)
        self.set_look(**{name: getattr(look, name) for name in FOLLOW_FIELDS})

    def stop_following(self, *parts: Drives | None) -> None:
        """Stop following an entity that drives one of some parts."""
        look = self.state.look
        if look.drives in parts and _FOLLOW not in self._taken:
            self.state = self.state.with_look(look.not_following)

    def pick(self, choice: Choice) -> None:
        """Choose as a person does, who means an effect without a preset's settings."""
        own = self.state.own_settings
        # A preset loses its name to a followed picture, though its settings stay.
        is_borrowed = self.state.source or self.state.look.drives is Drives.PICTURE
        if own and is_borrowed and isinstance(choice, str):
            self.set_look(**{name: getattr(own, name) for name in _SETTINGS})
            self.set_state(typed_colors=own.typed_colors)
        self.choose(choice)

    def finish(self) -> LightState:
        """Return the final state, once the rules between its parts are applied."""
        state, look = self.state, self.state.look
        is_tinted = look.effect != NO_EFFECT and look.shows_color
        if Aspect.COLOR in self.aspects and is_tinted:
            # Any other palette would hide the color.
            self.claim("palette")
        if _FOLLOW in self._taken and not can_follow(look):
            # A later call has meant it for the effect that this one replaces.
            state = state.with_look(look.not_following)
        if not state.on:
            state = replace(state, sleep_timer=None)
            if self._asks_for_light and EFFECT in self.parts:
                # A later call has turned the light off, which ends a sunrise.
                state = replace(state, on=True).turned_off()
        return state.without_stale_source()

    def _without_overruled_following(self, look: Look) -> Look:
        """Return a look that follows nothing if a later call set the driven part."""
        driven = _DRIVEN_FIELDS.get(look.drives, ())
        is_overruled = any(name in self._taken for name in driven)
        return look.not_following if is_overruled else look

    def _note_changes(self, old: Look) -> None:
        """Apply what follows from changing a look by hand, and not through a preset."""
        new = self.state.look
        if any(getattr(old, name) != getattr(new, name) for name in _SETTINGS):
            self.state = replace(self.state, own_settings=None)
        driven = _DRIVEN_FIELDS.get(old.drives, ())
        if any(getattr(old, name) != getattr(new, name) for name in driven):
            self.stop_following(old.drives)

    def _take(self, state: LightState) -> None:
        """Take a state, except for its side effects on parts that later calls named."""
        old = self.state
        if "color" in self._taken:
            state = state.with_color(old.look.color, old.look.kelvin)
        if EFFECT in self._taken:
            state = replace(state, source=old.source).with_fields(
                effect=old.look.effect,
                effect_seconds=old.look.effect_seconds,
                **old.look.modifiers,
            )
        self.state = state

    def _claimed(self, values: dict[str, Any]) -> dict[str, Any]:
        return {name: value for name, value in values.items() if self.claim(name)}


def _replaces_source(choice: Choice, source: Source | None) -> bool:
    """Return whether a choice is another effect, whatever the built-in one is."""
    if isinstance(choice, str):
        # Painting over a saved picture names `pixels`.
        return isinstance(source, Preset)
    return source is None or source.name != choice.name
