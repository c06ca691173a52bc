"""A disabled strip does nothing, and catches up when it is enabled."""

import asyncio

import pytest

from homeassistant.config_entries import ConfigEntryDisabler

from ..helpers.presets import hue, save_look
from ..helpers.strip import DOMAIN, LIGHT, RED


@pytest.mark.parametrize("bus_is_gone", [False, True])
async def test_what_is_unsaved_is_saved_first(host, strip, bus_is_gone):
    await strip.on(brightness=7)
    await strip.call("turn_off_after", duration=2, fade=0)
    if bus_is_gone:
        host.unplug()
        await strip.reload()
    await strip.clock.advance(3, 1)
    await strip.disable()
    record = strip.stored()["data"]["segments"]["desk"]
    assert (record["on"], record["brightness"]) == (False, 7)


async def test_timers_and_presets_write_nothing(strip):
    nap = await strip.add_segment("Nap", 0, 2)
    await save_look(strip, "Gem", color="red")
    await strip.on([LIGHT, nap], effect="Gem")
    await strip.call("turn_off_after", nap, duration=6, fade=0)
    await strip.disable()
    on_disk = strip.file().read_bytes()

    await save_look(strip, "Gem", color="blue")
    assert not await strip.watch(30, 1)
    assert strip.file().read_bytes() == on_disk

    await strip.enable()
    assert (hue(strip.shown), strip.state()["effect"]) == ("b", "Gem")
    assert strip.state(nap)["state"] == "off"


async def test_a_shutdown_leaves_its_file_alone(strip):
    await strip.on(effect="rainbow")
    await strip.disable()
    on_disk = strip.file().read_bytes()
    await strip.clock.advance(30, 1)
    strip.stop_home_assistant()
    await strip.clock.settle()
    assert strip.file().read_bytes() == on_disk


async def test_a_timer_with_time_left_runs_on(strip):
    await strip.on(rgb_color=RED)
    await strip.call("turn_off_after", duration=20, fade=0)
    await strip.disable()
    await strip.clock.advance(10, 1)
    await strip.enable()
    assert strip.shown.lit
    await strip.clock.advance(11, 1)
    assert (strip.shown.lit, strip.state()["state"]) == ([], "off")


async def test_a_new_name_reaches_the_first_light(strip):
    await strip.disable()
    await strip.rename("Shelf")
    await strip.enable()
    assert strip.state()["friendly_name"] == "Shelf"


@pytest.mark.parametrize("action", ["save_preset", "save_pixels", "forget_pixels"])
async def test_a_save_that_ends_afterwards_wakes_nothing(hass, strip, disk, action):
    await strip.call("set_pixels", colors="red")
    await strip.call("save_pixels", name="Dot")
    await strip.call("turn_off_after", duration=20, fade=0)
    data = {"entity_id": LIGHT, "name": "Dot" if action == "forget_pixels" else "New"}
    with disk.stalled():
        call = hass.services.async_call(DOMAIN, action, data, blocking=True)
        saving = asyncio.eager_task_factory(hass.loop, call)
        await hass.config_entries.async_set_disabled_by(
            strip.entry.entry_id, ConfigEntryDisabler.USER
        )
    await saving
    await strip.clock.settle()
    on_disk = strip.file().read_bytes()
    await strip.clock.advance(60, 2)
    assert strip.file().read_bytes() == on_disk
    await strip.enable()
    assert (await strip.on()).lit == [0]
