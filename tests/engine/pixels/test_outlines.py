"""Rings and cones."""

import numpy as np
import pytest

from ...helpers.shapes import pixel_of_each_led
from ...helpers.strip import BLUE, LIGHT, RED, hues
from ...helpers.translations import assert_error
from custom_components.spi_led_strip.engine.pixels.outlines import cone


async def test_a_ring_starts_at_the_top_and_runs_clockwise(make_string):
    strip = await make_string(14)
    ring = await strip.add_shape(leds="13-8, 0-5", outline="ring")
    pixels = await pixel_of_each_led(strip, ring)
    rows, columns = np.divmod(pixels[:7:-1] + pixels[:6], 5)
    assert columns.tolist() == [2, 3, 4, 4, 4, 3, 2, 1, 0, 0, 0, 1]
    assert rows.tolist() == [0, 0, 1, 2, 3, 4, 4, 4, 3, 2, 1, 0]
    assert pixels[6:8] == [-1, -1]
    assert {"spiral", "text"} <= set(strip.state(ring)["effect_list"])


@pytest.mark.parametrize("turns", [1, 8, 100])
def test_a_cones_leds_are_evenly_spaced_on_the_string(turns):
    right, down = cone(10_000, turns).T
    climbed = -down / 1.5
    radius, angle = (1 - climbed) / 2, 2 * np.pi * turns * climbed
    assert climbed[[0, -1]] == pytest.approx([0, 1])
    assert right == pytest.approx(radius * np.sin(angle))
    points = np.column_stack([right, down, radius * np.cos(angle)])
    apart = np.linalg.norm(np.diff(points, axis=0), axis=1)
    # At the very tip of a tight spiral, a straight line cuts across the string.
    assert apart[:-50] == pytest.approx(np.median(apart), rel=0.01)


async def test_on_a_cone_a_bar_and_a_wipe_go_upwards(make_string):
    strip = await make_string(100)
    tree = await strip.add_shape(outline="cone", turns=5)
    bar = {"effect": "progress", "intensity": 50, "rgb_color": RED}
    lit = (await strip.call("set_effect", tree, **bar)).lit
    # The wide turns hold more of the string.
    assert lit == list(range(len(lit)))
    assert len(lit) == pytest.approx(75, abs=4)

    await strip.off(tree)
    wipe = {"rgb_color": BLUE, "fade_style": "wipe", "transition": 1}
    await strip.call("set_effect", tree, effect="off", **wipe)
    frames = await strip.watch(1.1)
    assert all((np.diff(frame.ma[:, 2]) <= 0).all() for frame in frames)
    assert 0 < len(frames[len(frames) // 2].lit) < 100


async def test_a_fade_from_the_middle_does_not_wait_inside_a_ring(make_string):
    strip = await make_string(60)
    ring = await strip.add_shape(outline="ring")
    fade = {"effect": "off", "fade_style": "from_middle", "transition": 1}
    await strip.call("set_effect", ring, **fade)
    await strip.watch(0.2)
    assert strip.shown.lit


async def test_the_preview_marks_the_top_and_the_sides(make_string):
    strip = await make_string(12)
    await strip.segment_form(length=12, placement={"outline": "ring"}, preview=True)
    assert hues(strip.shown) == "rrggggbbbbbr"


@pytest.mark.parametrize("count", [1, 2, 3])
@pytest.mark.parametrize("outline", ["ring", "cone"])
async def test_a_few_leds_are_all_lit(strip, outline, count):
    light = await strip.add_segment("Few", 0, count, placement={"outline": outline})
    assert len((await strip.on(light, effect="gradient")).lit) == count


@pytest.mark.parametrize(
    ("fields", "place", "message"),
    [
        ({"shape": {"width": 5}}, "shape", "“Panel width” does not go"),
        ({"shape": {"tile_height": 2}}, "shape", "“Tile height” does not go"),
        ({"shape": {"group_sizes": "5 5"}}, "shape", "“LEDs in each pixel” does not"),
        ({"shape": {"pixels_after": 2}}, "shape", "“Pixels after it” does not go"),
        ({"mirror": True}, "mirror", "“Mirror” does not go"),
        ({"reverse": True, "start": 3, "length": 7}, "reverse", "such as 9-3"),
        *(
            ({"placement": {"turns": turns}}, "placement", "turns.*from 1 to 100")
            for turns in (0, 2.5, 101)
        ),
    ],
)
async def test_what_an_outline_refuses(strip, fields, place, message):
    answers = {"length": 10, "placement": {"outline": "cone"}} | fields
    form = await strip.segment_form(LIGHT, name="Desk", **answers)
    assert_error("segment", form, place, message)


async def test_a_new_count_neither_cuts_nor_stretches_an_outline(strip):
    ring = await strip.add_shape(outline="ring")
    await strip.on(ring)
    assert_error("config", await strip.reconfigure(led_count=9), "led_count", "Shape")
    await strip.reconfigure(led_count=12)
    assert strip.shown.lit == list(range(10))


async def test_with_no_length_it_reaches_the_end_of_the_strip(strip):
    await strip.segment_form(name="Tree", start=4, placement={"outline": "cone"})
    assert (await strip.on("light.tree")).lit == list(range(4, 10))
