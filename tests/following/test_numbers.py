"""A number that drives the intensity, the speed or the color."""

import numpy as np
import pytest

from ..helpers.presets import save_look, save_playlist
from ..helpers.strip import BLUE, GREEN, LEVEL, RED, hues, put
from ..helpers.wire import steps

BAR = {"effect": "progress", "rgb_color": RED, "follow": LEVEL}


@pytest.fixture
async def string(make_string):
    strip = await make_string(10)
    await put(strip, 0)
    return strip


def filled(frame):
    """Return how many pixels' worth of red there is."""
    return round(sum(red for red, _, _ in steps(frame)) / 255, 2)


@pytest.mark.parametrize(
    ("fields", "attributes", "cases"),
    [
        ({}, {}, {30: 3, 50.5: 5.05, 900: 10, -5: 0, "on": 10, "off": 0, 1e-3: 0}),
        ({}, {}, {70: 7, "unknown": 0, 71: 7.1, "nan": 0, "1e999": 0, "full": 0}),
        ({}, {"min": 10, "max": "30"}, {15: 2.5}),
        ({}, {"min": None, "max": 1e300}, {15: 1.5}),
        ({"low": 30, "high": 10}, {}, {15: 7.5, "on": 10, 99: 0}),
        ({"low": 50}, {"max": 50}, {50: 0}),
        (
            {"attribute": " Water depth"},
            {"water_depth": 40},
            {"ok": 4, "unavailable": 0},
        ),
        ({"attribute": "is_full"}, {"is_full": True}, {"ok": 10}),
        ({"attribute": "depth"}, {"depth": [1]}, {50: 0}),
    ],
)
async def test_a_bar(string, fields, attributes, cases):
    await string.call("set_effect", **BAR, **fields)
    for value, pixels in cases.items():
        shown = await put(string, value, **attributes)
        assert filled(shown) == pytest.approx(pixels, abs=0.011), value


async def test_a_bar_starts_at_zero_and_its_end_travels(string):
    await string.configure(transition=1, curve="linear")
    await put(string, -200)
    await string.call("set_effect", **BAR, low=-300, high=700, transition=0)
    assert hues(string.shown) == ".rr......."
    for value, last in ((700, "...rrrrrrr"), ("unknown", "." * 10)):
        await put(string, value)
        frames = await string.watch(1)
        assert hues(string.shown) == last
        assert len({hues(frame) for frame in frames}) >= 6
        # A cross-fade would leave several pixels half lit.
        assert all(sum(0 < red < 255 for red, _, _ in steps(f)) <= 1 for f in frames)


async def test_any_effects_intensity(string):
    wanted = await string.call("set_effect", effect="gradient", intensity=80)
    await string.call("set_effect", intensity=10, follow=LEVEL, low=-50, high=50)
    assert steps(await put(string, 30)) == steps(wanted)
    assert string.state("number.desk_intensity")["state"] == "10"


def laps(frames):
    """Return how far a rainbow has slid at each frame, in seconds at its usual pace."""
    turn = [np.angle(np.fft.fft(frame.ma[:, 0])[1]) for frame in frames]
    return np.unwrap(turn) * -6 / (2 * np.pi)


@pytest.mark.parametrize("as_alert", [False, True])
async def test_the_speed_goes_both_ways_and_never_jumps(make_string, as_alert):
    strip = await make_string(60)
    await strip.configure(transition=0.3, curve="linear")
    look = {"effect": "rainbow", "follow": LEVEL, "drives": "speed", "low": -200}
    await save_look(strip, "Flow", **look)
    await put(strip, 0)
    if as_alert:
        await strip.call("alert", effect="Flow", duration=600)
    else:
        await strip.on(effect="Flow", transition=0)
    first = len(strip.writes) - 1
    for value, pace in ((0, 0), (-200, -1), (-100, -0.5), ("unknown", 0), (900, 0.5)):
        strip.hass.states.async_set(LEVEL, value)
        await strip.watch(0.4)
        gone = laps([strip.shown, *await strip.watch(1)])
        assert gone[-1] - gone[0] == pytest.approx(pace, abs=0.04), value
    if not as_alert:
        for change in ({"speed": 40}, {"high": 400}, {"follow": "none"}):
            await strip.call("set_effect", **change)
            await strip.watch(0.5)
        assert np.diff(laps([strip.shown, *await strip.watch(0.2)])).mean() > 0.01
    assert np.abs(np.diff(laps(strip.frames(first)))).max() < 0.06


async def test_in_a_playlist_such_a_preset_keeps_its_own_pace(string):
    await save_look(string, "Flow", effect="rainbow", follow=LEVEL, drives="speed")
    await save_playlist(string, "Both", ["Flow", "Ruby"])
    await string.on(effect="Both")
    gone = laps([string.shown, *await string.watch(1)])
    assert gone[-1] - gone[0] == pytest.approx(1, abs=0.1)


@pytest.mark.parametrize(
    ("look", "cases"),
    [
        ({"effect": "off"}, {0: BLUE, "hot": [100, 100, 0], 100: RED}),
        ({"effect": "off", "palette": "ice"}, {0: [30, 80, 255], "on": [255] * 3}),
        (
            {"effect": "progress", "colors": [RED, GREEN, BLUE]},
            {50: GREEN, "x": [100, 100, 0]},
        ),
    ],
)
async def test_the_color_is_the_palettes_or_else_the_lights(string, look, cases):
    fields = {"rgb_color": [100, 100, 0], "follow": LEVEL, "drives": "color"}
    await string.call("set_effect", **look, **fields)
    for value, color in cases.items():
        leds = steps(await put(string, value))
        assert leds[0] == leds[4] == pytest.approx(color, abs=1), value
    assert string.state()["rgb_color"] == (100, 100, 0)


async def test_a_color_glides_in_from_the_lights_own(string):
    await string.configure(transition=1, curve="linear")
    await put(string, "unknown")
    fields = {"rgb_color": GREEN, "follow": LEVEL, "transition": 0}
    await string.call("set_effect", effect="off", **fields)
    await put(string, 100)
    red, green, blue = np.array([steps(each)[0] for each in await string.watch(1)]).T
    assert (np.diff(red) >= 0).all()
    assert (green[0] > 150, green[-1], blue.max()) == (True, 0, 0)


async def test_of_many_quick_values_the_last_one_shows(string):
    await string.call("set_effect", **BAR)
    for value in range(1, 41):
        string.hass.states.async_set(LEVEL, value)
        await string.clock.advance(0.01)
    await string.clock.advance(0.2, 0.1)
    assert filled(string.shown) == 4
