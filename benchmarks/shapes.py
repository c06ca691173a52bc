"""Times the frames of trees and listed runs, and the reading of maps."""

from contextlib import suppress
from functools import partial
import json
import timeit

import numpy as np

from .measure import microseconds, report
from .workloads import panel_frame, shape_frame
from custom_components.spi_led_strip.config.maps import PositionList
from custom_components.spi_led_strip.config.shape import Shape
from custom_components.spi_led_strip.engine.pixels.outlines import cone
from custom_components.spi_led_strip.flows.fields import FormError
from custom_components.spi_led_strip.flows.placement import with_placement

# 1,000 LEDs, with ten between each two runs.
RUNS = ((0, 199), (409, 210), (420, 619), (829, 630), (840, 1039))
MOST_LEDS = 10_000


def scanned_tree(count: int) -> np.ndarray:
    """Return the positions of a string that hangs loosely in a tree."""
    return cone(count, 12) + np.random.default_rng(1).normal(0, 0.015, (count, 2))


def shapes() -> None:
    """Whole frames of shapes, and the reading of maps."""
    x, y = map(tuple, scanned_tree(500).T.tolist())
    for name, shape in (
        ("mapped tree", Shape(0, 500, map=PositionList(x, y))),
        ("cone", Shape(0, 500, outline="cone")),
    ):
        panel, took = microseconds(panel_frame(32, "rainbow"), shape_frame(shape))
        what = f"{name} of 500 LEDs, on {shape.pixel_map.pixel_count} pixels"
        figure = f"{took:.1f} us, {took / panel:.2f}x a 32x32 panel"
        report(what, figure, "at most 1.5x", met=took <= 1.5 * panel)
    straight, took = microseconds(
        shape_frame(Shape(0, 1000)), shape_frame(Shape(0, 1000, leds=RUNS))
    )
    figure = f"{took:.1f} us, {took / straight:.2f}x a straight run"
    report(
        "1,000 LEDs in five runs", figure, "at most 1.2x", met=took <= 1.2 * straight
    )
    for name, text in _largest_maps().items():
        seconds = max(timeit.repeat(partial(_read, text), number=1, repeat=3))
        report(name, f"{1000 * seconds:.0f} ms", "under 1 s", met=seconds < 1)


def _read(text: str) -> None:
    """Read a map as the form does, and make its pixel map."""
    with suppress(FormError):
        span = {"start": 0, "length": MOST_LEDS, "reverse": False}
        _ = Shape.from_data(with_placement(span, span | {"map": text})).pixel_map


def _largest_maps() -> dict[str, str]:
    points = np.column_stack(
        [scanned_tree(MOST_LEDS), np.arange(MOST_LEDS) / 7]
    ).tolist()
    cells = np.random.default_rng(1).permutation(255 * 255)
    grid = np.where(cells < MOST_LEDS, (cells + 1).astype(str), "").reshape(255, 255)
    return {
        "a table of 10,000 LEDs": "index,x,y,z\n"
        + "".join(f"{n},{x},{y},{z}\n" for n, (x, y, z) in enumerate(points)),
        "a JSON object of 10,000 LEDs": json.dumps(dict(enumerate(points)), indent=2),
        "a ledmap of 255x255": json.dumps({"width": 255, "map": cells.tolist()}),
        "a model of 10,000 LEDs": '<custommodel CustomModel="{}"/>'.format(
            ";".join(map(",".join, grid))
        ),
        "refusing 2 MB of rows": "1,2\n" * 500_000,
        "refusing 2 MB of empty rows": ",\n" * 1_000_000,
        "refusing 2 MB of empty cells": ("1,2" + "," * 195 + "\n") * 9999,
    }
