"""Draws the segments over one another."""

import logging
from math import inf
from typing import NamedTuple

import numpy as np

from ..curve import Light, blend
from ..looks.effects import EFFECTS, Stage
from ..looks.layers import Layer, Layers
from ..looks.palettes import DEFAULT_PALETTE, Colors, OneColor, get_palette
from ..looks.timeline import Ingredient
from ..tuning import Tuning

_LOGGER = logging.getLogger(__name__)


class Composite(NamedTuple):
    """The whole strip at one moment."""

    light: Light
    next_change: float
    animated: bool


class _Rest(NamedTuple):
    # None for a layer that is off.
    light: Light | None
    # Frames are made ahead, so a later call may ask about an earlier moment.
    since: float


class Compositor:
    """Draws layers, and remembers those that have come to rest."""

    def __init__(self, tuning: Tuning) -> None:
        """Start with nothing drawn."""
        self._tuning = tuning
        self._black = np.zeros((tuning.leds.channels, 1), np.float32)
        self._layers: Layers = ()
        self._resting: dict[Layer, _Rest] = {}
        self._broken_effects: set[str] = set()

    def render(self, layers: Layers, now: float) -> Composite:
        """Return the strip's light, and when it will next be different."""
        if layers is not self._layers:
            self._layers = layers
            self._resting = {
                layer: self._resting[layer]
                for layer in layers
                if layer in self._resting
            }
        canvas = np.zeros((len(self._black), self._tuning.led_count), np.float32)
        next_change, animated, blank = inf, False, True
        for layer in layers:
            if now >= layer.until:
                continue
            span = canvas[:, layer.segment.start : layer.segment.end]
            if (rest := self._resting.get(layer)) and now >= rest.since:
                light, changes = rest.light, inf
            else:
                light = self._draw_layer(layer, self._black if blank else span, now)
                changes = layer.timeline.next_change(now)
                animated = animated or changes <= now or layer.timeline.animated(now)
                if changes == inf:
                    self._resting[layer] = _Rest(light, now)
            next_change = min(next_change, changes, layer.until)
            if light is not None:
                span[:] = light
                blank = False
        return Composite(canvas, next_change, animated)

    def _draw_layer(self, layer: Layer, below: Light, now: float) -> Light | None:
        parts, see_through = [], 1.0
        for ingredient in layer.timeline.ingredients(now):
            parts.append(
                (self._draw_pattern(layer, ingredient, now), ingredient.weight)
            )
            see_through -= ingredient.weight
        if not parts:
            return None
        if see_through > 1e-9:
            parts.append((below, see_through))
        return parts[0][0] if len(parts) == 1 else blend(parts, self._tuning.curve)

    def _draw_pattern(self, layer: Layer, ingredient: Ingredient, now: float) -> Light:
        pattern, segment = ingredient.pattern, layer.segment
        stage = Stage(
            count=segment.pixel_count,
            time=max(layer.timeline.clock.read(now) - pattern.origin, 0),
            intensity=pattern.intensity / 100,
            colors=self._colors(ingredient),
            seed=segment.start,
            paint=pattern.paint,
            tuning=self._tuning,
        )
        try:
            light = EFFECTS[pattern.effect].draw(stage)
        except Exception:
            if pattern.effect not in self._broken_effects:
                self._broken_effects.add(pattern.effect)
                _LOGGER.exception(
                    "Effect %s failed, showing plain light", pattern.effect
                )
            light = ingredient.hue
        return segment.arrange(light * ingredient.luminance)

    def _colors(self, ingredient: Ingredient) -> Colors:
        name: str | None = ingredient.pattern.palette
        if name == DEFAULT_PALETTE:
            name = EFFECTS[ingredient.pattern.effect].palette
        if name is None:
            return OneColor(ingredient.hue)
        return get_palette(name, self._tuning.curve, len(self._black))
