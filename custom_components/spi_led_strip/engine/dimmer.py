"""Splits linear light into each LED's 5-bit level and PWM values."""

from typing import Final, NamedTuple

import numpy as np

from .chips import TOP_LEVEL
from .color import DARK, Light
from .settings import Dimming, Settings

# A little over a half, so that float noise cannot flip an exact tie between frames.
_ROUNDING: Final = 0.501
# Keeps float noise from lifting a pixel that just fills one level into the next.
_JUST_UNDER: Final = 1 - 1e-6


class Levels(NamedTuple):
    """What the LEDs are told. The values are whole numbers."""

    # For each pixel: its 5-bit level plus the chip's offset, proportional to current.
    drive: Light
    # A row for each of R, G, B (and W).
    pwm: Light


class Dimmer:
    """Takes the lowest level that carries a pixel, and trims the rest with PWM."""

    def __init__(self, settings: Settings) -> None:
        """Work out the range of drive that the settings allow."""
        chip = settings.chip
        self._top = settings.max_level + chip.level_offset
        self._bottom = self._top
        if chip.clocked and settings.dimming is Dimming.GLOBAL:
            self._bottom = chip.min_level + chip.level_offset
        self._fixed_drive = np.full(settings.led_count, self._top, np.float32)
        self._full_pwm: int = 2**chip.pwm_bits - 1
        # The datasheets' duty cycle is value / 256, so it never quite reaches 100%.
        self._unit_ma: float = chip.channel_ma / (
            (TOP_LEVEL + chip.level_offset) * (self._full_pwm + 1)
        )
        self.coarsest_step_ma = self._unit_ma * self._top
        self.full_channel_ma = self.coarsest_step_ma * self._full_pwm

    def quantize(self, light: Light) -> Levels:
        """Return the levels nearest to the light.

        A pixel with any light is lit, and no channel falls as a color brightens.
        """
        peak = np.maximum.reduce(light, initial=DARK)
        # Two gains bound every pixel's: its brightest channel at 1, and at full PWM.
        least = np.reciprocal(peak)
        most = least * self._full_pwm
        if self._bottom == self._top:
            drive = self._fixed_drive
            gain = np.maximum(least, self._full_pwm)
        else:
            drive = np.ceil(peak * (self._top * _JUST_UNDER))
            drive.clip(self._bottom, self._top, out=drive)
            gain = np.maximum(least, self._top * self._full_pwm / drive)
        pwm = _round(light * np.minimum(gain, most))
        if drive is not self._fixed_drive:
            np.maximum(pwm, self._match_level_below(light * most, drive), out=pwm)
        return Levels(drive, pwm)

    def _match_level_below(self, hue: Light, drive: Light) -> Light:
        """Return the least PWM that gives what this hue gave one level down.

        A higher level has coarser steps, so plain rounding could land below it.
        """
        brim = _round(hue)
        if self._bottom > 1:
            # Nothing lies below the bottom level, and a drive of 1 yields zero.
            drive = np.where(drive > self._bottom, drive, 1)
        brim -= np.floor(brim / drive)
        return brim

    def draw_ma(self, levels: Levels) -> float:
        """Return the current that the levels draw on top of the idle current."""
        units = np.add.reduce(levels.pwm) * levels.drive
        return float(np.add.reduce(units, dtype=np.float64)) * self._unit_ma


def _round(values: Light) -> Light:
    """Round in place."""
    values += _ROUNDING
    np.floor(values, out=values)
    return values
