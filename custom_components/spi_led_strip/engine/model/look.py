"""A look: an effect with its settings and its color, which is what a preset holds."""

from dataclasses import dataclass, fields, replace
from typing import Any, Final, NamedTuple, Self

from ..color.converter import Color
from ..color.palettes import DEFAULT_PALETTE
from ..effects import EFFECTS, IMAGE, NO_EFFECT, PIXELS, PLAYLIST, TEXT
from ..pixels.paint import NO_PAINT, Paint
from .follow import Drives, Follow

WHITE: Final = (255, 255, 255)
# The fields that only one effect uses. A light remembers them under other effects.
EFFECT_OF_FIELD: Final = {"text": TEXT, "icon": TEXT, "paint": PIXELS, "image": IMAGE}
FOLLOW_FIELDS: Final = ("follow", "drives", "attribute", "low", "high", "shows_value")


class Filters(NamedTuple):
    """The fields of a look that are applied to the pixels of any effect."""

    backwards: bool
    background: Color | None

    def within(self, playlist: "Filters") -> "Filters":
        """Return the filters of a step, combined with those of its playlist."""
        return Filters(
            backwards=self.backwards != playlist.backwards,
            background=self.background or playlist.background,
        )


# The fields that go with the effect that they were given for. Another one clears them.
MODIFIERS: Final = (*Filters._fields, *FOLLOW_FIELDS)


@dataclass(frozen=True, slots=True, kw_only=True)
class Look:
    """What is drawn, apart from whether it is on and how bright it is."""

    effect: str = NO_EFFECT
    # The duration of an effect that ends, if a call gave one. It outranks the speed.
    effect_seconds: float | None = None
    speed: int = 50
    intensity: int = 50
    palette: str = DEFAULT_PALETTE
    # The colors of the palette `custom`.
    colors: tuple[Color, ...] = ((255, 0, 0), WHITE)
    color: Color = WHITE
    # The color temperature that `color` stands for, if it was given as one.
    kelvin: int | None = None
    text: str = "Hello"
    paint: Paint = NO_PAINT
    image: Paint = NO_PAINT
    icon: Paint = NO_PAINT
    backwards: bool = False
    # What shows wherever the effect is dark.
    background: Color | None = None
    # The id of an entity that drives one part. The rest are None without one.
    follow: str | None = None
    drives: Drives | None = None
    attribute: str | None = None
    # None is the entity's own end of the range.
    low: float | None = None
    high: float | None = None
    # Whether a followed value and its unit are written in place of `text`.
    shows_value: bool = False

    @property
    def used_fields(self) -> list[str]:
        """Return the names of all fields except those of other effects."""
        effect = self.effect
        return [each for each in _NAMES if EFFECT_OF_FIELD.get(each, effect) == effect]

    @property
    def trimmed(self) -> "Look":
        """Return the look with the fields of other effects at their defaults."""
        return self.over(_DEFAULT)

    @property
    def filters(self) -> Filters:
        """Return the fields that are applied to the effect's pixels."""
        return Filters._make(getattr(self, name) for name in Filters._fields)

    @property
    def modifiers(self) -> dict[str, Any]:
        """Return the values of the fields that go with the effect."""
        return {name: getattr(self, name) for name in MODIFIERS}

    @property
    def unmodified(self) -> "Look":
        """Return the look with those fields at their defaults."""
        return replace(self, **_DEFAULT.modifiers)

    @property
    def following(self) -> Follow | None:
        """Return what it follows, if anything."""
        if not (self.follow and self.drives):
            return None
        return Follow(self.follow, self.drives, self.attribute, self.low, self.high)

    @property
    def not_following(self) -> "Look":
        """Return the look that follows nothing."""
        return replace(
            self, **{name: getattr(_DEFAULT, name) for name in FOLLOW_FIELDS}
        )

    @property
    def drawn_effect(self) -> str:
        """Return the effect to render: `progress` with a duration is a countdown."""
        timed = EFFECTS[self.effect].timed_as if self.effect_seconds else None
        return timed or self.effect

    @property
    def drawn_paint(self) -> Paint:
        """Return the paint, the image or the icon, if the effect shows one."""
        own = {PIXELS: self.paint, IMAGE: self.image, TEXT: self.icon}
        return own.get(self.effect, NO_PAINT)

    @property
    def ends(self) -> bool:
        """Return whether the effect runs for a time and then holds still."""
        return EFFECTS[self.drawn_effect].ends

    @property
    def is_blank(self) -> bool:
        """Return whether the effect shows paint or an image, and that is all black."""
        return self.effect in (PIXELS, IMAGE) and self.drawn_paint.is_dark

    @property
    def shows_color(self) -> bool:
        """Return whether `color` can be seen through the effect and palette."""
        return self.effect == NO_EFFECT or (
            EFFECTS[self.effect].tinted and self.palette == DEFAULT_PALETTE
        )

    @property
    def effect_rate(self) -> float:
        """Return effect seconds for each real second: a tenth up to ten, by speed."""
        if self.effect_seconds and self.ends:
            return EFFECTS[self.drawn_effect].lasts / self.effect_seconds
        if self.effect == PLAYLIST:
            return 1
        return float(10 ** (self.speed / 50 - 1))

    def shows_paint(self, paint: Paint) -> bool:
        """Return whether the effect is `pixels`, with just this paint."""
        return self.effect == PIXELS and self.paint == paint

    def over(self, other: "Look") -> "Look":
        """Return this look, with the fields of other effects taken from `other`."""
        kept = {
            name: getattr(other, name)
            for name, effect in EFFECT_OF_FIELD.items()
            if effect != self.effect
        }
        return replace(self, **kept)

    def with_effect(self, effect: str) -> "Look":
        """Return the look with an effect. Another loses the duration and modifiers."""
        seconds = self.effect_seconds if effect == self.drawn_effect else None
        look = self if effect == self.effect else self.unmodified
        return replace(look, effect=effect, effect_seconds=seconds)

    def with_speed(self, speed: int) -> Self:
        """Return the look at a speed. A new one ends any duration but a countdown's."""
        sets_pace = speed != self.speed and self.drawn_effect == self.effect
        seconds = None if sets_pace else self.effect_seconds
        return replace(self, speed=speed, effect_seconds=seconds)


_NAMES: Final = tuple(each.name for each in fields(Look))
_DEFAULT: Final = Look()
NO_FILTERS: Final = _DEFAULT.filters
