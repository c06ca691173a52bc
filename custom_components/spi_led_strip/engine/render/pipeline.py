"""Layers to a frame: compositor, white balance, power limit, encoder."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Final

import numpy as np

from ..animation.layer import Layers
from ..color.curve import LightArray
from ..render_settings import RenderSettings
from .compositor import Composite, Compositor
from .dimmer import Levels
from .power_limiter import LimitedLevels, PowerLimiter
from .series import series_length

# Fewer frames than this are quicker one by one.
_MIN_SERIES: Final = 3


@dataclass(slots=True)
class Frame:
    """Bytes for the bus, and what they were made from."""

    data: bytes
    composite: Composite
    limited: LimitedLevels


class Pipeline:
    """Makes one strip's frames. It reuses buffers, so one thread uses it at a time."""

    def __init__(
        self, settings: RenderSettings, encode: Callable[[Levels], bytes]
    ) -> None:
        """Build the stages."""
        self.led_count = settings.led_count
        self._compositor = Compositor(settings)
        self._limiter = PowerLimiter(settings)
        self._encode = encode
        self.series_length = series_length(settings.led_count)
        balance = np.ones((len(settings.leds.emitters), 1), np.float32)
        if settings.converter.has_colors:
            balance[:3, 0] = np.divide(settings.white_balance, 255)
        self._balance = balance if balance.min() < 1 else None

    def render(self, layers: Layers, now: float) -> Frame:
        """Return the frame for a moment."""
        return self._finish_one(self.compose(layers, now))

    def compose(self, layers: Layers, now: float) -> Composite:
        """Return the light for a moment, from which `finish` makes the frame."""
        return self._compositor.render(layers, now)

    def finish(self, composites: Sequence[Composite]) -> list[Frame]:
        """Return the frames of up to `series_length` consecutive composites."""
        if len(composites) < _MIN_SERIES or not all(c.suits_series for c in composites):
            return [self._finish_one(each) for each in composites]
        fitted = self._limiter.fit_series([self._balanced(each) for each in composites])
        return [
            Frame(self._encode(limited.levels), composite, limited)
            for composite, limited in zip(composites, fitted, strict=True)
        ]

    def darken(self, frame: Frame, first_led: int) -> bytes:
        """Return the bytes of a frame with the LEDs from one onwards dark."""
        drive, pwm = frame.limited.levels
        pwm = pwm.copy()
        pwm[:, first_led:] = 0
        return self._encode(Levels(drive, pwm))

    def _finish_one(self, composite: Composite) -> Frame:
        limited = self._limiter.fit(
            self._balanced(composite),
            moving=composite.animated,
            is_fleeting=composite.is_fleeting,
        )
        return Frame(self._encode(limited.levels), composite, limited)

    def _balanced(self, composite: Composite) -> LightArray:
        if self._balance is None:
            return composite.light
        return composite.light * self._balance
