"""Followed values as functions of time, and what each does to the pattern it drives.

A signal is immutable, like a timeline. A new value gives a new signal, which glides
from wherever the last one was.
"""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass, field
from math import inf
from typing import Final, override

import numpy as np

from ..color.converter import ColorConverter
from ..color.palettes import (
    CUSTOM_PALETTE,
    DEFAULT_PALETTE,
    get_own_palette,
    get_palette,
)
from ..effects import BARS, EFFECTS, GRADIENT, IMAGE, NO_EFFECT
from ..model.follow import Caption, Cover, Drives, Follow, Gauge, Value
from ..pixels.paint import NO_PAINT
from .glides import Glide, Odometer
from .patterns import Pattern
from .timeline import Ingredient
from .tracks import Fade

# What the palette `default` is for a followed color.
_COLD_TO_HOT: Final = ((0, 0, 255), (255, 0, 0))
# The intensity at which a gradient gives each of its colors an equal share.
_EVEN: Final = 50


@dataclass(frozen=True)
class Signal(ABC):
    """One followed value, on its way from the one before."""

    fade: Fade = field(default_factory=Fade)

    @abstractmethod
    def towards(self, value: Value, fade: Fade) -> "Signal":
        """Return the signal that moves on to a value during a fade."""

    @abstractmethod
    def drive(
        self, given: Ingredient, now: float, converter: ColorConverter
    ) -> list[Ingredient]:
        """Return what is drawn in place of an ingredient."""


@dataclass(frozen=True)
class _Intensity(Signal):
    level: Glide = field(default_factory=Glide)
    # The two ends of a bar. With no value they meet, wherever the level is.
    zero: float = 0
    end: Glide = field(default_factory=Glide)

    @override
    def towards(self, value: Value, fade: Fade) -> Signal:
        if not isinstance(value, Gauge):
            end = self.end.towards(self.zero, fade)
            return _Intensity(fade, self.level.towards(0, fade), self.zero, end)
        is_empty = self.end.at(fade.began) == self.zero
        end = Glide(target=value.zero) if is_empty else self.end
        level = self.level.towards(value.level, fade)
        return _Intensity(fade, level, value.zero, end.towards(value.level, fade))

    @override
    def drive(
        self, given: Ingredient, now: float, converter: ColorConverter
    ) -> list[Ingredient]:
        level = self.end if given.pattern.effect in BARS else self.level
        pattern = given.pattern._replace(intensity=100 * level.at(now), zero=self.zero)
        return [given._replace(pattern=pattern)]


@dataclass(frozen=True)
class Speed(Signal):
    """A pace. It changes no pattern, since the timeline's clock runs by it."""

    odometer: Odometer | None = None

    @override
    def towards(self, value: Value, fade: Fade) -> Signal:
        pace = value.pace if isinstance(value, Gauge) else 0
        odometer = self.odometer or Odometer.standing(fade.began)
        return Speed(odometer=odometer.towards(pace, fade))

    @override
    def drive(
        self, given: Ingredient, now: float, converter: ColorConverter
    ) -> list[Ingredient]:
        return [given]


@dataclass(frozen=True)
class _Color(Signal):
    level: Glide = field(default_factory=Glide)
    # The share of the palette's color. The rest is the light's own.
    share: Glide = field(default_factory=Glide)

    @override
    def towards(self, value: Value, fade: Fade) -> Signal:
        if not isinstance(value, Gauge):
            level = self.level.towards(self.level.target, fade)
            return _Color(fade, level, self.share.towards(0, fade))
        level = self.level if self.share.at(fade.began) else Glide(target=value.level)
        return _Color(
            fade, level.towards(value.level, fade), self.share.towards(1, fade)
        )

    @override
    def drive(
        self, given: Ingredient, now: float, converter: ColorConverter
    ) -> list[Ingredient]:
        pattern = given.pattern
        tinted = pattern._replace(palette=DEFAULT_PALETTE, colors=())
        if not (share := self.share.at(now)):
            return [given._replace(pattern=tinted)]
        palette = (
            get_own_palette(pattern.colors or _COLD_TO_HOT, converter)
            if pattern.palette in (DEFAULT_PALETTE, CUSTOM_PALETTE)
            else get_palette(pattern.palette, converter)
        )
        hue = palette.ramp(self.level.at(now))
        if share < 1:
            hue = hue * share + given.undimmed_by_color.hue * (1 - share)
        luminance = np.array(given.dimming, np.float32)
        return [given._replace(pattern=tinted, hue=hue, luminance=luminance)]


@dataclass(frozen=True)
class _CrossFade(Signal):
    """A value with nothing in between."""

    before: Value = None
    value: Value = None
    # The seconds after a change within which the next one does not fade.
    period: float = 0

    @override
    def towards(self, value: Value, fade: Fade) -> Signal:
        if fade.began < self.fade.began + self.period:
            # A busy value would always be half of two, and could not be read.
            return type(self)(Fade(fade.began), None, value, fade.duration)
        return type(self)(fade, self.value, value, fade.duration)

    @override
    def drive(
        self, given: Ingredient, now: float, converter: ColorConverter
    ) -> list[Ingredient]:
        done = self.fade.progress(now)
        return [
            self._show(value, given._replace(weight=given.weight * share))
            for value, share in ((self.before, 1 - done), (self.value, done))
            if share
        ]

    @abstractmethod
    def _show(self, value: Value, given: Ingredient) -> Ingredient:
        """Return an ingredient that shows one value."""


@dataclass(frozen=True)
class Text(_CrossFade):
    """A value that is written into a pattern's text."""

    # By a pattern's text and origin: the origin that keeps its scroll position.
    origins: Mapping[tuple[str, float], float] = field(default_factory=dict)

    def origin_of(self, pattern: Pattern) -> float:
        """Return the reading of the effect clock from which a pattern scrolls."""
        return self.origins.get((pattern.text, pattern.origin), pattern.origin)

    @override
    def _show(self, value: Value, given: Ingredient) -> Ingredient:
        pattern = written(given.pattern, value)._replace(
            origin=self.origin_of(given.pattern)
        )
        if pattern.paint is not given.pattern.paint:
            given = given.undimmed_by_color
        return given._replace(pattern=pattern)


class _Picture(_CrossFade):
    @override
    def _show(self, value: Value, given: Ingredient) -> Ingredient:
        if not isinstance(value, Cover):
            return given
        pattern, effect = given.pattern, given.pattern.effect
        if value.colors:
            if effect == NO_EFFECT or not EFFECTS[effect].takes_colors:
                pattern = pattern._replace(
                    effect=GRADIENT, paint=NO_PAINT, intensity=_EVEN
                )
            pattern = pattern._replace(palette=CUSTOM_PALETTE, colors=value.colors)
        else:
            pattern = Pattern(IMAGE, paint=value.image, filters=pattern.filters)
        return given.undimmed_by_color._replace(pattern=pattern)


type Signals = Mapping[Follow, Signal]

# By the part that it drives: the signal of an entity that has had no value yet.
NO_SIGNALS: Final[dict[Drives, Signal]] = {
    Drives.INTENSITY: _Intensity(),
    Drives.SPEED: Speed(),
    Drives.COLOR: _Color(),
    Drives.TEXT: Text(),
    Drives.PICTURE: _Picture(),
}


def written(pattern: Pattern, value: Value) -> Pattern:
    """Return a pattern with a value in its text. Its own icon outranks the value's."""
    caption = value if isinstance(value, Caption) else Caption()
    return pattern._replace(
        text=caption.in_text(None if pattern.shows_value else pattern.text),
        paint=pattern.paint if pattern.paint.pixels else caption.icon,
    )


def driven(
    ingredients: list[Ingredient],
    signals: Signals,
    now: float,
    converter: ColorConverter,
) -> tuple[list[Ingredient], float]:
    """Return ingredients with the values that they follow, and their next change."""
    drawn, until = [], inf
    for ingredient in ingredients:
        versions = [ingredient]
        for follow in ingredient.pattern.follows:
            signal = signals.get(follow) or NO_SIGNALS[follow.drives]
            versions = [
                each for old in versions for each in signal.drive(old, now, converter)
            ]
            until = min(until, signal.fade.next_change(now))
        drawn += versions
    return drawn, until
