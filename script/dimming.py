"""Shows and measures how each chip dims. Run it through `script/dimming`."""

from typing import Any

import numpy as np
from PIL import Image, ImageDraw, ImageFont

from .generate import ROOT, between
from custom_components.spi_led_strip.config.emitters import kelvin_color
from custom_components.spi_led_strip.config.entry import read_settings
from custom_components.spi_led_strip.engine.animation.layer import Layer
from custom_components.spi_led_strip.engine.animation.timeline import Timeline
from custom_components.spi_led_strip.engine.color.curve import Curve, Doubles
from custom_components.spi_led_strip.engine.model.look import Look
from custom_components.spi_led_strip.engine.model.state import LightState
from custom_components.spi_led_strip.engine.pixels.shapes import line
from custom_components.spi_led_strip.engine.render.pipeline import Pipeline

PAGE = ROOT / "docs" / "chips.md"
COLOR = kelvin_color(2700)
LEDS, DRAWN_LEDS, DRAWN_LEVELS = 60, 12, 40
CELL, DOT, MARGIN, LABEL = 22, 9, 16, 24
XYZ = np.array(
    [[0.4124, 0.3576, 0.1805], [0.2126, 0.7152, 0.0722], [0.0193, 0.1192, 0.9505]]
)


def plain_gamma() -> Doubles:
    """Return light by (brightness, LED, channel) from an 8-bit table of gamma 2.2."""
    values = np.outer(np.arange(1, 256) / 255, np.divide(COLOR, 255))
    return np.repeat(np.rint(255 * values[:, None] ** 2.2) / 255, LEDS, axis=1)


def ours(chip: str, **options: Any) -> Doubles:
    """Return the same from the engine's levels."""
    wiring = {"device": "virtual", "chip": chip, "led_count": LEDS}
    settings = read_settings(wiring, options)
    pipeline, frames = Pipeline(settings, lambda levels: b""), []
    for brightness in range(1, 256):
        state = LightState(on=True, brightness=brightness, look=Look(color=COLOR))
        layer = Layer(line(range(LEDS)), Timeline.at_rest(settings, state, 0))
        drive, pwm = pipeline.render((layer,), 0).limited.levels
        frames.append(settings.converter.to_rgb(pwm.astype(np.float64) * drive).T)
    return np.array(frames) / np.max(frames)


def families() -> dict[str, Doubles]:
    """Return each way of dimming that is compared."""
    return {
        "Plain 8-bit gamma, for comparison": plain_gamma(),
        "8-bit chips with dithering off": ours("sk6822", dithering=False),
        "8-bit chips, such as the SK6822": ours("sk6822"),
        "8-bit RGBW chips": ours("sk6812_rgbw"),
        "SK9822-EC20 at level 9": ours("sk9822_ec20"),
        "SK9822, APA102": ours("sk9822"),
        "SK9826": ours("sk9826"),
    }


def chromaticity(light: Doubles) -> Doubles:
    """Return CIE 1976 u' and v' for rows of red, green and blue."""
    x, y, z = XYZ @ light.T
    return (np.array([4 * x, 9 * y]) / (x + 15 * y + 3 * z)).T


def with_table(text: str, lights: dict[str, Doubles]) -> str:
    """Return the page with the table of levels and color errors."""
    wanted = chromaticity(Curve.PERCEPTUAL.to_light(np.divide([COLOR], 255)))
    rows = ["| Chips | Dark levels | Distinct levels | Worst color error |"]
    rows.append("|---" * 4 + "|")
    for name, light in lights.items():
        mixed = light.mean(axis=1)
        lit = mixed[mixed.any(axis=1)]
        error = np.linalg.norm(chromaticity(lit) - wanted, axis=1).max()
        distinct = len(np.unique(lit, axis=0))
        rows.append(f"| {name} | {len(mixed) - len(lit)} | {distinct} | {error:.4f} |")
    return between(text, "dimming", ["", *rows, ""])


def draw_figure(lights: dict[str, Doubles]) -> Image.Image:
    """Return a band for each family, with brightness across."""
    band = LABEL + DRAWN_LEDS * DOT + CELL + MARGIN
    size = (2 * MARGIN + DRAWN_LEVELS * CELL, 2 * MARGIN + len(lights) * band)
    figure = Image.new("RGB", size, "#101114")
    draw, font = ImageDraw.Draw(figure), ImageFont.load_default(15)
    # The eye adapts in a dark room, so the last level is drawn near full light.
    exposure = 0.85 / Curve.PERCEPTUAL.luminance(DRAWN_LEVELS / 255)

    def fill(light: Doubles) -> tuple[int, ...]:
        color = Curve.PERCEPTUAL.to_color(np.minimum(light * exposure, 1))
        return tuple(np.rint(255 * color).astype(int).tolist())

    for place, (name, light) in enumerate(lights.items()):
        top = MARGIN + place * band + LABEL
        draw.text((MARGIN, top - LABEL), name, "#e8eaed", font)
        for level in range(DRAWN_LEVELS):
            left = MARGIN + level * CELL
            for led in range(DRAWN_LEDS):
                middle = (left + CELL / 2, top + (led + 0.5) * DOT)
                draw.circle(middle, DOT / 2 - 1, fill(light[level, led]))
            y = top + DRAWN_LEDS * DOT + 3
            box = (left, y, left + CELL - 1, y + CELL)
            draw.rectangle(box, fill(light[level].mean(axis=0)))
    for level in (1, *range(5, DRAWN_LEVELS + 1, 5)):
        where = (MARGIN + (level - 0.5) * CELL, size[1] - MARGIN)
        draw.text(where, str(level), "#e8eaed", font, anchor="mm")
    return figure


if __name__ == "__main__":
    compared = families()
    draw_figure(compared).save(ROOT / "docs/images/dimming.png", optimize=True)
    PAGE.write_text(with_table(PAGE.read_text("utf-8"), compared), "utf-8")
    print("Wrote docs/images/dimming.png and the table in docs/chips.md")
