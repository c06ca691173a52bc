"""A panel's wiring, and what already worked on a line."""

from hypothesis import given, strategies as st
import numpy as np
import pytest

from ...helpers.network import ddp
from ...helpers.strip import BLUE, LIGHT, RED
from ...helpers.translations import assert_error
from custom_components.spi_led_strip.config.shape import Shape
from custom_components.spi_led_strip.engine.pixels.shapes import Corner, Winding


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


@given(
    tile=st.tuples(st.integers(1, 4), st.integers(1, 4)),
    tiles=st.tuples(st.integers(1, 4), st.integers(1, 4)),
    first_led=st.sampled_from(Corner),
    wiring=st.sampled_from(Winding),
    tile_wiring=st.sampled_from(Winding),
)
def test_any_chain_of_tiles(tile, tiles, first_led, wiring, tile_wiring):
    """Follow the wire from tile to tile, and through each of them."""
    (across, down), width = tile, tile[0] * tiles[0]
    wanted = [
        (tile_row * down + row) * width + tile_column * across + column
        for tile_row, tile_column in walk(*tiles, "top_left", tile_wiring)
        for row, column in walk(*tile, first_led, wiring)
    ]
    shape = Shape(
        0,
        len(wanted),
        width=width,
        first_led=first_led,
        wiring=wiring,
        # 0 is the whole.
        tile_width=across * (tiles[0] > 1),
        tile_height=down * (tiles[1] > 1),
        tile_wiring=tile_wiring,
    )
    assert shape.pixel_map.index_map.tolist() == wanted


async def test_paint_a_preview_and_a_stream_follow_the_tiles(make_strip, send):
    strip = await make_strip("ws2812b", 16, curve="linear")
    shape = {"width": 4, "tile_width": 2, "tile_height": 2, "tile_wiring": "columns"}
    top_row, colors = [0, 1, 8, 9], [RED] * 4 + [[0, 0, 0]] * 12
    form = await strip.segment_form(name="Try", length=16, shape=shape, preview=True)
    assert np.flatnonzero(strip.shown.ma[:, 2] == 0).tolist() == top_row
    strip.hass.config_entries.subentries.async_abort(form["flow_id"])
    wall = await strip.add_segment("Wall", 0, 16, shape=shape)
    assert (await strip.call("set_pixels", wall, colors=colors)).lit == top_row
    await strip.off(wall)
    await send(await strip.add_input(shape=shape), ddp(np.ravel(colors).tolist()))
    assert strip.shown.lit == top_row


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
        ({}, {"width": 5, "tile_width": 2}, "2 by 2 do not divide the panel of 5 by 2"),
        ({}, {"width": 5, "tile_height": 3}, "5 by 3 do not divide"),
        ({}, {"tile_height": 2}, "need a panel width"),
        ({"reverse": True}, {"width": 5}, "takes no Reverse"),
        ({"mirror": True}, {"width": 5}, "takes no Reverse"),
        *(
            ({}, {"width": 5, field: 2}, "takes no")
            for field in ("group", "gap", "offset")
        ),
    ],
)
async def test_bad_matrices(strip, socket_enabled, fields, shape, message):
    form = await strip.segment_form(
        LIGHT, name="Desk", length=10, shape=shape, **fields
    )
    assert_error("segment", form, "shape", message)
    if not (fields.keys() | shape.keys()) & {"mirror", "group", "gap", "offset"}:
        form = await strip.input_form(shape=shape, **fields)
        assert_error("live_input", form, "shape", message)


async def test_a_whole_strip_matrix_follows_only_whole_rows(make_panel):
    strip = await make_panel(4, 2)
    assert_error(
        "config", await strip.reconfigure(led_count=10), "led_count", "Desk.*its rows"
    )
    await strip.reconfigure(led_count=12)
    assert (await strip.call("set_effect", effect="progress", intensity=25)).lit == [
        0,
        4,
        8,
    ]


@pytest.mark.parametrize("chip", ["sk6812", "sk9822", "sk6812_rgbw"])
@pytest.mark.parametrize(
    "options", [{}, {"color_profile": "typical", "lowest_value": 3}], ids=str
)
async def test_a_dim_panel_is_even_and_keeps_its_hue(make_strip, chip, options):
    options = {k: v for k, v in options.items() if chip != "sk9822" or "low" not in k}
    strip = await make_strip(chip, 76, **options)
    await strip.add_segment("Panel", 0, 16, shape={"width": 4})
    for color in ({"color_temp_kelvin": 2700}, {"rgb_color": [255, 255, 255]}):
        full = (await strip.on(brightness=255, **color)).ma[0]
        for brightness in (1, 3, 20):
            ma = (await strip.on(brightness=brightness)).ma
            assert (ma[:16] == ma[0]).all()
            assert ma[0, full > 0.21 * full.max()].all()
    # The rest of the strip is dithered as ever.
    assert len(np.unique((await strip.on(brightness=3)).ma[16:], axis=0)) > 1
    ma = np.array(
        [
            frame.ma[:16]
            for frame in [
                await strip.on(effect="breathe"),
                *await strip.watch(0.5, 0.1),
            ]
        ]
    )
    assert (ma == ma[:, :1]).all()
