"""Dims a series of frames in one pass, as if they were one longer strip.

A numpy call costs more than its arithmetic on a thousand LEDs, so eight frames take
little longer than two.
"""

from collections.abc import Callable, Sequence
from typing import Final

import numpy as np

from ..color.curve import LightArray
from ..render_settings import RenderSettings
from .dimmer import Levels, create_dimmer

_MAX_FRAMES: Final = 8
# Any more, and the buffers no longer fit the processor's cache.
_MAX_LEDS: Final = 8192


def series_length(led_count: int) -> int:
    """Return how many of a strip's frames are dimmed at once."""
    return max(min(_MAX_LEDS // led_count, _MAX_FRAMES), 1)


class SeriesDimmer:
    """A dimmer for up to `series_length` fleeting frames, each with its own scale."""

    def __init__(self, settings: RenderSettings) -> None:
        """Allocate the buffers."""
        frames, count = series_length(settings.led_count), settings.led_count
        self._dimmer = create_dimmer(settings, frames)
        self._spans = [slice(at * count, (at + 1) * count) for at in range(frames)]
        self._light = np.zeros(
            (len(settings.leds.emitters), frames * count), np.float32
        )
        self._by_frame = self._light.reshape(-1, frames, count)

    def quantize(
        self, lights: Sequence[LightArray], scale_for: Callable[[float], float]
    ) -> list[tuple[Levels, float, float]]:
        """Return each light's levels, their current, and the scale that it was given.

        `scale_for` chooses that scale from the current that the light would draw.
        """
        used = len(lights)
        np.concatenate(lights, 1, self._light[:, : self._spans[used - 1].stop])
        wanted = self._dimmer.wanted_ma_by_frame(self._light)
        scales = [scale_for(each) for each in wanted[:used]]
        if min(scales) < 1:
            self._by_frame[:, :used] *= np.array(scales, np.float32)[:, None]
        drive, pwm = levels = self._dimmer.quantize(self._light, is_fleeting=True)
        draws = self._dimmer.draw_ma_by_frame(levels)
        return [
            (Levels(drive[span], pwm[:, span]), draw_ma, scale)
            for span, draw_ma, scale in zip(self._spans, draws, scales, strict=False)
        ]
