"""Renders the picker's animated effect previews and its palette swatches."""

from base64 import b64encode
from dataclasses import replace
from functools import lru_cache
from math import ceil, sqrt
from typing import Any, Final

from lru import LRU
import numpy as np

from ..const import MAX_PICTURES, MAX_PRESETS
from ..engine.animation.layer import Layer
from ..engine.animation.patterns import Pattern
from ..engine.animation.timeline import Timeline
from ..engine.color.correction import Correction
from ..engine.color.curve import Curve, LightArray
from ..engine.color.palettes import (
    CUSTOM_PALETTE,
    PALETTES,
    get_own_palette,
    get_palette,
)
from ..engine.effects import EFFECTS, PIXELS
from ..engine.effects.registry import Needs
from ..engine.model.look import Look
from ..engine.model.state import LightState
from ..engine.pixels.paint import NO_PAINT
from ..engine.pixels.pixel_map import Indices, PixelMap
from ..engine.pixels.shapes import line
from ..engine.render.compositor import Compositor
from ..engine.render_settings import RenderSettings
from ..engine.sound.sample_recording import SampleRecording

FPS: Final = 12
# These keep the answer with all of the previews to about a megabyte.
_LINE_PIXELS, _LINE_FRAMES = 32, 4 * FPS
_PANEL_PIXELS, _PANEL_FRAMES = 256, 2 * FPS
_SWATCH_STOPS: Final = 12
_USUAL: Final = Look()
# Room for the longest lists of three shapes. A preview is at most 25 kB.
_CACHE: Final["LRU[object, dict[str, Any]]"] = LRU(
    3 * (len(EFFECTS) + MAX_PICTURES + MAX_PRESETS)
)


def preview(
    settings: RenderSettings, pixel_map: PixelMap, given: Look
) -> dict[str, Any]:
    """Return a look's frames at full brightness and default speed, as base64 sRGB."""
    # Only what shows in the preview, so that other changes find it in the cache.
    given = given.not_following
    pattern = Pattern.of_look(given)
    look = replace(
        given.trimmed,
        effect=pattern.effect,
        effect_seconds=None,
        speed=_USUAL.speed,
        intensity=_USUAL.intensity,
        palette=pattern.palette,
        colors=pattern.colors,
        kelvin=None,
    )
    small = _small(pixel_map)
    # Paint and text have sizes of their own, and are thinned afterwards.
    has_size = (
        look.effect == PIXELS or EFFECTS[look.effect].needs is Needs.ROOM_FOR_TEXT
    )
    drawn = (
        _resized(pixel_map, pixel_map.columns, pixel_map.rows) if has_size else small
    )
    # The correction is for the LEDs, and not for a screen.
    settings = replace(
        settings, correction=Correction(), led_count=drawn.pixel_count, bare_leds=()
    )
    # A digest stands for the paint, so that the cache keeps no image in memory.
    bare = replace(look, paint=NO_PAINT, image=NO_PAINT, icon=NO_PAINT)
    if (key := (settings, drawn, small, bare, pattern.paint.digest)) not in _CACHE:
        _CACHE[key] = _draw_preview(settings, drawn, small, look)
    return _CACHE[key]


def _draw_preview(
    settings: RenderSettings, drawn: PixelMap, small: PixelMap, look: Look
) -> dict[str, Any]:
    """Render a look on the pixel map `drawn`, and thin its frames to `small`."""
    effect = EFFECTS[look.effect]
    down, across = np.divmod(np.arange(small.pixel_count), small.columns)
    pixels = down * drawn.rows // small.rows * drawn.columns
    pixels += across * drawn.columns // small.columns
    if drawn.is_sparse:
        pixels[_pixels_at_size(drawn, small.columns, small.rows)] = drawn.shown_pixels

    timeline = Timeline.at_rest(settings, LightState(on=True, look=look), 0)
    layers = (Layer(drawn, timeline, time_of_day="12:34", recording=SampleRecording()),)
    compositor = Compositor(settings)
    count = _PANEL_FRAMES if small.is_matrix else _LINE_FRAMES
    seconds = effect.lasts if effect.ends else count / FPS
    frames = []
    for frame in range(count):
        composite = compositor.render(layers, seconds * frame / count)
        frames.append(settings.converter.to_rgb(composite.light[:, pixels]).T)
        if not composite.animated:
            break
    light = np.array(frames)
    return {
        "columns": small.columns,
        "rows": small.rows,
        "frames": b64encode(_srgb(light)).decode(),
        # The one to show where motion is unwanted.
        "still": int(light.sum(axis=(1, 2)).argmax()),
    }


@lru_cache(maxsize=64)
def _small(pixel_map: PixelMap) -> PixelMap:
    """Return a pixel map of reduced size, on which a segment's previews are drawn."""
    if not pixel_map.is_matrix:
        return line(range(_LINE_PIXELS))
    shrink = min(sqrt(_PANEL_PIXELS / pixel_map.pixel_count), 1)
    columns, rows = (
        ceil(side * shrink) for side in (pixel_map.columns, pixel_map.rows)
    )
    return _resized(pixel_map, columns, rows)


@lru_cache(maxsize=64)
def _resized(like: PixelMap, columns: int, rows: int) -> PixelMap:
    """Return a shape in some size, with each LED numbered as its pixel is."""
    if not like.is_matrix:
        return line(range(columns))
    pixels = np.unique(_pixels_at_size(like, columns, rows))
    return replace(
        PixelMap.of(pixels, pixels, columns, rows),
        is_upright=like.is_upright,
        is_thin=like.is_thin,
    )


def _pixels_at_size(matrix: PixelMap, columns: int, rows: int) -> Indices:
    """Return where each pixel that has an LED falls on a grid that is no larger."""
    down, across = np.divmod(matrix.shown_pixels, matrix.columns)
    pixels: Indices = (
        down * rows // matrix.rows * columns + across * columns // matrix.columns
    )
    return pixels


def swatches(settings: RenderSettings, look: Look) -> dict[str, list[str]]:
    """Return each palette as a few hex codes, from its first color to its last."""
    converter, positions = settings.converter, np.linspace(0, 1, _SWATCH_STOPS)
    palettes = {name: get_palette(name, converter) for name in PALETTES}
    palettes[CUSTOM_PALETTE] = get_own_palette(look.colors, converter)
    return {
        name: [
            f"#{_srgb(color).hex()}"
            for color in converter.to_rgb(each.ramp(positions)).T
        ]
        for name, each in palettes.items()
    }


def _srgb(light: LightArray) -> bytes:
    color = Curve.PERCEPTUAL.to_color(np.minimum(light, 1))
    return bytes(np.rint(255 * color).astype(np.uint8).tobytes())
