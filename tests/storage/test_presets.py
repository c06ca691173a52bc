"""The home's file of presets."""

import json

import pytest

from homeassistant.exceptions import HomeAssistantError

from ..helpers.damage import damaged_versions
from ..helpers.presets import get_presets, hue, save_look
from ..helpers.translations import ROOT, repairs

RELEASED = (ROOT / "tests" / "fixtures" / "presets_v1.json").read_bytes()


@pytest.fixture
def file(host):
    host.storage.mkdir(exist_ok=True)
    path = host.storage / "spi_led_strip.presets"
    path.write_bytes(RELEASED)
    return path


async def test_the_released_format_opens_whole(hass, file, strip):
    assert await get_presets(hass) == json.loads(RELEASED)["data"]
    assert hue(await strip.on(effect="Evening")) == "g"
    assert "Welcome" not in strip.state()["effect_list"]
    assert file.read_bytes() == RELEASED


async def test_a_change_is_on_disk_and_outlives_the_last_strip(hass, file, strip):
    await save_look(strip, "Lapis", color="blue")
    await strip.remove()
    assert json.loads(file.read_bytes())["data"] == await get_presets(hass)
    assert "Lapis" in (await get_presets(hass))["presets"]


async def test_a_change_that_cannot_be_written_is_undone(hass, file, strip, disk):
    before = await strip.on(effect="Flag")
    with disk.full():
        with pytest.raises(HomeAssistantError, match="No space"):
            await save_look(strip, "Flag", color="blue")
        with pytest.raises(HomeAssistantError, match="No space"):
            await strip.call("forget_preset", None, name="Dawn")
    await strip.clock.advance()
    assert (strip.shown.ma == before.ma).all()
    assert await get_presets(hass) == json.loads(RELEASED)["data"]


async def test_a_damaged_file_is_kept(hass, host, file, strip):
    kept = host.storage / f"{file.name}.kept-1"
    for damaged in damaged_versions(RELEASED):
        kept.unlink(missing_ok=True)
        file.write_bytes(damaged)
        await strip.restart()
        await save_look(strip, "Lapis", color="blue")
        assert hue(await strip.on(effect="Lapis")) == "b"
        assert kept.read_bytes() == damaged
        (repair,) = repairs(hass)
        assert f"`{file.name}`" in repair
