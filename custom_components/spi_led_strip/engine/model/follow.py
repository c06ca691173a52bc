"""What a look follows, and the values that the engine is given for it."""

from enum import StrEnum
from typing import Final, NamedTuple

from ..color.converter import Color
from ..effects.text.banner import MAX_TEXT
from ..pixels.paint import NO_PAINT, Paint

# In a text: where the value goes.
PLACEHOLDER: Final = "{}"
NO_VALUE: Final = "--"


class Drives(StrEnum):
    """The part of a look that a followed entity sets."""

    INTENSITY = "intensity"
    SPEED = "speed"
    COLOR = "color"
    TEXT = "text"
    PICTURE = "picture"


class Follow(NamedTuple):
    """How an entity is read. To the engine it is only the key of a value."""

    entity_id: str
    drives: Drives
    attribute: str | None = None
    low: float | None = None
    high: float | None = None


class Gauge(NamedTuple):
    """A number, in relation to its range."""

    # From 0 at `low` to 1 at `high`.
    level: float
    # The level of the number zero, or 0 if that is not inside the range.
    zero: float
    # From -1 to 1: the number over the end of the range that is further from zero.
    pace: float


class Caption(NamedTuple):
    """A value as text."""

    value: str = NO_VALUE
    unit: str = ""
    icon: Paint = NO_PAINT

    def in_text(self, text: str | None) -> str:
        """Return a text with the value in it, or with None the value and its unit."""
        if text is None:
            return f"{self.value}{self.unit}"[:MAX_TEXT]
        return text.replace(PLACEHOLDER, self.value)[:MAX_TEXT]


class Cover(NamedTuple):
    """A picture: in a matrix's size, or else as its main colors for a line."""

    image: Paint = NO_PAINT
    colors: tuple[Color, ...] = ()


# None where the entity has no value.
type Value = Gauge | Caption | Cover | None
