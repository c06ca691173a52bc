"""A television's backlight: a live input that is on only while it gives light."""

import pytest

from homeassistant.helpers import entity_registry as er

from ....helpers.network import ddp, e131
from ....helpers.strip import BLUE, LIVE, RED
from ....helpers.wire import steps

BLACK = [0, 0, 0]


@pytest.fixture
async def strip(make_strip, send):
    """Return a blue lamp under an input, and a way to play a color for some seconds."""
    strip = await make_strip("ws2812b", 1)
    strip.port = await strip.add_input(follow_stream=True)
    await strip.on(rgb_color=BLUE)

    async def play(color, seconds=0):
        for _ in range(2 * seconds):
            await send(strip.port, ddp(color), wait=0.5)
        await send(strip.port, ddp(color))
        return seen(strip)

    strip.play = play
    return strip


def seen(strip):
    return strip.state(LIVE)["state"], steps(strip.shown)[0]


async def test_it_is_on_from_the_first_light_until_the_stream_ends(strip):
    assert seen(strip) == await strip.play(BLACK, 1) == ("off", BLUE)
    assert await strip.play(RED) == ("on", RED)
    await strip.clock.advance(3, 0.25)
    assert seen(strip) == await strip.play(BLACK) == ("off", BLUE)


async def test_only_a_long_black_lets_the_lamp_through(strip):
    for _ in range(2):
        await strip.play(RED)
        assert await strip.play(BLACK, 9) == ("on", BLACK)
    assert await strip.play(BLACK, 2) == ("off", BLUE)
    assert await strip.play(RED) == ("on", RED)


@pytest.mark.parametrize("ending", ["silence", "black"])
async def test_off_hides_the_present_stream_only(strip, ending):
    await strip.play(RED)
    await strip.off(LIVE)
    await strip.play(BLACK, 7)
    await strip.reload()
    assert await strip.play(RED, 3) == ("off", BLUE)
    await (strip.play(BLACK, 11) if ending == "black" else strip.clock.advance(3, 0.25))
    assert await strip.play(RED) == ("on", RED)


async def test_on_shows_a_hidden_stream_and_nothing_else(strip):
    await strip.on(LIVE, brightness=128)
    assert seen(strip) == ("off", BLUE)
    await strip.play(RED)
    await strip.off(LIVE)
    await strip.on(LIVE, brightness=128)
    assert seen(strip) == ("on", [47, 0, 0])


async def test_a_reload_keeps_it_on_and_a_restart_does_not(strip):
    await strip.play(RED)
    first = len(strip.writes)
    await strip.reload()
    assert all(steps(frame) == [RED] for frame in strip.frames(first))
    await strip.restart()
    assert seen(strip) == ("off", BLUE)


async def test_a_disabled_light_stays_dark(hass, strip, send):
    disabled = er.RegistryEntryDisabler.USER
    er.async_get(hass).async_update_entity(LIVE, disabled_by=disabled)
    await strip.clock.advance()
    await send(strip.port, ddp(RED))
    assert steps(strip.shown) == [BLUE]


async def test_e131_with_its_goodbye(strip, send):
    await strip.input_form(LIVE, port=strip.port, protocol="e131")
    await send(strip.port, e131(RED))
    assert seen(strip) == ("on", RED)
    await send(strip.port, e131(RED, sequence=1, streamTerminated=True), wait=0.3)
    assert seen(strip) == ("off", BLUE)


async def test_it_is_ticked_for_a_new_input_and_off_where_left_out(strip):
    def ticked(form):
        (field,) = (
            each for each in form["data_schema"].schema if each == "follow_stream"
        )
        return field.description["suggested_value"]

    assert ticked(await strip.segment_form(kind="live_input"))
    await strip.add_input(name="Plain")
    assert not ticked(await strip.segment_form("light.plain", "live_input"))
    assert strip.state("light.plain")["state"] == "on"


async def test_a_brightness_with_no_stream_does_not_dim_the_next(strip):
    await strip.on(LIVE, brightness_step_pct=10)
    assert await strip.play(RED) == ("on", RED)


@pytest.mark.parametrize("first", [RED, BLACK], ids=["lit", "in a dark scene"])
async def test_a_hidden_stream_stays_hidden_through_a_restart(strip, first):
    await strip.play(RED)
    await strip.off(LIVE)
    await strip.restart()
    await strip.play(first, 5)
    assert await strip.play(RED, 12) == ("off", BLUE)
    await strip.clock.advance(3, 0.25)
    assert await strip.play(RED) == ("on", RED)


async def test_a_stream_that_ended_during_a_restart_hides_nothing(strip):
    await strip.play(RED)
    await strip.off(LIVE)
    await strip.restart()
    await strip.clock.advance(4, 1)
    assert await strip.play(RED) == ("on", RED)
