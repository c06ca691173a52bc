"""Maps, from the segment's form to the wire."""

import asyncio
import json

import numpy as np
import pytest

from ..helpers.flow import shown_in
from ..helpers.network import ddp
from ..helpers.shapes import pixel_count, pixel_of_each_led, table, upload, zigzag
from ..helpers.stall import stalled
from ..helpers.strip import LIGHT, RED, hues
from ..helpers.translations import assert_error
from custom_components.spi_led_strip.flows import placement

GRID = zigzag(3, 2)
GRID_PIXELS = [0, 1, 2, 5, 4, 3]
LEDMAP = {"map": [4, -1, 0, 1, 2, 4, 99]}
MODEL = '<custommodel CustomModel="1,,2,,3;;,,,,6"/>'


@pytest.fixture
async def string(make_string):
    return await make_string(6)


@pytest.mark.parametrize(
    ("top", "point"),
    [
        ("auto", lambda x, y: (x, y)),
        ("auto", lambda x, y: (x, x * y, -y)),
        ("high_y", lambda x, y: (x, -y)),
        ("low_y", lambda x, y: (x, y, x * y)),
        ("low_z", lambda x, y: (x, 0, y)),
        ("high_z", lambda x, y: ((x - 1) * 1.7e308, 0, -y * 1.7e308)),
    ],
)
async def test_positions_are_seen_from_the_front(string, top, point):
    light = await string.add_shape(map=table(point(*each) for each in GRID), top=top)
    assert await pixel_of_each_led(string, light) == GRID_PIXELS


async def test_a_roofline_needs_only_its_corners(make_string):
    strip = await make_string(11)
    corners = "index x y\n1 0 2\n3 0 0\n6 3 0\n7 3 1"
    roof = await strip.add_shape(leds="10-7, 0-4", map=corners)
    assert await pixel_of_each_led(strip, roof) == [1, 2, 3, 7, 7, -1, -1, 0, 4, 8, 8]


@pytest.mark.parametrize(
    ("sizes", "width", "count"),
    [({}, 0, 7), ({}, 3, 9), ({"width": 2}, 5, 8), ({"width": 2, "height": 5}, 0, 10)],
)
async def test_a_ledmap_keeps_its_own_grid(string, sizes, width, count):
    shape = {"width": width, "wiring": "columns", "first_led": "bottom_right"}
    fields = {"shape": shape, "placement": {"map": json.dumps(LEDMAP | sizes)}}
    light = await string.add_segment("Star", 1, 5, **fields)
    assert await pixel_of_each_led(string, light) == [-1, 2, 3, 4, -1, 5]
    assert await pixel_count(string, light) == count
    assert ("spiral" in string.state(light)["effect_list"]) == (count > 7)


async def test_a_tall_ledmap_stays_as_a_panel_is(string):
    light = await string.add_shape(map='{"width": 2, "map": [0, 1, 2, 3, 4, 5]}')
    assert (await string.on(light, effect="progress")).lit == [0, 2, 4]


@pytest.mark.parametrize(
    ("width", "count", "pixels"),
    [
        (255, 65_025, [0, 99, 9999]),
        (0, 60_000, [0, 42, 9999]),
        (1, 60_000, [0, 42, 9999]),
        (30_000, 60_000, [0, 84, 9999]),
    ],
)
async def test_a_large_ledmap_is_scaled_down(string, width, count, pixels):
    indices = [0, *[-1] * 253, 1, *[-1] * (count - 256), 2]
    light = await string.add_shape(map=json.dumps({"width": width, "map": indices}))
    assert (await pixel_of_each_led(string, light))[:3] == pixels


async def test_an_xlights_model_is_taken_as_positions(string):
    light = await string.add_shape(map=MODEL)
    assert await pixel_of_each_led(string, light) == [0, 1, 2, -1, -1, 5]
    # It has only four LEDs, so it lies on top.
    later = await string.add_segment("Later", 0, 5)
    await string.on(later, rgb_color=[0, 0, 255])
    assert hues(await string.on(light, rgb_color=RED, effect="off")) == "rrrbbr"


@pytest.mark.parametrize(
    "fields",
    [
        {"map": table((x / 7, x * y, y / 7) for x, y in GRID), "top": "low_z"},
        {"map": "led;x;y\n6;0;1\n1;0;0\n3;2;0\n4;2;1"},
        {"map": json.dumps(LEDMAP | {"width": 3})},
        {"map": MODEL},
    ],
)
async def test_a_map_outlasts_edits_and_a_restart_and_can_be_cleared(string, fields):
    light = await string.add_shape(**fields)
    before = await pixel_of_each_led(string, light)
    await string.segment_form(light, name="Renamed", length=6)
    await string.restart()
    copy = await string.add_shape(
        "Copy", **shown_in(await string.segment_form(light), "placement")
    )
    for each in (light, copy):
        assert await pixel_of_each_led(string, each) == before
    await string.segment_form(light, name="Line", length=6, placement={"map": " "})
    assert await pixel_of_each_led(string, light) == list(range(6))
    assert "spiral" not in string.state(light)["effect_list"]


@pytest.mark.parametrize("sends_the_id_again", [False, True])
async def test_a_file_is_kept_through_a_refusal_and_a_preview(
    hass, string, tmp_path, sends_the_id_again
):
    file = upload(hass, tmp_path, table(GRID, "\t").encode("utf-16"))
    fields = {"map_file": file, "map": "The file outranks this"}
    form = await string.segment_form(name="Grid", length=7, placement=fields)
    assert_error("segment", form, "length", "past the end")
    assert not list((tmp_path / "uploads").iterdir())
    for preview in (True, False):
        fields = fields if sends_the_id_again else shown_in(form, "placement")
        answers = {"name": "Grid", "length": 6, "preview": preview, "placement": fields}
        form = await hass.config_entries.subentries.async_configure(
            form["flow_id"], answers
        )
        await string.clock.advance()
        assert hues(string.shown) == ("rrrgbb" if preview else "......")
    assert await pixel_of_each_led(string, "light.grid") == GRID_PIXELS


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"\x89PNG\0", "not text"),
        (b"\xef\xbb\xbf\r\n", "no positions"),
        (b"1,2\n" * 500_001, "larger than 2 MB"),
        (None, "upload it again"),
    ],
    ids=lambda value: str(value)[:20],
)
async def test_a_bad_file_changes_nothing(hass, string, tmp_path, content, message):
    light = await string.add_shape(map=table(GRID))
    file = upload(hass, tmp_path, content) if content else "0" * 32
    fields = shown_in(await string.segment_form(light), "placement")
    form = await string.segment_form(
        light, name="A", length=6, placement=fields | {"map_file": file}
    )
    assert_error("segment", form, "placement", message)
    assert shown_in(form, "placement") == fields
    assert await pixel_of_each_led(string, light) == GRID_PIXELS


@pytest.mark.parametrize(
    ("own", "others", "place", "message"),
    [
        ({"map": "1,2\n3,x"}, {}, "placement", "Line 2"),
        ({"map": "1,2\n" * 6}, {}, "placement", "at one position"),
        ({"map": table((1, n, 1) for n in range(6))}, {}, "placement", "one position"),
        ({"top": "low_z"}, {}, "placement", "only x and y"),
        ({"outline": "ring"}, {}, "placement", "not both"),
        ({}, {"shape": {"width": 3}}, "shape", "“Panel width” does not go"),
        ({"map": MODEL}, {"shape": {"width": 3}}, "shape", "“Panel width” does not"),
        ({"map": json.dumps(LEDMAP)}, {"shape": {"gap": 1}}, "shape", "“Gap” does not"),
    ],
)
async def test_what_a_map_refuses(string, own, others, place, message):
    fields = {"map": table(GRID)} | own
    form = await string.segment_form(
        LIGHT, name="A", length=6, placement=fields, **others
    )
    assert_error("segment", form, place, message)
    assert shown_in(form, "placement")["map"] == fields["map"]


async def test_a_new_count_may_take_only_leds_that_a_map_leaves_out(string):
    light = await string.add_shape(map='{"map": [3, 0]}')
    assert_error("config", await string.reconfigure(led_count=3), "led_count", "Shape")
    for count in (4, 8):
        await string.reconfigure(led_count=count)
        assert (await string.on(light)).lit == [0, 3]
        assert string.entry.subentries[string.subentry_id(light)].data["length"] == 4


async def test_a_live_input_gets_no_width_from_a_ledmap(make_panel, send):
    panel = await make_panel(3, 2)
    ports = [await panel.add_input()]
    fields = {"shape": {"width": 4}, "placement": {"map": json.dumps(LEDMAP)}}
    await panel.segment_form(LIGHT, name="Desk", length=6, **fields)
    ports.append(await panel.add_input(name="Later"))
    for port in ports:
        await send(port, ddp(bytes(RED * 4)))
        assert panel.shown.lit == [0, 1, 2, 3]


@pytest.mark.parametrize("ending", ["closed", "removed"])
@pytest.mark.parametrize("slow_step", ["read_uploaded_map", "parse_map"])
async def test_no_preview_follows_a_form_that_ended_while_its_map_was_read(
    hass, string, tmp_path, slow_step, ending
):
    flows, form = hass.config_entries.subentries, await string.segment_form()
    file = upload(hass, tmp_path, table(GRID).encode())
    answers = {"length": 6, "preview": True, "placement": {"map_file": file}}
    with stalled(placement, slow_step) as began:
        submit = asyncio.create_task(flows.async_configure(form["flow_id"], answers))
        await began.wait()
        if ending == "closed":
            flows.async_abort(form["flow_id"])
        else:
            await hass.config_entries.async_remove(string.entry.entry_id)
    (result,) = await asyncio.gather(submit, return_exceptions=True)
    await string.clock.advance()
    assert ending == "closed" or result["reason"] == "overtaken"
    assert not np.any([frame.lit for frame in string.frames()])


@pytest.mark.parametrize("removed", ["", None])
async def test_a_file_that_was_removed_again_is_no_file(string, removed):
    light = await string.add_shape(map=table(GRID), map_file=removed)
    assert await pixel_of_each_led(string, light) == GRID_PIXELS


async def test_a_list_that_stops_short_of_the_strips_end_needs_a_length(string):
    fields = {"name": "Roof", "placement": {"map": "led,x,y\n0,0,0\n3,3,0"}}
    assert_error("segment", await string.segment_form(**fields), "length", "LED 3 .* 6")
    await string.segment_form(**fields, start=2)
    assert await pixel_of_each_led(string, "light.roof") == [-1, -1, 0, 1, 2, 3]
