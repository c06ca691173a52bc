"""The settings with which a strip's frames are rendered."""

from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property
from typing import Final

from .color.converter import RGB, Color, ColorConverter
from .color.correction import Correction
from .color.curve import Curve, Encoding

TOP_LEVEL: Final = 31


class Dimming(StrEnum):
    """What carries brightness on a chip with a 5-bit level."""

    GLOBAL = "global"
    PWM = "pwm"


@dataclass(frozen=True, slots=True)
class Leds:
    """One kind of LED's emitters, resolution and current draw."""

    # What one channel draws at the top level and a duty cycle of 100%.
    channel_ma: float
    idle_ma: float = 1
    supply_volts: float = 5
    # The letters of the emitters in one pixel, in the order of EMITTERS.
    emitters: str = RGB
    pwm_bits: int = 8
    has_level: bool = False
    # A channel's current is proportional to the 5-bit level plus this.
    level_offset: int = 0
    # LEDs in series share one current, so a pixel draws by its brightest channel.
    in_series: bool = False

    @property
    def min_level(self) -> int:
        """Return the lowest 5-bit level that gives light."""
        return 0 if self.level_offset else 1


@dataclass(frozen=True, kw_only=True)
class RenderSettings:
    """The LEDs' properties, and the options that affect color and dimming."""

    leds: Leds
    led_count: int
    max_level: int
    dimming: Dimming
    curve: Curve
    dithering: bool
    # On 8-bit strips: no emitter is sent a value between 0 and this.
    lowest_value: int
    # Anything but linear is for a controller that applies a gamma itself.
    encoding: Encoding
    white_balance: tuple[int, ...]
    # The sRGB colors that the white emitters give, as ColorConverter takes them.
    whites: tuple[Color, ...]
    correction: Correction
    max_current_ma: int
    # The start and end of each run of a matrix's LEDs. Those are looked at directly, so
    # neighbors have to be alike.
    bare_leds: tuple[tuple[int, int], ...] = ()

    @cached_property
    def converter(self) -> ColorConverter:
        """Return what turns colors into the light of these LEDs."""
        return ColorConverter(
            self.curve, self.leds.emitters, self.whites, self.correction
        )

    @property
    def idle_ma(self) -> float:
        """Return what the strip draws when dark."""
        return self.leds.idle_ma * self.led_count
