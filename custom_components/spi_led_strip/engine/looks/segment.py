"""Where a segment lies, and what it has been asked to show."""

from dataclasses import dataclass

import numpy as np

from ..curve import Light
from .effects import EFFECTS, NO_EFFECT
from .palettes import DEFAULT_PALETTE


@dataclass(frozen=True, slots=True)
class Segment:
    """A run of LEDs."""

    start: int
    length: int
    reverse: bool = False
    mirror: bool = False

    @property
    def end(self) -> int:
        """Return the number of the first LED past the segment."""
        return self.start + self.length

    @property
    def pixel_count(self) -> int:
        """Return the pixels that effects draw. A mirror shows each twice."""
        return (self.length + 1) // 2 if self.mirror else self.length

    def arrange(self, pixels: Light) -> Light:
        """Put pixels in the order of the LEDs."""
        if pixels.shape[1] == 1:
            return pixels
        if self.reverse:
            pixels = pixels[:, ::-1]
        if self.mirror:
            # An odd length has one middle LED, which both halves share.
            return np.hstack([pixels[:, ::-1], pixels[:, self.length % 2 :]])
        return pixels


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

    def as_alert(self) -> "SegmentState":
        """Return a blink in this color, whatever the effect settings are."""
        return SegmentState(
            on=True,
            brightness=self.brightness,
            color=self.color,
            effect="blink",
            paint=self.paint,
        )
