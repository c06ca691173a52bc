"""A quick way to wake the player's thread."""

from math import inf
from threading import Lock


class Bell:
    """Wakes one thread. An Event does too, but runs far more Python for each frame."""

    def __init__(self) -> None:
        """Make the first `wait` return at once."""
        self._silent = Lock()

    def ring(self) -> None:
        """End the present wait, or else the next."""
        try:  # noqa: SIM105
            self._silent.release()
        except RuntimeError:
            pass

    def wait(self, seconds: float) -> None:
        """Sleep until it rings, or for this long, which may be infinite."""
        self._silent.acquire(timeout=seconds if seconds < inf else -1)
