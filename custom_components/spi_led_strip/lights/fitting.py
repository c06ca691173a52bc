"""Adapts looks and states to one segment's shape and to its strip's emitters."""

from dataclasses import replace
from typing import NamedTuple

from ..config.emitters import Emitters
from ..engine.color.converter import Color
from ..engine.effects import IMAGE, PIXELS, TEXT, effects_for
from ..engine.effects.text.banner import is_all_left_out
from ..engine.model.look import Look
from ..engine.model.state import LightState
from ..engine.pixels.paint import Paint
from ..engine.pixels.pixel_map import PixelMap
from ..parsing.look_fields import COLOR_FIELDS


class Capabilities(NamedTuple):
    """All that decides what a segment can show."""

    pixel_map: PixelMap
    emitters: Emitters
    has_sound: bool

    @property
    def effects(self) -> tuple[str, ...]:
        """Return the built-in effects that the segment can draw."""
        return effects_for(self.pixel_map, has_sound=self.has_sound)

    def can_show(self, look: Look) -> bool:
        """Return whether the segment has the effect, and would show any of it."""
        if look.effect not in self.effects:
            return False
        if look.effect == PIXELS:
            return not self.fitted_paint(look.paint).is_dark
        if look.effect == TEXT:
            return not is_all_left_out(look.text, self.pixel_map.rows)
        return look.effect != IMAGE or bool(look.image.pixels)

    def fitted_paint(self, paint: Paint) -> Paint:
        """Return paint cropped or padded to the segment."""
        return paint.fitted(self.pixel_map.columns, self.pixel_map.rows)

    def fitted_look(self, look: Look) -> Look:
        """Return a look with the segment's nearest colors, and with paint that fits."""
        color, kelvin = self._fitted_color(look.color, look.kelvin)
        others = {
            name: map_colors(self.emitters.fitted, getattr(look, name))
            for name, map_colors in COLOR_FIELDS.items()
        }
        paint = self.fitted_paint(look.paint)
        return replace(look, color=color, kelvin=kelvin, paint=paint, **others)

    def fitted_state(self, state: LightState) -> LightState:
        """Return a state with its look and its remembered colors fitted."""
        state = state.with_look(self.fitted_look(state.look))
        if own := state.own_settings:
            colors = tuple(map(self.emitters.fitted, own.colors))
            if colors != own.colors:
                own = own._replace(colors=colors, typed_colors=None)
        last_lit = self._fitted_color(*state.last_lit)
        return replace(state, last_lit=last_lit, own_settings=own)

    def _fitted_color(
        self, color: Color, kelvin: int | None
    ) -> tuple[Color, int | None]:
        if kelvin:
            return self.emitters.temperature(kelvin)
        return self.emitters.fitted(color), None
