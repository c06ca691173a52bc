"""What every effect and palette promises."""

from itertools import combinations

import numpy as np
import pytest

from ...helpers.effects import HALF_A_YEAR, assert_few_flashes
from ...helpers.strip import BLUE, RED
from ...helpers.wire import steps
from custom_components.spi_led_strip.config.entry import read_settings
from custom_components.spi_led_strip.engine import effects
from custom_components.spi_led_strip.engine.animation.layer import Layer
from custom_components.spi_led_strip.engine.animation.timeline import Timeline
from custom_components.spi_led_strip.engine.color.converter import ColorConverter
from custom_components.spi_led_strip.engine.color.curve import Curve
from custom_components.spi_led_strip.engine.color.palettes import PALETTES, get_palette
from custom_components.spi_led_strip.engine.model.look import Look
from custom_components.spi_led_strip.engine.model.state import LightState
from custom_components.spi_led_strip.engine.pixels.shapes import line
from custom_components.spi_led_strip.engine.render.compositor import Compositor

NAMES = sorted(set(effects.effects_for(line(range(9)))) - {"off", "pixels"})
MOVING = [name for name in NAMES if effects.EFFECTS[name].lasts == np.inf]


def film(effect, count=60, seconds=6, fps=30, since=0, chip="sk9822", **state):
    """Return light by (frame, channel, LED), for sweeps too large for the wire."""
    settings = read_settings(
        {"device": "virtual", "chip": chip, "led_count": count}, {}
    )
    look = LightState(on=True, look=Look(effect=effect, **state))
    layers = (Layer(line(range(count)), Timeline.at_rest(settings, look, 0)),)
    compositor = Compositor(settings)
    moments = (since + np.arange(seconds * fps) / fps).tolist()
    return np.array([compositor.render(layers, moment).light for moment in moments])


async def test_every_effect_reaches_the_wire(make_strip):
    strip = await make_strip(count=30)
    seen = {}
    for name in NAMES:
        first = len(strip.writes)
        await strip.on(effect=name, rgb_color=BLUE)
        await strip.watch(1, 0.25)
        ma = np.array([frame.ma for frame in strip.frames(first)])
        assert ma.any(), name
        assert strip.state()["effect"] == name
        assert not (effects.EFFECTS[name].tinted and ma[..., :2].any()), name
        seen[ma.tobytes()] = name
    assert list(seen.values()) == NAMES


@pytest.mark.parametrize("name", NAMES)
def test_lit_within_four_seconds_and_in_range_at_any_length(name):
    for count, chip in (
        (1, "sk9822"),
        (2, "sk6812_rgbw"),
        (7, "sk9822"),
        (10_000, "sk9822"),
    ):
        for intensity, palette in ((0, "ice"), (50, "default"), (100, "rainbow")):
            light = film(
                name, count, 4, 6, chip=chip, intensity=intensity, palette=palette
            )
            assert light.min() >= 0
            assert light.max() <= 1.0001
            assert light.max() > 1e-3 or intensity != 50


@pytest.mark.parametrize("name", NAMES)
def test_intensity_and_palette_mean_something(name):
    normal = film(name, seconds=12, fps=4, since=40)
    for change in ({"intensity": 5}, {"intensity": 95}, {"palette": "pastel"}):
        other = film(name, seconds=12, fps=4, since=40, **change)
        assert np.abs(np.sqrt(other) - np.sqrt(normal)).max() > 0.04, change


def test_no_two_look_alike():
    films = {name: np.sqrt(film(name, fps=5)) for name in NAMES}
    for one, other in combinations(NAMES, 2):
        assert np.abs(films[one] - films[other]).mean() > 0.03, (one, other)


@pytest.mark.parametrize("name", MOVING)
def test_motion_is_smooth_and_stays_so(name):
    """In slow motion no pixel jumps, and half a year on as many frames differ."""
    moving = []
    for since in (0, HALF_A_YEAR):
        light = film(name, seconds=30, fps=50, since=since, speed=0)
        steps = np.abs(np.diff(light, axis=0))
        assert steps.max() < 0.45
        moving.append(steps.any(axis=(1, 2)).mean())
    assert moving[1] > 0.7 * moving[0] > 0


@pytest.mark.parametrize("name", MOVING)
@pytest.mark.parametrize("count", [1, 4, 60])
def test_at_most_three_flashes_a_second(name, count):
    level = film(name, count, seconds=15, fps=40).max(axis=1).mean(axis=1)
    assert_few_flashes(level, fps=40)


async def test_the_frame_rate_does_not_change_the_look(make_strip):
    slow = await make_strip(max_fps=5)
    fast = await make_strip(node="spidev1.0", name="Fast", max_fps=50)
    await slow.clock.advance(1)
    await slow.on(["light.desk", "light.fast"], effect="fire")
    await slow.clock.advance(0.18, 0.02)
    await slow.clock.advance(1, 0.02)
    await slow.clock.advance(3)
    assert slow.shown.lit
    assert (slow.shown.ma == fast.shown.ma).all()


async def test_a_wire_that_sets_the_pace_does_not_change_the_look(make_strip):
    # Its frames are 500 bytes, so the wire carries 25 a second.
    bound = await make_strip(count=121, clock_hz=100_000)
    free = await make_strip(count=121, node="spidev1.0", name="Free", max_fps=240)
    for effect in ("rainbow", "color_loop"):
        await bound.clock.advance(1)
        both = {"entity_id": ["light.desk", "light.free"], "effect": effect}
        await bound.hass.services.async_call("light", "turn_on", both, blocking=True)
        await bound.clock.settle()
        for _ in range(20):
            before, frames = free.shown, await bound.watch(0.04, 0.04)
            # Each is nearer to the present look than to the last one, or to the next.
            step = np.abs(free.shown.ma - before.ma).sum()
            misses = [np.abs(each.ma - free.shown.ma).sum() for each in frames]
            assert max(misses) < step / 2


async def test_speed_changes_the_pace_without_a_jump(strip):
    await strip.on(effect="rainbow")
    await strip.clock.advance(HALF_A_YEAR)
    frames = await strip.watch(0.5)
    frames.append(await strip.call("number.set_value", "number.desk_speed", value=25))
    frames += await strip.watch(0.5)
    steps = np.abs(np.diff([frame.ma for frame in frames], axis=0)).sum(axis=(1, 2))
    assert steps.max() < 2.5 * steps[:20].mean()
    assert steps[-20:].mean() / steps[:20].mean() == pytest.approx(0.316, abs=0.08)


async def test_the_palette_entity_colors_the_effect(strip):
    await strip.on(effect="breathe", rgb_color=RED)
    shown = await strip.call(
        "select.select_option", "select.desk_palette", option=" Ocean"
    )
    assert shown.ma[0].argmax() == 2


@pytest.mark.parametrize(
    ("percent", "leds"), [(0, 0), (30, 3), (70, 7), (71, 8), (100, 10)]
)
async def test_progress(strip, percent, leds):
    shown = await strip.call("set_effect", effect="progress", intensity=percent)
    assert shown.lit == list(range(leds))


@pytest.mark.parametrize(("intensity", "width"), [(0, 1), (21, 5), (100, 20)])
async def test_bands_stand_still_in_exact_colors(make_string, intensity, width):
    strip, colors = await make_string(70), [RED, [0, 90, 0], [200, 0, 255]]
    fields = {"effect": "bands", "colors": colors, "intensity": intensity}
    shown = await strip.call("set_effect", **fields)
    assert steps(shown) == [colors[led // width % 3] for led in range(70)]
    assert all((frame.ma == shown.ma).all() for frame in await strip.watch(0.5))
    festive = steps(await strip.call("set_effect", palette="default"))
    assert [festive[0], festive[width]] == [RED, [255, 180, 0]]


async def test_sunrise_rises_and_then_rests(strip):
    await strip.on(effect="sunrise")
    total = [frame.ma.sum() for frame in await strip.watch(360, 10)]
    assert (np.diff(total, prepend=0) > 0).all()
    assert len(await strip.watch(4)) <= 3


async def test_an_effect_that_raises_is_logged_once(strip, monkeypatch, caplog):
    monkeypatch.setitem(effects.EFFECTS, "comet", effects.Effect(lambda stage: 1 / 0))
    await strip.on(effect="comet", rgb_color=RED)
    await strip.watch(0.5)
    assert strip.shown.ma[:, 0].all()
    assert caplog.text.count("Effect comet failed") == 1
    assert (await strip.on(effect="rainbow")).ma[:, 2].any()


@pytest.mark.parametrize("name", PALETTES)
def test_no_palette_goes_muddy_between_its_stops(name):
    stops = len(PALETTES[name].split())
    light = get_palette(name, ColorConverter()).ring(
        np.arange(2 * stops + 1) / (2 * stops)
    )
    color = Curve.PERCEPTUAL.to_color(light)
    for measure in (color.max(axis=0), np.ptp(color, axis=0)):
        assert (measure[1::2] >= np.minimum(measure[:-1:2], measure[2::2]) - 0.01).all()
    wanted = np.array(list(bytes.fromhex(PALETTES[name]))).reshape(-1, 3)
    assert pytest.approx(wanted, abs=2) == 255 * color[:, :-1:2].T
