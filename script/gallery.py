"""Draws docs/images/effects.png and palettes.png. Run it through `script/gallery`."""

from pathlib import Path

import numpy as np
from PIL import Image, ImageDraw, ImageFont

from custom_components.spi_led_strip.config import read_settings
from custom_components.spi_led_strip.engine.color_space import ColorSpace
from custom_components.spi_led_strip.engine.curve import Curve, Light
from custom_components.spi_led_strip.engine.looks.effects import EFFECT_NAMES, EFFECTS
from custom_components.spi_led_strip.engine.looks.layers import Layer
from custom_components.spi_led_strip.engine.looks.paint import paint_of
from custom_components.spi_led_strip.engine.looks.palettes import PALETTES, get_palette
from custom_components.spi_led_strip.engine.looks.segment import Segment
from custom_components.spi_led_strip.engine.looks.state import SegmentState
from custom_components.spi_led_strip.engine.looks.timeline import Timeline
from custom_components.spi_led_strip.engine.render.compositor import Compositor

IMAGES = Path(__file__).parent.parent / "docs" / "images"
LEDS, ROWS, SECONDS = 90, 200, 8
COLOR = (255, 120, 30)
GAP, LABEL = 12, 22


def to_image(light: Light, size: tuple[int, int]) -> Image.Image:
    """Return rows of (channel, pixel) light as a picture."""
    values = np.rint(255 * Curve.PERCEPTUAL.to_color(light.transpose(0, 2, 1)))
    image = Image.fromarray(values.astype(np.uint8))
    return image.resize(size, Image.Resampling.NEAREST)


def effect_tile(name: str) -> Image.Image:
    """Return an effect with position across and time downwards."""
    wiring = {"device": "virtual", "chip": "sk9822", "led_count": LEDS}
    settings = read_settings(wiring, {})
    paint = paint_of([(255, 0, 0)] * 4 + [(255,) * 3] * 2 + [(0, 64, 255)] * 4) * LEDS
    state = SegmentState(on=True, color=COLOR, effect=name, paint=paint)
    layers = (Layer(Segment(0, LEDS), Timeline.at_rest(settings, state, 0)),)
    lasts = EFFECTS[name].lasts
    moments = np.linspace(0, lasts if np.isfinite(lasts) else SECONDS, ROWS).tolist()
    compositor = Compositor(settings)
    rows = [compositor.render(layers, moment).light for moment in moments]
    return to_image(np.stack(rows), (2 * LEDS, ROWS))


def palette_tile(name: str) -> Image.Image:
    """Return a palette from its first color to its last."""
    ramp = get_palette(name, ColorSpace()).ramp(np.linspace(0, 1, 218))
    return to_image(ramp[None], (218, 28))


def save_sheet(tiles: dict[str, Image.Image], columns: int, name: str) -> None:
    """Save labeled tiles in a grid."""
    width, height = next(iter(tiles.values())).size
    across, down = width + GAP, height + GAP + LABEL
    rows = -(-len(tiles) // columns)
    sheet = Image.new("RGB", (columns * across + GAP, rows * down + GAP), "#202124")
    draw, font = ImageDraw.Draw(sheet), ImageFont.load_default(15)
    for place, (label, tile) in enumerate(tiles.items()):
        left, top = GAP + place % columns * across, GAP + place // columns * down
        draw.text((left, top), label, "#e8eaed", font)
        sheet.paste(tile, (left, top + LABEL))
    sheet.save(IMAGES / name, optimize=True)
    print(f"Wrote docs/images/{name}")


if __name__ == "__main__":
    save_sheet({name: effect_tile(name) for name in EFFECT_NAMES}, 6, "effects.png")
    save_sheet({name: palette_tile(name) for name in PALETTES}, 5, "palettes.png")
