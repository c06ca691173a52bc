"""A file that could not be read is never overwritten, and the strip still lights."""

import errno
import json
from pathlib import Path
import re

import pytest

from homeassistant.exceptions import HomeAssistantError

from ..helpers.damage import damaged_versions
from ..helpers.translations import repairs

both_files = pytest.mark.parametrize("suffix", ["", ".pictures"])


@pytest.fixture
async def strip(strip):
    """Return a stopped strip that was showing a saved picture."""
    await strip.call("set_pixels", colors=["red", "blue"])
    await strip.call("save_pixels", name="Heirloom")
    await strip.on(effect="Heirloom")
    await strip.shut_down()
    return strip


async def write_both_files(strip):
    await strip.call("set_pixels", colors=["lime"])
    await strip.call("save_pixels", name="New")


@both_files
async def test_the_strip_lights_and_the_old_bytes_survive(hass, host, strip, suffix):
    good = {path: path.read_bytes() for path in host.storage.iterdir()}
    for damaged in damaged_versions(good[strip.file(suffix)]):
        await strip.shut_down()
        for path in host.storage.iterdir():
            path.unlink()
        for path, content in (good | {strip.file(suffix): damaged}).items():
            path.write_bytes(content)

        await strip.restart()
        assert (await strip.on()).lit, damaged
        await write_both_files(strip)
        await strip.restart()
        assert "New" in strip.state()["effect_list"]
        assert strip.file(f"{suffix}.kept-1").read_bytes() == damaged
        (repair,) = repairs(hass)
        assert f"`{strip.file(suffix).name}`" in repair


@both_files
async def test_a_read_that_fails_once_loses_nothing(hass, strip, suffix, monkeypatch):
    read_bytes = Path.read_bytes

    def failing(path):
        if path == strip.file(suffix):
            raise OSError(errno.EIO, "Input/output error")
        return read_bytes(path)

    with monkeypatch.context() as patch:
        patch.setattr(Path, "read_bytes", failing)
        await strip.restart()
    await strip.clock.advance(20)
    assert repairs(hass)
    await strip.restart()
    assert (strip.shown.lit, strip.state()["effect"]) == ([0, 1], "Heirloom")
    assert not repairs(hass)


async def test_each_kept_file_has_its_own_name_until_the_strip_goes(hass, host, strip):
    for damaged in (b"one", b"two"):
        strip.file().write_bytes(damaged)
        await strip.restart()
        await strip.on()
        await strip.shut_down()
    assert [strip.file(f".kept-{n}").read_bytes() for n in (1, 2)] == [b"one", b"two"]
    await strip.remove()
    assert not list(host.storage.iterdir())
    assert not repairs(hass)


@both_files
async def test_a_newer_minor_version_opens_as_it_is(hass, strip, suffix):
    await strip.restart()
    before = await strip.call("set_pixels", colors=["pink"], start=2)
    await strip.shut_down()
    newer = strip.stored(suffix) | {"minor_version": 99}
    if not suffix:
        newer["data"]["segments"]["desk"]["novelty"] = 1
    strip.file(suffix).write_text(json.dumps(newer))
    await strip.restart()
    await strip.clock.advance(20)
    assert (strip.shown.ma == before.ma).all()
    assert "Heirloom" in strip.state()["effect_list"]
    assert strip.stored(suffix) == newer
    assert not repairs(hass)


@pytest.mark.parametrize("is_readable", [True, False])
async def test_a_save_that_cannot_be_written_is_refused(strip, disk, is_readable):
    if not is_readable:
        strip.file(".pictures").write_bytes(b"?")
    await strip.restart()
    before, effects = strip.file(".pictures").read_bytes(), strip.state()["effect_list"]
    with disk.full():
        with pytest.raises(HomeAssistantError, match="not be written: No space left"):
            await write_both_files(strip)
        await strip.clock.advance(20)
    assert strip.file(".pictures").read_bytes() == before
    assert strip.state()["effect_list"] == effects

    # The state that could not be written is tried again.
    await strip.restart()
    assert strip.shown.ma[0].argmax() == 1


async def test_an_effect_that_ran_for_a_year_is_no_damage(hass, strip):
    await strip.restart()
    await strip.call("set_effect", effect="rainbow", speed=100)
    await strip.clock.advance(365 * 86_400)
    await strip.call("set_effect", effect="rainbow", speed=0)
    await strip.restart()
    assert not repairs(hass)


async def test_a_failed_write_is_tried_again_under_a_repair(hass, strip, disk, caplog):
    await strip.restart()
    with disk.full():
        await strip.off()
        await strip.clock.advance(30, 1)
        first = len(strip.writes)
        await strip.reload()
        assert not any(frame.lit for frame in strip.frames(first))
        (repair,) = repairs(hass)
        assert re.search("state of Desk cannot be saved.*No space left", repair)
    await strip.clock.advance(30, 1)
    assert not strip.stored()["data"]["segments"]["desk"]["on"]
    assert not repairs(hass)
    assert caplog.text.count("could not be written") == 1


@pytest.mark.parametrize(("ending", "stays"), [("disabled", True), ("removed", False)])
async def test_the_repair_lasts_until_the_strip_is_deleted(
    hass, strip, disk, ending, stays
):
    await strip.restart()
    with disk.full():
        await strip.off()
        await strip.clock.advance(10)
        await strip.end(ending)
        assert bool(repairs(hass)) == stays
    await strip.clock.advance(10)
    assert strip.file().exists() == stays
    assert not repairs(hass)


async def test_a_mended_file_is_read_when_the_strip_is_enabled_again(hass, strip):
    good = strip.file().read_bytes()
    strip.file().write_bytes(b"?")
    await strip.restart()
    await strip.end("disabled")
    strip.file().write_bytes(good)
    await hass.config_entries.async_set_disabled_by(strip.entry.entry_id, None)
    await strip.clock.advance()
    assert strip.shown.lit == [0, 1]
    assert not repairs(hass)


@both_files
async def test_what_a_killed_write_left_behind_is_removed(host, strip, suffix):
    before = set(host.storage.iterdir())
    strip.file(f"{suffix}.tmp").write_text('{"version":')
    await strip.restart()
    assert set(host.storage.iterdir()) == before
    assert strip.shown.lit == [0, 1]


@pytest.mark.parametrize("fields", [["ends"], ["fade"], ["ends", "left"]], ids=str)
async def test_a_sleep_timer_of_ages_costs_no_light(strip, fields):
    await strip.restart()
    await strip.on()
    await strip.call("turn_off_after", duration=5000, fade=0)
    await strip.shut_down()
    stored = strip.stored()
    stored["data"]["segments"]["desk"]["sleep_timer"] |= dict.fromkeys(fields, 1e12)
    strip.file().write_text(json.dumps(stored))
    await strip.restart()
    assert strip.state()["state"] == "on"
    assert strip.shown.lit
