"""Lights whose LEDs are a list."""

import pytest

from ..helpers.flow import shown_in
from ..helpers.network import ddp
from ..helpers.strip import BLUE, GREEN, LIGHT, LIVE, RED, hues, leds_by_pixel
from ..helpers.translations import assert_error


@pytest.mark.parametrize(
    "typed",
    [
        "1-3, 9-7, 5",
        " [1..3]; 9 \N{EN DASH} 7\r\n(5),",
        "1 2 3 9 8 7 5",
        "1 - 3\t9\N{HORIZONTAL ELLIPSIS}7 05",
        ["1-3", 9, "8-7", 5],
    ],
)
async def test_a_list_as_people_type_it(strip, typed):
    await strip.segment_form(name="Roof", placement={"leds": typed})
    wanted = [[1], [2], [3], [9], [8], [7], [5]]
    assert await leds_by_pixel(strip, "light.roof", 7) == wanted


@pytest.mark.parametrize(
    ("fields", "wanted"),
    [
        ({"reverse": True}, [[6], [7], [8], [2], [1], [0]]),
        ({"mirror": True}, [[2, 8], [1, 7], [0, 6]]),
        ({"shape": {"group": 2, "offset": 1}}, [[2, 8], [6, 7], [0, 1]]),
        ({"shape": {"group_sizes": "2, 3", "gap": 1}}, [[0, 1], [6, 7, 8]]),
        ({"shape": {"width": 3}}, [[0], [1], [2], [6], [7], [8]]),
    ],
)
async def test_other_fields_work_on_the_list(strip, fields, wanted):
    placement = {"leds": "0-2, 8-6"}
    light = await strip.add_segment("Roof", 77, 99, placement=placement, **fields)
    assert await leds_by_pixel(strip, light, len(wanted)) == wanted


async def test_what_is_below_shows_between_and_fewer_leds_lie_on_top(strip):
    ends = await strip.add_shape("Ends", leds="0-1, 9")
    run = await strip.add_segment("Run", 1, 4)
    await strip.on(rgb_color=GREEN)
    await strip.on(run, rgb_color=BLUE)
    below = strip.shown.ma[2:9]
    await strip.call(
        "set_effect", ends, effect="off", rgb_color=RED, transition=1, fade_style="wipe"
    )
    frames = await strip.watch(1.1)
    assert all((frame.ma[2:9] == below).all() for frame in frames)
    assert hues(strip.shown) == "rrbbbggggr"


async def test_only_a_panels_own_leds_go_without_dithering(make_strip):
    strip = await make_strip("ws2812b", 40)
    dithered = (await strip.on(rgb_color=RED, brightness=20)).ma[:, 0]
    await strip.add_segment(
        "Panel", 0, 1, placement={"leds": "0-9, 30-39"}, shape={"width": 10}
    )
    red = strip.shown.ma[:, 0]
    assert len({*red[:10], *red[30:]}) == 1
    assert len(set(red[10:30])) == 2
    assert (red[10:30] == dithered[10:30]).all()


async def test_a_live_input_takes_a_list(strip, send):
    port = await strip.add_input(placement={"leds": "9-8, 2"})
    await strip.on(rgb_color=GREEN)
    await strip.on(LIVE)
    await send(port, ddp(bytes([*RED, *BLUE, *RED])))
    assert hues(strip.shown) == "ggrgggggbr"


async def test_an_edit_shows_the_list_keeps_it_and_can_clear_it(strip):
    light = await strip.add_shape(leds="[8..7] 2")
    await strip.segment_form(light, name="Renamed")
    await strip.restart()
    assert shown_in(await strip.segment_form(light), "placement")["leds"] == "8-7, 2"
    assert await leds_by_pixel(strip, light, 3) == [[8], [7], [2]]
    await strip.segment_form(light, name="A", start=4, length=2, placement={})
    assert await leds_by_pixel(strip, light, 2) == [[4], [5]]


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ("0-5, 3", "LED 3 twice"),
        ("9-4, 0-4", "LED 4 twice"),
        ("0-3, 10", "LED 10, but the strip's last one is 9"),
        ("0-999999999", "LED 999999999"),
        ("0-3, shelf", "'shelf'"),
        *((each, "no number or range") for each in ("-1", "3-", "1-2-3", "1.5")),
        ("9" * 5000, "no number or range"),
        (" " * 100_001, "at most 100000 characters"),
    ],
    ids=lambda value: value[:20],
)
async def test_bad_lists(strip, socket_enabled, typed, message):
    placement = {"leds": typed}
    form = await strip.segment_form(LIGHT, name="A", length=3, placement=placement)
    assert_error("segment", form, "placement", message)
    form = await strip.input_form(placement=placement)
    assert_error("live_input", form, "placement", message)
    assert len((await strip.on()).lit) == 10


@pytest.mark.parametrize("leds", ["9-0", "9, 0"])
async def test_a_new_count_neither_cuts_nor_stretches_a_list(strip, leds):
    light = await strip.add_shape(leds=leds)
    before = (await strip.on(light)).lit
    form = await strip.reconfigure(led_count=9)
    assert_error("config", form, "led_count", "cut off: Shape")
    await strip.reconfigure(led_count=12)
    assert (len(strip.shown.ma), strip.shown.lit) == (12, before)
