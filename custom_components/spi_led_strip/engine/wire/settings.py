"""All that the engine knows of a strip."""

from dataclasses import dataclass

from ..tuning import Tuning
from .chips import Chip


@dataclass(frozen=True, kw_only=True)
class Settings(Tuning):
    """A strip's tuning, and how its frames reach it."""

    device: str
    chip: Chip
    color_order: str
    clock_hz: int
    max_fps: int
