"""Datasheet facts, one row a chip."""

from dataclasses import dataclass, replace
from enum import Enum, auto
from itertools import permutations
from math import ceil
from typing import Final

from ..color.converter import RGB, WARM
from ..render_settings import TOP_LEVEL, Leds

MAX_LEDS: Final = 10_000
# In a color order: a byte that lights nothing.
UNUSED: Final = "x"
# The pixels that controllers know, and put in their strip's order themselves.
_STREAMED_PIXELS: Final = ("rgb", "rgbw")


class Protocol(Enum):
    """A frame format. Each has one encoder."""

    SK9822 = auto()
    SK9826 = auto()
    NRZ = auto()
    PLAIN = auto()
    NETWORK = auto()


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
    # What each of a chip's bytes lights, by default: an emitter's letter, or UNUSED.
    # A chip that drives several white zones has their numbers, from 1, instead.
    color_order: str
    leds: Leds
    max_leds: int = MAX_LEDS
    default_clock_hz: int = 4_000_000
    max_clock_hz: int = 30_000_000
    default_max_level: int = TOP_LEVEL
    # The least value that lights every revision of the chip.
    lowest_value: int = 1
    waveform: Waveform | None = None
    # How long the clock has to rest after a frame, for a chip that latches on that.
    rest_seconds: float = 0

    @property
    def latches_on_pause(self) -> bool:
        """Return whether a frame has to leave in one transfer."""
        return self.waveform is not None or self.rest_seconds > 0

    @property
    def clocked(self) -> bool:
        """Return whether the chip has a clock line."""
        return self.waveform is None and not self.is_remote

    @property
    def is_remote(self) -> bool:
        """Return whether another controller drives it."""
        return self.protocol is Protocol.NETWORK

    @property
    def zones(self) -> int:
        """Return the number of pixels that one chip drives."""
        return len(self.color_order) if self.color_order.isdigit() else 1

    @property
    def is_streamed_as_pixels(self) -> bool:
        """Return whether a controller is sent its pixels, and not its wire's bytes."""
        return self.leds.emitters in _STREAMED_PIXELS

    @property
    def stream_channels(self) -> int:
        """Return the bytes of what a controller takes to be one pixel."""
        return len(self.leds.emitters if self.is_streamed_as_pixels else RGB)

    @property
    def color_orders(self) -> list[str]:
        """Return the orders that a strip of this chip may be wired in."""
        letters = self.leds.emitters if self.is_streamed_as_pixels else self.color_order
        orders = ("".join(order) for order in permutations(letters))
        # White is most often last.
        return sorted(orders, key=lambda order: -order.find(WARM))

    def chip_count(self, led_count: int) -> int:
        """Return the number of chips that drive some pixels."""
        return ceil(led_count / self.zones)

    def remote(self) -> "Chip":
        """Return the chip as it is seen through a controller, which takes 8 bits."""
        leds = replace(self.leds, pwm_bits=8, has_level=False, level_offset=0)
        order = leds.emitters if self.is_streamed_as_pixels else self.color_order
        return Chip(
            self.name, Protocol.NETWORK, order, leds, lowest_value=self.lowest_value
        )


_SK6822 = Waveform(clock_hz=2_400_000, one=0b1110, reset_us=50, pause_between_leds=True)
_APA106 = Waveform(clock_hz=2_400_000, one=0b1110, reset_us=50)
_WS281X = Waveform(clock_hz=3_000_000, one=0b1100, reset_us=280)
_SK6812 = Waveform(clock_hz=3_000_000, one=0b1100, reset_us=200)

CHIPS: Final = {
    "sk9822": Chip("SK9822", Protocol.SK9822, "bgr", Leds(18, has_level=True)),
    "sk9822_ec20": Chip(
        "SK9822-EC20",
        Protocol.SK9822,
        "rbg",
        Leds(18, has_level=True),
        max_clock_hz=15_000_000,
        default_max_level=9,
    ),
    "apa102": Chip("APA102", Protocol.SK9822, "bgr", Leds(20, has_level=True)),
    "sk9826": Chip(
        "SK9826",
        Protocol.SK9826,
        "grb",
        Leds(19.04, idle_ma=3.6, pwm_bits=16, has_level=True, level_offset=3),
        max_leds=1024,
    ),
    "ws2801": Chip(
        "WS2801",
        Protocol.PLAIN,
        "rgb",
        Leds(20),
        default_clock_hz=1_000_000,
        max_clock_hz=25_000_000,
        rest_seconds=0.001,
    ),
    "sk6822": Chip("SK6822", Protocol.NRZ, "rgb", Leds(18), waveform=_SK6822),
    "apa106": Chip("APA106", Protocol.NRZ, "rgb", Leds(20), waveform=_APA106),
    "ws2811": Chip("WS2811", Protocol.NRZ, "rgb", Leds(20), waveform=_WS281X),
    "ws2812b": Chip(
        "WS2812B", Protocol.NRZ, "grb", Leds(20), lowest_value=3, waveform=_WS281X
    ),
    "ws2814": Chip(
        "WS2814",
        Protocol.NRZ,
        "wrgb",
        Leds(20, emitters="rgbw", supply_volts=12),
        waveform=_WS281X,
    ),
    "ws2815": Chip(
        "WS2815",
        Protocol.NRZ,
        "grb",
        Leds(13, idle_ma=2.1, supply_volts=12, in_series=True),
        waveform=_WS281X,
    ),
    "sk6812": Chip("SK6812", Protocol.NRZ, "grb", Leds(20), waveform=_SK6812),
    "sk6812_rgbw": Chip(
        "SK6812 RGBW", Protocol.NRZ, "grbw", Leds(20, emitters="rgbw"), waveform=_SK6812
    ),
    "ws2811_white": Chip(
        "WS2811 white",
        Protocol.NRZ,
        "123",
        Leds(16.5, emitters="w", supply_volts=24),
        waveform=_WS281X,
    ),
    "ws2811_cct": Chip(
        "WS2811 CCT",
        Protocol.NRZ,
        "wcx",
        Leds(16.5, emitters="wc", supply_volts=24),
        waveform=_WS281X,
    ),
    "ws2805": Chip(
        "WS2805",
        Protocol.NRZ,
        "grbwc",
        Leds(12, emitters="rgbwc", supply_volts=12),
        waveform=_WS281X,
    ),
    "fw1906": Chip(
        "FW1906",
        Protocol.NRZ,
        "grbcwx",
        Leds(18, emitters="rgbwc", supply_volts=24),
        waveform=_WS281X,
    ),
}
