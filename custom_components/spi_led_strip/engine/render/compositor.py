"""Composites a strip's layers into linear light."""

import logging
from math import inf
from typing import NamedTuple

import numpy as np

from ..animation.layer import Layer, Layers
from ..animation.signals import driven
from ..animation.stream import Stream
from ..animation.timeline import Ingredient
from ..color.curve import DARK, Doubles, LightArray, blend
from ..color.palettes import (
    DEFAULT_PALETTE,
    Colors,
    OneColor,
    get_own_palette,
    get_palette,
)
from ..effects import EFFECTS, PIXELS, Stage
from ..effects.grid import Axis, get_grid
from ..render_settings import RenderSettings
from ..sound.recording import SILENCE

_LOGGER = logging.getLogger(__name__)

type _Parts = list[tuple[LightArray, float | Doubles]]


class Composite(NamedTuple):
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


class _Drawn(NamedTuple):
    """A layer's cached light, and the time for which it is valid."""

    # None for a layer that is see-through.
    light: LightArray | None
    # Frames are made ahead, so a later call may ask about an earlier moment.
    since: float
    until: float
    animated: bool
    # False if it depends on a stream, on sound or on the layers below.
    is_own: bool
    # Whether it is a frame of an animation, which stays for a time of its own.
    flips: bool = False
    hears: bool = False


class Compositor:
    """Draws layers, and caches each one until it changes."""

    def __init__(self, settings: RenderSettings) -> None:
        """Start with nothing drawn."""
        self._settings = settings
        self._black = np.zeros((len(settings.leds.emitters), 1), np.float32)
        self._layers: Layers = ()
        self._resting: dict[Layer, _Drawn] = {}
        # Found by name alone, which is quicker than the cache that strips share.
        self._palettes: dict[str, Colors] = {}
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
        canvas = np.zeros((len(self._black), self._settings.led_count), np.float32)
        next_change, blank = inf, True
        animated = live = hears = flips = False
        for layer in layers:
            if now >= layer.until:
                continue
            if now < layer.since:
                next_change = min(next_change, layer.since)
                continue
            span = canvas[:, layer.pixel_map.start : layer.pixel_map.end]
            drawn = self._resting.get(layer)
            if drawn is None or not drawn.since <= now < drawn.until:
                drawn = self._draw_layer(layer, self._black if blank else span, now)
                if drawn.until > now and drawn.is_own:
                    self._resting[layer] = drawn
            next_change = min(next_change, drawn.until, layer.until)
            animated, flips = animated or drawn.animated, flips or drawn.flips
            if drawn.light is not None:
                layer.pixel_map.cover(span, drawn.light)
                blank, live = False, live or layer.stream is not None
                hears = hears or drawn.hears
        is_fleeting = flips or next_change <= now
        return Composite(canvas, next_change, animated, blank, live, hears, is_fleeting)

    def _draw_layer(self, layer: Layer, below: LightArray, now: float) -> _Drawn:
        timeline = layer.timeline
        parts, until, presence = (
            self._stream_parts(layer, layer.stream, now)
            if layer.stream
            else self._effect_parts(layer, below, now)
        )
        animated = until < inf or timeline.state.playlist is not None
        until = min(until, timeline.next_change(now))
        presence *= timeline.sleep_level(now)
        hears = layer.recording is not None and any(
            EFFECTS[each.pattern.effect].hears for each in timeline.ingredients(now)
        )
        is_own = not (layer.stream or hears or layer.pixel_map.see_through)
        if not (parts and presence):
            return _Drawn(None, now, until, animated=False, is_own=is_own)
        if presence < 1 or timeline.cover.fade.running(now):
            cover = timeline.cover.at(now) * presence
            parts = [(light, weight * cover) for light, weight in parts]
            parts.append((below, 1 - cover))
            is_own = False
        light = parts[0][0] if len(parts) == 1 else blend(parts, self._settings.curve)
        flips = until > now and bool(timeline.mix.target.paint.milliseconds)
        return _Drawn(light, now, until, animated, is_own, flips, hears)

    def _effect_parts(
        self, layer: Layer, below: LightArray, now: float
    ) -> tuple[_Parts, float, float]:
        """Return a layer's lights and weights, its next change, and its opacity."""
        pixel_map, pause = layer.pixel_map, inf
        drawn: list[tuple[LightArray, Ingredient]] = []
        to_guard: list[tuple[LightArray, Ingredient]] = []
        ingredients, until = layer.timeline.ingredients(now), inf
        if layer.timeline.follows:
            converter = self._settings.converter
            ingredients, until = driven(ingredients, layer.signals, now, converter)
        for ingredient in ingredients:
            stage = self._stage(layer, ingredient, now)
            pixels = pixel_map.own_part(self._draw_effect(ingredient, stage))
            if stage.grid.rows < pixel_map.rows and pixels.shape[1] > 1:
                pixels = pixel_map.spread(pixels)
            (drawn if stage.sound.is_over else to_guard).append((pixels, ingredient))
            pause = min(
                pause, EFFECTS[ingredient.pattern.effect].pause(stage) / ingredient.rate
            )
        if to_guard:
            drawn.append(self._guarded(layer, to_guard, now))
        parts: _Parts = []
        for pixels, ingredient in drawn:
            light = arranged = pixel_map.arrange(pixels)
            if not ingredient.is_full:
                light = arranged * ingredient.luminance
            if ingredient.pattern.background or pixel_map.see_through:
                behind = self._behind(
                    ingredient, below if pixel_map.see_through else self._black
                )
                light = light + behind * (1 - arranged.max(axis=0).clip(max=1))
            parts.append((light, ingredient.weight))
        return parts, min(until, now + layer.timeline.clock.seconds_for(pause, now)), 1

    def _behind(self, ingredient: Ingredient, below: LightArray) -> LightArray:
        """Return what shows where an effect is dark: its background, over `below`."""
        if not (color := ingredient.pattern.background):
            return below
        light = get_own_palette((color,), self._settings.converter).stops(0)
        return light * ingredient.dimming + below * (1 - min(light.max(), 1))

    def _stream_parts(
        self, layer: Layer, stream: Stream, now: float
    ) -> tuple[_Parts, float, float]:
        """Return what `_effect_parts` does, for a live input's stream."""
        ingredients = layer.timeline.ingredients(now)
        presence, until = stream.presence(now)
        if not (presence and ingredients and stream.latest.data):
            return [], inf, 0
        light = stream.light(self._settings.converter, layer.pixel_map.pixel_count)
        light = light * ingredients[0].luminance
        return [(layer.pixel_map.arrange(light), 1)], until, presence

    def _stage(self, layer: Layer, ingredient: Ingredient, now: float) -> Stage:
        pattern, pixel_map = ingredient.pattern, layer.pixel_map
        axis = EFFECTS[pattern.effect].axis_on(pixel_map)
        columns, rows = pixel_map.run_columns, pixel_map.rows
        if pattern.effect == PIXELS:
            columns = pixel_map.columns
        elif axis is Axis.REPEATED:
            columns, rows = rows if pixel_map.is_upright else columns, 1
        sound = SILENCE
        if layer.recording and EFFECTS[pattern.effect].hears:
            rate = layer.timeline.clock.rate * ingredient.rate
            sound = layer.recording.at(now, rate)
        time = layer.timeline.clock.read(now) - pattern.origin
        return Stage(
            grid=get_grid(columns, rows, axis),
            time=(time if EFFECTS[pattern.effect].lasts == inf else max(time, 0))
            * ingredient.rate,
            intensity=pattern.intensity / 100,
            colors=self._colors(ingredient),
            seed=pixel_map.seed,
            paint=pattern.paint,
            text=pattern.text,
            time_of_day=layer.time_of_day,
            converter=self._settings.converter,
            sound=sound,
            zero=pattern.zero,
        )

    def _guarded(
        self, layer: Layer, drawn: list[tuple[LightArray, Ingredient]], now: float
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
            pixels = blend(parts, self._settings.curve)
            merged = merged._replace(
                weight=weight, luminance=np.array(peak, np.float32)
            )
        pixel_map, luminance = layer.pixel_map, merged.luminance.item()
        if pixels.shape[1] == 1:
            pixels = pixels.repeat(pixel_map.pixel_count, axis=1)
        if not pixel_map.is_sparse:
            return layer.flash_guard.guarded(pixels, luminance, now), merged
        # Pixels that nobody sees would hide a flash among the others.
        shown, guarded = pixel_map.shown_pixels, np.zeros_like(pixels)
        guarded[:, shown] = layer.flash_guard.guarded(pixels[:, shown], luminance, now)
        return guarded, merged

    def _draw_effect(self, ingredient: Ingredient, stage: Stage) -> LightArray:
        name = ingredient.pattern.effect
        try:
            pixels = EFFECTS[name].draw(stage)
        except Exception:
            if name not in self._broken_effects:
                self._broken_effects.add(name)
                _LOGGER.exception("Effect %s failed, showing plain light", name)
            return ingredient.hue
        if (
            ingredient.pattern.backwards
            and EFFECTS[name].has_direction
            and pixels.shape[1] > 1
        ):
            rows = pixels.reshape(len(pixels), stage.grid.rows, -1)
            return rows[..., ::-1].reshape(pixels.shape)
        return pixels

    def _colors(self, ingredient: Ingredient) -> Colors:
        if own := ingredient.pattern.colors:
            return get_own_palette(own, self._settings.converter)
        name: str | None = ingredient.pattern.palette
        if name == DEFAULT_PALETTE:
            name = EFFECTS[ingredient.pattern.effect].palette
        if name is None:
            return OneColor(ingredient.hue)
        if name not in self._palettes:
            self._palettes[name] = get_palette(name, self._settings.converter)
        return self._palettes[name]
