"""Splits linear light into each LED's 5-bit level and PWM values."""

from typing import Final, NamedTuple, override

import numpy as np
from numpy.typing import DTypeLike

from ..color.curve import DARK, Curve, Encoding, LightArray
from ..render_settings import TOP_LEVEL, Dimming, RenderSettings
from .dithering import thresholds

# More than float noise, so that noise never decides a tie or the edge of a level.
_NUDGE: Final = 1e-6
# A lit LED has at least the lowest value. The knee spreads the light of none to four
# times that over one to four times that, so that the lowest brightnesses all differ.
_KNEE_STEPS: Final = 4
# On an LED that is not dithered, a channel with more than this share of the strongest
# one's light never rounds to dark. Or a dim warm white would be plain red.
_HUE_SHARE: Final = 0.2
# Single precision holds every whole number up to here.
_EXACT: Final = 2**24


class Levels(NamedTuple):
    """The 5-bit levels and the PWM values of a frame, as whole numbers."""

    # For each pixel: its 5-bit level plus the chip's offset, proportional to current.
    drive: LightArray
    # A row for each emitter.
    pwm: LightArray


class Dimmer:
    """Picks the lowest 5-bit level that reaches a pixel's light, and then its PWM.

    This is most of a frame's work, and a numpy call costs more than the arithmetic
    on a thousand LEDs. So it reuses buffers, and makes as few calls as it can.
    """

    def __init__(self, settings: RenderSettings, frames: int = 1) -> None:
        """Work out the range of drive. Several `frames` lie end to end in the light."""
        leds, count = settings.leds, settings.led_count * frames
        emitters = len(leds.emitters)
        self._top: int = settings.max_level + leds.level_offset
        self._bottom = leds.min_level + leds.level_offset
        self._full_pwm: int = 2**leds.pwm_bits - 1
        self._drive_varies = leds.has_level and settings.dimming is Dimming.GLOBAL
        self._in_series = leds.in_series
        self._frames = frames
        self._dithers = settings.dithering and settings.led_count > 1
        self._has_knee = (
            self._dithers
            and settings.curve is Curve.PERCEPTUAL
            and settings.encoding is Encoding.LINEAR
        )

        # The datasheets' duty cycle is value / 256, so it never quite reaches 100%.
        self._unit_ma: float = leds.channel_ma / (
            (TOP_LEVEL + leds.level_offset) * (self._full_pwm + 1)
        )
        lowest = settings.lowest_value
        self.coarsest_step_ma: float = self._unit_ma * self._top * lowest
        self._full_channel_ma: float = self._unit_ma * self._top * self._full_pwm
        self._sums_are_exact = settings.led_count * self._top * self._full_pwm < _EXACT

        self._top_drive = np.full(count, self._top, np.float32)
        self._white = np.ones((emitters, count), np.float32)
        self._ones = self._white[0] if leds.in_series else self._white.ravel()
        # The light goes above a last row of DARK, so that no pixel's peak is zero.
        self._padded = np.full((emitters + 1, count), DARK, np.float32)
        self._light = self._padded[:-1]

        # Four rows come from dividing four others by the drive and the peak in turn.
        self._divisors = np.ones((2, count), np.float32)
        self._drive, self._peak = self._divisors
        dividends, quotients = np.ones((2, 4, count), np.float32)
        dividends[1] = self._full_pwm * (1 + _NUDGE)
        dividends[3] = lowest * (1 + _NUDGE)
        self._full_light, _, self._drive_below, self._lowest_step = dividends
        self._gain, _, _, self._lift = quotients
        self._divisions = [
            (dividends[rows], self._divisors, quotients[rows])
            for rows in (slice(2), slice(2, 4))
        ]
        # The first three are copied out for each channel, which is quicker than
        # having numpy broadcast them. They become the PWM values, those of the same
        # hues at full PWM, and the share of those that one level down gives.
        self._rows = quotients[:3, None]
        self._blocks = np.empty((3, emitters, count), np.float32)
        self._pwm, self._hue, self._share = self._blocks
        self._both = self._blocks[:2]

        is_bare = np.zeros((frames, settings.led_count), np.bool_)
        for start, end in settings.bare_leds:
            is_bare[:, start:end] = True
        offsets = thresholds(settings.led_count, margin=2 * _NUDGE * self._full_pwm)
        offsets = np.where(is_bare, 0.5, offsets).ravel() * self._dithers
        # For each LED, the share of its peak above which a channel has to be lit.
        self._hue_share = np.where(is_bare, _HUE_SHARE, 1).astype(np.float32).ravel()
        self._has_bare = bool(is_bare.any())
        self._offsets = np.empty_like(self._both)
        self._offsets[0], self._offsets[1] = offsets, offsets + 1
        self._dither = self._offsets[0]
        # Below the lowest value, an emitter is given either that or nothing.
        self._lowest = np.array(lowest, np.float32)
        round_up = 1 - self._dither if self._dithers else np.float32(0.5)
        self._lit_from = self._lowest * round_up if lowest > 1 else None

        # numpy takes twice as long over a plain number as over an array.
        self._knee_slope = np.array(1 - 1 / _KNEE_STEPS, np.float32)
        self._almost_one = np.array(1 - 0.5 / (self._full_pwm + 1), np.float32)
        self._to_drive = np.array(0, np.float32)
        self._spare = np.empty(count, np.float32)
        self._scale = 0.0

    def quantize(
        self, light: LightArray, scale: float = 1, *, is_fleeting: bool = False
    ) -> Levels:
        """Return the levels of the light times a scale.

        A pixel with any light is lit, and no channel falls as a color brightens. That
        last takes a third of the work, and is left out for light that `is_fleeting`.
        """
        if scale == 0:
            light, scale = np.zeros_like(light), 1
        if scale != self._scale:
            self._set_scale(scale)
        light = np.minimum(light, self._white, out=self._light)
        peak = np.maximum.reduce(self._padded, 0, None, self._peak)
        pwm, hue = self._pwm, self._hue

        if not self._drive_varies:
            np.divide(self._lowest_step, peak, self._lift)
            pwm[...] = self._lifted(self._full_light)
            pwm *= light
            return Levels(self._top_drive, self._with_hue(self._rounded(pwm)))

        drive = self._drive
        np.ceil(np.multiply(peak, self._to_drive, drive), drive)
        if self._bottom > 1:
            np.maximum(drive, self._bottom, out=drive)
        if is_fleeting:
            np.divide(self._full_light, drive, self._gain)
            np.divide(self._lowest_step, peak, self._lift)
            pwm[...] = self._lifted(self._gain)
            pwm *= light
            return Levels(drive.copy(), self._with_hue(self._rounded(pwm)))

        np.subtract(drive, self._almost_one, self._drive_below)
        if self._bottom > 1:
            self._drive_below *= drive > self._bottom
        for division in self._divisions:
            np.divide(*division)
        self._lifted(self._gain)
        self._blocks[...] = self._rows
        pwm *= light
        hue *= light
        if not self._dithers:
            np.rint(self._both, self._both)
        self._both += self._offsets

        # A higher level has coarser steps, so rounding could land below the most that
        # this hue gave one level down: (drive - 1) / drive of its values at full PWM.
        # The extra 1 in the hue's offsets makes the last floor round that up.
        np.floor(hue, hue)
        hue *= self._share
        whole = np.floor(np.maximum(pwm, hue, out=pwm))
        return Levels(drive.copy(), self._with_hue(whole))

    def wanted_ma(self, light: LightArray) -> float:
        """Return about what the light would draw, before any rounding."""
        drawn = np.maximum.reduce(light) if self._in_series else light.ravel()
        return float(drawn.dot(self._ones)) * self._full_channel_ma

    def draw_ma(self, levels: Levels) -> float:
        """Return the current that the levels draw on top of the idle current."""
        pwm = self._steps_drawn(levels.pwm)
        # The sums have to be exact for the power limit to be.
        if self._sums_are_exact:
            return float(sum(pwm.dot(levels.drive).tolist())) * self._unit_ma
        # One LED's sum always is, so only the last step needs double precision.
        each_led = np.add.reduce(pwm)
        each_led *= levels.drive
        return float(each_led.sum(dtype=np.float64)) * self._unit_ma

    def wanted_ma_by_frame(self, light: LightArray) -> list[float]:
        """Return `wanted_ma` for each of the frames."""
        drawn = np.maximum.reduce(light) if self._in_series else light
        totals = self._sum_by_frame(drawn, self._white[0], np.float32)
        return [total * self._full_channel_ma for total in totals]

    def draw_ma_by_frame(self, levels: Levels) -> list[float]:
        """Return `draw_ma` for each of the frames."""
        precision = np.float32 if self._sums_are_exact else np.float64
        totals = self._sum_by_frame(
            self._steps_drawn(levels.pwm), levels.drive, precision
        )
        return [total * self._unit_ma for total in totals]

    def _sum_by_frame(
        self, rows: LightArray, weights: LightArray, precision: DTypeLike
    ) -> list[float]:
        """Return the sum of each frame's values, with a weight for each LED."""
        weights = weights.reshape(self._frames, -1)
        sums = np.vecdot(rows.reshape(-1, *weights.shape), weights, dtype=precision)
        return [sum(each_row) for each_row in sums.T.tolist()]

    def _steps_drawn(self, pwm: LightArray) -> LightArray:
        """Return the PWM values that draw current."""
        return np.maximum.reduce(pwm, keepdims=True) if self._in_series else pwm

    def _set_scale(self, scale: float) -> None:
        self._scale = scale
        self._to_drive[()] = self._top * scale * (1 - _NUDGE)
        steps = self._top if self._drive_varies else 1 + _NUDGE
        self._full_light.fill(self._full_pwm * steps * scale)

    def _rounded(self, pwm: LightArray) -> LightArray:
        """Return PWM values as whole numbers, none between 0 and the lowest value."""
        is_lit = None if self._lit_from is None else pwm >= self._lit_from
        if self._dithers:
            pwm += self._dither
        whole: LightArray = np.floor(pwm) if self._dithers else np.rint(pwm)
        if is_lit is not None:
            np.maximum(whole, self._lowest, out=whole)
            whole *= is_lit
        return whole

    def _with_hue(self, whole: LightArray) -> LightArray:
        """Return rounded values in which no undithered LED loses its hue."""
        if self._has_bare:
            least = self._hue
            least[...] = np.multiply(self._peak, self._hue_share, self._spare)
            np.greater(self._light, least, least)
            if self._lit_from is not None:
                least *= self._lowest
            np.maximum(whole, least, out=whole)
        return whole

    def _lifted(self, gain: LightArray) -> LightArray:
        """Return the gain, raised where a pixel would otherwise round to dark."""
        lift = self._lift
        if self._has_knee:
            np.add(lift, np.multiply(gain, self._knee_slope, self._spare), lift)
        lifted: LightArray = np.maximum(lift, gain, out=self._gain)
        return lifted


class GammaDimmer(Dimmer):
    """For a controller that decodes sRGB: scales light, encodes it, and then rounds."""

    def __init__(self, settings: RenderSettings, frames: int = 1) -> None:
        """Work out the linear steps that the controller makes of each value."""
        super().__init__(settings, frames)
        self._curve = settings.encoding.curve
        self._steps = self._curve.to_light(np.arange(256) / 255) * 255
        self.coarsest_step_ma *= float(np.diff(self._steps).max())
        self._sums_are_exact = False

    @override
    def quantize(
        self, light: LightArray, scale: float = 1, *, is_fleeting: bool = False
    ) -> Levels:
        return super().quantize(self._curve.to_color(light * scale).astype(np.float32))

    @override
    def _steps_drawn(self, pwm: LightArray) -> LightArray:
        return super()._steps_drawn(self._steps.take(pwm.astype(np.intp)))


def create_dimmer(settings: RenderSettings, frames: int = 1) -> Dimmer:
    """Return the dimmer for a strip, which takes a number of frames at once."""
    kind = Dimmer if settings.encoding is Encoding.LINEAR else GammaDimmer
    return kind(settings, frames)
