"""Draws one layer: its patterns or its stream, and its fade over the layers below."""

from math import inf
from typing import Final

import numpy as np

from ..animation.layer import Layer
from ..animation.signals import driven
from ..animation.stream import Stream
from ..animation.timeline import Ingredient
from ..color.curve import DARK, Doubles, LightArray, blend
from ..color.palettes import get_own_palette
from .pattern_painter import PainterContext, PatternPainter

type _Parts = list[tuple[LightArray, float | Doubles]]

_BLACK: Final = np.zeros((1, 1), np.float32)


class LayerPainter:
    """Keeps a layer's light, and draws it again when it has changed."""

    def __init__(self, layer: Layer, context: PainterContext) -> None:
        """Start with nothing drawn."""
        self.layer = layer
        # None while the layer is see-through.
        self.light: LightArray | None = None
        # Frames are made ahead, so a later call may ask about an earlier moment.
        self.since = self.until = inf
        self.animated = self.hears = False
        # Whether it is a frame of an animation, which stays for a time of its own.
        self.flips = False
        self._context = context
        self._ingredients: list[Ingredient] = []
        self._painters: list[PatternPainter] = []

    def draw(self, canvas: LightArray | None, now: float) -> None:
        """Bring the attributes up to a moment. `canvas` has any lower layers' light."""
        layer, timeline = self.layer, self.layer.timeline
        ingredients, _, fades_until, is_opaque = timeline.moment(now)
        parts, until, presence = (
            self._stream_parts(layer.stream, ingredients, now)
            if layer.stream
            else self._effect_parts(ingredients, canvas, now)
        )
        self.animated = until < inf or timeline.state.playlist is not None
        self.until = min(until, fades_until)
        is_own = not (layer.stream or self.hears or layer.pixel_map.see_through)
        self.light = None
        if parts and presence:
            if presence < 1 or not is_opaque:
                share = timeline.cover_at(now) * presence
                parts = [(light, weight * share) for light, weight in parts]
                parts.append((self._below(canvas), 1 - share))
                is_own = False
            curve = self._context.converter.curve
            self.light = parts[0][0] if len(parts) == 1 else blend(parts, curve)
        self.flips = self.until > now and bool(timeline.mix.target.paint.milliseconds)
        # What depends on a stream, on sound or on the layers below is never kept.
        self.since = now if is_own else inf

    def _effect_parts(
        self, ingredients: list[Ingredient], canvas: LightArray | None, now: float
    ) -> tuple[_Parts, float, float]:
        """Return the lights and their weights, the next change, and the opacity."""
        layer, pixel_map = self.layer, self.layer.pixel_map
        until = pause = inf
        if layer.timeline.follows:
            converter = self._context.converter
            ingredients, until = driven(ingredients, layer.signals, now, converter)
        if ingredients is not self._ingredients:
            self._ingredients = ingredients
            self._painters = [
                PatternPainter(layer, e, self._context) for e in ingredients
            ]
            self.hears = any(painter.recording for painter in self._painters)
        drawn: list[tuple[LightArray, Ingredient]] = []
        to_guard: list[tuple[LightArray, Ingredient]] = []
        for painter in self._painters:
            pixels, holds = painter.draw(now)
            is_silent = not painter.recording or painter.stage.sound.is_over
            (drawn if is_silent else to_guard).append((pixels, painter.ingredient))
            pause = min(pause, holds)
        if to_guard:
            drawn.append(self._guarded(to_guard, now))
        parts: _Parts = []
        for pixels, ingredient in drawn:
            light = arranged = pixel_map.arrange(pixels)
            if not ingredient.is_full:
                light = arranged * ingredient.luminance
            if ingredient.pattern.filters.background or pixel_map.see_through:
                darkness = 1 - arranged.max(axis=0).clip(max=1)
                light = light + self._behind(ingredient, canvas) * darkness
            parts.append((light, ingredient.weight))
        return parts, min(until, now + layer.timeline.clock.seconds_for(pause, now)), 1

    def _below(self, canvas: LightArray | None) -> LightArray:
        """Return the light that the lower layers give its LEDs."""
        return _BLACK if canvas is None else canvas[self.layer.pixel_map.span]

    def _behind(self, ingredient: Ingredient, canvas: LightArray | None) -> LightArray:
        """Return what shows where an effect is dark: its background, and any below."""
        below = self._below(canvas) if self.layer.pixel_map.see_through else _BLACK
        if not (color := ingredient.pattern.filters.background):
            return below
        light = get_own_palette((color,), self._context.converter).stops(0)
        return light * ingredient.dimming + below * (1 - min(light.max(), 1))

    def _stream_parts(
        self, stream: Stream, ingredients: list[Ingredient], now: float
    ) -> tuple[_Parts, float, float]:
        """Return what `_effect_parts` does, for a live input's stream."""
        presence, until = stream.presence(now)
        if not (presence and ingredients and stream.latest.data):
            return [], inf, 0
        pixel_map = self.layer.pixel_map
        light = stream.light(self._context.converter, pixel_map.pixel_count)
        light = light * ingredients[0].luminance
        return [(pixel_map.arrange(light), 1)], until, presence

    def _guarded(
        self, drawn: list[tuple[LightArray, Ingredient]], now: float
    ) -> tuple[LightArray, Ingredient]:
        """Blend the effects that follow sound, and pass them through the flash guard.

        The guard needs one frame for each moment, also during a cross-fade.
        """
        pixels, merged = drawn[0]
        if len(drawn) > 1:
            weight = sum(each.weight for _, each in drawn)
            peak = max(DARK, *(each.luminance.item() for _, each in drawn))
            parts: _Parts = [
                (light * (each.luminance / peak), each.weight / weight)
                for light, each in drawn
            ]
            pixels = blend(parts, self._context.converter.curve)
            merged = merged._replace(
                weight=weight, luminance=np.array(peak, np.float32)
            )
        pixel_map, guard = self.layer.pixel_map, self.layer.flash_guard
        luminance = merged.luminance.item()
        if pixels.shape[1] == 1:
            pixels = pixels.repeat(pixel_map.pixel_count, axis=1)
        if not pixel_map.is_sparse:
            return guard.guarded(pixels, luminance, now), merged
        # Pixels that nobody sees would hide a flash among the others.
        shown, guarded = pixel_map.shown_pixels, np.zeros_like(pixels)
        guarded[:, shown] = guard.guarded(pixels[:, shown], luminance, now)
        return guarded, merged
