"""The work that is timed."""

from collections.abc import Callable
from dataclasses import replace
from itertools import count
from typing import Any

import numpy as np

from custom_components.spi_led_strip.config.entry import read_settings
from custom_components.spi_led_strip.config.shape import Shape
from custom_components.spi_led_strip.engine.animation.layer import Layer, Layers
from custom_components.spi_led_strip.engine.animation.timeline import Timeline
from custom_components.spi_led_strip.engine.animation.wipe_masks import (
    FadeStyle,
    wipe_mask_of,
)
from custom_components.spi_led_strip.engine.color.curve import LightArray
from custom_components.spi_led_strip.engine.model.look import Look
from custom_components.spi_led_strip.engine.model.playlist import Playlist, PlaylistStep
from custom_components.spi_led_strip.engine.model.state import NOTHING, LightState
from custom_components.spi_led_strip.engine.pixels.paint import Paint, pixels_of
from custom_components.spi_led_strip.engine.pixels.shapes import line, panel
from custom_components.spi_led_strip.engine.render.ahead import FramesAhead
from custom_components.spi_led_strip.engine.render.dimmer import Dimmer
from custom_components.spi_led_strip.engine.render.pipeline import Pipeline
from custom_components.spi_led_strip.engine.wire.encoders import (
    create_encoder,
    frame_interval,
)
from custom_components.spi_led_strip.engine.wire.settings import PlayerSettings

type Work = Callable[[], object]


def strip(chip: str = "sk9822", leds: int = 1000, **options: Any) -> PlayerSettings:
    """Return a strip whose limit is about half of what a rainbow would draw."""
    wiring = {"device": "virtual", "chip": chip, "led_count": leds}
    return read_settings(wiring, {"max_current_ma": 12 * leds} | options)


def layer(
    settings: PlayerSettings, start: int, length: int, effect: str = "off"
) -> Layer:
    """Return a lit segment."""
    look = Look(
        color=(255, 120, 30),
        effect=effect,
        text="A text that is too long to stand still",
        paint=Paint(pixels_of([(255, 128, 0)]) * length, length),
    )
    state = LightState(on=True, look=look)
    return Layer(
        line(range(start, start + length)), Timeline.at_rest(settings, state, 0)
    )


def layered(settings: PlayerSettings, effect: str = "rainbow") -> Layers:
    """Return an effect over the whole strip, under a still tenth of it."""
    leds = settings.led_count
    return layer(settings, 0, leds, effect), layer(settings, leds // 2, leds // 10)


def segment_cases(settings: PlayerSettings) -> dict[str, Layers]:
    """Return one segment and two kinds of 64, by name, for a strip of 1,000 LEDs."""
    below = layer(settings, 0, 1000, "rainbow")
    return {
        "1 moving": (below,),
        "1 moving and 63 still": (
            below,
            *(layer(settings, 15 * at, 8, "gradient") for at in range(63)),
        ),
        "64 moving": tuple(layer(settings, 15 * at, 15, "rainbow") for at in range(64)),
    }


def pipeline_of(settings: PlayerSettings) -> Pipeline:
    """Return the pipeline that a player would build."""
    return Pipeline(settings, create_encoder(settings).encode)


def frames(settings: PlayerSettings, layers: Layers) -> Work:
    """Return a function that makes the next frame of a run at 60 fps."""
    pipeline, moments = pipeline_of(settings), count(0, 1 / 60)
    return lambda: pipeline.render(layers, next(moments))


def whole_frame(settings: PlayerSettings, effect: str = "rainbow") -> Work:
    """Return a function that renders, layers, limits and encodes."""
    return frames(settings, layered(settings, effect))


def animation(side: int) -> Paint:
    """Return a square image of noise, which has a new frame for each one drawn."""
    rgb = np.random.default_rng(1).bytes(50 * side * side * 3)
    return Paint.of_rgb(rgb, side, [16] * 50)


def panel_frame(side: int, effect: str) -> Work:
    """Return `whole_frame` for a square matrix of 16 tiles, each wired in a zigzag."""
    settings = replace(strip(leds=side * side), bare_leds=((0, side * side),))
    below, still = layered(settings, effect)
    state = below.timeline.state
    state = state.with_fields(
        paint=replace(state.look.paint, columns=side), image=animation(side)
    )
    matrix = Layer(
        panel(
            range(side * side), side, wiring="rows_zigzag", tile_size=(side // 4,) * 2
        ),
        Timeline.at_rest(settings, state, 0),
    )
    return frames(settings, (matrix, still))


def shape_frame(shape: Shape) -> Work:
    """Return `whole_frame` for a shape, on a strip that just holds it."""
    pixel_map = shape.pixel_map
    settings = strip(leds=pixel_map.end)
    if pixel_map.is_matrix:
        settings = replace(settings, bare_leds=((0, pixel_map.end),))
    below, still = layered(settings)
    return frames(settings, (Layer(pixel_map, below.timeline), still))


def wiping(settings: PlayerSettings) -> Work:
    """Return `whole_frame` in the middle of a wipe over a plain layer."""
    leds = settings.led_count
    rainbow, still = layered(settings)
    on = replace(rainbow.timeline.state, fade_style=FadeStyle.WIPE)
    off = Timeline.at_rest(settings, on.turned_off(), 0)
    # So long that every frame which is timed lies near its middle.
    wipe = off.change(
        on, -1e6, 2e6, NOTHING, wipe_mask_of(on.fade_style, rainbow.pixel_map)
    )
    return frames(
        settings, (layer(settings, 0, leds), Layer(rainbow.pixel_map, wipe), still)
    )


def playlist_frame(settings: PlayerSettings, effect: str) -> Work:
    """Return `whole_frame` for an effect that is a playlist's step, outside a fade."""
    below, still = layered(settings, effect)
    step = PlaylistStep(below.timeline.state.look, "Step")
    playlist = Playlist("List", (step, step), 1e6, 2, shuffle=False)
    state = below.timeline.state.with_choice(playlist)
    timeline = Timeline.at_rest(settings, state, 0)
    return frames(settings, (Layer(below.pixel_map, timeline), still))


def run_frame(effect: str, before: int, after: int) -> Work:
    """Return the frame of a strip that is a part of a run of 1,000 pixels."""
    settings = strip(leds=1000 - before - after)
    part = layer(settings, 0, settings.led_count, effect)
    pixel_map = replace(part.pixel_map, pixels_before=before, pixels_after=after)
    return frames(settings, (Layer(pixel_map, part.timeline),))


def playing(settings: PlayerSettings, effect: str = "rainbow") -> Work:
    """Return `whole_frame` as a player does it, with frames made ahead and held."""
    layers, ahead = (
        layered(settings, effect),
        FramesAhead(pipeline_of(settings), frame_interval(settings)),
    )
    moments = count(0, frame_interval(settings))
    return lambda: ahead.frame(layers, next(moments))


def encoding(settings: PlayerSettings, light: LightArray) -> Work:
    """Return a function that takes linear light to bytes."""
    dimmer, encoder = Dimmer(settings), create_encoder(settings)
    return lambda: encoder.encode(dimmer.quantize(light))
