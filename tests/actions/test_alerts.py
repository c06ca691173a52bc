"""Alerts stack, and messages queue."""

from itertools import groupby

import pytest

from homeassistant.exceptions import ServiceValidationError

from ..helpers.presets import save_look, save_playlist
from ..helpers.strip import BLUE, GREEN, LIGHT, RED, hues

MESSAGE = "notify.desk_message"


async def alert(strip, color, duration, **more):
    await strip.call("alert", effect="off", rgb_color=color, duration=duration, **more)


def color(shown):
    return "rgb"[shown.ma[0].argmax()] if shown.lit else "-"


async def each_second(strip, seconds, read=color):
    seen = ""
    for _ in range(seconds):
        seen += read(strip.shown)
        await strip.clock.advance(1)
    return seen


async def test_an_earlier_alert_returns_for_what_is_left_of_its_time(strip):
    await alert(strip, RED, 6, id="leak")
    await alert(strip, GREEN, 60)
    await alert(strip, BLUE, 2)
    assert await each_second(strip, 8) == "bbrrrr--"


async def test_an_id_replaces_and_clears_only_its_own(strip):
    await alert(strip, RED, 600, id="Front door")
    await alert(strip, GREEN, 600, id="washer")
    await alert(strip, BLUE, 600, id="front_door")
    assert color(strip.shown) == "b"
    assert color(await strip.call("clear_alert", id="no such alert")) == "b"
    assert color(await strip.call("clear_alert", id=" FRONT DOOR")) == "g"
    await alert(strip, RED, 600)
    assert color(await strip.call("clear_alert")) == "-"


async def test_a_ninth_id_is_refused_while_eight_have_time_left(strip):
    for number in range(8):
        await alert(strip, RED, 10 + 10 * number, id=number)
    with pytest.raises(ServiceValidationError, match="already has 8 alerts"):
        await alert(strip, GREEN, 1, id="ninth")
    with pytest.raises(ServiceValidationError, match="1 to 64 characters"):
        await alert(strip, GREEN, 1, id=" ")
    await alert(strip, GREEN, 1, id=3)
    await alert(strip, BLUE, 1)
    assert color(strip.shown) == "b"
    await strip.clock.advance(2)
    await alert(strip, GREEN, 1, id="ninth")
    assert color(strip.shown) == "g"


@pytest.fixture
async def panel(make_panel):
    """Return a dark panel that can read A, B and C, and anything else as `!`."""
    panel, letters = await make_panel(8, 8), {(): "-"}
    for letter in "ABC":
        letters[tuple((await panel.call("show_text", text=letter)).lit)] = letter
    await panel.off()
    panel.read = lambda shown: letters.get(tuple(shown.lit), "!")
    panel.send = lambda text: panel.call("notify.send_message", MESSAGE, message=text)
    return panel


async def test_messages_pass_in_order_and_pause_for_a_newer_alert(panel):
    await alert(panel, RED, 13, id="older")
    for text in "BAC":
        await panel.send(text)
    seen = await each_second(panel, 1, panel.read)
    await alert(panel, BLUE, 2)
    await panel.rename("Hall")
    seen += await each_second(panel, 13, panel.read)
    assert seen == "B!!BBAAACCC!!-"


async def test_clearing_an_alert_lets_the_messages_go_on(panel):
    await panel.send("A")
    await alert(panel, BLUE, 600, id="leak")
    await panel.clock.advance(100)
    await panel.call("clear_alert", id="leak")
    assert await each_second(panel, 4, panel.read) == "AAA-"


async def test_the_eleventh_waiting_message_is_refused(panel):
    for text in "ABABABABABA":
        await panel.send(text)
    with pytest.raises(ServiceValidationError, match="10 messages are already waiting"):
        await panel.send("C")
    seen = await each_second(panel, 34, panel.read)
    assert "".join(letter for letter, _ in groupby(seen)) == "ABABABABABA-"
    await panel.send("A")
    await panel.send("B")
    await panel.call("clear_alert")
    assert await each_second(panel, 5, panel.read) == "-----"


@pytest.mark.parametrize(
    ("pixels", "effect", "wanted"),
    [
        (0, "off", "gggg..gggr"),
        (4.0, "off", "rggg..gggg"),
        ("7; 0 - 1", "off", "gggr..ggrr"),
        ((3, "5..6"), "off", "grrg..rggg"),
        ("7-4", "progress", "..rr..gggg"),
    ],
)
async def test_an_alert_on_some_pixels_is_a_line(strip, pixels, effect, wanted):
    light = await strip.add_shape(leds="9-6, 0-3")
    await strip.on(light, rgb_color=GREEN)
    await strip.call("alert", light, effect="off", rgb_color=BLUE, id="earlier")
    fields = {"pixels": pixels, "effect": effect, "rgb_color": RED, "duration": 1}
    assert hues(await strip.call("alert", light, **fields)) == wanted
    await strip.watch(1.1)
    assert hues(strip.shown) == "bbbb..bbbb"


async def test_pixels_are_the_segments_own_also_in_groups_and_runs(strip):
    shape = {"group": 2, "gap": 1, "pixels_before": 50, "see_through": True}
    light = await strip.add_segment("Steps", 1, 8, shape=shape)
    await strip.on(rgb_color=GREEN)
    fields = {"pixels": "2, 0", "effect": "progress", "rgb_color": RED}
    assert hues(await strip.call("alert", light, **fields)) == "g..ggggrrg"


async def test_on_a_panel_some_pixels_show_only_what_a_line_can(make_panel):
    panel = await make_panel(5, 5)
    await save_look(panel, "Swirl", effect="spiral")
    await save_look(panel, "Door", follow="camera.door")
    await save_playlist(panel, "Both", ["Swirl", "Ruby"])
    for name in ("spiral", "text", "Swirl", "Door"):
        with pytest.raises(ServiceValidationError, match=f"line cannot show '{name}'"):
            await panel.call("alert", pixels="0-9", effect=name)
    with pytest.raises(ServiceValidationError, match="sound input"):
        await panel.call("alert", pixels="0-9", effect="beat")
    await panel.call("alert", pixels="6, 12", effect="Both")
    assert hues(panel.shown).strip(".") == "r.....r"


async def test_an_edit_ends_an_alert_whose_pixels_are_gone(strip):
    await alert(strip, GREEN, 60, pixels=4, id="near")
    await alert(strip, RED, 60, pixels="0, 5")
    await strip.segment_form(LIGHT, name="Desk", start=1, length=5)
    assert hues(strip.shown) == ".....g...."


@pytest.mark.parametrize(
    ("pixels", "message"),
    [
        ("2, 10", "no pixel 10. Its pixels are 0 to 9"),
        ("0-999999999", "no pixel 999999999"),
        ("0-4, 4", "pixel 4 twice"),
        ([1] * 60_000, "at most 100000 characters"),
        *((each, "no number or range") for each in (-1, 1.5, "", [], None, True, "a")),
    ],
    ids=lambda value: str(value)[:20],
)
async def test_bad_pixels(strip, pixels, message):
    with pytest.raises(ServiceValidationError, match=message):
        await strip.call("alert", pixels=pixels)
    assert not strip.shown.lit


async def test_pixels_that_have_no_led_are_refused(strip):
    ring = await strip.add_shape(outline="ring")
    with pytest.raises(ServiceValidationError, match="None of those pixels"):
        await strip.call("alert", ring, pixels="5-6")
    assert (await strip.call("alert", ring, pixels="2-6", effect="off")).lit
