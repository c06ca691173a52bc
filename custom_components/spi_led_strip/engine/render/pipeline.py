"""Layers to a frame: compositor, white balance, power limit, encoder."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ..animation.layer import Layers
from ..render_settings import RenderSettings
from .compositor import Composite, Compositor
from .dimmer import Levels
from .power_limiter import LimitedLevels, PowerLimiter


class Frame(NamedTuple):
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
        self._compositor = Compositor(settings)
        self._limiter = PowerLimiter(settings)
        self._encode = encode
        balance = np.ones((len(settings.leds.emitters), 1), np.float32)
        if settings.converter.has_colors:
            balance[:3, 0] = np.divide(settings.white_balance, 255)
        self._balance = balance if balance.min() < 1 else None

    def render(self, layers: Layers, now: float) -> Frame:
        """Return the frame for a moment."""
        composite = self._compositor.render(layers, now)
        light = (
            composite.light
            if self._balance is None
            else composite.light * self._balance
        )
        limited = self._limiter.fit(
            light, moving=composite.animated, is_fleeting=composite.is_fleeting
        )
        return Frame(self._encode(limited.levels), composite, limited)

    def darken(self, frame: Frame, first_led: int) -> bytes:
        """Return the bytes of a frame with the LEDs from one onwards dark."""
        drive, pwm = frame.limited.levels
        pwm = pwm.copy()
        pwm[:, first_led:] = 0
        return self._encode(Levels(drive, pwm))
