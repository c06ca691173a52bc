"""Fades, and commands that belong in one frame."""

import numpy as np
import pytest

from homeassistant.setup import async_setup_component

from ...helpers.clock import FRAME
from ...helpers.strip import BLUE, GREEN, LIGHT, RED, luminance
from custom_components.spi_led_strip.engine.render.pipeline import Pipeline


def first_led(frames):
    return np.array([frame.ma[0] for frame in frames])


async def test_a_fade_is_even_to_the_eye(make_strip):
    strip = await make_strip("sk9826", 1)
    first, began = len(strip.writes), strip.clock.now
    await strip.on(rgb_color=[255, 160, 90], transition=2)
    assert strip.state()["brightness"] == 255
    await strip.watch(2)
    ma = first_led(strip.frames(first))
    done = [min((write.at - began) / 2, 1) for write in strip.writes[first:]]
    assert len(ma) >= 99
    assert ma[:, 0] / 19.04 == pytest.approx(
        [luminance(255 * d) for d in done], rel=0.01, abs=0.012
    )
    assert (np.diff(ma, axis=0) >= 0).all()
    assert ma[20] / ma[20, 0] == pytest.approx(ma[-1] / ma[-1, 0], abs=0.001)


async def test_the_default_transition(make_strip):
    strip = await make_strip(transition=1)
    await strip.on(rgb_color=RED)
    await strip.watch(0.48)
    assert strip.shown.ma[0, 0] / 18 == pytest.approx(0.184, abs=0.01)
    assert (await strip.on(brightness=255, transition=0)).level[0] == 31


async def test_an_interrupted_fade_turns_round(strip):
    full = (await strip.on(rgb_color=RED)).ma[0, 0]
    first = len(strip.writes)
    await strip.off(transition=3)
    await strip.watch(1)
    await strip.on(transition=1)
    await strip.watch(1)
    red = first_led(strip.frames(first))[:, 0] / full
    assert red.min() == pytest.approx(luminance(255 * 2 / 3), abs=0.02)
    assert np.abs(np.diff(red)).max() < 0.04
    assert red[-1] == 1


async def test_a_fade_starts_from_a_command_that_no_frame_showed(hass, strip):
    await strip.on(rgb_color=RED)
    dim = {"entity_id": LIGHT, "brightness": 1}
    await hass.services.async_call("light", "turn_on", dim, blocking=True)
    assert (await strip.on(brightness=255, transition=60)).level[0] == 1


async def test_colors_cross_fade_without_a_dip(strip):
    await strip.on(rgb_color=RED)
    await strip.on(rgb_color=BLUE, transition=1)
    ma = first_led(await strip.watch(1))
    assert ma.sum(axis=1) == pytest.approx(17.93, abs=0.1)
    assert (np.diff(ma[:, 0]) < 0).all()
    assert not ma[:, 1].any()


async def test_a_fade_blends_with_the_layer_below(strip):
    top = await strip.add_segment("Top", 0, 3)
    await strip.on(rgb_color=BLUE)
    await strip.on(top, rgb_color=RED, transition=1)
    await strip.watch(0.48)
    assert strip.shown.ma[0] == pytest.approx([9, 0, 9], abs=0.3)
    assert strip.shown.ma[3] == pytest.approx([0, 0, 18], abs=0.1)


async def test_effects_keep_moving_while_they_cross_fade(strip):
    await strip.on(effect="rainbow")
    await strip.on(effect="off", rgb_color=[0, 0, 0], transition=60)
    assert {ma.argmax() for ma in first_led(await strip.watch(6, 0.5))} == {0, 1, 2}


async def test_many_interruptions_end_on_the_last(strip):
    first = len(strip.writes)
    for percent in range(100, 60, -1):
        await strip.call(
            "set_effect", effect="progress", intensity=percent, transition=2
        )
    await strip.watch(2)
    assert strip.shown.lit == list(range(7))
    assert (np.diff(first_led(strip.frames(first))[:, 0]) >= 0).all()


@pytest.mark.parametrize("chip", ["sk9822", "sk9826", "ws2812b"])
async def test_a_fade_to_the_present_look_changes_no_byte(make_strip, chip):
    strip = await make_strip(chip)
    top = await strip.add_segment("Top", 2, 3)
    look = {"rgb_color": [255, 131, 47], "brightness": 99}
    await strip.on(**look)
    first = len(strip.writes) - 1
    for light in (LIGHT, top):
        await strip.on(light, **look, transition=1)
        await strip.watch(1.1)
    assert len({write.data for write in strip.writes[first:]}) == 1


async def test_a_slow_fade_costs_only_the_frames_that_differ(strip, monkeypatch):
    await strip.on(rgb_color=RED, brightness=1, transition=6553)
    await strip.clock.advance(2)
    await strip.clock.advance(3, 0.25)  # Past the quick resends.
    renders, compose = [], Pipeline.compose
    monkeypatch.setattr(
        Pipeline, "compose", lambda *a: renders.append(1) or compose(*a)
    )
    assert len(await strip.watch(8)) <= 5
    assert len(renders) <= 5
    await strip.clock.advance(6553)
    renders.clear()
    await strip.watch(6, 1)
    assert not renders
    assert strip.shown.ma[:, 0].mean() == pytest.approx(3.6 * 18 / 31 / 256)


async def test_a_setting_does_not_cut_a_fade_short(strip):
    await strip.call("set_effect", effect="progress", rgb_color=RED, transition=10)
    await strip.clock.advance(5)
    shown = await strip.call("number.set_value", "number.desk_intensity", value=80)
    assert shown.lit == list(range(8))
    assert shown.ma[0, 0] / 18 == pytest.approx(0.184, abs=0.01)


async def test_one_call_is_one_frame(make_strip):
    strip = await make_strip(count=12)
    lights = [await strip.add_segment(f"Part{n}", 3 * n, 3) for n in range(4)]
    first = len(strip.writes)
    await strip.on(lights)
    await strip.call("button.press", "button.desk_all_off")
    assert [len(frame.lit) for frame in strip.frames(first)] == [12, 0]
    assert {strip.state(light)["state"] for light in lights} == {"off"}


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize("transition", [0, 1])
async def test_scenes_come_back_exactly(hass, strip, order, transition):
    assert await async_setup_component(hass, "scene", {})
    left, right = (
        await strip.add_segment("Left", 0, 4),
        await strip.add_segment("Right", 7, 3),
    )
    await strip.on(color_temp_kelvin=2400, brightness=77)
    wanted = await strip.call(
        "set_effect", left, effect="gradient", palette="ice", intensity=20, speed=7
    )
    members = hass.states.async_entity_ids(["light", "number", "select"])[::order]
    await strip.call("scene.create", None, scene_id="kept", snapshot_entities=members)
    await strip.call(
        "set_effect",
        [LIGHT, left, right],
        effect="progress",
        palette="neon",
        intensity=90,
        rgb_color=GREEN,
    )

    await strip.clock.advance(3, 0.25)  # Past the quick resends.
    first = len(strip.writes)
    await strip.call("scene.turn_on", "scene.kept", transition=transition)
    await strip.watch(1 + FRAME)
    assert (strip.shown.ma == wanted.ma).all()
    assert (
        len(strip.writes) - first > 45 if transition else len(strip.writes) - first == 1
    )
    assert strip.state("number.left_speed")["state"] == "7"
