"""A failing bus, repairs and diagnostics."""

import asyncio
import errno
from threading import current_thread

# Diagnostics would import it under the frozen clock, which it does not survive.
import aiohasupervisor  # noqa: F401
import pytest
from pytest_homeassistant_custom_component.components.diagnostics import (
    get_diagnostics_for_config_entry,
)

from homeassistant.config_entries import ConfigEntryState

from ..helpers.clock import player_threads
from ..helpers.host import FAULTS, NODE
from ..helpers.strip import DOMAIN, LIGHT, RED
from ..helpers.translations import repairs
from custom_components.spi_led_strip.engine.render.ahead import FramesAhead


async def hang(strip):
    strip.host.hung.add(NODE)
    await strip.clock.advance(8, 1)
    assert strip.state()["state"] == "unavailable"


async def test_a_still_strip_is_refreshed_every_two_seconds(strip):
    await strip.on()
    await strip.clock.advance(3, 0.25)  # Past the quick resends.
    assert len(await strip.watch(10.5, 0.25)) == 5


@pytest.mark.parametrize("flag", [0x03, 0x08, 0x10, 0x20, 0x80, 1 << 18])
async def test_another_programs_clock_and_mode_do_not_stay(host, strip, flag):
    host.modes[NODE], host.clocks[NODE] = flag | 0x04, 500_000
    assert (await strip.on()).lit
    assert (host.modes[NODE], strip.writes[-1].hz) == (0x04, 4_000_000)


@pytest.mark.parametrize("fault", FAULTS)
async def test_an_outage_is_one_log_line_and_the_light_returns(
    hass, host, make_strip, caplog, fault
):
    strip, other = await make_strip(), await make_strip(node="spidev1.0", name="Other")
    before = await strip.on(rgb_color=RED, brightness=50)
    caplog.clear()
    FAULTS[fault][0](host)
    await strip.clock.advance(30, 1)
    desk = [state for state in hass.states.async_all() if "desk" in state.entity_id]
    assert {state.state for state in desk} == {"unavailable"}
    assert (await other.on("light.other")).lit

    first = len(strip.writes)
    FAULTS[fault][1](host)
    await strip.clock.advance(2, 1)
    assert strip.state()["state"] == "on"
    assert (strip.frames(first)[0].ma == before.ma).all()
    assert len(host.handles) == 2
    ours = [r for r in caplog.records if DOMAIN in r.name and r.levelname != "DEBUG"]
    assert [record.levelname for record in ours] == ["ERROR", "INFO"]
    assert host.path() in ours[0].getMessage()


async def test_a_short_stall_is_no_outage(host, strip):
    host.hung.add(NODE)
    await strip.on(brightness=1)
    for _ in range(4):
        await strip.on(rgb_color=RED, brightness=255)
        await strip.clock.advance(1)
        assert strip.state()["state"] == "on"
    first = len(strip.writes)
    host.hung.clear()
    await strip.clock.advance()
    assert [frame.level[0] for frame in strip.frames(first)] == [1, 31]


async def test_a_hung_bus_does_not_hold_up_shutdown(host, strip):
    await strip.on()
    host.hung.add(NODE)
    await strip.clock.advance(2)
    strip.stop_home_assistant()
    await asyncio.sleep(0)
    strip.clock.jump(1.1)
    await strip.clock.settle()
    assert all(thread.daemon for thread in player_threads())
    assert host.handles


async def test_reloads_during_a_hang_cost_no_threads(host, strip):
    before = await strip.on(rgb_color=RED)
    await hang(strip)
    for _ in range(3):
        await strip.reload()
    assert "stopped answering" in strip.entry.reason
    assert len(player_threads()) == 1
    host.hung.clear()
    await strip.clock.advance(2)
    assert strip.state()["state"] == "on"
    assert (strip.shown.ma == before.ma).all()


async def test_a_strip_removed_during_a_hang_goes_dark_after_it(host, strip):
    await strip.on()
    await hang(strip)
    await strip.remove()
    host.hung.clear()
    await strip.clock.settle()
    assert not strip.shown.lit


async def test_an_open_that_hangs_is_retried(hass, host, strip):
    host.hung.add(f"open {NODE}")
    await hass.config_entries.async_unload(strip.entry.entry_id)
    setup = asyncio.create_task(hass.config_entries.async_setup(strip.entry.entry_id))
    while not host.handles:  # noqa: ASYNC110
        await asyncio.sleep(0)
    strip.clock.jump(5.1)
    await setup
    assert "stopped answering" in strip.entry.reason
    for _ in range(3):
        await strip.clock.advance(100)
    assert len(player_threads()) == 1
    host.hung.clear()
    await strip.clock.advance(2)
    assert (await strip.on()).lit


async def test_a_bus_missing_at_start_is_retried(host, make_strip):
    host.unplug()
    strip = await make_strip()
    assert strip.entry.state is ConfigEntryState.SETUP_RETRY
    assert "dtparam=spi=on" in strip.entry.reason
    host.plug()
    await strip.clock.advance(10)
    assert (await strip.on()).lit


@pytest.mark.parametrize("away", [3, 700])
async def test_a_bus_missing_at_a_reload_is_found_at_once(host, strip, away):
    before = await strip.on(rgb_color=RED)
    host.unplug()
    await strip.reload()
    await strip.clock.advance(away, away / 50)
    first = len(strip.writes)
    host.plug()
    await strip.clock.advance(3, 1)
    assert (strip.frames(first)[0].ma == before.ma).all()
    assert strip.state()["state"] == "on"


async def test_a_small_bufsiz_sends_nothing_until_it_is_mended(hass, host, make_strip):
    strip = await make_strip("ws2812b", 400)
    (repair,) = repairs(hass)
    assert "for Desk A frame for this strip is 5016 bytes" in repair
    assert not strip.writes
    host.set_bufsiz(65536)
    await strip.clock.advance(10)
    assert len((await strip.on()).lit) == 400
    assert not repairs(hass)

    host.set_bufsiz(4096)
    assert not await strip.watch(5, 1)
    assert len(repairs(hass)) == 1
    host.set_bufsiz(65536)
    assert await strip.watch(2, 1)
    assert not repairs(hass)


async def test_a_frame_is_not_split_at_a_bufsiz_that_the_library_remembers(
    hass, host, make_strip
):
    await make_strip(node="spidev1.0", name="First")
    host.set_bufsiz(65536)
    strip = await make_strip("ws2812b", 400)
    assert "at most 4096" in repairs(hass)[0]
    assert not strip.writes


@pytest.mark.parametrize("ending", ["removed", "disabled"])
async def test_a_repair_goes_with_its_strip(hass, host, make_strip, ending):
    host.open_errors[NODE] = errno.EACCES
    strip = await make_strip()
    assert "may not open" in repairs(hass)[0]
    await strip.end(ending)
    assert not repairs(hass)


@pytest.mark.parametrize("on_stop", ["off", "keep"])
@pytest.mark.parametrize("thread", ["spi_led_strip", "LED strip frames"])
async def test_an_error_in_a_frame_is_dark_until_the_next_try_works(
    make_strip, monkeypatch, caplog, thread, on_stop
):
    strip = await make_strip(count=121, clock_hz=100_000, on_stop=on_stop)
    await strip.on()
    refill = FramesAhead.refill

    def broken(*args):
        if current_thread().name.startswith(thread):
            raise ZeroDivisionError
        refill(*args)

    with monkeypatch.context() as patch:
        patch.setattr(FramesAhead, "refill", broken)
        await strip.on(effect="rainbow")
        assert strip.state()["state"] == "unavailable"
        assert bool(strip.shown.lit) == (on_stop == "keep")
        assert "ZeroDivisionError" in caplog.text
    await strip.watch(1.1)
    assert strip.state()["state"] == "on"
    assert len({frame.ma.tobytes() for frame in await strip.watch(0.3)}) > 5


async def test_a_burst_ends_on_the_last_command_with_no_backlog(hass, strip):
    await strip.on(brightness=2)
    await strip.clock.advance(3, 0.25)  # Past the quick resends.
    first = len(strip.writes)
    for level in range(1, 256):
        data = {"entity_id": LIGHT, "brightness": level}
        await hass.services.async_call("light", "turn_on", data, blocking=True)
        await asyncio.sleep(0)
    await strip.watch(1)
    assert len(strip.writes) - first <= 2
    assert strip.shown.level[0] == 31


async def test_reloads_leak_nothing(hass, host, strip):
    await strip.on(effect="rainbow")
    await strip.reload()
    listeners = hass.bus.async_listeners()
    for _ in range(20):
        await strip.reload()
    assert len(host.handles) == len(player_threads()) == 1
    assert hass.bus.async_listeners() == listeners


async def test_diagnostics(hass, host, hass_client, strip, snapshot, tmp_path):
    (tmp_path / "model").write_text("Raspberry Pi 5 Model B Rev 1.0\0")
    await strip.call("set_pixels", colors=["red", "blue"])
    host.write_errors[NODE] = errno.EIO
    await strip.clock.advance(3, 1)
    found = await get_diagnostics_for_config_entry(hass, hass_client, strip.entry)
    assert found.pop("device") == host.path()
    for field in ("error", "last_error"):
        assert "Input/output error" in found["running"].pop(field)
    assert found == snapshot

    host.unplug()
    await strip.reload()
    found = await get_diagnostics_for_config_entry(hass, hass_client, strip.entry)
    assert "no SPI bus" in found["setup_error"]
