"""Options, reconfiguring and segments."""

import pytest

from ..helpers.strip import BLUE, GREEN, LIGHT, RED
from ..helpers.translations import assert_described, assert_error
from ..helpers.wire import decode


@pytest.mark.parametrize(("chip", "count"), [("sk9822", 13), ("ws2812b", 10)])
async def test_options_show_only_what_applies(hass, make_strip, chip, count):
    strip = await make_strip(chip)
    form = await hass.config_entries.options.async_init(strip.entry.entry_id)
    fields = set(form["data_schema"].schema)
    assert len(fields) == count
    assert (fields >= {"dimming", "max_level", "clock_hz"}) == (chip == "sk9822")
    assert form["data_schema"].schema["leds"].options["collapsed"]
    assert_described("options", form)


@pytest.mark.parametrize(
    ("field", "value", "message"),
    [
        ("transition", 6554, "0 to 6553"),
        ("transition", "nan", "0 to 6553"),
        ("max_current_ma", 9, "10 mA even when dark"),
        ("white_balance", [0, 0, 0], "black"),
        ("max_level", 0, "1 to 31"),
        ("clock_hz", 15_000_001, "to 15000000"),
        ("max_fps", 241, "1 to 240"),
    ],
)
async def test_bad_options_change_nothing(make_strip, field, value, message):
    strip = await make_strip("sk9822_ec20")
    form = await strip.configure(curve="linear", **{field: value})
    assert_error("options", form, field, message)
    assert strip.entry.options == {"transition": 0}


@pytest.mark.parametrize(
    ("field", "value", "message"),
    [
        ("white_kelvin", 1999, "white LED.*2000 to 10000"),
        ("white_kelvin", 3000.5, "whole number"),
        ("supply_volts", 0, "voltage.*1 to 60"),
        ("supply_volts", "inf", "voltage"),
        ("channel_ma", -1, "channel.*0.1 to 1000"),
        ("channel_ma", "nan", "channel"),
    ],
)
async def test_bad_led_figures_open_their_section(make_strip, field, value, message):
    strip = await make_strip("ws2814")
    form = await strip.configure(leds={field: value})
    assert_error("options", form, "leds", message)
    assert not form["data_schema"].schema["leds"].options["collapsed"]
    assert strip.entry.options == {"transition": 0}


async def test_a_whole_strip_segment_follows_the_count(strip):
    await strip.add_segment("Shelf", 0, 3)
    await strip.on(rgb_color=RED)
    assert (await strip.reconfigure(led_count=20))["reason"] == "reconfigure_successful"
    assert len(strip.shown.lit) == 20

    first = len(strip.writes)
    await strip.reconfigure(led_count=5)
    frames = strip.frames(first)
    assert [len(frames[0].ma), len(frames[-1].ma)] == [20, 5]
    assert all(frame.lit == [0, 1, 2, 3, 4] for frame in frames)


async def test_a_reconfigure_reloads_once(strip):
    await strip.add_segment("Twin", 0, 10)
    states = []
    strip.entry.async_on_state_change(lambda: states.append(strip.entry.state.value))
    await strip.reconfigure(led_count=20)
    assert states.count("loaded") == 1
    assert len((await strip.on("light.twin")).lit) == 20


async def test_a_strip_removed_right_after_a_change_is_not_reloaded(
    hass, strip, caplog
):
    await strip.on()
    hass.config_entries.async_update_entry(strip.entry, title="Gone")
    await strip.remove()
    assert not strip.shown.lit
    assert "ERROR" not in caplog.text


async def test_reconfigure_refusals(make_strip, host):
    strip = await make_strip(max_current_ma=50)
    await make_strip(node="spidev1.0", name="Other")
    await strip.add_segment("Shelf", 6, 3)
    before = dict(strip.entry.data), dict(strip.entry.subentries)
    assert_error(
        "config", await strip.reconfigure(led_count=8), "led_count", "off: Shelf"
    )
    assert_error("config", await strip.reconfigure(led_count=51), "led_count", "51 mA")
    taken = await strip.reconfigure(device=host.path("spidev1.0"))
    assert_error("config", taken, "device", '"Other" already')
    assert (strip.entry.data, strip.entry.subentries) == before


async def test_another_bus_leaves_the_old_one_dark_and_free(strip, host, make_strip):
    await strip.on(rgb_color=RED)
    await strip.reconfigure(device=host.path("spidev1.0"))
    write = host.writes["spidev1.0"][-1]
    assert len(decode("sk9822", write.data, write.hz).lit) == 10
    assert not strip.shown.lit
    assert strip.entry.unique_id == "spi1"


async def test_reconfigure_mends_a_strip_that_never_loaded(make_strip, host):
    strip = await make_strip("ws2812b", 400)
    assert not strip.writes
    await strip.reconfigure(led_count=300)
    assert len((await strip.on()).lit) == 300


@pytest.mark.parametrize(
    ("options", "chip", "level", "hz", "order"),
    [
        ({}, "sk9822_ec20", 9, 4_000_000, "rbg"),
        (
            {"max_level": 20, "clock_hz": 20_000_000},
            "sk9822_ec20",
            9,
            15_000_000,
            "rbg",
        ),
        ({"max_level": 20, "color_order": "grb"}, "apa102", 20, 4_000_000, "grb"),
        (
            {"clock_hz": 1_000_000, "color_order": "brg"},
            "sk6812_rgbw",
            None,
            3_000_000,
            "brgw",
        ),
    ],
)
async def test_a_new_chip_keeps_what_it_can(strip, options, chip, level, hz, order):
    await strip.configure(**options)
    await strip.on(rgb_color=[255, 128, 0])
    await strip.reconfigure(chip=chip)
    strip.chip = chip
    (shown,) = strip.frames(-1, order)
    assert shown.ma[0, 0] > shown.ma[0, 1] > shown.ma[0, 2] == 0
    assert (None if shown.level is None else shown.level[0]) == level
    assert strip.writes[-1].hz == hz


async def test_white_survives_a_change_from_rgbw(make_strip):
    strip = await make_strip("sk6812_rgbw")
    await strip.call("set_pixels", colors=["white"])
    await strip.reconfigure(chip="ws2812b")
    strip.chip = "ws2812b"
    assert strip.shown.ma[0].all()
    assert strip.state()["rgb_color"] == (255, 255, 255)


async def test_segments_are_added_edited_and_deleted_without_a_blink(hass, strip):
    await strip.on(rgb_color=GREEN)
    first = len(strip.writes)
    form = await strip.segment_form()
    assert_described("segment", form)
    assert form["data_schema"].schema["shape"].options["collapsed"]
    shelf = await strip.add_segment("Shelf", 0, 3)
    await strip.on(shelf, rgb_color=BLUE)

    assert_described("segment", await strip.segment_form(edit=shelf))
    await strip.segment_form(edit=shelf, name="Ledge", start=8, length=2)
    assert strip.shown.ma.argmax(axis=1).tolist() == [1] * 8 + [2] * 2
    assert strip.state(shelf)["friendly_name"] == "Ledge"

    hass.config_entries.async_remove_subentry(strip.entry, strip.subentry_id(shelf))
    await strip.clock.advance()
    assert strip.shown.ma[:, 1].all()
    assert hass.states.get(shelf) is None
    assert all(len(frame.lit) == 10 for frame in strip.frames(first))


@pytest.mark.parametrize("edit", [None, LIGHT])
@pytest.mark.parametrize(
    ("changes", "field", "message"),
    [
        ({"length": 6}, "length", "From LED 5 there is room for 5"),
        ({"length": 0}, "length", "at least 1"),
        ({"start": 10}, "start", "0 to 9"),
        ({"name": ""}, "name", "Enter a name"),
    ],
)
async def test_bad_segments(strip, edit, changes, field, message):
    form = await strip.segment_form(
        edit, **{"name": "A", "start": 5, "length": 1} | changes
    )
    assert_error("segment", form, field, message)
    assert [each.title for each in strip.entry.subentries.values()] == ["Desk"]


async def test_at_most_64_segments(hass, strip):
    await hass.config_entries.async_unload(strip.entry.entry_id)
    for number in range(63):
        await strip.add_segment(f"Part{number}", number % 10, 1)
    assert (await strip.segment_form())["reason"] == "too_many_segments"
    await strip.reload()
    assert (await strip.on("light.part62")).lit == [2]


async def test_a_preview_says_so_and_only_saving_needs_a_name(hass, strip):
    assert not (await strip.segment_form())["description_placeholders"]["note"]
    form = await strip.segment_form(start=4, length=3, preview=True)
    assert strip.shown.lit == [4, 5, 6]
    assert "showing a preview" in form["description_placeholders"]["note"]
    flows, place = hass.config_entries.subentries, {"start": 4, "length": 3}
    form = await flows.async_configure(form["flow_id"], place)
    assert_error("segment", form, "name", "Enter a name")
    assert not form["description_placeholders"]["note"]


async def test_a_segment_that_a_shorter_strip_just_fits_keeps_its_length(strip):
    half = await strip.add_segment("Half", 0, 5)
    await strip.reconfigure(led_count=5)
    await strip.segment_form(half, name="Renamed", length=5)
    await strip.reconfigure(led_count=10)
    assert len((await strip.on(half)).lit) == 5
    assert len((await strip.on()).lit) == 10


async def test_a_refused_form_keeps_preview_ticked(strip):
    def is_ticked(form):
        (field,) = (each for each in form["data_schema"].schema if each == "preview")
        return field.description["suggested_value"]

    assert is_ticked(await strip.segment_form(start=8, length=3, preview=True))
    assert not is_ticked(await strip.segment_form(start=8, length=2, preview=True))
    assert strip.shown.lit == [8, 9]


async def test_the_title_says_what_is_wrong_or_that_a_preview_shows(strip):
    async def notice(**answers):
        return (await strip.segment_form(**answers))["description_placeholders"][
            "notice"
        ]

    assert not await notice()
    assert (await notice(start=0)).startswith("“Length” must be")
    sentence = "The strip is showing a preview, for up to five minutes \N{EN DASH} "
    assert await notice(length=2, preview=True) == sentence
