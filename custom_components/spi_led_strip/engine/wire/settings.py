"""All that the engine knows of a strip."""

from dataclasses import dataclass

from ..tuning import Tuning
from .chips import Chip
from .protocols.transport import Destination


@dataclass(frozen=True, kw_only=True)
class Settings(Tuning):
    """A strip's tuning, and how its frames reach it."""

    device: str
    chip: Chip
    color_order: str
    clock_hz: int
    max_fps: int
    destination: Destination | None

    @property
    def place(self) -> str:
        """Return where the frames go: a device, or a controller's address."""
        return str(self.destination or self.device)
