"""Draws the sheets of effects and palettes. Run it through `script/gallery`."""

from pathlib import Path

import numpy as np
from PIL import Image, ImageDraw, ImageFont

from custom_components.spi_led_strip.config.entry import read_settings
from custom_components.spi_led_strip.config.maps import PositionList
from custom_components.spi_led_strip.config.shape import Shape
from custom_components.spi_led_strip.engine.animation.layer import Layer
from custom_components.spi_led_strip.engine.animation.timeline import Timeline
from custom_components.spi_led_strip.engine.color.converter import ColorConverter
from custom_components.spi_led_strip.engine.color.curve import Curve, LightArray
from custom_components.spi_led_strip.engine.color.palettes import PALETTES, get_palette
from custom_components.spi_led_strip.engine.effects import (
    EFFECT_NAMES,
    EFFECTS,
    IMAGE,
    effects_for,
)
from custom_components.spi_led_strip.engine.effects.grid import Axis
from custom_components.spi_led_strip.engine.model.look import Look
from custom_components.spi_led_strip.engine.model.state import LightState
from custom_components.spi_led_strip.engine.pixels.paint import Paint, pixels_of
from custom_components.spi_led_strip.engine.pixels.pixel_map import PixelMap
from custom_components.spi_led_strip.engine.pixels.shapes import line, panel
from custom_components.spi_led_strip.engine.render.compositor import Compositor
from custom_components.spi_led_strip.engine.sound import sample_music
from custom_components.spi_led_strip.engine.sound.sample_recording import (
    SampleRecording,
)
from custom_components.spi_led_strip.following.weather_icons import ICONS, weather_icon

IMAGES = Path(__file__).parent.parent / "docs" / "images"
LEDS, ROWS, SECONDS = 90, 200, 8
COLOR = (255, 120, 30)
GAP, LABEL, PIXEL = 12, 22, 6
BACKGROUND = "#202124"
DOT = 7
TREE = Shape(0, 500, outline="cone", turns=14)
ROOF = Shape(0, 150, map=PositionList((0, 2, 4), (1.5, 0, 1.5), indices=(0, 75, 149)))
ON_SHAPES = ("fire", "rainbow", "stripes", "snowfall", "spiral", "progress")


def to_image(light: LightArray, size: tuple[int, int]) -> Image.Image:
    """Return rows of (channel, pixel) light as a picture."""
    values = np.rint(255 * Curve.PERCEPTUAL.to_color(light.transpose(0, 2, 1)))
    image = Image.fromarray(values.astype(np.uint8))
    return image.resize(size, Image.Resampling.NEAREST)


def film(name: str, pixel_map: PixelMap, moments: list[float]) -> LightArray:
    """Return an effect's light by (moment, channel, pixel)."""
    wiring = {"device": "virtual", "chip": "sk9822", "led_count": pixel_map.end}
    settings = read_settings(wiring, {})
    bands = pixels_of([(255, 0, 0)] * 4 + [(255,) * 3] * 2 + [(0, 64, 255)] * 4)
    paint = Paint(bands * LEDS, pixel_map.columns)
    state = LightState(on=True, look=Look(color=COLOR, effect=name, paint=paint))
    timeline, recording = Timeline.at_rest(settings, state, 0), SampleRecording()
    layers = (Layer(pixel_map, timeline, time_of_day="12:34", recording=recording),)
    compositor = Compositor(settings)
    return np.stack([compositor.render(layers, moment).light for moment in moments])


def seconds_of(name: str) -> float:
    """Return how much of an effect is shown."""
    return EFFECTS[name].lasts if EFFECTS[name].ends else SECONDS


def effect_tile(name: str) -> Image.Image:
    """Return an effect with position across and time downwards."""
    moments = np.linspace(0, seconds_of(name), ROWS).tolist()
    return to_image(film(name, line(range(LEDS)), moments), (2 * LEDS, ROWS))


def panel_tile(name: str) -> Image.Image:
    """Return two moments of an effect on 16 by 16 pixels, over one on 32 by 8."""
    tile = Image.new("RGB", (32 * PIXEL + 4, 24 * PIXEL + 4), BACKGROUND)
    for (columns, rows), share, corner in (
        ((16, 16), 0.1, (0, 0)),
        ((16, 16), 0.65, (16 * PIXEL + 4, 0)),
        ((32, 8), 0.4, (2, 16 * PIXEL + 4)),
    ):
        pixel_map = panel(range(columns * rows), columns)
        moments = (share + np.linspace(0, 0.25, 30)) * seconds_of(name)
        frames = film(name, pixel_map, moments.tolist())
        # Many effects rest between their best moments.
        light = frames[frames.std(axis=2).sum(axis=1).argmax()]
        by_row = light.reshape(3, rows, columns).transpose(1, 0, 2)
        tile.paste(to_image(by_row, (columns * PIXEL, rows * PIXEL)), corner)
    return tile


def dots(light: LightArray, pixel_map: PixelMap, size: tuple[int, int]) -> Image.Image:
    """Return (channel, LED) light as a dot at each LED's pixel."""
    image = Image.new("RGB", (3 * size[0], 3 * size[1]), "black")
    colors = np.asarray(to_image(light[None], (light.shape[1], 1)))[0].clip(min=28)
    grid = np.array([pixel_map.columns, pixel_map.rows])
    pitch = ((np.array(image.size) - 4 * DOT) / grid).min()
    places = np.column_stack(np.divmod(pixel_map.index_map, pixel_map.columns)[::-1])
    centers = (places - (grid - 1) / 2) * pitch + np.array(image.size) / 2
    draw = ImageDraw.Draw(image)
    # The brightest last, since LEDs may lie behind one another.
    for led in colors.max(axis=1).argsort():
        draw.circle(tuple(centers[led]), DOT, tuple(colors[led]))
    return image.resize(size, Image.Resampling.LANCZOS)


def shapes_tile(name: str) -> Image.Image:
    """Return an effect on a wound tree, over the same on a roofline."""
    tile = Image.new("RGB", (160, 280), BACKGROUND)
    moments = (np.linspace(0.3, 0.55, 30) * seconds_of(name)).tolist()
    for shape, size, top in ((TREE, (160, 200), 0), (ROOF, (160, 76), 204)):
        frames = film(name, shape.pixel_map, moments)
        light = frames[frames.std(axis=2).sum(axis=1).argmax()]
        tile.paste(dots(light, shape.pixel_map, size), (0, top))
    return tile


def music_tile(name: str) -> Image.Image:
    """Return an effect on a line through all the sample music, over it on panels."""
    panels = panel_tile(name)
    moments = np.arange(0, sample_music.SECONDS, 0.04).tolist()
    size = panels.width, len(moments)
    tile = Image.new("RGB", (size[0], size[1] + 4 + panels.height), BACKGROUND)
    tile.paste(to_image(film(name, line(range(98)), moments), size))
    tile.paste(panels, (0, size[1] + 4))
    return tile


def palette_tile(name: str) -> Image.Image:
    """Return a palette from its first color to its last."""
    ramp = get_palette(name, ColorConverter()).ramp(np.linspace(0, 1, 218))
    return to_image(ramp[None], (218, 28))


def weather_tile(condition: str) -> Image.Image:
    """Return the icon of a weather condition."""
    icon = weather_icon(condition)
    tile = Image.new("RGB", (110, 64), BACKGROUND)
    tile.paste(
        Image.frombytes("RGB", (icon.columns, icon.rows), icon.rgb).resize(
            (64, 64), Image.Resampling.NEAREST
        )
    )
    return tile


def save_sheet(tiles: dict[str, Image.Image], columns: int, name: str) -> None:
    """Save labeled tiles in a grid."""
    width, height = next(iter(tiles.values())).size
    across, down = width + GAP, height + GAP + LABEL
    rows = -(-len(tiles) // columns)
    sheet = Image.new("RGB", (columns * across + GAP, rows * down + GAP), BACKGROUND)
    draw, font = ImageDraw.Draw(sheet), ImageFont.load_default(15)
    for place, (label, tile) in enumerate(tiles.items()):
        left, top = GAP + place % columns * across, GAP + place // columns * down
        draw.text((left, top), label, "#e8eaed", font)
        sheet.paste(tile, (left, top + LABEL))
    sheet.save(IMAGES / name, optimize=True)
    print(f"Wrote docs/images/{name}")


if __name__ == "__main__":
    hearing = [name for name in EFFECT_NAMES if EFFECTS[name].hears]
    save_sheet({name: music_tile(name) for name in hearing}, 6, "music.png")
    on_lines = effects_for(line(range(LEDS)))
    save_sheet({name: effect_tile(name) for name in on_lines}, 7, "effects.png")
    in_2d = (
        name
        for name in EFFECT_NAMES
        if EFFECTS[name].axis is not Axis.REPEATED and name not in (IMAGE, *hearing)
    )
    save_sheet({name: panel_tile(name) for name in in_2d}, 6, "panels.png")
    save_sheet({name: shapes_tile(name) for name in ON_SHAPES}, 6, "shapes.png")
    save_sheet({name: weather_tile(name) for name in ICONS}, 8, "weather.png")
    save_sheet({name: palette_tile(name) for name in PALETTES}, 5, "palettes.png")
