"""Shows and measures white on real LEDs. Run it through `script/whites`."""

from itertools import product

import numpy as np
from PIL import Image, ImageDraw, ImageFont

from .generate import ROOT, between
from custom_components.spi_led_strip.config.emitters import kelvin_color
from custom_components.spi_led_strip.engine.color.converter import ColorConverter
from custom_components.spi_led_strip.engine.color.correction import (
    SRGB_PRIMARIES,
    TYPICAL_PRIMARIES,
    ColorProfile,
    Correction,
    to_xyz,
)
from custom_components.spi_led_strip.engine.color.curve import Curve, Doubles

PAGE = ROOT / "docs" / "white.md"
# CIE x, y and luminance of red, green and blue. A sheet's are the middle of its bins.
LEDS = {
    "The profile's own LEDs": TYPICAL_PRIMARIES,
    "SK9822, by its datasheet": (
        (0.7006, 0.2993, 550),
        (0.1479, 0.7199, 1250),
        (0.1335, 0.0523, 400),
    ),
    "SK9822-EC20, by its datasheet": (
        (0.6963, 0.3036, 240),
        (0.1708, 0.7288, 450),
        (0.1335, 0.0523, 120),
    ),
    "SK6812, measured by JChalka": (
        (0.6853, 0.3147, 155),
        (0.1379, 0.748, 566),
        (0.1295, 0.0663, 130),
    ),
}
# The u' and v' of a black body, by its temperature.
BLACK_BODY = {
    2000: (0.305, 0.5386),
    2700: (0.2625, 0.5274),
    4000: (0.2251, 0.5016),
    6500: (0.2004, 0.4655),
}
STAGES = ("No profile", "Typical", "Tuned")
WIDTH, HEIGHT, LABEL, GAP = 62, 44, 230, 14


def seen(leds: object, correction: Correction, kelvin: int) -> Doubles:
    """Return the CIE XYZ of a temperature on some LEDs."""
    converter = ColorConverter(correction=correction)
    return to_xyz(leds) @ converter.light_of(kelvin_color(kelvin))


def error(leds: object, correction: Correction, kelvin: int) -> float:
    """Return how far that is from a black body's light."""
    x, y, z = seen(leds, correction, kelvin)
    uv = np.array([4 * x, 9 * y]) / (x + 15 * y + 3 * z)
    return float(np.linalg.norm(uv - BLACK_BODY[kelvin]))


def corrections(leds: object) -> list[Correction]:
    """Return a correction for each of the stages."""
    trims = product(range(-100, 101, 5), repeat=2)
    tried = (Correction(ColorProfile.TYPICAL, *each) for each in trims)
    tuned = min(tried, key=lambda each: error(leds, each, 2700))
    return [Correction(), Correction(ColorProfile.TYPICAL), tuned]


def with_table(text: str) -> str:
    """Return the page with the table of worst errors."""
    rows = [f"| LEDs | {' | '.join(STAGES)} |", "|---" * 4 + "|"]
    for name, leds in LEDS.items():
        worst = (
            max(error(leds, each, kelvin) for kelvin in BLACK_BODY)
            for each in corrections(leds)
        )
        rows.append(f"| {name} | {' | '.join(f'{each:.3f}' for each in worst)} |")
    return between(text, "whites", ["", *rows, ""])


def on_screen(xyz: Doubles) -> tuple[int, ...]:
    """Return the brightest sRGB color that has some light's hue."""
    rgb = np.linalg.solve(to_xyz(SRGB_PRIMARIES), xyz).clip(0)
    color = Curve.PERCEPTUAL.to_color(rgb / rgb.max())
    return tuple(np.rint(255 * color).astype(int).tolist())


def draw_figure() -> Image.Image:
    """Return a row of swatches for each kind of LED, under what was asked for."""
    rows = {"Asked for": [(SRGB_PRIMARIES, Correction())] * len(STAGES)} | {
        name: [(leds, each) for each in corrections(leds)]
        for name, leds in list(LEDS.items())[1:]
    }
    group = len(BLACK_BODY) * WIDTH + GAP
    size = (GAP + LABEL + len(STAGES) * group, (len(rows) + 1) * (HEIGHT + GAP) + GAP)
    figure = Image.new("RGB", size, "#101114")
    draw, font = ImageDraw.Draw(figure), ImageFont.load_default(15)
    for row, (name, cases) in enumerate(rows.items(), 1):
        top = row * (HEIGHT + GAP) + GAP
        draw.text((GAP, top + HEIGHT / 2), name, "#e8eaed", font, anchor="lm")
        for (stage, case), (at, kelvin) in product(
            enumerate(cases), enumerate(BLACK_BODY)
        ):
            left = GAP + LABEL + stage * group + at * WIDTH
            box = (left, top, left + WIDTH - 2, top + HEIGHT)
            draw.rectangle(box, on_screen(seen(*case, kelvin)))
            if row == 1:
                where = (left + WIDTH / 2, top - GAP)
                draw.text(where, f"{kelvin} K", "#9aa0a6", font, anchor="mm")
    for stage, name in enumerate(STAGES):
        where = (GAP + LABEL + (stage + 0.5) * group - GAP / 2, 2 * GAP)
        draw.text(where, name, "#e8eaed", font, anchor="mm")
    return figure


if __name__ == "__main__":
    draw_figure().save(ROOT / "docs/images/whites.png", optimize=True)
    PAGE.write_text(with_table(PAGE.read_text("utf-8")), "utf-8")
    print("Wrote docs/images/whites.png and the table in docs/white.md")
