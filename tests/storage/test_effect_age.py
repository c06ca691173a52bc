"""A wrong clock does not move an effect."""

import json

import pytest

from ..helpers.presets import hue, save_playlist
from ..helpers.strip import LIGHT


@pytest.fixture
async def day(strip):
    """Return the current of full light."""
    return (await strip.on(brightness=255)).ma.sum()


async def power_cut(strip, freezer, clock_step, *others):
    """Start from the files as they are now, with the wall clock stepped."""
    for each in (strip, *others):
        on_disk = each.file().read_bytes()
        await each.shut_down()
        each.file().write_bytes(on_disk)
    freezer.tick(clock_step)
    await strip.restart(*others)


async def test_a_finished_sunset_stays_finished(strip, freezer, day):
    await strip.call("set_effect", effect="sunset", duration=60)
    await strip.clock.advance(70, 1)
    night = strip.shown.ma
    await power_cut(strip, freezer, -1200)
    assert (strip.shown.ma == night).all()
    assert night.sum() < day / 50


async def test_an_effect_is_never_younger_than_at_the_stop(strip, freezer):
    await strip.call("set_effect", effect="sunrise", duration=600)
    await strip.clock.advance(300, 10)
    before = strip.shown.ma.sum()
    await strip.shut_down()
    freezer.tick(-86_400)
    await strip.restart()
    assert strip.shown.ma.sum() == pytest.approx(before, rel=0.01)


@pytest.mark.parametrize(("stopped_for", "is_day"), [(0, False), (3600, True)])
async def test_only_a_step_while_stopped_counts_as_time(
    strip, freezer, day, stopped_for, is_day
):
    await strip.call("set_effect", effect="sunrise", duration=3600)
    await strip.clock.advance(10, 1)
    freezer.tick(7200)
    await strip.clock.advance(10, 1)
    assert strip.shown.ma.sum() < day / 10
    await power_cut(strip, freezer, stopped_for)
    assert (strip.shown.ma.sum() > day / 10) == is_day


async def test_a_sunrise_that_was_started_again_is_saved(strip, freezer, day):
    await strip.call("set_effect", effect="sunrise", duration=600)
    await strip.clock.advance(620, 10)
    await strip.call("set_effect", effect="sunrise", duration=600)
    await strip.configure(leds={"green_trim": 10})
    await strip.clock.advance(10, 1)
    assert strip.shown.ma.sum() < day / 10
    await power_cut(strip, freezer, 0)
    assert strip.shown.ma.sum() < day / 10


async def test_a_running_effect_is_not_written_again(strip):
    await strip.call("set_effect", effect="rainbow")
    await strip.clock.advance(10, 1)
    written = strip.stored()
    await strip.clock.advance(100, 1)
    assert strip.stored() == written


async def test_lights_in_one_playlist_stay_together(strip, make_strip, freezer):
    other = await make_strip(node="spidev1.0", name="Other")
    await save_playlist(strip, hold=8)
    await strip.on([LIGHT, "light.other"], effect="Party")
    await strip.clock.advance(12, 1)
    await strip.on(brightness=254)
    await strip.clock.advance(12.5, 0.5)
    for _ in range(2):
        await power_cut(strip, freezer, -3600, other)
        seen = set()
        for _ in range(24):
            seen.add(hue(strip.shown) + hue(other.shown))
            await strip.clock.advance(1)
        assert seen == {"rr", "gg", "bb"}


async def test_an_idle_strips_file_cuts_no_later_timer_short(
    strip, make_strip, freezer
):
    other = await make_strip(node="spidev1.0", name="Other")
    await strip.on([LIGHT, "light.other"])
    await strip.clock.advance(10, 1)
    await power_cut(strip, freezer, -3600, other)
    await strip.call("turn_off_after", duration=600)
    await strip.clock.advance(10, 1)
    await strip.restart(other)
    assert strip.state()["state"] == "on"


async def test_a_damaged_moment_ends_no_other_strips_timer(strip, make_strip):
    other = await make_strip(node="spidev1.0", name="Other")
    await strip.on([LIGHT, "light.other"])
    await strip.call("turn_off_after", duration=600)
    await other.shut_down()
    stored = other.stored()
    stored["data"]["segments"]["other"]["effect_began"] = 1e12
    other.file().write_text(json.dumps(stored))
    await strip.restart(other)
    assert strip.state()["state"] == "on"
