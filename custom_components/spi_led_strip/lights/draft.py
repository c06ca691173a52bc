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
from ..engine.model.state import NOTHING, Aspect, Choice, LightState, Picture, Preset

POWER: Final = "on"
EFFECT: Final = "effect"
# Each field of a state or of its look is a part, unless it belongs to another here.
_PART_OF_FIELD: Final = {
    "hides_stream": POWER,
    "effect_seconds": EFFECT,
    "source": EFFECT,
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
        self.state = self.state.with_fields(**self._claimed(values))

    def turn_on(self) -> None:
        """Turn the light on, in a way that gives light."""
        if self.claim(POWER):
            self.state = self.state.turned_on()

    def turn_off(self) -> None:
        """Turn the light off. This names its power, even if it is off already."""
        if self.claim(POWER):
            self.state = self.state.turned_off()

    def set_brightness(self, brightness: int) -> None:
        """Set the brightness, which ends a sleep timer."""
        if self.claim("brightness"):
            self.set_state(brightness=brightness, sleep_timer=None)
            self.aspects |= Aspect.BRIGHTNESS

    def set_color(self, color: Color, kelvin: int | None = None) -> None:
        """Set the light's color, which may stand for a temperature."""
        if self.claim("color"):
            self.state = self.state.with_color(color, kelvin)
            self.aspects |= Aspect.COLOR
            # An earlier call must not hide the color when its image arrives.
            self.claim(EFFECT)
            if self.state.look.effect != NO_EFFECT and self.state.look.shows_color:
                self.claim("palette")

    def set_speed(self, speed: int) -> None:
        """Set the speed, which may end the effect's duration."""
        if EFFECT in self._taken:
            self.set_look(speed=speed)
        elif self.claim("speed"):
            self.state = self.state.with_look(self.state.look.with_speed(speed))

    def set_duration(self, seconds: float) -> None:
        """Start the effect again, to end after some seconds."""
        if self.claim(EFFECT):
            self.set_look(effect_seconds=seconds)
            self.aspects |= Aspect.PATTERN | Aspect.RESTART

    def choose(self, choice: Choice) -> None:
        """Show an effect, a picture, a preset or a playlist, with all that it holds."""
        chosen, names = self.state.with_choice(choice), [EFFECT, "effect_seconds"]
        if isinstance(choice, Preset):
            names = choice.look.used_fields
        elif isinstance(choice, Picture):
            names.append("paint")
        self.set_look(**{name: getattr(chosen.look, name) for name in names})
        if self.claim(EFFECT):
            self.set_state(source=chosen.source)
            self.aspects |= Aspect.PATTERN

    def _claimed(self, values: dict[str, Any]) -> dict[str, Any]:
        return {name: value for name, value in values.items() if self.claim(name)}
