"""Splits linear light into each LED's 5-bit level and PWM values."""

from typing import Final, NamedTuple

import numpy as np

from ..curve import DARK, Curve, Light
from ..tuning import TOP_LEVEL, Dimming, Tuning
from .dithering import thresholds

# More than float noise, so that noise never decides a tie or the edge of a level.
_NUDGE: Final = 1e-6
# A lit LED has at least one step. The knee spreads the light of none to this many
# steps over one to this many, so that the lowest levels of brightness all differ.
_KNEE_STEPS: Final = 4
# Single precision holds every whole number up to here.
_EXACT: Final = 2**24


class Levels(NamedTuple):
    """What the LEDs are told. The values are whole numbers."""

    # For each pixel: its 5-bit level plus the chip's offset, proportional to current.
    drive: Light
    # A row for each of R, G, B (and W).
    pwm: Light


class Dimmer:
    """Takes the lowest level that carries a pixel, and trims the rest with PWM.

    This is most of a frame's work, and a numpy call costs more than the arithmetic
    on a thousand LEDs. So it reuses buffers, and makes as few calls as it can.
    """

    def __init__(self, tuning: Tuning) -> None:
        """Work out the range of drive that the tuning allows."""
        leds, count = tuning.leds, tuning.led_count
        self._top: int = tuning.max_level + leds.level_offset
        self._bottom = leds.min_level + leds.level_offset
        self._full_pwm: int = 2**leds.pwm_bits - 1
        self._drive_varies = leds.has_level and tuning.dimming is Dimming.GLOBAL
        self._in_series = leds.in_series
        self._dithers = tuning.dithering and count > 1
        self._has_knee = self._dithers and tuning.curve is Curve.PERCEPTUAL

        # The datasheets' duty cycle is value / 256, so it never quite reaches 100%.
        self._unit_ma: float = leds.channel_ma / (
            (TOP_LEVEL + leds.level_offset) * (self._full_pwm + 1)
        )
        self.coarsest_step_ma: float = self._unit_ma * self._top
        self._sums_are_exact = count * self._top * self._full_pwm < _EXACT

        self._top_drive = np.full(count, self._top, np.float32)
        self._white = np.ones((leds.channels, count), np.float32)
        self._light = np.empty_like(self._white)
        self._first, *self._others = self._light
        # The PWM values, those of the same hues at full PWM, and a share of those.
        self._rows = np.empty((3, 1, count), np.float32)
        self._blocks = np.empty((3, leds.channels, count), np.float32)
        self._gain, self._hue_gain, self._share = self._rows[:, 0]
        self._pwm, self._hue, self._shares = self._blocks
        self._both = self._blocks[:2]

        offsets = thresholds(count, margin=2 * _NUDGE * self._full_pwm) * self._dithers
        self._offsets = np.empty_like(self._both)
        self._offsets[0], self._offsets[1] = offsets, offsets + 1

        self._dark = _scalar(DARK)
        self._one_step = _scalar(1 + _NUDGE)
        self._full_hue = _scalar(self._full_pwm * (1 + _NUDGE))
        self._knee_slope = _scalar(1 - 1 / _KNEE_STEPS)
        self._almost_one = _scalar(1 - 0.5 / (self._full_pwm + 1))
        self._to_drive, self._to_steps = _scalar(0), _scalar(0)

    def quantize(self, light: Light, scale: float = 1) -> Levels:
        """Return the levels of the light times a scale.

        A pixel with any light is lit, and no channel falls as a color brightens.
        """
        if scale == 0:
            light, scale = np.zeros_like(light), 1
        light = np.minimum(light, self._white, out=self._light)
        peak = np.maximum(self._first, self._dark)
        for channel in self._others:
            np.maximum(peak, channel, out=peak)

        if not self._drive_varies:
            self._to_steps[()] = self._full_pwm * scale * (1 + _NUDGE)
            self._pwm[...] = self._lifted(self._to_steps, peak)
            self._pwm *= light
            if not self._dithers:
                return Levels(self._top_drive, np.rint(self._pwm))
            self._pwm += self._offsets[0]
            return Levels(self._top_drive, np.floor(self._pwm))

        self._to_drive[()] = self._top * scale * (1 - _NUDGE)
        self._to_steps[()] = self._top * scale * self._full_pwm
        drive = above_bottom = np.ceil(peak * self._to_drive)
        if self._bottom > 1:
            above_bottom = np.where(drive > self._bottom, drive, 1)
            drive = np.maximum(drive, self._bottom)
        self._lifted(self._to_steps / drive, peak)
        np.divide(self._full_hue, peak, self._hue_gain)
        np.divide(above_bottom - self._almost_one, above_bottom, self._share)
        # Copying rows out first is quicker than having numpy broadcast them.
        self._blocks[...] = self._rows
        pwm, hue = self._pwm, self._hue
        pwm *= light
        hue *= light
        if not self._dithers:
            np.rint(self._both, self._both)
        self._both += self._offsets

        # A higher level has coarser steps, so rounding could land below the most that
        # this hue gave one level down: (drive - 1) / drive of its values at full PWM.
        # The extra 1 in the hue's offsets makes the last floor round that up.
        np.floor(hue, hue)
        hue *= self._shares
        return Levels(drive, np.floor(np.maximum(pwm, hue, out=pwm)))

    def wanted_ma(self, light: Light) -> float:
        """Return about what the light would draw, before any rounding."""
        drawn = np.maximum.reduce(light) if self._in_series else light.ravel()
        total = drawn.dot(self._white.ravel()[: len(drawn)])
        return float(total) * self.coarsest_step_ma * self._full_pwm

    def draw_ma(self, levels: Levels) -> float:
        """Return the current that the levels draw on top of the idle current."""
        drive, pwm = levels
        if self._in_series:
            pwm = np.maximum.reduce(pwm, keepdims=True)
        # The sums have to be exact for the power limit to be.
        if not self._sums_are_exact:
            drive, pwm = drive.astype(np.float64), pwm.astype(np.float64)
        return float(sum(pwm.dot(drive).tolist())) * self._unit_ma

    def _lifted(self, gain: Light, peak: Light) -> Light:
        """Return the gain, raised where a pixel would otherwise round to dark."""
        lift = self._one_step / peak
        if self._has_knee:
            lift += gain * self._knee_slope
        lifted: Light = np.maximum(lift, gain, out=self._gain)
        return lifted


def _scalar(value: float) -> Light:
    # numpy takes twice as long over a plain number as over an array.
    return np.array(value, np.float32)
