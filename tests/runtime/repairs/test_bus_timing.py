"""A one-wire strip's bus is timed, and a slow clock is told from a busy host."""

import itertools
import random

import pytest

from ...helpers.translations import repairs
from custom_components.spi_led_strip.diagnostics import (
    async_get_config_entry_diagnostics,
)

# Each takes a seeded generator and the number of a write, and returns its delay.
BUSY_HOSTS = {
    "one busy thread": lambda *_: 0.005,
    "by turns": lambda _, number: number % 2 * 0.005,
    "often": lambda seeded, _: seeded.choice([0.0001, 0.005, 0.005, 0.01]),
    "long tail": lambda seeded, _: seeded.expovariate(50),
}


@pytest.mark.parametrize(
    ("look", "count", "slowness"),
    [(None, 1, 2.5), ({}, 60, 1.5), ({"effect": "rainbow"}, 300, 2.5)],
    ids=["off", "still", "moving"],
)
async def test_a_slow_clock_is_noticed_and_its_cure_too(
    hass, host, make_strip, look, count, slowness
):
    strip = await make_strip("ws2812b", count)
    if look is not None:
        await strip.on(**look)
    await strip.clock.advance(60, 1)
    assert not repairs(hass)
    host.slowness = slowness
    await strip.clock.advance(55, 1)
    (repair,) = repairs(hass)
    assert "clock of Desk is too slow" in repair
    assert "core_freq_min=500" in repair
    found = await async_get_config_entry_diagnostics(hass, strip.entry)
    measured = found["running"]["measured_clock_hz"]
    assert measured == pytest.approx(3_000_000 / slowness, rel=0.05)

    await strip.reload()
    await strip.clock.advance(5, 1)
    assert repairs(hass)
    host.slowness = 1
    await strip.clock.advance(55, 1)
    assert not repairs(hass)


@pytest.mark.parametrize("busy", BUSY_HOSTS)
@pytest.mark.parametrize("count", [1, 300])
async def test_a_busy_host_is_no_slow_clock(hass, host, make_strip, busy, count):
    seeded, numbers = random.Random(19), itertools.count()
    host.delay = lambda: BUSY_HOSTS[busy](seeded, next(numbers))
    strip = await make_strip("ws2812b", count)
    await strip.on(effect="rainbow")
    for _ in range(10):
        await strip.clock.advance(20, 1)
        assert not repairs(hass)


@pytest.mark.parametrize(("chip", "slowness"), [("sk9822", 2.5), ("ws2812b", 1.2)])
async def test_what_does_no_harm_raises_nothing(hass, host, make_strip, chip, slowness):
    host.slowness = slowness
    strip = await make_strip(chip)
    await strip.clock.advance(60, 1)
    assert not repairs(hass)


async def test_a_one_wire_strip_without_dma_is_warned_of(hass, make_strip, tmp_path):
    controller = tmp_path / "spi_master" / "spi0" / "device"
    controller.mkdir(parents=True)
    strip = await make_strip("ws2812b")
    assert "bus of Desk has no DMA" in repairs(hass)[0]
    await strip.reconfigure(chip="sk9822")
    assert not repairs(hass)
    (controller / "dma:tx").mkdir()
    await strip.reconfigure(chip="ws2812b")
    assert not repairs(hass)
