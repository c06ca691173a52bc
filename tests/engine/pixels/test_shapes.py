"""Groups, gaps and rings."""

from collections import deque

from hypothesis import given, strategies as st
import pytest

from ...helpers.strip import BLUE, LIGHT, RED
from ...helpers.translations import assert_error
from ...helpers.wire import steps
from custom_components.spi_led_strip.config.shape import Shape


@given(
    sizes=st.lists(st.integers(1, 9), min_size=1, max_size=12),
    is_unequal=st.booleans(),
    reverse=st.booleans(),
    mirror=st.booleans(),
    gap=st.integers(0, 5),
    offset=st.integers(0, 50),
)
def test_any_mix_of_shapes(sizes, is_unequal, reverse, mirror, gap, offset):
    """Lay the pixels out by hand: mirror, turn the ring, reverse, then spread."""
    length, group = sum(sizes) + gap * (len(sizes) - 1), sizes[0]
    shape = {"group_sizes": tuple(sizes)} if is_unequal else {"group": group}
    if not is_unequal:
        sizes = [group] * len(range(0, length, group + gap))
    places = len(sizes)
    pixels = list(range(places))
    if mirror:
        half = list(range((places + 1) // 2))[:: -1 if reverse else 1]
        pixels = half[::-1] + half[places % 2 :]
    ring = deque(pixels)
    ring.rotate(offset)
    if reverse:
        ring.reverse()
    wanted = []
    for pixel, size in zip(ring, sizes, strict=True):
        wanted += [pixel] * size + [-1] * gap

    pixel_map = Shape(
        3, length, reverse, mirror, gap=gap, offset=offset, **shape
    ).pixel_map
    assert pixel_map.index_map.tolist() == wanted[:length]
    assert set(wanted[:length]) - {-1} == set(range(pixel_map.pixel_count))


@pytest.mark.parametrize(
    ("fields", "leds"),
    [
        ({"shape": {"offset": 7}}, [2, 9]),
        ({"shape": {"offset": 2}, "reverse": True}, [6, 7]),
        ({"shape": {"group": 3}, "reverse": True}, [5, 6, 7, 8, 9]),
        ({"shape": {"group": 2, "gap": 1}}, [2, 3, 5, 6]),
        ({"shape": {"offset": 1}, "mirror": True}, [5, 6, 7, 8]),
        ({"shape": {"group_sizes": "1, 2; 3", "gap": 1}}, [2, 4, 5]),
        ({"shape": {"group_sizes": " 5 2 1", "group": 4}, "reverse": True}, [7, 8, 9]),
        ({"shape": {"group_sizes": [2, 1, 5]}}, [2, 3, 4]),
    ],
)
async def test_shapes_on_the_wire(strip, fields, leds):
    part = await strip.add_segment("Part", 2, 8, **fields)
    assert (await strip.call("set_pixels", part, colors=[RED, RED])).lit == leds


async def test_segments_with_gaps_interleave_through_a_fade(make_strip):
    strip, shape = await make_strip(count=12), {"group": 2, "gap": 2}
    even = await strip.add_segment("Even", 0, 12, shape=shape)
    odd = await strip.add_segment("Odd", 2, 10, shape=shape)
    red = (await strip.on(even, rgb_color=RED)).ma
    await strip.on(odd, rgb_color=BLUE, transition=1)
    assert all((frame.ma[:, 0] == red[:, 0]).all() for frame in await strip.watch(1))
    assert strip.shown.ma.argmax(axis=1).tolist() == [0, 0, 2, 2] * 3


async def test_an_edit_that_leaves_the_section_out_keeps_the_shape(strip):
    part = await strip.add_segment("Part", 0, 6, shape={"group": 3})
    await strip.segment_form(part, name="Part", start=1, length=6)
    assert (await strip.call("set_pixels", part, colors=[RED])).lit == [1, 2, 3]
    await strip.segment_form(part, name="Part", start=1, length=6, shape={})
    assert strip.shown.lit == [1]


@pytest.mark.parametrize(
    ("field", "value", "message"),
    [
        ("group", 0, "to a pixel.*from 1"),
        ("gap", 1.5, "gap"),
        ("offset", -1, "offset"),
        ("group_sizes", "2, 3", "add up to 5, but the length is 4"),
        *(
            ("group_sizes", text, "whole numbers")
            for text in ("4, 0", "2.5 1.5", "-1, 5", "x", "1," * 10**5)
        ),
    ],
    ids=lambda value: str(value)[:20],
)
async def test_bad_shapes(strip, field, value, message):
    form = await strip.segment_form(name="A", length=4, shape={field: value})
    assert_error("segment", form, "shape", message)


@pytest.mark.parametrize(
    "ending", ["closed", "saved", "refused", "abandoned", "all_off", "reloaded"]
)
async def test_a_preview_ends_however_the_form_ends(hass, strip, ending):
    flows, answers = hass.config_entries.subentries, {"name": "Try", "start": 4}
    form = await strip.segment_form(**answers, length=3, reverse=True, preview=True)
    assert (form["type"], form["errors"]) == ("form", {})
    assert strip.shown.ma[4:7].astype(bool).tolist() == [[1, 1, 1]] * 2 + [[1, 0, 0]]
    assert strip.shown.lit == [4, 5, 6]
    assert len(strip.entry.subentries) == 1

    if ending == "closed":
        flows.async_abort(form["flow_id"])
    elif ending in ("saved", "refused"):
        length = 3 if ending == "saved" else 99
        await flows.async_configure(form["flow_id"], answers | {"length": length})
    elif ending == "all_off":
        await strip.call("button.press", "button.desk_all_off")
    elif ending == "reloaded":
        await strip.reload()
    await strip.clock.advance(301 if ending == "abandoned" else 0.1)
    assert not strip.shown.lit
    assert not any("preview" in each.data for each in strip.entry.subentries.values())


async def test_an_unavailable_strip_cannot_preview(host, strip):
    host.unplug()
    await strip.reload()
    form = await strip.segment_form(name="Try", length=3, preview=True)
    assert_error("segment", form, "preview", "unavailable")


async def test_unequal_groups_are_shown_again_and_guard_the_length(strip):
    await strip.segment_form(
        LIGHT, name="Desk", length=10, shape={"group_sizes": "2 5 3"}
    )
    section = (await strip.segment_form(LIGHT))["data_schema"].schema["shape"]
    (field,) = (each for each in section.schema.schema if each == "group_sizes")
    assert field.description["suggested_value"] == "2, 5, 3"
    await strip.segment_form(LIGHT, name="Renamed", length=10)
    assert (await strip.call("set_pixels", colors=["red"], start=1)).lit == [
        2,
        3,
        4,
        5,
        6,
    ]
    assert_error("config", await strip.reconfigure(led_count=12), "led_count", "steps")


async def test_a_see_through_bar_covers_as_far_as_it_is_lit(make_strip):
    strip = await make_strip("ws2812b", 4, curve="linear", dithering=False)
    bar = await strip.add_segment("Bar", 0, 4, shape={"see_through": True})
    red, green = [255, 0, 0], [0, 255, 0]
    await strip.on(rgb_color=[0, 0, 255])
    await strip.call("set_effect", bar, effect="progress", intensity=30, rgb_color=red)
    assert steps(await strip.on(rgb_color=green)) == [red, [51, 204, 0], green, green]
    dimmed = steps(await strip.on(bar, brightness=50))
    assert dimmed == [[50, 0, 0], [10, 204, 0], green, green]
    assert (await strip.call("alert", bar, effect="progress")).lit == [0, 1]
