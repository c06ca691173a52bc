"""A panel's wiring, and what already worked on a line."""

import numpy as np
import pytest

from .strip import BLUE, LIGHT, RED
from .translations import assert_error


def walk(columns, rows, first_led, wiring):
    """Follow the wire by hand, and return the (row, column) of each LED."""
    across = list(range(columns))[:: -1 if "right" in first_led else 1]
    down = list(range(rows))[:: -1 if "bottom" in first_led else 1]
    runs, steps = (down, across) if "rows" in wiring else (across, down)
    places = []
    for run in runs:
        places += [(run, step) if "rows" in wiring else (step, run) for step in steps]
        if "zigzag" in wiring:
            steps = steps[::-1]
    return places


@pytest.mark.parametrize(
    "first_led", ["top_left", "top_right", "bottom_left", "bottom_right"]
)
@pytest.mark.parametrize("wiring", ["rows_zigzag", "rows", "columns_zigzag", "columns"])
async def test_pixels_count_from_the_top_left(make_strip, first_led, wiring):
    strip = await make_strip("ws2812b", 13, curve="linear")
    shape = {"width": 4, "first_led": first_led, "wiring": wiring}
    panel = await strip.add_segment("Panel", 1, 12, shape=shape)
    colors = [[255, row, column] for row in range(3) for column in range(4)]
    shown = await strip.call("set_pixels", panel, colors=colors)
    places = np.rint(shown.ma[1:, 1:] * 256 / 20).astype(int).tolist()
    assert list(map(tuple, places)) == walk(4, 3, first_led, wiring)


async def test_the_preview_marks_the_top_left_corner(make_strip):
    strip = await make_strip(count=9)
    form = await strip.segment_form(
        name="Try", length=9, shape={"width": 3}, preview=True
    )
    assert not form["data_schema"].schema["shape"].options["collapsed"]
    seen = ["w" if led.all() else "rgb"[led.argmax()] for led in strip.shown.ma]
    assert "".join(seen) == "rgg" + "wwb" + "bww"


@pytest.mark.parametrize("style", ["wipe", "wipe_back", "from_middle"])
async def test_wipes_cross_a_panel(make_panel, style):
    strip = await make_panel(11, 11)
    await strip.call("set_effect", effect="off", fade_style=style, transition=2)
    await strip.watch(0.8)
    lit = strip.rows(strip.shown) > 0
    assert (lit == (lit.T if style == "from_middle" else lit[0])).all()
    wanted = {"wipe": [1, 0], "wipe_back": [0, 1], "from_middle": [0, 0]}[style]
    assert lit[5, [0, -1]].tolist() == wanted
    assert lit.any()


async def test_other_effects_run_across_it_and_layers_lie_on_it(make_panel):
    strip = await make_panel(4, 3, wiring="columns_zigzag", first_led="bottom_right")
    assert (await strip.call("set_effect", effect="progress", intensity=25)).lit == [
        9,
        10,
        11,
    ]
    await strip.on(await strip.add_segment("Tip", 0, 1), rgb_color=BLUE)
    assert strip.shown.lit == [0, 9, 10, 11]
    shown = await strip.call("alert", duration=1, effect="off", rgb_color=RED)
    assert shown.ma.argmax(axis=1).tolist() == [0] * 12


@pytest.mark.parametrize(
    ("fields", "shape", "message"),
    [
        ({}, {"width": 4}, "4 does not divide the length of 10"),
        ({}, {"width": -5}, "panel width must"),
        ({"reverse": True}, {"width": 5}, "takes no Reverse"),
        ({"mirror": True}, {"width": 5}, "takes no Reverse"),
        *(
            ({}, {"width": 5, field: 2}, "takes no")
            for field in ("group", "gap", "offset")
        ),
    ],
)
async def test_bad_matrices(strip, fields, shape, message):
    form = await strip.segment_form(
        LIGHT, name="Desk", length=10, shape=shape, **fields
    )
    assert_error("segment", form, "shape", message)


async def test_a_whole_strip_matrix_follows_only_whole_rows(make_panel):
    strip = await make_panel(4, 2)
    assert_error(
        "config", await strip.reconfigure(led_count=10), "led_count", "width of 4"
    )
    await strip.reconfigure(led_count=12)
    assert (await strip.call("set_effect", effect="progress", intensity=25)).lit == [
        0,
        4,
        8,
    ]
