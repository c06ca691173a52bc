"""A strip with no hardware behind it."""

from time import sleep

from ..settings import PlayerSettings
from .output import Output


class VirtualOutput(Output):
    """Takes as long as a real bus would, and discards the frame."""

    def __init__(self, clock_hz: int) -> None:
        """Set the speed of the imagined bus."""
        self._clock_hz = clock_hz

    def configure(self, settings: PlayerSettings) -> None:
        """Use the settings' clock from the next frame on."""
        self._clock_hz = settings.clock_hz

    def open(self) -> None:
        """Open nothing."""

    def write(self, frame: bytes) -> None:
        """Wait for as long as the bits would take."""
        sleep(8 * len(frame) / self._clock_hz)

    def close(self) -> None:
        """Close nothing."""
