"""stop_transition and turn_off_after."""

from datetime import timedelta

import pytest

from homeassistant.exceptions import ServiceValidationError
from homeassistant.util import dt as dt_util

from ..helpers.strip import BLUE, RED
from ..helpers.wire import steps


@pytest.fixture
async def strip(make_strip):
    """Return a red strip whose bytes are its brightness."""
    strip = await make_strip("ws2812b", 2, curve="linear", dithering=False)
    await strip.on(rgb_color=RED, brightness=200)
    return strip


async def level_after(strip, seconds):
    await strip.clock.advance(seconds)
    await strip.clock.advance()
    return max(steps(strip.shown)[0])


@pytest.mark.parametrize(("is_on", "held"), [(True, 150), (False, 50)])
async def test_a_fade_stops_where_it_is(strip, is_on, held):
    if not is_on:
        await strip.off()
    await strip.on(brightness=100, transition=100)
    assert await level_after(strip, 50) == held
    await strip.call("stop_transition")
    assert await level_after(strip, 60) == strip.state()["brightness"] == held


async def test_a_fade_to_off_goes_on_and_one_from_off_stops_at_1(strip):
    await strip.off(transition=100)
    await strip.call("stop_transition")
    assert (await level_after(strip, 50), strip.state()["state"]) == (100, "off")
    assert await level_after(strip, 50) == 0
    await strip.on(transition=6000)
    await strip.call("stop_transition")
    assert await level_after(strip, 100) == strip.state()["brightness"] == 1


async def test_a_sleep_timer_sinks_at_its_end_and_writes_no_step(hass, strip):
    ends = dt_util.utcnow() + timedelta(minutes=30)
    await strip.call("turn_off_after", duration={"minutes": 30}, fade=600)
    state = hass.states.get("light.desk")
    assert (
        abs(dt_util.parse_datetime(state.attributes["turns_off_at"]) - ends).seconds < 1
    )
    assert await level_after(strip, 1200) == 200
    written = strip.stored()
    assert await level_after(strip, 300) == 100
    assert (hass.states.get("light.desk"), strip.stored()) == (state, written)
    assert await level_after(strip, 300) == 0
    assert strip.state()["state"] == "off"
    assert "turns_off_at" not in strip.state()
    assert steps(await strip.on())[0] == [200, 0, 0]


@pytest.mark.parametrize(
    ("action", "data", "level"),
    [
        ("light.turn_on", {"rgb_color": BLUE}, 0),
        ("set_effect", {"effect": "progress", "intensity": 100}, 0),
        ("stop_transition", {}, 0),
        ("light.turn_on", {"brightness": 200}, 200),
        ("set_effect", {"brightness_pct": 20}, 51),
        ("turn_off_after", {"duration": 0}, 200),
    ],
    ids=str,
)
async def test_only_a_brightness_or_a_zero_ends_the_timer(strip, action, data, level):
    await strip.on(brightness=200, transition=70)
    await strip.call("turn_off_after", duration=100)
    await strip.clock.advance(50)
    await strip.call(action, **data)
    assert await level_after(strip, 25) == (level or 50)
    assert await level_after(strip, 26) == level
    assert strip.state()["state"] == ("on" if level else "off")


async def test_an_off_during_the_sink_does_not_flare(strip):
    await strip.call("turn_off_after", duration=100)
    await strip.clock.advance(80)
    frames = [await strip.off(transition=1), *await strip.watch(1.1)]
    levels = [steps(frame)[0][0] for frame in frames]
    assert levels == sorted(levels, reverse=True)
    assert (levels[0], levels[-1]) == (pytest.approx(40, abs=1), 0)


@pytest.mark.parametrize(
    ("stopped_for", "level"), [(0, 150), (500, 50), (900, 0), (-3600, 150)]
)
async def test_a_timer_survives_a_restart(strip, freezer, stopped_for, level):
    await strip.call("turn_off_after", duration=1000)
    await strip.clock.advance(250)
    await strip.shut_down()
    freezer.tick(stopped_for)
    first = len(strip.writes)
    await strip.restart()
    assert {steps(frame)[0][0] for frame in strip.frames(first)} == {level}
    assert await level_after(strip, 751) == 0
    assert strip.state()["state"] == "off"


async def test_the_time_follows_a_step_of_the_clock(strip, freezer):
    await strip.call("turn_off_after", duration=1000)
    before = dt_util.parse_datetime(strip.state()["turns_off_at"])
    freezer.tick(-120)
    await strip.clock.advance(130, 1)
    after = dt_util.parse_datetime(strip.state()["turns_off_at"])
    assert (before - after).total_seconds() == pytest.approx(120, abs=1)


async def test_a_light_that_is_off_is_passed_over(strip):
    await strip.off()
    assert not (await strip.call("turn_off_after", duration=5)).lit
    await strip.on()
    assert await level_after(strip, 10) == 200


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ({"duration": 86_401}, "Duration.* 0 to 86400"),
        ({"duration": 10_000, "fade": 7000}, "Fade.* 0 to 6553"),
        ({"duration": 10, "fade": 11}, "Fade.* 11 seconds.* 10 seconds"),
    ],
    ids=str,
)
async def test_bad_times_are_refused(strip, data, message):
    with pytest.raises(ServiceValidationError, match=message):
        await strip.call("turn_off_after", **data)
    assert "turns_off_at" not in strip.state()
