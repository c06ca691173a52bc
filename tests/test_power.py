"""The current limit, and the sensors."""

import numpy as np
import pytest
from pytest_homeassistant_custom_component.common import async_capture_events

from homeassistant.helpers import entity_registry as er

from .strip import RED, WHITE


@pytest.mark.parametrize("chip", ["sk9822", "sk9826", "sk6822", "sk6812_rgbw"])
@pytest.mark.parametrize("color", [WHITE, [255, 160, 90]], ids=str)
async def test_a_fade_into_the_limit_never_passes_it_or_dips(make_strip, chip, color):
    strip = await make_strip(chip, 20, max_current_ma=250)
    await strip.on(rgb_color=color, transition=2)
    frames = await strip.watch(2)
    total = np.array([strip.total_ma(frame) for frame in frames])
    assert 245 < total[-1] <= 250
    assert (np.diff(total) >= -1e-9).all()

    await strip.configure(max_current_ma=0)
    free, limited = strip.shown.ma[0], frames[-1].ma[0]
    assert limited / limited.max() == pytest.approx(free / free.max(), abs=0.015)


@pytest.mark.parametrize("effect", ["rainbow", "fire", "breathe", "sparkle"])
async def test_effects_stay_within_the_limit_and_use_it(make_strip, effect):
    strip = await make_strip(count=100, max_current_ma=400)
    await strip.on(effect=effect)
    total = [strip.total_ma(frame) for frame in [strip.shown, *await strip.watch(1)]]
    assert 390 < min(total) <= max(total) <= 400


async def test_a_frame_just_under_the_limit_is_untouched(strip):
    free = await strip.on(rgb_color=[255, 99, 3], brightness=201)
    await strip.configure(max_current_ma=int(strip.total_ma(free)) + 1)
    assert (strip.shown.ma == free.ma).all()


@pytest.mark.parametrize("limit", [100, 101])
async def test_a_limit_with_no_room_for_light_is_dark(make_strip, limit):
    strip = await make_strip("ws2812b", 100, max_current_ma=limit)
    assert not (await strip.on()).lit


async def test_sensors_are_written_every_five_seconds_and_only_on_change(hass, strip):
    assert strip.state("sensor.desk_current")["state"] == "10"
    events = async_capture_events(hass, "state_changed")
    for brightness in range(246, 256):
        await strip.on(rgb_color=RED, brightness=brightness)
        await strip.clock.advance(0.9)
    await strip.clock.advance(2)
    written = hass.states.get("sensor.desk_current").last_reported
    await strip.clock.advance(20, 1)

    assert [e.data["entity_id"] for e in events].count("sensor.desk_current") == 2
    assert hass.states.get("sensor.desk_current").last_reported == written
    assert strip.state("sensor.desk_current")["state"] == "189"
    assert strip.state("sensor.desk_power")["state"] == "0.945"


async def test_an_effect_reads_as_its_mean_and_has_a_frame_rate(hass, make_strip):
    strip = await make_strip(max_fps=25)
    er.async_get(hass).async_update_entity("sensor.desk_frame_rate", disabled_by=None)
    await strip.clock.advance(31)
    await strip.on(effect="running_lights", rgb_color=RED)
    mean = np.mean([strip.total_ma(frame) for frame in await strip.watch(5)])
    assert float(strip.state("sensor.desk_current")["state"]) == pytest.approx(
        mean, rel=0.05
    )
    assert strip.state("sensor.desk_frame_rate")["state"] == "25"


@pytest.mark.parametrize("effect", ["fire", "breathe", "fireworks"])
async def test_an_effect_writes_once_a_minute_with_the_right_energy(
    hass, make_strip, effect
):
    strip = await make_strip(max_fps=2)
    await strip.on(effect=effect)
    await strip.clock.advance(10, 0.5)
    events = async_capture_events(hass, "state_changed")
    reported, drawn = [], []
    for _ in range(480):
        await strip.clock.advance(0.5)
        reported.append(float(strip.state("sensor.desk_current")["state"]))
        drawn.append(strip.total_ma(strip.shown))
    assert [e.data["entity_id"] for e in events].count("sensor.desk_power") <= 4
    # Each minute shows the mean of the one before.
    assert sum(reported[120:]) == pytest.approx(sum(drawn[:-120]), rel=0.02)

    await strip.on(brightness=1)
    await strip.clock.advance(5, 0.5)
    assert float(strip.state("sensor.desk_current")["state"]) < 20 < np.mean(drawn)
