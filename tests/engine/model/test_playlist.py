"""A playlist is a function of the time since it began."""

from itertools import pairwise

import pytest

from ...helpers.presets import get_presets, hue, save_look, save_playlist
from ...helpers.strip import BLUE, GREEN, LIGHT

SHELF = "light.shelf"


async def hues(strip, steps):
    """Return what shows now, and after each of some more holds."""
    seen = []
    for _ in range(steps):
        seen.append(hue(strip.shown))
        await strip.clock.advance(2, 0.5)
    return seen


@pytest.fixture
async def playing(strip):
    """Return a strip that is in the middle of a playlist's first step."""
    await save_playlist(strip)
    await strip.on(effect="Party")
    await strip.clock.advance(1)
    return strip


async def test_steps_go_round_and_write_nothing(hass, playing):
    await playing.clock.advance(60, 2)
    state, stored = hass.states.get(LIGHT), playing.stored()
    assert await hues(playing, 7) == list("rgbrgbr")
    assert hass.states.get(LIGHT) is state
    assert playing.stored() == stored
    assert state.attributes["effect"] == "Party"


async def test_a_step_holds_and_then_fades(strip):
    await save_playlist(strip, transition=1)
    await strip.on(effect="Party")
    assert {hue(frame) for frame in [strip.shown, *await strip.watch(1.9)]} == {"r"}
    greens = [frame.ma[0, 1] for frame in await strip.watch(1.2)]
    assert greens == sorted(greens)
    assert any(0.3 < green / greens[-1] < 0.7 for green in greens)
    assert hue(strip.shown) == "g"


async def test_shuffle_plays_each_once_a_round_and_none_twice(strip):
    await save_playlist(strip, shuffle=True)
    await strip.on(effect="Party")
    await strip.clock.advance(1)
    seen = await hues(strip, 36)
    rounds = [tuple(seen[at : at + 3]) for at in range(0, 36, 3)]
    assert all(set(each) == set("rgb") for each in rounds)
    assert len(set(rounds)) > 2
    assert all(first != second for first, second in pairwise(seen))


async def test_a_step_that_does_not_fit_keeps_the_one_before(strip):
    await save_playlist(strip, effects="Ruby, clock, Lapis")
    await strip.on(effect="Party")
    await strip.clock.advance(1)
    assert await hues(strip, 4) == list("rrbr")


async def test_a_built_in_step_has_the_lights_color(strip):
    await save_playlist(strip, effects="off, Ruby")
    await strip.on(effect="Party", rgb_color=GREEN)
    await strip.clock.advance(1)
    assert await hues(strip, 3) == list("grg")


async def test_settings_and_its_own_name_leave_it_running(playing):
    await playing.clock.advance(2, 0.5)
    full = playing.shown.ma.sum()
    await playing.call("set_effect", speed=100, palette="ocean")
    assert (await playing.on(effect="party", brightness=100)).ma.sum() < full / 4
    assert await hues(playing, 3) == list("gbr")


async def test_a_color_ends_it_and_off_rewinds_it(playing):
    await playing.clock.advance(2, 0.5)
    await playing.off()
    assert not any(frame.lit for frame in await playing.watch(7, 0.5))
    assert hue(await playing.on()) == "r"
    await playing.on(rgb_color=BLUE)
    assert await hues(playing, 3) == list("bbb")
    assert playing.state()["effect"] == "off"


async def test_lights_named_together_join_one_that_plays_it(playing, make_strip):
    shelf = await make_strip(node="spidev1.0", name="Shelf")
    await playing.clock.advance(2, 0.5)
    await playing.call("set_effect", [SHELF, LIGHT], effect="Party")
    assert await hues(shelf, 3) == await hues(playing, 3) == list("gbr")


async def test_it_goes_on_through_a_restart(playing):
    await playing.clock.advance(2, 0.5)
    await playing.restart()
    assert await hues(playing, 3) == list("gbr")


async def test_a_replaced_step_is_played(playing):
    await save_look(playing, "jade", color="magenta")
    assert await hues(playing, 3) == ["r", "rb", "b"]


async def test_the_present_step_is_what_is_saved_or_left(hass, playing):
    await playing.clock.advance(2, 0.5)
    await playing.call("save_preset", name="Moment")
    assert (await get_presets(hass))["presets"]["Moment"]["color"] == GREEN
    await playing.on(effect="Party")
    await playing.clock.advance(5, 0.5)
    await playing.call("forget_preset", None, name="Party")
    assert await hues(playing, 3) == list("bbb")


async def test_there_is_no_fade_to_a_step_that_does_not_fit(strip):
    await save_playlist(strip, effects="Ruby, clock", transition=1, shuffle=True)
    await strip.on(effect="Party")
    assert {hue(frame) for frame in await strip.watch(7, 0.25)} == {"r"}


async def test_a_color_in_set_effect_ends_it(playing):
    await playing.call("set_effect", rgb_color=BLUE)
    assert await hues(playing, 3) == list("bbb")
