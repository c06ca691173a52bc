"""The blueprints come installed, and what people have done to their copies stays."""

import errno
import json
import shutil
from unittest.mock import patch

import pytest

from homeassistant.components.automation.helpers import async_get_blueprints
from homeassistant.components.blueprint import BLUEPRINT_SCHEMA, Blueprint
from homeassistant.core import CoreState
from homeassistant.setup import async_setup_component
from homeassistant.util.yaml import dump, parse_yaml

from ..helpers.backup import Backup
from ..helpers.strip import DOMAIN, LIGHT
from ..helpers.translations import ROOT, SOURCE, repairs
from custom_components.spi_led_strip.runtime.blueprints import async_setup_blueprints
from custom_components.spi_led_strip.storage import blueprints

FIXTURES = ROOT / "tests" / "fixtures"
SHIPPED = {each.name: each.read_text() for each in SOURCE.glob("blueprints/*.yaml")}
NAME = "wake_up_sunrise.yaml"
RELEASED = (FIXTURES / "wake_up_sunrise_1_0_0.yaml").read_text()
URL = "https://example.com/wake_up_sunrise.yaml"
USE = {"path": f"{DOMAIN}/{NAME}", "input": {"lights": [LIGHT], "start": "07:00:00"}}


def imported(text):
    """Return the file that Home Assistant saves for an import."""
    blueprint = Blueprint(parse_yaml(text), schema=BLUEPRINT_SCHEMA)
    blueprint.update_metadata(source_url=URL)
    return blueprint.yaml()


class Home:
    """A configuration folder, and the starts of Home Assistant in it."""

    def __init__(self, hass, host, folder):
        self._hass, self._host, self._config = hass, host, folder
        self.folder = folder / "blueprints" / "automation" / DOMAIN
        self.record = host.storage / f"{DOMAIN}.blueprints"

    def put(self, content, name=NAME, folder=DOMAIN):
        path = self.folder.with_name(folder) / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def copies(self):
        return {path.name: path.read_text() for path in self.folder.glob("*")}

    async def start(self, *automations):
        config = {"automation": list(automations)}
        (self._config / "configuration.yaml").write_text(dump(config))
        assert await async_setup_component(self._hass, "automation", config)
        await self._host.clock.settle()

    async def restart(self):
        async_setup_blueprints(self._hass)
        await self._host.clock.settle()


@pytest.fixture
def home(hass, host, strip, tmp_path):
    return Home(hass, host, tmp_path)


@pytest.fixture
def next_release(monkeypatch, tmp_path):
    """Return a function that ships every blueprint with an author."""

    def ship():
        folder = shutil.copytree(SOURCE / "blueprints", tmp_path / "next")
        texts = {
            name: text.replace(
                "  domain: automation", "  author: Next\n  domain: automation"
            )
            for name, text in SHIPPED.items()
        }
        for name, text in texts.items():
            (folder / name).write_text(text)
        monkeypatch.setattr(blueprints, "SHIPPED", folder)
        return texts

    return ship


async def test_they_come_after_home_assistants_own_examples(hass, home):
    hass.set_state(CoreState.starting)
    await home.start()
    assert not home.copies()
    hass.set_state(CoreState.running)
    hass.bus.async_fire("homeassistant_started")
    await hass.async_block_till_done()
    assert home.copies() == SHIPPED
    listed = await async_get_blueprints(hass).async_get_blueprints()
    assert all(isinstance(each, Blueprint) for each in listed.values())
    assert {path.split("/")[0] for path in listed} == {"homeassistant", DOMAIN}


async def test_a_start_with_nothing_new_writes_nothing(home, disk, caplog):
    await home.start()
    with disk.full():
        await home.restart()
    assert "Cannot" not in caplog.text


@pytest.mark.parametrize(
    "copy",
    [RELEASED, "\ufeff" + RELEASED.replace("\n", "\r\n"), imported(RELEASED)],
    ids=["copied", "from Windows", "imported"],
)
async def test_a_released_copy_is_renewed_with_its_automations(hass, home, copy):
    home.put(copy)
    await home.start({"use_blueprint": USE})
    assert home.copies() == SHIPPED
    (automation,) = hass.data["automation"].entities
    assert "speed" in RELEASED
    assert "'speed'" not in str(automation.raw_config)
    await hass.services.async_call("automation", "turn_off", {"entity_id": "all"}, True)


async def test_an_automation_whose_blueprint_was_missing_starts(hass, home):
    await home.start({"use_blueprint": USE})
    assert [state.state for state in hass.states.async_all("automation")] == ["on"]
    await hass.services.async_call("automation", "turn_off", {"entity_id": "all"}, True)


@pytest.mark.parametrize(
    "copy",
    [
        RELEASED + "# Mine\n",
        imported(RELEASED) + "# Mine\n",
        imported(RELEASED.replace("max: 100", "max: 90")),
        imported(RELEASED.replace("effect: sunrise", "effect: fire")),
        f"blueprint:\n  source_url: {URL}\n",
        "blueprint: [",
        "",
        b"\xff\xfe",
    ],
    ids=[
        "comment",
        "import's",
        "selector",
        "action",
        "odd",
        "broken",
        "empty",
        "bytes",
    ],
)
async def test_a_changed_or_unreadable_copy_is_left(home, copy):
    before = (path := home.put(copy)).read_bytes()
    await home.start()
    assert path.read_bytes() == before
    assert {each.name for each in home.folder.iterdir()} == set(SHIPPED)


async def test_links_and_other_blueprints_are_left(home):
    mine, voice = home.put(RELEASED, folder="mine"), home.put("", "voice_effect.yaml")
    (link := home.folder / NAME).symlink_to(mine)
    await home.start()
    assert (link.readlink(), mine.read_text(), voice.exists()) == (mine, RELEASED, True)


async def test_a_linked_folder_is_left(home):
    mine = home.put(RELEASED, folder="mine")
    home.folder.symlink_to(mine.parent)
    await home.start()
    assert home.copies() == {NAME: RELEASED}


async def test_an_import_is_renewed_where_it_is_and_keeps_its_source(
    home, next_release
):
    path = home.put(imported(RELEASED), folder="example.com")
    await home.start()
    assert imported(path.read_text()) == imported(SHIPPED[NAME])
    assert URL in path.read_text()
    texts = next_release()
    await home.restart()
    assert imported(path.read_text()) == imported(texts[NAME])


async def test_an_import_of_any_blueprint_is_recognized(home, next_release):
    for name, text in SHIPPED.items():
        home.put(imported(text), name)
    await home.start()
    texts = next_release()
    await home.restart()
    assert home.copies() == texts


async def test_a_later_release_renews_all_but_the_deleted(hass, home, next_release):
    await home.start()
    await async_get_blueprints(hass).async_remove_blueprint(f"{DOMAIN}/{NAME}")
    texts = next_release()
    await home.restart()
    del texts[NAME]
    assert home.copies() == texts


async def test_the_first_version_of_the_record_opens(home):
    home.record.parent.mkdir(exist_ok=True)
    shutil.copy(FIXTURES / "blueprints_v1.json", home.record)
    await home.start()
    recorded = json.loads((FIXTURES / "blueprints_v1.json").read_bytes())["data"]
    assert set(home.copies()) == SHIPPED.keys() - recorded["blueprints"].keys()


async def test_a_damaged_record_is_kept(hass, home):
    home.record.parent.mkdir(exist_ok=True)
    home.record.write_text(text := '{"version": 1, "data": {"blueprints": {"a": 1}}}')
    await home.start()
    assert home.record.with_suffix(".blueprints.kept-1").read_text() == text
    assert home.record.name in repairs(hass)[0]
    assert home.copies() == SHIPPED


async def test_a_full_disk_costs_no_light_and_no_copy(home, strip, disk):
    home.put(RELEASED)
    with disk.full():
        await home.start()
    assert home.copies() == {NAME: RELEASED}
    await strip.on()
    assert strip.shown.lit
    await home.restart()
    assert home.copies() == SHIPPED


async def test_a_folder_that_cannot_be_made_is_tried_again(home):
    home.folder.parent.mkdir(parents=True)
    home.folder.touch()
    await home.start()
    home.folder.unlink()
    await home.restart()
    assert home.copies() == SHIPPED


async def test_a_folder_that_cannot_be_searched_is_tried_again(home, caplog):
    denied = PermissionError(errno.EACCES, "Permission denied")
    with patch.object(blueprints.Path, "is_symlink", side_effect=denied):
        await home.start()
    assert f"{home.folder}: {denied}" in caplog.text
    await home.restart()
    assert home.copies() == SHIPPED


async def test_they_wait_for_a_backup(hass, host, home):
    await (backup := Backup(hass, host)).begin()
    await home.start()
    assert not home.copies()
    await backup.end()
    assert home.copies() == SHIPPED


async def test_they_outlast_the_last_strip(home, strip):
    await home.start()
    await strip.remove()
    assert home.copies() == SHIPPED
    assert home.record.exists()
