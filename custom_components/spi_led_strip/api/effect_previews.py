"""Renders the picker's animated effect previews and its palette swatches."""

from base64 import b64encode
from dataclasses import replace
from functools import lru_cache
from math import ceil, sqrt
from typing import Any, Final

import numpy as np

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
from ..engine.pixels.pixel_map import PixelMap, Winding
from ..engine.render.compositor import Compositor
from ..engine.render_settings import RenderSettings
from ..engine.sound.sample_recording import SampleRecording

FPS: Final = 12
# These keep the answer with all of the previews to about a megabyte.
_LINE_PIXELS, _LINE_FRAMES = 32, 4 * FPS
_PANEL_PIXELS, _PANEL_FRAMES = 256, 2 * FPS
_SWATCH_STOPS: Final = 12
_USUAL: Final = Look()


def preview(
    settings: RenderSettings, pixel_map: PixelMap, given: Look
) -> dict[str, Any]:
    """Return a look's frames at full brightness and default speed, as base64 sRGB."""
    # Only what shows in the preview, so that other changes find it in the cache.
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
    # The cache would keep many megabytes of frames that nothing else uses.
    draw = _draw_preview.__wrapped__ if pattern.paint.milliseconds else _draw_preview
    # The correction is for the LEDs, and not for a screen.
    return draw(replace(settings, correction=Correction()), pixel_map, look)


# Room for the previews of a few segments, which are at most 25 kB each.
@lru_cache(maxsize=256)
def _draw_preview(
    settings: RenderSettings, pixel_map: PixelMap, look: Look
) -> dict[str, Any]:
    small = _small(pixel_map)
    # Paint and text have sizes of their own, and are thinned afterwards.
    effect = EFFECTS[look.effect]
    has_size = look.effect == PIXELS or effect.needs is Needs.ROOM_FOR_TEXT
    drawn = (
        _unwound(pixel_map.columns, pixel_map.rows, pixel_map) if has_size else small
    )
    down, across = np.divmod(np.arange(small.length), small.columns)
    pixels = down * drawn.rows // small.rows * drawn.columns
    pixels += across * drawn.columns // small.columns

    timeline = Timeline.at_rest(settings, LightState(on=True, look=look), 0)
    layers = (Layer(drawn, timeline, time_of_day="12:34", recording=SampleRecording()),)
    compositor = Compositor(replace(settings, led_count=drawn.length))
    count = _PANEL_FRAMES if pixel_map.width else _LINE_FRAMES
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


def _small(pixel_map: PixelMap) -> PixelMap:
    """Return a pixel map of reduced size, on which a segment's previews are drawn."""
    if not pixel_map.width:
        return _unwound(_LINE_PIXELS, 1, pixel_map)
    shrink = min(sqrt(_PANEL_PIXELS / pixel_map.length), 1)
    columns, rows = (
        ceil(side * shrink) for side in (pixel_map.columns, pixel_map.rows)
    )
    return _unwound(columns, rows, pixel_map)


def _unwound(columns: int, rows: int, like: PixelMap) -> PixelMap:
    """Return a line or a matrix whose LEDs are in the order of its pixels."""
    width = columns if like.width else 0
    return PixelMap(0, columns * rows, width=width, wiring=Winding.ROWS)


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
