"""The interface of an output, to which the player writes frames."""

from abc import ABC, abstractmethod

from ..faults import BusError
from ..settings import PlayerSettings
from .stopwatch import Stopwatch


class Output(ABC):
    """Somewhere to send frames. Calls block, and raise BusError."""

    # How often a still frame is sent again. A strip that lost power has forgotten it.
    refresh_seconds: float = 2

    # For an output that blocks while its bits leave.
    stopwatch: Stopwatch | None = None

    @property
    def trouble(self) -> BusError | None:
        """Return an error that is reported without stopping the writes, if any."""
        return None

    def configure(self, settings: PlayerSettings) -> None:  # noqa: B027
        """Take new settings for the same wiring, such as another clock."""

    @abstractmethod
    def open(self) -> None:
        """Get ready to write. Nothing stays open if this raises."""

    @abstractmethod
    def write(self, frame: bytes) -> None:
        """Send one frame, and return when it has left."""

    def write_off(self, frame: bytes) -> None:
        """Send the dark frame of a strip on which everything is off."""
        self.write(frame)

    @abstractmethod
    def close(self) -> None:
        """Close whatever is open. This never raises."""
