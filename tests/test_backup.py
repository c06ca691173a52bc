"""During a backup our files are at rest, the lights work, and no change is lost."""

import asyncio
from contextlib import suppress
from importlib import import_module
import json

import pytest

from homeassistant.components.backup.const import DATA_MANAGER
from homeassistant.const import EVENT_HOMEASSISTANT_STOP
from homeassistant.setup import async_setup_component

from .helpers.backup import Backup
from .helpers.presets import save_look
from .helpers.strip import DOMAIN, LIGHT


@pytest.fixture
async def panel(make_panel, media):
    panel = await make_panel(2, 1)
    await panel.call("show_image", media=media("rg"))
    await panel.clock.advance(10)
    return panel


@pytest.fixture
async def backup(hass, host, panel):
    backup = Backup(hass, host)
    await backup.begin()
    yield backup
    if backup.is_running:
        await backup.end()


def start_saving(hass, *names):
    calls = ({"name": name, "look": {"effect": "fire"}} for name in names)
    return [
        hass.async_create_task(
            hass.services.async_call(DOMAIN, "save_preset", data, blocking=True)
        )
        for data in calls
    ]


def presets_on_disk(host):
    file = host.storage / f"{DOMAIN}.presets"
    return list(json.loads(file.read_bytes())["data"]["presets"])


async def test_home_assistant_finds_the_platform(hass, panel):
    # Older releases need this before the backup integration is set up.
    with suppress(ImportError):
        import_module("homeassistant.helpers.backup").async_initialize_backup(hass)
    assert await async_setup_component(hass, "backup", {})
    await panel.clock.settle()
    await hass.data[DATA_MANAGER].async_pre_backup_actions()
    (save,) = start_saving(hass, "Hearth")
    await hass.async_add_executor_job(int)
    assert not save.done()
    await hass.data[DATA_MANAGER].async_post_backup_actions()
    await save


async def test_lights_work_and_saves_wait(hass, host, panel, backup, media):
    saves = start_saving(hass, "Ember", "Hearth", "Pyre")
    await panel.call("show_image", media=media("bw"))
    await panel.clock.advance(60, 5)
    await panel.reload()
    assert panel.letters() == "bw"
    assert not any(each.done() for each in saves)
    saves += start_saving(hass, "Torch")
    assert "Torch" in panel.state()["effect_list"]

    before = panel.stored()["data"]["segments"]["desk"]["image"]
    await backup.end()
    await asyncio.gather(*saves)
    assert presets_on_disk(host) == ["Ember", "Hearth", "Pyre", "Torch"]
    assert panel.stored()["data"]["segments"]["desk"]["image"] != before


async def test_a_reload_does_not_wait_for_a_picture_that_is_being_saved(
    hass, panel, backup
):
    await panel.call("set_pixels", colors=["blue", "red"])
    save = asyncio.create_task(panel.call("save_pixels", name="Flag"))
    await asyncio.sleep(0)
    assert "Flag" in panel.state()["effect_list"]
    await panel.reload()
    await panel.on(effect="fire")
    assert panel.letters(await panel.on(effect="Flag")) == "br"
    await backup.end()
    await save
    assert "Flag" in panel.stored(".pictures")["data"]["segments"]["desk"]


async def test_a_deleted_strips_files_go_afterwards(host, panel, backup):
    await panel.remove()
    assert not panel.shown.lit
    await backup.end()
    assert not list(host.storage.iterdir())


async def test_it_begins_only_once_a_write_has_ended(hass, host, panel, disk):
    backup = Backup(hass, host)
    with disk.stalled():
        start_saving(hass, "Ember")
        beginning = hass.async_create_task(backup.begin())
        await hass.async_add_executor_job(int)
        assert not beginning.done()
    await beginning
    assert presets_on_disk(host) == ["Ember"]
    await backup.end()


async def test_a_backup_that_begins_meanwhile_does_not_hold_a_deletion(
    hass, host, panel, disk
):
    backup = Backup(hass, host)
    with disk.stalled():
        start_saving(hass, "Ember")
        deletion = asyncio.create_task(
            hass.config_entries.async_remove(panel.entry.entry_id)
        )
        while host.handles:
            await hass.async_add_executor_job(int)
        beginning = hass.async_create_task(backup.begin())
        await deletion
    await beginning
    await backup.end()
    assert not panel.file().exists()


async def test_writes_resume_after_half_an_hour(hass, host, panel, backup, caplog):
    start_saving(hass, "Ember")
    await panel.clock.advance(1799)
    backup.forget()
    panel.clock.jump(2)
    await save_look(panel, "Plain")
    assert presets_on_disk(host) == ["Ember", "Plain"]
    assert "A backup has not ended" in caplog.text


async def test_writes_resume_when_home_assistant_stops(hass, host, panel, backup):
    start_saving(hass, "Ember", "Hearth")
    await panel.off()
    backup.forget()
    hass.bus.async_fire(EVENT_HOMEASSISTANT_STOP)
    await panel.clock.settle()
    assert presets_on_disk(host) == ["Ember", "Hearth"]
    assert not panel.stored()["data"]["segments"]["desk"]["on"]


@pytest.mark.parametrize(
    ("save", "forget", "target"),
    [("save_preset", "forget_preset", None), ("save_pixels", "forget_pixels", LIGHT)],
)
async def test_a_forgotten_name_is_no_effect_meanwhile(
    hass, host, panel, save, forget, target
):
    await panel.call("set_pixels", colors=["blue", "red"])
    await panel.call(save, name="Flag")
    await (backup := Backup(hass, host)).begin()
    forgetting = asyncio.create_task(panel.call(forget, target, name="Flag"))
    await asyncio.sleep(0)
    assert panel.state()["effect"] == "pixels"
    await backup.end()
    await forgetting
    assert panel.letters() == "br"
