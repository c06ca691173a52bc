"""A frame as a screen should draw it."""

from math import ceil
from typing import Final

import numpy as np

from ..engine.color_space import ColorSpace
from ..engine.curve import DARK, Curve
from ..engine.render.pipeline import Frame

MAX_CELLS: Final = 600
CELL_BYTES: Final = 4


def leds_per_cell(led_count: int) -> int:
    """Return how many LEDs one cell stands for."""
    return ceil(led_count / MAX_CELLS)


def cells_of(frame: Frame, space: ColorSpace) -> bytes:
    """Return for each cell its sRGB hue at full brightness, then its lightness.

    Kept apart, they show a dim color true. White balance is left out, since it
    corrects the LEDs and not the screen.
    """
    rgb = space.to_rgb(frame.composite.light)
    peak = rgb.max(axis=0)

    # Each cell shows its brightest LED, so that a single lit one is not lost.
    step = leds_per_cell(len(peak))
    cells = np.pad(peak, (0, -len(peak) % step)).reshape(-1, step)
    chosen = cells.argmax(axis=1) + step * np.arange(len(cells))
    rgb, peak = rgb[:, chosen], peak[chosen]

    hue = np.rint(255 * Curve.PERCEPTUAL.to_color(rgb / np.maximum(peak, DARK)))
    lightness = Curve.PERCEPTUAL.lightness(peak * frame.limited.scale)
    lightness = np.ceil(254.9 * np.minimum(lightness, 1))
    return np.vstack([hue, lightness]).T.astype(np.uint8).tobytes()
