"""Splits linear light into each LED's 5-bit level and PWM values."""

from typing import Final, NamedTuple

import numpy as np

from ..curve import DARK, Light
from ..tuning import TOP_LEVEL, Dimming, Tuning

# More than float noise, so that noise never decides a tie or the edge of a level.
_NUDGE: Final = 1e-6


class Levels(NamedTuple):
    """What the LEDs are told. The values are whole numbers."""

    # For each pixel: its 5-bit level plus the chip's offset, proportional to current.
    drive: Light
    # A row for each of R, G, B (and W).
    pwm: Light


class Dimmer:
    """Takes the lowest level that carries a pixel, and trims the rest with PWM."""

    def __init__(self, tuning: Tuning) -> None:
        """Work out the range of drive that the tuning allows."""
        leds = tuning.leds
        top = tuning.max_level + leds.level_offset
        full_pwm: int = 2**leds.pwm_bits - 1
        self._drive_varies = leds.has_level and tuning.dimming is Dimming.GLOBAL
        self._bottom = leds.min_level + leds.level_offset

        # The datasheets' duty cycle is value / 256, so it never quite reaches 100%.
        self._unit_ma = leds.channel_ma / (
            (TOP_LEVEL + leds.level_offset) * (full_pwm + 1)
        )
        self.coarsest_step_ma = self._unit_ma * top
        self.full_channel_ma = self.coarsest_step_ma * full_pwm

        def row(value: float) -> Light:
            # numpy takes twice as long over a plain number as over a ready row.
            return np.full(tuning.led_count, value, np.float32)

        self._top = row(top)
        self._under_top = row(top * (1 - _NUDGE))
        self._one_step = row(1 + _NUDGE)
        self._full_pwm = row(full_pwm * (1 + _NUDGE))
        self._full_light = row(top * full_pwm)
        self._white = np.ones((leds.channels, tuning.led_count), np.float32)
        # The light goes above a last row of DARK, so that no pixel's peak is zero.
        self._padded = np.vstack([self._white, row(DARK)])
        self._light = self._padded[:-1]
        # The PWM values, and those of the same hues at full PWM, are rounded as one.
        self._both = np.stack([self._white, self._white])
        self._pwm, self._hue = self._both

    def quantize(self, light: Light) -> Levels:
        """Return the levels nearest to the light.

        A pixel with any light is lit, and no channel falls as a color brightens.
        """
        light = np.minimum(light, self._white, out=self._light)
        peak = np.maximum.reduce(self._padded)
        # The gain that keeps a pixel from rounding to dark.
        lift = self._one_step / peak
        if not self._drive_varies:
            light *= np.maximum(lift, self._full_pwm)
            return Levels(self._top, np.rint(light))

        drive = above_bottom = np.ceil(peak * self._under_top)
        if self._bottom > 1:
            above_bottom = np.where(drive > self._bottom, drive, 1)
            drive = np.maximum(drive, self._bottom)
        pwm, hue = self._pwm, self._hue
        # Copying a row out first is quicker than having numpy broadcast it.
        pwm[...] = np.maximum(lift, self._full_light / drive)
        hue[...] = self._full_pwm / peak
        pwm *= light
        hue *= light
        np.rint(self._both, out=self._both)

        # A higher level has coarser steps, so rounding could land below the most that
        # this hue gave one level down: (drive - 1) / drive of its full PWM values.
        scratch = self._light
        scratch[...] = above_bottom
        hue -= np.floor(np.divide(hue, scratch, out=scratch), out=scratch)
        return Levels(drive, np.maximum(pwm, hue))

    def draw_ma(self, levels: Levels) -> float:
        """Return the current that the levels draw on top of the idle current."""
        # In double precision the sum is exact, and so is the power limit.
        pwm = np.add.reduce(levels.pwm).astype(np.float64)
        return float(pwm.dot(levels.drive.astype(np.float64))) * self._unit_ma
