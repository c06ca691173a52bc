"""Text and the clock."""

from itertools import pairwise
import string

from hypothesis import given, strategies as st
import numpy as np
import pytest

from homeassistant.exceptions import ServiceValidationError

from ..helpers.presets import hue
from ..helpers.strip import BLUE, LIGHT, RED
from custom_components.spi_led_strip.engine.effects.text.banner import set_text
from custom_components.spi_led_strip.engine.render.pipeline import Pipeline

TEXT = "text.desk_text"
ASCII = string.ascii_letters + string.digits + string.punctuation
WESTERN = "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÐÑÒÓÔÕÖØÙÚÛÜÝÞßàáâãäåæçèéêëìíîïðñòóôõöøùúûüýþÿŒœŠšŽžŸ¿¡°€"


def ink(strip, frame=None):
    return strip.rows(frame or strip.shown) > 0


def picture(text, rows=8):
    letters = set_text(text, 999, rows).letters > 0
    return " ".join("".join(".#"[pixel] for pixel in row) for row in letters.tolist())


def test_every_character_has_a_picture_of_its_own():
    pictures = {picture(character) for character in ASCII + WESTERN + "中"}
    assert len(pictures) == len(ASCII + WESTERN) + 1
    capitals = {
        each if each == "ß" else each.upper() for each in ASCII + WESTERN + "中"
    }
    assert len({picture(character, rows=7) for character in capitals}) == len(capitals)


@pytest.mark.parametrize(
    "alphabet",
    [
        "".join(map(chr, range(0x410, 0x450))) + "ЁёЄєЇїҐґЎўЂђЋћЉљЊњЏџ",
        "".join(map(chr, (*range(0x391, 0x3A2), *range(0x3A3, 0x3AA)))),
        "".join(map(chr, range(0x3B1, 0x3CF))) + "άέήί",
        "↑↓→←♥¥₹",
    ],
    ids=["Cyrillic", "Greek capitals", "Greek", "signs"],
)
def test_the_large_font_tells_an_alphabets_letters_apart(alphabet):
    assert len({picture(each) for each in alphabet + "中"}) == len(alphabet) + 1


@pytest.mark.parametrize(
    ("text", "alike", "rows"),
    [
        ("Łódź ą ệ", "Lódź a e", 8),
        ("e\u0301", "é", 8),
        ("\u201cﬁ²…\u201d\u2013℃", '"fi2..."-°C', 8),
        (" a\n\tb\u00a0", "a b", 8),
        ("\x07", "中", 8),
        ("a 👍🏽 👨\u200d👧 ☀\ufe0f b🇩🇪", "a b", 8),
        ("❤\ufe0f ⬆\ufe0f", "♥ ↑", 8),
        ("a ♥", "a", 5),
        ("Tür ça ß", "TUR CA SS", 5),
    ],
)
def test_other_characters_fall_back(text, alike, rows):
    assert picture(text, rows) == picture(alike, rows)


@given(st.text(max_size=12), st.integers(3, 40), st.integers(5, 40), st.floats(0, 1e8))
def test_no_text_is_an_error(text, columns, rows, travel):
    banner = set_text(text, columns, rows)
    assert len(banner.letters) * banner.scale <= rows
    assert banner.window(columns, rows, travel).shape == (rows, columns)


@pytest.mark.parametrize(
    ("columns", "rows", "height", "thickness"),
    [
        (9, 5, 5, 1),
        (9, 7, 5, 1),
        (32, 8, 7, 1),
        (16, 16, 14, 2),
        (8, 32, 7, 1),
        (40, 25, 21, 3),
    ],
)
async def test_short_text_stands_still_in_the_middle(
    make_panel, columns, rows, height, thickness
):
    strip = await make_panel(columns, rows)
    await strip.call("show_text", text="L", rgb_color=RED, brightness=99)
    down, across = np.nonzero(ink(strip))
    glyph = ink(strip)[down.min() : down.max() + 1, across.min() : across.max() + 1]
    wanted = np.zeros_like(glyph)
    wanted[:, :thickness] = wanted[-thickness:] = True
    assert (glyph == wanted).all()
    assert len(glyph) == height
    assert across.min() + across.max() == pytest.approx(columns - 1, abs=1)
    assert down.min() + down.max() == pytest.approx(rows - 1, abs=thickness + 1)
    assert not strip.shown.ma[:, 1:].any()
    assert (strip.state()["effect"], strip.state(TEXT)["state"]) == ("text", "L")
    await strip.clock.advance(3, 0.25)  # Past the quick resends.
    assert len(await strip.watch(3, 0.1)) == 1


async def test_long_text_scrolls_left(make_panel):
    strip = await make_panel(12, 8)
    await strip.call("show_text", text="Hello there")
    assert ink(strip).any(axis=0).tolist() == [False] * 11 + [True]
    frames = [ink(strip, frame) for frame in await strip.watch(2)]
    assert len(frames) == 28
    assert all((a[:, 1:] == b[:, :-1]).all() for a, b in pairwise(frames))


@pytest.mark.parametrize("transition", [0, 0.3])
@pytest.mark.parametrize(
    ("action", "entity", "field"),
    [("show_text", LIGHT, "text"), ("text.set_value", TEXT, "value")],
)
async def test_a_text_that_changes_keeps_its_place(
    make_panel, transition, action, entity, field
):
    strip, seen = await make_panel(12, 8), []
    await strip.configure(transition=transition)
    for new_text in ("Solar 1 kW", "Solar 1000 kW"):
        await strip.off(transition=0)
        await strip.call("show_text", text="Solar 1 kW")
        # Into its third pass, which begins at another time for the longer text.
        await strip.clock.advance(
            2 * set_text("Solar 1 kW", 12, 8).pass_seconds(12, 8) + 0.2
        )
        await strip.call(action, entity, **{field: new_text})
        await strip.clock.advance(0.7)
        seen.append(ink(strip))
    assert seen[0].any()
    assert (seen[0] == seen[1]).all()


async def test_a_text_that_takes_over_from_a_still_one_starts_afresh(make_panel):
    strip = await make_panel(12, 8)
    await strip.call("show_text", text="Hi")
    await strip.clock.advance(2)
    await strip.call("show_text", text="Bye for now")
    assert ink(strip).any(axis=0).tolist() == [False] * 11 + [True]


async def test_palettes_own_colors_and_numbers(make_panel):
    strip = await make_panel(24, 8)
    await strip.call("set_effect", effect="text", colors=[RED, BLUE])
    shown = await strip.call("show_text", text=1.5)
    columns = shown.ma.reshape(8, 24, 3).max(axis=0)
    assert [int(c.argmax()) for c in columns if c.any()] == [0] * 5 + [2] + [0] * 5
    await strip.configure(curve="linear")
    assert strip.state(TEXT)["state"] == "1.5"
    shown = await strip.call("show_text", text=0, rgb_color="lime")
    assert shown.ma.any(axis=0).tolist() == [False, True, False]


async def test_with_a_duration_it_is_an_alert(hass, make_panel):
    strip = await make_panel(16, 8)
    states = hass.states.async_all("light"), strip.state(TEXT)
    assert (await strip.call("show_text", text="Hi", duration=2, rgb_color=BLUE)).lit
    await strip.clock.advance(2)
    assert not strip.shown.lit
    assert (hass.states.async_all("light"), strip.state(TEXT)) == states


@pytest.mark.parametrize(
    ("repeat", "speed", "rows"), [(1, 50, 8), (3, 80, 8), (2, 60, 16)]
)
async def test_with_repeat_it_ends_when_it_has_passed(make_panel, repeat, speed, rows):
    strip = await make_panel(16, rows)
    await strip.on(rgb_color=BLUE, brightness=20)
    below, data = strip.shown.ma, {"rgb_color": RED, "speed": speed, "repeat": repeat}
    await strip.call("show_text", text="Hello, H", **data)
    frames = await strip.watch(7)
    assert (frames[-1].ma == below).all()
    assert max(frame.ma.max() for frame in frames) == below.max()
    # In each pass, the first column is lit for the last time by the last letter.
    text = [ink(strip, frame) for frame in frames if not frame.ma[:, 2].any()]
    leaving = [each[:, :2].any() and not each[:, 2:].any() for each in text]
    assert sum(now and not before for before, now in pairwise(leaving)) == repeat
    assert not text[-1][:, 2:].any()


@pytest.mark.parametrize(
    ("data", "seconds"), [({"repeat": 2}, 6), ({"repeat": 2, "duration": 4}, 4)]
)
async def test_a_text_that_fits_stands_3_seconds_a_pass(make_panel, data, seconds):
    strip = await make_panel(16, 8)
    await strip.call("show_text", text="Hi", brightness=9, **data)
    await strip.clock.advance(seconds - 0.1)
    assert 0 < strip.shown.ma.max() < 0.1
    await strip.clock.advance(0.2)
    assert not strip.shown.lit


async def test_a_notification_passes_once_and_a_long_one_is_cut(hass, make_panel):
    strip = await make_panel(16, 8)
    await strip.call("set_effect", effect="off", brightness=20, rgb_color=BLUE)
    await strip.off()
    wanted = await strip.call("show_text", text="Hi", duration=0.1)
    await strip.clock.advance(1)
    shown = await strip.call("notify.send_message", "notify.desk_message", message="Hi")
    assert (shown.ma == wanted.ma).all()
    assert 0 < shown.ma.max() < 0.2
    await strip.call("notify.send_message", "notify.desk_message", message="H" * 9999)
    await strip.clock.advance(105)
    assert strip.shown.lit
    await strip.clock.advance(10)
    assert not strip.shown.lit

    await strip.segment_form(LIGHT, name="Desk", length=64, shape={"width": 16})
    assert hass.states.get("notify.desk_message") is None


@pytest.mark.parametrize(
    ("size", "action", "data", "message"),
    [
        ((8, 4), "show_text", {"text": "A"}, "too small.*3 columns and 5 rows"),
        ((2, 8), "light.turn_on", {"effect": "clock"}, "too small"),
        ((8, 8), "show_text", {"text": "x" * 256}, "at most 255"),
        ((8, 8), "show_text", {"text": "A", "repeat": 11}, "1 to 10"),
        ((8, 8), "show_text", {"text": None}, "plain text"),
    ],
)
async def test_refusals(make_panel, size, action, data, message):
    strip = await make_panel(*size)
    with pytest.raises(ServiceValidationError, match=message):
        await strip.call(action, **data)
    assert strip.state()["state"] == "off"


async def test_a_line_has_no_text(hass, make_panel):
    strip = await make_panel(8, 8)
    await strip.segment_form(LIGHT, name="Desk", length=64, shape={})
    assert hass.states.get(TEXT) is None
    assert not {"text", "clock"} & set(strip.state()["effect_list"])
    with pytest.raises(ServiceValidationError, match="is a line"):
        await strip.call("show_text", text="A", duration=1)


async def test_the_clock_follows_the_zone_and_draws_only_changes(
    hass, make_panel, freezer, monkeypatch
):
    await hass.config.async_update(time_zone="Europe/Berlin")
    # Half a minute before the clocks go forward.
    freezer.move_to("2099-03-29 00:59:30+00:00")
    strip, shown = await make_panel(32, 8), {}
    for time in ("01:59", "03:00", "06:30"):
        shown[time] = (await strip.call("show_text", text=time)).ma
    assert ((await strip.on(effect="clock")).ma == shown["01:59"]).all()

    renders, compose = [], Pipeline.compose
    monkeypatch.setattr(
        Pipeline, "compose", lambda *a: renders.append(1) or compose(*a)
    )
    await strip.clock.advance(60, 0.5)
    assert (strip.shown.ma == shown["03:00"]).all()
    assert len(renders) == 1
    await hass.config.async_update(time_zone="Asia/Kolkata")
    await strip.clock.advance(2, 1)
    assert (strip.shown.ma == shown["06:30"]).all()


@pytest.mark.parametrize(
    ("size", "height", "moves"),
    [
        ((16, 16), 15, False),
        ((17, 5), 5, False),
        ((20, 8), 5, False),
        ((8, 8), None, True),
    ],
)
async def test_the_clock_stands_still_wherever_it_can(
    make_panel, freezer, size, height, moves
):
    freezer.move_to("2099-01-01 20:48:00+00:00")
    strip = await make_panel(*size)
    await strip.on(effect="clock")
    assert moves or np.ptp(np.nonzero(ink(strip))[0]) + 1 == height
    assert (len(await strip.watch(1, 0.1)) > 3) == moves


@pytest.mark.parametrize(
    ("time", "written"),
    [("00:07", "12:07"), ("09:30", "9:30"), ("12:00", "12:00"), ("15:59", "3:59")],
)
async def test_a_clock_of_12_hours(hass, make_panel, freezer, time, written):
    await hass.config.async_update(time_zone="UTC")
    freezer.move_to(f"2099-01-01 {time}:00+00:00")
    strip = await make_panel(32, 8)
    wanted = await strip.call("show_text", text=written)
    assert ((await strip.on(effect="clock_12h")).ma == wanted.ma).all()
    await strip.clock.advance(61)
    await strip.clock.advance()
    assert (strip.shown.ma != wanted.ma).any()


async def test_a_timed_text_has_the_palette_unless_it_is_given_a_color(make_panel):
    strip = await make_panel(8, 8)
    await strip.call("set_effect", colors="blue")
    for color, channel in (({}, 2), ({"rgb_color": "red"}, 0)):
        shown = await strip.call("show_text", text="I", duration=5, **color)
        assert shown.ma.any(axis=0).nonzero()[0].tolist() == [channel]


@pytest.mark.parametrize(
    ("text", "moves", "height"),
    [
        ("7", False, 14),
        ("21", False, 10),
        ("21.5", False, 5),
        ("Щи и", True, 16),
        ("HELLO", True, 14),
    ],
)
async def test_a_text_shrinks_to_stand_still_if_it_can(make_panel, text, moves, height):
    strip = await make_panel(16, 16)
    frames = [await strip.call("show_text", text=text), *await strip.watch(1, 0.1)]
    assert (len({tuple(frame.lit) for frame in frames}) > 1) == moves
    assert max(strip.rows(frame).any(axis=1).sum() for frame in frames) == height


@pytest.mark.parametrize(
    ("action", "entity", "field"),
    [
        ("notify.send_message", "notify.desk_message", "message"),
        ("show_text", LIGHT, "text"),
        ("text.set_value", TEXT, "value"),
    ],
)
async def test_a_lone_emoji_is_refused(make_panel, freezer, action, entity, field):
    freezer.move_to("2099-01-01 20:48:00+00:00")
    strip = await make_panel(8, 8)
    before = await strip.on(effect="clock")
    with pytest.raises(ServiceValidationError, match="can show no character"):
        await strip.call(action, entity, **{field: "\N{PARTY POPPER}"})
    assert strip.shown.lit == before.lit


@pytest.mark.parametrize("effect", ["text", "clock", "clock_12h", "progress"])
async def test_a_color_recolors_what_informs_unless_the_effect_is_named(
    make_panel, effect
):
    panel = await make_panel(32, 8)
    await panel.call("set_effect", effect=effect, colors="blue")
    # A scene names the effect beside the color.
    before = await panel.on(effect=effect, color_name="red")
    assert hue(before) == "b"
    after = await panel.on(color_name="red")
    assert (hue(after), after.lit) == ("r", before.lit)
    assert panel.state()["effect"] == effect
    assert panel.state("select.desk_palette")["state"] == "default"
