"""Datasheet facts, one row a chip."""

from dataclasses import dataclass
from enum import Enum, auto
from itertools import permutations
from typing import Final

MAX_LEDS: Final = 10_000
TOP_LEVEL: Final = 31
SUPPLY_VOLTS: Final = 5


class Protocol(Enum):
    """A frame format. Each has one encoder."""

    SK9822 = auto()
    SK9826 = auto()
    NRZ = auto()


@dataclass(frozen=True, slots=True, kw_only=True)
class Waveform:
    """How four SPI bits stand for one data bit of a one-wire chip."""

    clock_hz: int
    one: int
    zero: int = 0b1000
    reset_us: int
    pause_between_leds: bool = False


@dataclass(frozen=True, slots=True)
class Chip:
    """One kind of LED."""

    name: str
    protocol: Protocol
    color_order: str
    # What one channel draws at the top level and a duty cycle of 100%.
    channel_ma: float
    idle_ma: float = 1
    max_leds: int = MAX_LEDS
    max_clock_hz: int = 30_000_000
    default_max_level: int = TOP_LEVEL
    # A channel's current is proportional to the 5-bit level plus this.
    level_offset: int = 0
    pwm_bits: int = 8
    waveform: Waveform | None = None

    @property
    def channels(self) -> int:
        """Return 3 for RGB and 4 for RGBW."""
        return len(self.color_order)

    @property
    def clocked(self) -> bool:
        """Return whether the chip has a clock line, and with it a 5-bit level."""
        return self.waveform is None

    @property
    def min_level(self) -> int:
        """Return the lowest 5-bit level that gives light."""
        return 0 if self.level_offset else 1

    @property
    def color_orders(self) -> list[str]:
        """Return the orders that a strip of this chip may be wired in."""
        white = self.color_order[3:]
        return ["".join(order) + white for order in permutations("rgb")]


_SK6822 = Waveform(clock_hz=2_400_000, one=0b1110, reset_us=50, pause_between_leds=True)
_APA106 = Waveform(clock_hz=2_400_000, one=0b1110, reset_us=50)
_WS281X = Waveform(clock_hz=3_000_000, one=0b1100, reset_us=280)
_SK6812 = Waveform(clock_hz=3_000_000, one=0b1100, reset_us=200)

CHIPS: Final = {
    "sk9822": Chip("SK9822", Protocol.SK9822, "bgr", 18),
    "sk9822_ec20": Chip(
        "SK9822-EC20",
        Protocol.SK9822,
        "rbg",
        18,
        max_clock_hz=15_000_000,
        default_max_level=9,
    ),
    "apa102": Chip("APA102", Protocol.SK9822, "bgr", 20),
    "sk9826": Chip(
        "SK9826",
        Protocol.SK9826,
        "grb",
        19.04,
        idle_ma=3.6,
        max_leds=1024,
        level_offset=3,
        pwm_bits=16,
    ),
    "sk6822": Chip("SK6822", Protocol.NRZ, "rgb", 18, waveform=_SK6822),
    "apa106": Chip("APA106", Protocol.NRZ, "rgb", 20, waveform=_APA106),
    "ws2811": Chip("WS2811", Protocol.NRZ, "rgb", 20, waveform=_WS281X),
    "ws2812b": Chip("WS2812B", Protocol.NRZ, "grb", 20, waveform=_WS281X),
    "sk6812": Chip("SK6812", Protocol.NRZ, "grb", 20, waveform=_SK6812),
    "sk6812_rgbw": Chip("SK6812 RGBW", Protocol.NRZ, "grbw", 20, waveform=_SK6812),
}
