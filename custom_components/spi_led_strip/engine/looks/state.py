"""What a segment has been asked to show."""

from dataclasses import dataclass
from enum import Flag, auto
from typing import Final

from .effects import EFFECTS, NO_EFFECT
from .palettes import DEFAULT_PALETTE


class Aspect(Flag):
    """What a command can name. Each fades by itself."""

    BRIGHTNESS = auto()
    PATTERN = auto()
    COLOR = auto()


NOTHING: Final = Aspect(0)
EVERYTHING: Final = ~NOTHING


@dataclass(frozen=True, slots=True, kw_only=True)
class SegmentState:
    """What was asked for. Everything but `on` is remembered while off."""

    on: bool = False
    brightness: int = 255
    # sRGB from 0 to 255, with a fourth value where the white channel is set.
    color: tuple[float, ...] = (255, 255, 255)
    # The color temperature that `color` stands for, if it was given as one.
    kelvin: int | None = None
    effect: str = NO_EFFECT
    speed: int = 50
    intensity: int = 50
    palette: str = DEFAULT_PALETTE
    paint: bytes = b""

    @property
    def shows_color(self) -> bool:
        """Return whether `color` can be seen through the effect and palette."""
        return self.effect == NO_EFFECT or (
            EFFECTS[self.effect].tinted and self.palette == DEFAULT_PALETTE
        )

    @property
    def effect_rate(self) -> float:
        """Return effect seconds for each real second: a tenth up to ten, by speed."""
        return float(10 ** (self.speed / 50 - 1))

    def as_alert(self) -> "SegmentState":
        """Return a blink in this color, whatever the effect settings are."""
        return SegmentState(
            on=True,
            brightness=self.brightness,
            color=self.color,
            effect="blink",
            paint=self.paint,
        )
