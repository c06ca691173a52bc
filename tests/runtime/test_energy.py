"""The energy sensor adds up what the power sensor shows, and never runs backwards."""

from itertools import pairwise
import shutil

import pytest

from homeassistant.core import callback
from homeassistant.helpers.event import async_track_state_change_event

from ..helpers.backup import Backup
from ..helpers.relay import SWITCH, Relay
from ..helpers.translations import ROOT, repairs

ENERGY, POWER = "sensor.desk_energy", "sensor.desk_power"
WHITE = {"rgb_color": [255, 255, 255], "brightness": 255}


def watt_hours(strip):
    return round(float(strip.state(ENERGY)["state"]) * 1000)


def watts(strip):
    return float(strip.state(POWER)["state"])


@pytest.fixture
async def bright(make_strip):
    """Return a lit strip that uses several watt-hours a minute."""
    strip = await make_strip(count=500, supply_volts=24)
    await strip.on(**WHITE)
    await strip.clock.advance(5, 1)
    assert watts(strip) > 180
    return strip


async def test_it_is_power_times_time_and_is_written_once_a_minute(hass, bright):
    times = []
    note = callback(lambda _: times.append(bright.clock.now))
    async_track_state_change_event(hass, ENERGY, note)
    await bright.clock.advance(295, 5)
    assert watt_hours(bright) == pytest.approx(watts(bright) * 300 / 3600, abs=1)
    assert min(later - earlier for earlier, later in pairwise(times)) > 59.99


async def test_a_small_strip_waits_for_a_whole_watt_hour(strip):
    seconds = 3600 / watts(strip)
    await strip.clock.advance(seconds * 0.6)
    await strip.reload()
    assert (watt_hours(strip), strip.file(".energy").exists()) == (0, False)
    await strip.clock.advance(seconds * 0.6)
    assert watt_hours(strip) == 1


async def test_flashes_between_two_readings_count(bright):
    lit = watts(bright)
    for _ in range(50):
        await bright.off()
        await bright.clock.advance(0.48)
        await bright.on()
        await bright.clock.advance(0.48)
    await bright.off()
    await bright.clock.advance(5, 1)
    joules = 30 * lit + 30 * watts(bright)
    await bright.reload()
    assert watt_hours(bright) == pytest.approx(joules / 3600, abs=1)


async def test_nothing_is_used_while_the_power_switch_is_off(hass, host, make_strip):
    Relay(hass, host.clock)
    strip = await make_strip(count=500, power_switch=SWITCH)
    await strip.clock.advance(86_400, 43_200)
    assert watt_hours(strip) == 0


async def test_nothing_is_counted_while_the_bus_is_gone(host, bright):
    host.unplug()
    await bright.clock.advance(5, 1)
    await bright.clock.advance(3600)
    host.plug()
    await bright.clock.advance(60, 2)
    await bright.reload()
    assert watt_hours(bright) == pytest.approx(watts(bright) * 65 / 3600, abs=1)


@pytest.mark.parametrize("how", ["reload", "restart"])
async def test_it_goes_on_from_all_that_was_counted(bright, how):
    await bright.clock.advance(85, 5)
    before, used = watt_hours(bright), watts(bright) * 90 / 3600
    await getattr(bright, how)()
    assert before < watt_hours(bright) == pytest.approx(used, abs=1)


async def test_what_is_shown_has_been_saved(hass, host, bright):
    await bright.clock.advance(60)
    assert bright.stored(".energy")["data"]["watt_hours"] == watt_hours(bright) > 0
    before = watt_hours(bright)
    await (backup := Backup(hass, host)).begin()
    await bright.clock.advance(120, 30)
    await bright.reload()
    assert watt_hours(bright) == before
    await backup.end()
    assert bright.stored(".energy")["data"]["watt_hours"] == watt_hours(bright) > before


async def test_a_full_disk_does_not_stop_it(bright, disk):
    with disk.full():
        await bright.clock.advance(60)
        before = watt_hours(bright)
        await bright.disable()
        await bright.enable()
    await bright.restart()
    assert watt_hours(bright) == before > 0


async def test_a_disabled_strip_uses_nothing_and_a_deleted_one_leaves_no_file(bright):
    await bright.clock.advance(60)
    before = watt_hours(bright)
    await bright.disable()
    await bright.clock.advance(30 * 86_400)
    await bright.enable()
    await bright.clock.advance(1)
    await bright.reload()
    assert before <= watt_hours(bright) <= before + 1
    await bright.remove()
    assert not bright.file(".energy").exists()


async def test_the_first_version_of_the_file_opens(strip):
    strip.host.storage.mkdir(exist_ok=True)
    shutil.copy(ROOT / "tests" / "fixtures" / "energy_v1.json", strip.file(".energy"))
    await strip.restart()
    assert strip.state(ENERGY)["state"] == "12.345"


async def test_a_damaged_file_is_kept(hass, bright):
    bright.host.storage.mkdir(exist_ok=True)
    await bright.disable()
    bright.file(".energy").write_text(
        text := '{"version": 1, "data": {"watt_hours": -1}}'
    )
    await bright.enable()
    await bright.clock.advance(61)
    assert bright.file(".energy.kept-1").read_text() == text
    assert ".energy" in repairs(hass)[0]


@pytest.mark.parametrize("unsaved_seconds", [0, 30])
async def test_deleting_the_kept_file_and_reloading_ends_the_repair(
    hass, bright, unsaved_seconds
):
    bright.host.storage.mkdir(exist_ok=True)
    await bright.disable()
    bright.file(".energy").write_text("{")
    await bright.enable()
    await bright.clock.advance(61)
    await bright.clock.advance(unsaved_seconds)
    assert repairs(hass)
    bright.file(".energy.kept-1").unlink()
    await bright.reload()
    assert not repairs(hass)


@pytest.mark.parametrize("how", ["removed", "disabled"])
async def test_a_save_that_outlasts_its_strip_raises_no_repair(hass, host, bright, how):
    bright.host.storage.mkdir(exist_ok=True)
    await bright.disable()
    bright.file(".energy").write_text("{")
    await bright.enable()
    await (backup := Backup(hass, host)).begin()
    await bright.clock.advance(61)
    await bright.reload()
    await bright.end(how)
    await backup.end()
    assert not repairs(hass)
