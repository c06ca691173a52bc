"""What the player expects of an output."""

from typing import Protocol


class Output(Protocol):
    """Somewhere to send frames. Calls block, and raise BusError."""

    def open(self) -> None:
        """Get ready to write. Nothing stays open if this raises."""

    def write(self, frame: bytes) -> None:
        """Send one frame, and return when it has left."""

    def close(self) -> None:
        """Let go of whatever is open. Never raises."""
