"""What a segment draws, apart from its color and brightness."""

from typing import Final, NamedTuple, Self

import numpy as np

from ..color.converter import Color
from ..color.palettes import CUSTOM_PALETTE, DEFAULT_PALETTE
from ..effects import EFFECTS, IMAGE, NO_EFFECT, PIXELS, PLAYLIST, TEXT
from ..model.follow import Drives, Follow
from ..model.look import NO_FILTERS, Filters, Look
from ..model.playlist import Playlist
from ..model.state import LightState
from ..pixels.paint import NO_PAINT, Paint
from ..pixels.pixel_map import PixelMap
from .tracks import Fade, Track

# Bounds the work of a frame when fades keep being interrupted.
_MAX_PATTERNS: Final = 8


class Pattern(NamedTuple):
    """An effect, with those of a look's settings that change what it draws."""

    effect: str = NO_EFFECT
    intensity: float = 0
    palette: str = DEFAULT_PALETTE
    colors: tuple[Color, ...] = ()
    # Painted pixels, an image, or a text's icon.
    paint: Paint = NO_PAINT
    text: str = ""
    # The reading of the effect clock when the effect began.
    origin: float = 0
    playlist: Playlist | None = None
    filters: Filters = NO_FILTERS
    # Its own, and then any of its playlist's.
    follows: tuple[Follow, ...] = ()
    shows_value: bool = False
    # Where the bar of `progress` starts, from 0 to 1.
    zero: float = 0

    @classmethod
    def of(cls, state: LightState, origin: float = 0) -> Self:
        """Return the pattern of a state whose effect began at `origin`."""
        return cls.of_look(state.look, origin)._replace(playlist=state.playlist)

    @classmethod
    def of_look(cls, look: Look, origin: float = 0) -> Self:
        """Return the pattern of a look whose effect began at `origin`."""
        pattern = cls(
            look.drawn_effect,
            paint=look.drawn_paint,
            origin=0 if look.effect in (NO_EFFECT, PIXELS) else origin,
            filters=look.filters,
            follows=(follow,) if (follow := look.following) else (),
            shows_value=look.shows_value,
        )
        has_settings = look.effect not in (NO_EFFECT, PIXELS, IMAGE, PLAYLIST)
        # A followed color comes from the palette, even with no effect.
        if not (has_settings or look.drives is Drives.COLOR):
            return pattern
        return pattern._replace(
            intensity=look.intensity,
            palette=look.palette,
            colors=look.colors if look.palette == CUSTOM_PALETTE else (),
            text=look.text if look.effect == TEXT else "",
        )

    def within(self, playlist: "Pattern") -> Self:
        """Return the pattern of a step, with the modifiers of its playlist."""
        return self._replace(
            filters=self.filters.within(playlist.filters),
            follows=self.follows + playlist.follows,
        )

    @property
    def subject(self) -> tuple[str, object]:
        """Return what has to stay the same for an effect to carry on."""
        if self.effect == IMAGE:
            return self.effect, self.paint
        return self.effect, self.playlist.name if self.playlist else self.text

    @property
    def tinted(self) -> bool:
        """Return whether it is drawn in the light's color."""
        has_color = self.palette == DEFAULT_PALETTE or any(
            each.drives is Drives.COLOR for each in self.follows
        )
        return EFFECTS[self.effect].tinted and has_color

    @property
    def effects(self) -> set[str]:
        """Return its effect, and those of a playlist's steps."""
        steps = self.playlist.steps if self.playlist else ()
        return {self.effect, *(step.look.effect for step in steps if step)}

    def fits(self, pixel_map: PixelMap) -> bool:
        """Return whether a segment has the shape to draw it."""
        return all(EFFECTS[each].needs.are_met_by(pixel_map) for each in self.effects)


class Mix(NamedTuple):
    """The patterns on one light during a cross-fade, which ends on the last of them."""

    patterns: tuple[Pattern, ...]
    weights: Track

    @classmethod
    def at_rest(cls, pattern: Pattern) -> Self:
        """Return a mix of one pattern, with no fade."""
        return cls((pattern,), Track.at_rest(np.ones(1)))

    @property
    def target(self) -> Pattern:
        """Return the pattern that will be left."""
        return self.patterns[-1]

    def at(self, now: float) -> dict[Pattern, float]:
        """Return the patterns that can be seen, with weights that add up to 1."""
        seen: dict[Pattern, float] = {}
        weights = map(float, self.weights.at(now))
        for pattern, weight in zip(self.patterns, weights, strict=True):
            if weight > 0:
                seen[pattern] = seen.get(pattern, 0) + weight
        return seen

    def towards(self, pattern: Pattern, fade: Fade) -> "Mix":
        """Return a mix that fades to a pattern from what is seen when `fade` begins."""
        seen = self.at(fade.began)
        kept = seen.pop(pattern, 0)
        if len(seen) >= _MAX_PATTERNS - 1:
            # The faintest gives its weight to the one that followed it.
            order = list(seen)
            faintest = min(order[:-1], key=seen.__getitem__)
            seen[order[order.index(faintest) + 1]] += seen.pop(faintest)
        start = np.array([*seen.values(), kept], np.float64)
        return Mix((*seen, pattern), Track(start, np.eye(len(start))[-1], fade))

    def swapped(self, pattern: Pattern) -> "Mix":
        """Return the same fade, with another pattern in the target's place."""
        return Mix((*self.patterns[:-1], pattern), self.weights)

    def redirected(self, pattern: Pattern) -> "Mix":
        """Return the same fade from the same start, ending on another pattern."""
        start, fade = self.weights.start, self.weights.fade
        weights = Track(np.append(start, 0), np.eye(len(start) + 1)[-1], fade)
        return Mix((*self.patterns, pattern), weights)
