"""What the encoders share."""

from abc import ABC, abstractmethod

import numpy as np
from numpy.typing import NDArray

from ...render.dimmer import Levels
from ..chips import Chip


class Encoder(ABC):
    """Packs levels into one chip family's frame."""

    def __init__(self, chip: Chip, led_count: int, color_order: str) -> None:
        """Allocate the frame once, so that encoding only fills in the LEDs."""
        self._chip = chip
        self._led_count = led_count
        # Which row of the levels each channel on the wire takes.
        self._rows = [chip.leds.emitters.index(letter) for letter in color_order]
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
