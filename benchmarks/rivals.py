"""The two public drivers, on a bus that discards."""

from collections.abc import Callable
import logging
import sys
from types import SimpleNamespace

type Pixels = list[tuple[int, int, int]]


class DiscardingBus:
    """As much of `busio.SPI` as the drivers use."""

    def __init__(self, **pins: object) -> None:
        """Ignore the pins."""

    def try_lock(self) -> bool:
        """Succeed at once."""
        return True

    def unlock(self) -> None:
        """Do nothing."""

    def configure(self, **settings: object) -> None:
        """Do nothing."""

    def write(self, data: object) -> None:
        """Discard the data."""


def _stand_in_for_hardware() -> None:
    sys.modules.update(
        {
            "adafruit_bitbangio": SimpleNamespace(),
            "board": SimpleNamespace(),
            "busio": SimpleNamespace(SPI=DiscardingBus),
            "digitalio": SimpleNamespace(DigitalInOut=object),
            "microcontroller": SimpleNamespace(),
            "microcontroller.pin": SimpleNamespace(spiPorts=[(0, None, None, None)]),
        }
    )
    # Or apa102-pi would switch on debug logging for the whole process.
    logging.basicConfig(level=logging.WARNING)


def apa102_pi(pixels: Pixels) -> Callable[[], None]:
    """Return a function that sets every pixel and shows the strip."""
    _stand_in_for_hardware()
    from apa102_pi.driver.apa102 import APA102  # noqa: PLC0415

    strip = APA102(num_led=len(pixels), global_brightness=31)

    def show() -> None:
        for led, (red, green, blue) in enumerate(pixels):
            strip.set_pixel(led, red, green, blue)
        strip.show()

    return show


def neopixel_spi(pixels: Pixels) -> Callable[[], None]:
    """Return a function that sets every pixel and shows the strip."""
    _stand_in_for_hardware()
    from neopixel_spi import NeoPixel_SPI  # noqa: PLC0415

    strip = NeoPixel_SPI(DiscardingBus(), len(pixels), auto_write=False)

    def show() -> None:
        strip[:] = pixels
        strip.show()

    return show
