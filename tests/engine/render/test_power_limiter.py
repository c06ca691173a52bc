"""The current limit, and the sensors."""

import numpy as np
import pytest
from pytest_homeassistant_custom_component.common import async_capture_events

from homeassistant.helpers import entity_registry as er

from ...helpers.strip import RED, WHITE
from custom_components.spi_led_strip.engine.wire.outputs import spi


@pytest.mark.parametrize(
    "chip", ["sk9822", "sk9826", "sk6822", "sk6812_rgbw", "ws2815"]
)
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


async def test_a_stream_of_commands_writes_few_states_and_then_none(hass, strip):
    assert strip.state("sensor.desk_current")["state"] == "10"
    events = async_capture_events(hass, "state_changed")
    for brightness in range(246, 256):
        await strip.on(rgb_color=RED, brightness=brightness)
        await strip.clock.advance(0.9)
    await strip.clock.advance(4, 1)
    written = hass.states.get("sensor.desk_current").last_reported
    await strip.clock.advance(20, 1)

    assert [e.data["entity_id"] for e in events].count("sensor.desk_current") in (2, 3)
    assert hass.states.get("sensor.desk_current").last_reported == written
    assert strip.state("sensor.desk_current")["state"] == "189"
    assert strip.state("sensor.desk_power")["state"] == "0.945"


async def test_an_effect_reads_as_its_mean_and_has_a_frame_rate(hass, make_strip):
    strip = await make_strip(max_fps=25)
    er.async_get(hass).async_update_entity("sensor.desk_frame_rate", disabled_by=None)
    await strip.clock.advance(31)
    await strip.on(effect="running_lights", rgb_color=RED)
    await strip.watch(5, 0.04)
    mean = np.mean([strip.total_ma(frame) for frame in await strip.watch(60, 0.04)])
    assert float(strip.state("sensor.desk_current")["state"]) == pytest.approx(
        mean, rel=0.02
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


@pytest.mark.parametrize(
    ("chip", "leds", "color", "watts"),
    [
        ("ws2815", {}, WHITE, 12 * 0.1 * (13 + 2.1)),
        ("ws2815", {}, RED, 12 * 0.1 * (13 + 2.1)),
        ("ws2814", {"supply_volts": 24}, WHITE, 24 * 0.1 * (20 + 1)),
        ("ws2811", {"supply_volts": 12, "channel_ma": 10}, WHITE, 12 * 0.1 * 31),
    ],
)
async def test_12_and_24_volt_strips(make_strip, chip, leds, color, watts):
    strip = await make_strip(chip, 100)
    await strip.configure(leds=leds)
    await strip.on(rgb_color=color)
    await strip.clock.advance(5)
    power = float(strip.state("sensor.desk_power")["state"])
    assert power == pytest.approx(watts, rel=0.01)


async def test_the_limit_goes_by_channel_ma(make_strip):
    strip = await make_strip("ws2811", channel_ma=40, max_current_ma=210)
    assert (await strip.on(rgb_color=RED)).ma.sum() == pytest.approx(100, abs=0.1)


async def test_a_ws2801_rests_after_each_whole_frame(make_strip, monkeypatch):
    rests = []
    monkeypatch.setattr(spi, "sleep", rests.append)
    strip = await make_strip("ws2801", 300)
    await strip.on(rgb_color=RED)
    assert strip.writes[-1][1:] == (1_000_000, bytes(RED) * 300)
    assert rests == [0.001] * len(strip.writes)
    assert (await strip.reconfigure(led_count=1366))["errors"] == {
        "base": "bufsiz_too_small",
        "led_count": "bufsiz_too_small",
    }


@pytest.mark.parametrize("delay", [0, 0.9, 2.5, 4.8])
async def test_sensors_follow_a_command_within_five_seconds(make_strip, delay):
    strip = await make_strip(transition=0.3)
    await strip.clock.advance(10 + delay, 0.1)
    await strip.on(rgb_color=RED)
    await strip.clock.advance(4.5, 0.1)
    assert strip.state("sensor.desk_current")["state"] == "189"


async def test_sensors_follow_the_end_of_an_alert(strip):
    await strip.call("alert", duration=10)
    await strip.clock.advance(5, 0.1)
    assert strip.state("sensor.desk_current")["state"] != "10"
    await strip.clock.advance(7, 0.5)
    assert strip.state("sensor.desk_current")["state"] == "10"
