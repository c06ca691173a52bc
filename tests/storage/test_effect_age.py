"""A wrong clock does not move an effect."""

import pytest


@pytest.fixture
async def day(strip):
    """Return the current of full light."""
    return (await strip.on(brightness=255)).ma.sum()


async def power_cut(strip, freezer, clock_step):
    """Start from the file as it is now, with the wall clock stepped."""
    on_disk = strip.file().read_bytes()
    await strip.shut_down()
    strip.file().write_bytes(on_disk)
    freezer.tick(clock_step)
    await strip.restart()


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
