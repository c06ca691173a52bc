"""The `Effect` record, and the decorator that registers a function as an effect."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum, auto
from math import inf
from typing import Final

from ..color.curve import FADE_FRAMES, LightArray
from ..pixels.pixel_map import PixelMap
from .grid import Axis
from .stage import Stage
from .text.banner import MIN_COLUMNS, MIN_ROWS

type Draw = Callable[[Stage], LightArray]


class Needs(Enum):
    """The shape that an effect requires of a segment."""

    ANYTHING = auto()
    PANEL = auto()
    ROOM_FOR_TEXT = auto()

    def are_met_by(self, pixel_map: PixelMap) -> bool:
        """Return whether a segment has the required shape."""
        if self is Needs.ROOM_FOR_TEXT:
            return pixel_map.columns >= MIN_COLUMNS and pixel_map.rows >= MIN_ROWS
        return self is Needs.ANYTHING or pixel_map.is_matrix


@dataclass(frozen=True, slots=True)
class Effect:
    """An effect's drawing function, which is pure, and its metadata."""

    draw: Draw
    # What the palette `default` means. None is the light's color.
    palette: str | None = None
    # False where the effect has colors that neither the light nor a palette sets.
    takes_colors: bool = True
    # The effect time after which it holds still.
    lasts: float = inf
    axis: Axis = Axis.REPEATED
    needs: Needs = Needs.ANYTHING
    # Of an endless effect that is not always moving: its `pause`.
    holds: Callable[[Stage], float] | None = None
    # The effect that is drawn in its place when it is given a duration.
    timed_as: str | None = None
    # Whether it follows the strip's sound input, and so needs one.
    hears: bool = False
    # Whether it shows information, so that a new color must not end it.
    informs: bool = False
    # Whether it lights only parts of a panel, which a thin shape would mostly miss.
    is_patchy: bool = False

    @property
    def tinted(self) -> bool:
        """Return whether the effect is drawn in the light's color by default."""
        return self.takes_colors and self.palette is None

    @property
    def has_direction(self) -> bool:
        """Return whether it may be mirrored, which text, paint and images may not."""
        return self.takes_colors and self.needs is not Needs.ROOM_FOR_TEXT

    @property
    def ends(self) -> bool:
        """Return whether it moves for a while and then holds still."""
        return 0 < self.lasts < inf

    def axis_on(self, pixel_map: PixelMap) -> Axis:
        """Return how it is laid on a segment. REPEATED draws it as on a line."""
        if pixel_map.is_matrix and not (self.is_patchy and pixel_map.is_thin):
            return self.axis
        return Axis.REPEATED

    def pause(self, stage: Stage) -> float:
        """Return the effect seconds for which a stage's frame stays valid."""
        if self.hears:
            return inf if stage.sound.is_over else 0
        if self.lasts == inf:
            return self.holds(stage) if self.holds else 0
        return self.lasts / FADE_FRAMES if stage.time < self.lasts else inf


EFFECTS: Final[dict[str, Effect]] = {}


def effect(
    palette: str | None = None,
    *,
    axis: Axis = Axis.REPEATED,
    needs: Needs = Needs.ANYTHING,
    takes_colors: bool = True,
    lasts: float = inf,
    holds: Callable[[Stage], float] | None = None,
    timed_as: str | None = None,
    hears: bool = False,
    informs: bool = False,
    is_patchy: bool = False,
) -> Callable[[Draw], Draw]:
    """Register a function as an effect by its name. The manual quotes its docstring."""

    def register(draw: Draw) -> Draw:
        EFFECTS[draw.__name__] = Effect(
            draw,
            palette,
            takes_colors,
            lasts,
            axis,
            needs,
            holds,
            timed_as,
            hears,
            informs,
            is_patchy,
        )
        return draw

    return register
