"""Turning on and off with a wipe."""

import numpy as np
import pytest

from homeassistant.setup import async_setup_component

from ...helpers.strip import BLUE, LIGHT, RED

STYLES = ["wipe", "wipe_back", "from_middle", "dissolve"]
SELECT = "select.desk_fade_style"


def lightness(frames):
    """Return how bright each LED of an SK9826 looks, by (frame, LED), from 0 to 1."""
    light = np.array([frame.ma.sum(axis=1) for frame in frames]) / 19.04
    return np.where(light > 0.008856, 1.16 * np.cbrt(light) - 0.16, 9.033 * light)


@pytest.mark.parametrize(
    ("style", "first", "last"),
    [
        ("wipe", 0, 29),
        ("wipe_back", 29, 0),
        ("From Middle", 15, 0),
        ("dissolve", None, None),
    ],
)
async def test_a_soft_even_edge_crosses_on_and_off_alike(
    make_strip, style, first, last
):
    strip = await make_strip("sk9826", 30, max_fps=50)
    await strip.call("select.select_option", SELECT, option=style)
    rise = lightness(
        [await strip.on(rgb_color=RED, transition=2), *await strip.watch(2)]
    )
    fall = lightness([await strip.off(transition=2), *await strip.watch(2)])
    assert rise[:99] == pytest.approx(1 - fall[:99], abs=0.002)
    assert np.diff(rise, axis=0).max() == pytest.approx(0.05, abs=0.002)
    assert rise[-1] == pytest.approx(1, abs=1e-3)
    assert not strip.shown.lit
    turns = (rise > 0.5).argmax(axis=0)
    assert np.ptp(turns) == pytest.approx(80, abs=2)
    if first is None:
        assert abs(np.corrcoef(turns, range(30))[0, 1]) < 0.5
    else:
        assert (turns[first], turns[last]) == (turns.min(), turns.max())


@pytest.mark.parametrize("second", ["fade", *STYLES])
async def test_no_led_jumps_when_a_wipe_is_interrupted(make_strip, second):
    strip = await make_strip("sk9826", 30, max_fps=50)
    first = len(strip.writes)
    await strip.call(
        "set_effect", effect="off", rgb_color=RED, fade_style="wipe", transition=2
    )
    await strip.watch(0.9)
    await strip.call("select.select_option", SELECT, option=second)
    for action, data in (
        ("off", {}),
        ("on", {"brightness": 200}),
        ("on", {"brightness": 250}),
    ):
        await getattr(strip, action)(transition=2, **data)
        await strip.watch(0.5)
    await strip.watch(2)
    assert np.abs(np.diff(lightness(strip.frames(first)), axis=0)).max() < 0.06
    assert len(strip.shown.lit) == 30


async def test_a_wipe_lies_over_an_effect_below_and_then_rests(strip):
    top = await strip.add_segment("Top", 0, 10, shape={"group": 2})
    below = await strip.call(
        "set_effect", effect="progress", intensity=90, rgb_color=BLUE
    )
    await strip.call(
        "set_effect", top, effect="off", rgb_color=RED, fade_style="wipe", transition=2
    )
    await strip.watch(0.98)
    assert strip.shown.ma[:2, 0].min() > 17
    assert (strip.shown.ma[8:] == below.ma[8:]).all()
    assert strip.shown.ma[4] == pytest.approx(strip.shown.ma[5], abs=0.1)
    await strip.watch(2.3)
    assert len(await strip.watch(4)) == 2


@pytest.mark.parametrize("order", [1, -1])
async def test_a_scene_turns_on_in_its_own_style(hass, strip, order):
    assert await async_setup_component(hass, "scene", {})
    wanted = dict([(LIGHT, "on"), (SELECT, "wipe_back")][::order])
    await strip.call("scene.apply", None, entities=wanted, transition=2)
    await strip.watch(0.3)
    assert strip.shown.lit == [8, 9]


async def test_the_style_is_saved_and_a_wipe_outlives_a_new_length(strip):
    await strip.call("set_effect", effect="off", fade_style="dissolve", transition=4)
    await strip.clock.advance(2)
    await strip.reconfigure(led_count=14)
    await strip.watch(2)
    assert len(strip.shown.lit) == 14
    await strip.configure(curve="linear")
    assert strip.state(SELECT)["state"] == "dissolve"
