"""Alerts stack, and messages queue."""

from itertools import groupby

import pytest

from homeassistant.exceptions import ServiceValidationError

from ..helpers.strip import BLUE, GREEN, RED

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
