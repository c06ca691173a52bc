"""Sends frames to a spidev node."""

from contextlib import suppress
from functools import partial
from time import sleep

from ..encoders import MAX_TRANSFER_BYTES
from ..faults import BusError
from ..settings import PlayerSettings
from .base import Output
from .buses import bus_error, bus_errors, check_bufsiz, read_bufsiz, resolve_node
from .spidev import Spidev
from .stopwatch import Stopwatch


class SpiOutput(Output):
    """A real bus. Its clock and mode are set for every frame."""

    stopwatch: Stopwatch

    def __init__(self, settings: PlayerSettings) -> None:
        """Remember the wiring. Nothing is opened yet."""
        self._settings = settings
        self.stopwatch = Stopwatch(clock_matters=settings.chip.waveform is not None)
        self._node: Spidev | None = None

    def open(self) -> None:
        """Open the node, and make sure that it is an SPI bus."""
        settings = self._settings
        node = resolve_node(settings.device)
        check_bufsiz(settings.device, settings.chip, settings.led_count)
        # Only a frame that may be split is ever longer than this.
        transfer_bytes = min(read_bufsiz(), MAX_TRANSFER_BYTES)
        try:
            with bus_errors(settings.device):
                self._node = Spidev(node.path, settings.clock_hz, transfer_bytes)
                self._node.claim_mode()
        except BusError:
            self.close()
            raise

    def write(self, frame: bytes) -> None:
        """Send one frame."""
        assert self._node is not None
        settings = self._settings
        try:
            self._node.claim_mode()
            send = partial(self._node.send, frame)
            self.stopwatch.run(send, 8 * len(frame) / settings.clock_hz)
        except OSError as err:
            raise bus_error(settings.device, err) from err
        if settings.chip.rest_seconds:
            sleep(settings.chip.rest_seconds)

    def close(self) -> None:
        """Close the node."""
        if self._node is not None:
            with suppress(OSError):
                self._node.close()
            self._node = None
