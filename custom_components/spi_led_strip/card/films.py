"""Short films of effects, drawn by the engine, and palettes as swatches."""

from base64 import b64encode
from dataclasses import replace
from typing import Any, Final

import numpy as np

from ..engine.curve import Curve, Light
from ..engine.looks.effects import EFFECTS, PIXELS
from ..engine.looks.layers import Layer
from ..engine.looks.palettes import (
    CUSTOM_PALETTE,
    PALETTES,
    get_own_palette,
    get_palette,
)
from ..engine.looks.segment import Segment
from ..engine.looks.state import SegmentState
from ..engine.looks.timeline import Timeline
from ..engine.render.compositor import Compositor
from ..engine.tuning import Tuning

FPS: Final = 12
_FRAMES: Final = 4 * FPS
_COLUMNS: Final = 32
_SWATCH_STOPS: Final = 12


def film(tuning: Tuning, segment: Segment, state: SegmentState) -> dict[str, Any]:
    """Return a look at full brightness and its usual pace, as frames of sRGB bytes."""
    usual = SegmentState(on=True)
    look = replace(
        state,
        on=True,
        brightness=usual.brightness,
        speed=usual.speed,
        intensity=usual.intensity,
        effect_seconds=None,
    )
    # Paint has its own size, and is thinned afterwards.
    count = segment.pixel_count if look.effect == PIXELS else _COLUMNS
    columns = np.arange(_COLUMNS) * count // _COLUMNS
    layers = (Layer(Segment(0, count), Timeline.at_rest(tuning, look, 0)),)
    compositor = Compositor(replace(tuning, led_count=count))

    effect = EFFECTS[look.effect]
    seconds = effect.lasts if effect.ends else _FRAMES / FPS
    frames = []
    for frame in range(_FRAMES):
        composite = compositor.render(layers, seconds * frame / _FRAMES)
        frames.append(tuning.color_space.to_rgb(composite.light)[:, columns].T)
        if not composite.animated:
            break
    light = np.array(frames)
    return {
        "columns": _COLUMNS,
        "rows": 1,
        "frames": b64encode(_srgb(light)).decode(),
        # The one to show where motion is unwanted.
        "still": int(light.sum(axis=(1, 2)).argmax()),
    }


def swatches(tuning: Tuning, state: SegmentState) -> dict[str, list[str]]:
    """Return each palette as a few hex codes, from its first color to its last."""
    space, places = tuning.color_space, np.linspace(0, 1, _SWATCH_STOPS)
    palettes = {name: get_palette(name, space) for name in PALETTES}
    palettes[CUSTOM_PALETTE] = get_own_palette(state.colors, space)
    return {
        name: [f"#{_srgb(color).hex()}" for color in space.to_rgb(each.ramp(places)).T]
        for name, each in palettes.items()
    }


def _srgb(light: Light) -> bytes:
    color = Curve.PERCEPTUAL.to_color(np.minimum(light, 1))
    return bytes(np.rint(255 * color).astype(np.uint8).tobytes())
