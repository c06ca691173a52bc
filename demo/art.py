"""Draws the images in the demo's media folder."""

from math import cos, sin, tau
from pathlib import Path

from PIL import Image, ImageDraw

FISH = (
    "...###....",
    "#.#o#o##..",
    "###o#o#e#.",
    "#.#o#o##..",
    "...###....",
)
COLORS = {".": (0, 0, 0, 0), "#": "#ff7800", "o": "#ffe14b", "e": "#000000"}
SIZE = (32, 8)


def sprite(rows: tuple[str, ...]) -> Image.Image:
    """Return the picture that some rows of letters spell."""
    image = Image.new("RGBA", (len(rows[0]), len(rows)))
    for y, row in enumerate(rows):
        for x, letter in enumerate(row):
            ImageDraw.Draw(image).point((x, y), COLORS[letter])
    return image


def aquarium(share: float) -> Image.Image:
    """Return a fish that has swum some share of the way past swaying weeds."""
    frame, fish = Image.new("RGB", SIZE, "#001a40"), sprite(FISH)
    left = round(share * (SIZE[0] + fish.width)) - fish.width
    frame.paste(fish, (left, 1 + round(0.6 * sin(2 * tau * share))), fish)
    for x, height in ((3, 4), (7, 2), (22, 3), (28, 5)):
        sway = round(cos(3 * tau * share + x))
        ImageDraw.Draw(frame).line((x, 7, x + sway, 8 - height), "#00b43c")
    return frame


def draw(folder: Path) -> None:
    """Write an animation."""
    folder.mkdir(exist_ok=True)
    first, *others = (aquarium(step / 42) for step in range(42))
    first.save(
        folder / "aquarium.gif",
        save_all=True,
        append_images=others,
        duration=120,
        loop=0,
    )
