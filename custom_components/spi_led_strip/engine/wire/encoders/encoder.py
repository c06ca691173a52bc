"""What the encoders share."""

from abc import ABC, abstractmethod
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...render.dimmer import Levels
from ..chips import UNUSED, Chip

# An index into the PWM values: an emitter's row, or some of the zones in the only row.
type PwmIndex = int | tuple[int, slice]


class Encoder(ABC):
    """Packs levels into one chip family's frame."""

    def __init__(self, chip: Chip, led_count: int, color_order: str) -> None:
        """Allocate the frame once, so that encoding only fills in the LEDs."""
        self._chip = chip
        self._led_count = led_count
        self._color_order = color_order
        self._frame: NDArray[np.uint8] = np.zeros(
            self.frame_size(chip, led_count), np.uint8
        )

    @staticmethod
    @abstractmethod
    def frame_size(chip: Chip, led_count: int) -> int:
        """Return the bytes in one frame."""

    @abstractmethod
    def encode(self, levels: Levels) -> bytes:
        """Return the frame that shows the levels."""

    def _wired(self, body: NDArray[Any]) -> list[tuple[NDArray[Any], PwmIndex]]:
        """Pair views into the frame buffer with the indices of their PWM values.

        `body` has a row for each chip, and a column for each of its values on the wire.
        Unused ones are left out, as are zones beyond the strip's last.
        """
        pairs: list[tuple[NDArray[Any], PwmIndex]] = []
        for column, letter in zip(body.T, self._color_order, strict=False):
            if letter.isdigit():
                zones = slice(int(letter) - 1, None, self._chip.zones)
                pairs.append((column[: len(range(self._led_count)[zones])], (0, zones)))
            elif letter != UNUSED:
                pairs.append((column, self._chip.leds.emitters.index(letter)))
        return pairs
