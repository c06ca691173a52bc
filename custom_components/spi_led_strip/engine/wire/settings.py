"""The settings that a strip's player runs on."""

from dataclasses import dataclass

from ..render_settings import RenderSettings
from .chips import Chip
from .protocols.transport import Destination


@dataclass(frozen=True, kw_only=True)
class PlayerSettings(RenderSettings):
    """The render settings, and how the frames are encoded and where they are sent."""

    device: str
    chip: Chip
    color_order: str
    clock_hz: int
    max_fps: int
    destination: Destination | None
    # Whether the LEDs keep their last frame, and do not go dark, when frames end.
    keeps_light: bool = False

    @property
    def address(self) -> str:
        """Return where the frames go: a device, or a controller's address."""
        return str(self.destination or self.device)
