"""What the engine needs to know about a strip."""

from dataclasses import dataclass
from enum import StrEnum

from ..curve import Curve
from .chips import Chip


class Dimming(StrEnum):
    """What carries brightness on a chip with a 5-bit level."""

    GLOBAL = "global"
    PWM = "pwm"


@dataclass(frozen=True, slots=True, kw_only=True)
class Settings:
    """One strip's wiring and tuning."""

    device: str
    chip: Chip
    led_count: int
    color_order: str
    clock_hz: int
    max_level: int
    dimming: Dimming
    curve: Curve
    white_balance: tuple[int, ...]
    max_current_ma: int
    max_fps: int

    @property
    def idle_ma(self) -> float:
        """Return what the strip draws when dark."""
        return self.chip.idle_ma * self.led_count
