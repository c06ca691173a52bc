"""Composites a strip's layers into linear light."""

from dataclasses import dataclass
from math import inf

import numpy as np

from ..animation.layer import Layers
from ..color.curve import LightArray
from ..render_settings import RenderSettings
from .layer_painter import LayerPainter
from .pattern_painter import PainterContext


@dataclass(slots=True)
class Composite:
    """The linear light of the whole strip at one moment."""

    light: LightArray
    next_change: float
    animated: bool
    # Whether everything is off, as opposed to showing black.
    off: bool
    # Whether a stream is showing, and whether an effect that follows sound is. No frame
    # can be made ahead of either.
    live: bool
    hears: bool
    # Whether it is one of a quick run of pictures, in which small errors are not seen.
    is_fleeting: bool

    @property
    def suits_series(self) -> bool:
        """Return whether it moves so that it may be dimmed together with others."""
        return self.animated and self.is_fleeting


class Compositor:
    """Stacks layers, each of which is drawn again only when it has changed."""

    def __init__(self, settings: RenderSettings) -> None:
        """Start with nothing drawn."""
        self._shape = len(settings.leds.emitters), settings.led_count
        self._context = PainterContext(settings.converter)
        self._layers: Layers = ()
        self._painters: list[LayerPainter] = []

    def render(self, layers: Layers, now: float) -> Composite:
        """Return the strip's light, and when it will next be different."""
        if layers is not self._layers:
            kept = dict(zip(self._layers, self._painters, strict=True))
            self._painters = [
                kept.get(layer) or LayerPainter(layer, self._context)
                for layer in layers
            ]
            self._layers = layers
        canvas = np.zeros(self._shape, np.float32)
        next_change, blank = inf, True
        animated = live = hears = flips = False
        for painter in self._painters:
            layer = painter.layer
            if now >= layer.until:
                continue
            if now < layer.since:
                next_change = min(next_change, layer.since)
                continue
            if not painter.since <= now < painter.until:
                painter.draw(None if blank else canvas, now)
            next_change = min(next_change, painter.until, layer.until)
            if painter.light is not None:
                layer.pixel_map.cover(canvas, painter.light)
                blank, live = False, live or layer.stream is not None
                animated, flips = animated or painter.animated, flips or painter.flips
                hears = hears or painter.hears
        is_fleeting = flips or next_change <= now
        return Composite(canvas, next_change, animated, blank, live, hears, is_fleeting)
