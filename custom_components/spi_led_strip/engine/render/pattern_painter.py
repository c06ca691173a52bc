"""Draws one pattern of one layer, frame after frame."""

import logging
from math import inf

from ..animation.layer import Layer
from ..animation.timeline import Ingredient
from ..color.converter import ColorConverter
from ..color.curve import LightArray
from ..color.palettes import (
    DEFAULT_PALETTE,
    Colors,
    OneColor,
    get_own_palette,
    get_palette,
)
from ..effects import EFFECTS, PIXELS, Stage
from ..effects.grid import Axis, get_grid

_LOGGER = logging.getLogger(__name__)


class PainterContext:
    """What the painters of one strip share."""

    def __init__(self, converter: ColorConverter) -> None:
        """Start with no palette built."""
        self.converter = converter
        # Those that have raised, each of which is logged once.
        self.broken_effects: set[str] = set()
        # Found by name alone, which is quicker than the cache that strips share.
        self._palettes: dict[str, Colors] = {}

    def colors(self, ingredient: Ingredient) -> Colors:
        """Return the colors with which an ingredient's effect is drawn."""
        if own := ingredient.pattern.colors:
            return get_own_palette(own, self.converter)
        name: str | None = ingredient.pattern.palette
        if name == DEFAULT_PALETTE:
            name = EFFECTS[ingredient.pattern.effect].palette
        if name is None:
            return OneColor(ingredient.hue)
        if name not in self._palettes:
            self._palettes[name] = get_palette(name, self.converter)
        return self._palettes[name]


class PatternPainter:
    """Calls an ingredient's effect. All that does not depend on time is done once."""

    def __init__(
        self, layer: Layer, ingredient: Ingredient, context: PainterContext
    ) -> None:
        """Build the effect's inputs."""
        pattern, pixel_map = ingredient.pattern, layer.pixel_map
        self.ingredient = ingredient
        self._context, self._pixel_map = context, pixel_map
        self._clock = layer.timeline.clock
        self._effect = effect = EFFECTS[pattern.effect]
        self.recording = layer.recording if effect.hears else None
        self._is_mirrored = pattern.filters.backwards and effect.has_direction

        axis = effect.axis_on(pixel_map)
        columns, rows = pixel_map.run_columns, pixel_map.rows
        if pattern.effect == PIXELS:
            columns = pixel_map.columns
        elif axis is Axis.REPEATED:
            columns, rows = rows if pixel_map.is_upright else columns, 1
        self._is_spread = rows < pixel_map.rows
        self.stage = Stage(
            grid=get_grid(columns, rows, axis),
            time=0,
            intensity=pattern.intensity / 100,
            colors=context.colors(ingredient),
            seed=pixel_map.seed,
            paint=pattern.paint,
            text=pattern.text,
            time_of_day=layer.time_of_day,
            converter=context.converter,
            zero=pattern.zero,
        )

    def draw(self, now: float) -> tuple[LightArray, float]:
        """Return the layer's pixels, and the effect seconds for which they stay so."""
        stage, effect = self.stage, self._effect
        pattern, rate = self.ingredient.pattern, self.ingredient.rate
        time = self._clock.read(now) - pattern.origin
        stage.time = (time if effect.lasts == inf else max(time, 0)) * rate
        if self.recording:
            stage.sound = self.recording.at(now, self._clock.rate * rate)
        try:
            pixels = effect.draw(stage)
        except Exception:
            if pattern.effect not in self._context.broken_effects:
                self._context.broken_effects.add(pattern.effect)
                _LOGGER.exception(
                    "Effect %s failed, showing plain light", pattern.effect
                )
            pixels = self.ingredient.hue
        if pixels.shape[1] > 1:
            if self._is_mirrored:
                rows = pixels.reshape(len(pixels), stage.grid.rows, -1)
                pixels = rows[..., ::-1].reshape(pixels.shape)
            pixels = self._pixel_map.own_part(pixels)
            if self._is_spread:
                pixels = self._pixel_map.spread(pixels)
        return pixels, effect.pause(stage) / rate
