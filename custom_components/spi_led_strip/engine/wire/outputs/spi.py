"""Sends frames to a spidev node, through the spidev library."""

from array import array
from contextlib import suppress
from fcntl import ioctl
from time import sleep
from typing import Final

from spidev import SpiDev

from ..faults import BusError
from ..settings import PlayerSettings
from .buses import bus_error, bus_errors, check_bufsiz, library_bufsiz, resolve_node
from .output import Output
from .stopwatch import Stopwatch

# From linux/spi/spidev.h. Each of these requests takes one 32-bit word.
_READ_CLOCK, _WRITE_CLOCK = 0x8004_6B04, 0x4004_6B04
_READ_MODE, _WRITE_MODE = 0x8004_6B05, 0x4004_6B05
# The mode's flags that change what a strip reads: the clock's phase and polarity,
# lsbfirst, threewire, loop, ready, and a data line that idles high.
_HARMFUL_FLAGS: Final = 0x01 | 0x02 | 0x08 | 0x10 | 0x20 | 0x80 | 1 << 18


class SpiOutput(Output):
    """A real bus. Its clock and mode are checked before every frame."""

    stopwatch: Stopwatch

    def __init__(self, settings: PlayerSettings) -> None:
        """Store the settings. `open` opens the node."""
        self._settings = settings
        self.stopwatch = Stopwatch(clock_matters=settings.chip.waveform is not None)
        self._spi = SpiDev()
        # What each request reads into, or writes from.
        self._word = array("I", [0])

    def configure(self, settings: PlayerSettings) -> None:
        """Use the settings' clock from the next frame on."""
        self._settings = settings

    def open(self) -> None:
        """Open the node, and set it up."""
        settings = self._settings
        node = resolve_node(settings.device)
        check_bufsiz(settings.device, settings.chip, settings.led_count)
        try:
            with bus_errors(settings.device):
                self._spi.open(node.bus, node.chip_select)
                self._spi.bits_per_word = 8
                self._spi.max_speed_hz = settings.clock_hz
                self._claim_bus()
        except BusError:
            # The library leaves the descriptor open when its `open` fails halfway.
            self.close()
            raise
        library_bufsiz.freeze()

    def write(self, frame: bytes) -> None:
        """Send one frame. The library splits one that is longer than `bufsiz`."""
        settings = self._settings
        try:
            self._claim_bus()
            self.stopwatch.run(self._spi.writebytes2, frame, settings.clock_hz)
        except OSError as err:
            raise bus_error(settings.device, err) from err
        if settings.chip.rest_seconds:
            sleep(settings.chip.rest_seconds)

    def close(self) -> None:
        """Close the node."""
        with suppress(OSError):
            self._spi.close()

    def _claim_bus(self) -> None:
        """Undo any clock or mode that another program has set on the node.

        The library's own properties cannot do this, since it caches their values.
        """
        descriptor, word = self._spi.fileno(), self._word
        ioctl(descriptor, _READ_MODE, word)
        if word[0] & _HARMFUL_FLAGS:
            word[0] &= ~_HARMFUL_FLAGS
            ioctl(descriptor, _WRITE_MODE, word)
        ioctl(descriptor, _READ_CLOCK, word)
        if word[0] != self._settings.clock_hz:
            word[0] = self._settings.clock_hz
            ioctl(descriptor, _WRITE_CLOCK, word)
