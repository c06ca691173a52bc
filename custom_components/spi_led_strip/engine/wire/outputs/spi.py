"""Sends frames to a spidev node."""

from contextlib import suppress
import os
from time import sleep
from typing import Any

from ..faults import BusError
from ..settings import PlayerSettings
from .base import Output
from .buses import bus_errors, check_bufsiz, resolve_node


class SpiOutput(Output):
    """A real bus."""

    def __init__(self, settings: PlayerSettings) -> None:
        """Remember the wiring. Nothing is opened yet."""
        self._settings = settings
        self._spi: Any = None

    def open(self) -> None:
        """Open the node in SPI mode 0."""
        # It builds on Linux alone, and virtual strips have to run anywhere.
        import spidev  # noqa: PLC0415

        settings = self._settings
        node = resolve_node(settings.device)
        check_bufsiz(settings.device, settings.chip, settings.led_count)
        self._spi = spidev.SpiDev()
        try:
            with bus_errors(settings.device):
                self._spi.open_path(str(node.path))
                self._spi.mode = 0
                self._spi.bits_per_word = 8
                self._spi.max_speed_hz = settings.clock_hz
        except BusError:
            # A failed open_path can leave its descriptor open.
            self.close()
            raise

    def write(self, frame: bytes) -> None:
        """Send one frame."""
        chip = self._settings.chip
        with bus_errors(self._settings.device):
            if chip.latches_on_pause:
                # writebytes2 silently splits at the first bufsiz that it ever
                # read. A plain write is one transfer or an error.
                os.write(self._spi.fileno(), frame)
            else:
                self._spi.writebytes2(frame)
        if chip.rest_seconds:
            sleep(chip.rest_seconds)

    def close(self) -> None:
        """Close the node, which spidev never does by itself."""
        if self._spi is not None:
            with suppress(OSError):
                self._spi.close()
            self._spi = None
