"""Each image is kept once, for as long as any file names it."""

from contextlib import suppress
import errno
import gc
from itertools import count
import json
import os
from pathlib import Path

import pytest

from homeassistant.exceptions import HomeAssistantError, ServiceValidationError

from ..helpers.damage import damaged_versions
from ..helpers.images import file_of
from ..helpers.presets import get_presets
from ..helpers.translations import ROOT, repairs
from custom_components.spi_led_strip.engine.pixels.paint import Paint
from custom_components.spi_led_strip.runtime.lifecycle import async_load_shared_files

ART = "rg bw"
FIXTURES = ROOT / "tests" / "fixtures"
# In the fixtures: the image of the preset Blue.
BLUE = "7ff52206981a3dbae00a5259"


class PowerCut(BaseException):
    """Nothing of ours catches this."""


def image_files(host):
    return sorted(host.storage.glob("*.image.*"))


async def install(host, panel, fixture):
    """Stop a panel, and give it just the files of a fixture."""
    await panel.shut_down()
    for path in host.storage.iterdir():
        path.unlink()
    for name, content in json.loads((FIXTURES / fixture).read_bytes()).items():
        path = host.storage / name.replace("ENTRY", panel.entry.entry_id)
        path.write_text(json.dumps(content))


async def check_all_opens(panel):
    await panel.restart()
    assert panel.letters().startswith("rrgg--www- ")
    await panel.on(effect="image")
    assert {panel.letters(f)[2] for f in await panel.watch(1)} == {"r", "g"}
    assert panel.letters(await panel.on(effect="Blue"))[2] == "b"
    assert not repairs(panel.hass)


def stored_names():
    files = json.loads((FIXTURES / "images_v2.json").read_bytes())
    return sorted(name for name in files if ".image." in name)


@pytest.mark.parametrize("fixture", ["images_v1.json", "images_v2.json"])
async def test_the_released_formats_open_whole(host, make_panel, fixture):
    panel = await make_panel(10, 5)
    await install(host, panel, fixture)
    await check_all_opens(panel)
    assert [path.name for path in image_files(host)] == stored_names()


async def test_the_move_may_be_cut_short_at_any_point(host, make_panel, monkeypatch):
    panel = await make_panel(10, 5)
    for allowed in count():
        await install(host, panel, "images_v1.json")
        # The strip has a copy of the preset's image, too.
        (blue,) = host.storage.glob(f"*{BLUE}")
        panel.file(f".image.{BLUE}").write_bytes(blue.read_bytes())
        steps = count()

        def until_the_cut(change, allowed=allowed, steps=steps):
            def step(*args):
                if next(steps) >= allowed:
                    raise PowerCut
                change(*args)

            return step

        with monkeypatch.context() as patch:
            for name in ("replace", "unlink"):
                patch.setattr(os, name, until_the_cut(getattr(os, name)))
            with suppress(PowerCut):
                await async_load_shared_files(panel.hass)
                break
        await check_all_opens(panel)
        assert [path.name for path in image_files(host)] == stored_names()
    assert allowed


async def test_images_that_cannot_be_moved_still_open(host, make_panel, monkeypatch):
    def refuse(*_):
        raise OSError(errno.EACCES, "Permission denied")

    panel = await make_panel(10, 5)
    await install(host, panel, "images_v1.json")
    with monkeypatch.context() as patch:
        patch.setattr(Path, "replace", refuse)
        await check_all_opens(panel)


@pytest.mark.parametrize("damaged", ["old", "new"])
async def test_the_move_keeps_the_copy_that_is_whole(host, make_panel, damaged):
    panel = await make_panel(10, 5)
    await install(host, panel, "images_v1.json")
    (old,) = host.storage.glob(f"*{BLUE}")
    (new := host.storage / f"spi_led_strip.image.{BLUE}").write_bytes(old.read_bytes())
    {"old": old, "new": new}[damaged].write_bytes(b"{")
    await check_all_opens(panel)
    assert not old.exists()


async def test_an_image_outlives_its_source_and_its_file_goes_with_it(
    host, make_panel, media
):
    panel = await make_panel(2, 2)
    await panel.call("show_image", media=media("b"))
    await panel.call("save_preset", name="Sea")
    (sea,) = image_files(host)
    for art in ("g", ART):
        await panel.call("show_image", media=media(art))
        await panel.clock.advance(10)
    media(b"")
    await panel.restart()
    assert panel.letters() == ART
    await panel.remove()
    assert image_files(host) == [sea]
    await panel.call("forget_preset", None, name="Sea")
    assert image_files(host) == []


async def test_an_image_is_in_memory_once_and_on_disk_once(
    hass, host, make_panel, media
):
    panel, address = await make_panel(7, 3), media(file_of("rgbwrgb", "bgrwbgr"))
    for name in ("One", "Two"):
        await panel.call("show_image", media=address)
        await panel.call("save_preset", name=name)
    look = (await get_presets(hass))["presets"]["One"]
    await panel.call("save_preset", None, name="Three", look=look)
    (file,) = image_files(host)
    for _ in range(2):
        paints = [each for each in gc.get_objects() if type(each) is Paint]
        assert len([each for each in paints if file.name.endswith(each.digest)]) == 1
        await panel.restart()
    assert image_files(host) == [file]


async def test_choosing_a_saved_image_writes_none(host, make_panel, media):
    panel = await make_panel(2, 2)
    for name in ("r", "g"):
        await panel.call("show_image", media=media(name))
        await panel.call("save_preset", name=name)
    before = {path: path.stat().st_ino for path in image_files(host)}
    for name in "rgr":
        await panel.on(effect=name)
        await panel.clock.advance(10)
        assert {path: path.stat().st_ino for path in image_files(host)} == before


async def test_a_disabled_strip_keeps_its_image(make_panel, media):
    panel = await make_panel(2, 2)
    await panel.call("show_image", media=media(ART))
    await panel.call("save_preset", name="Art")
    await panel.disable()
    await panel.restart()
    await panel.call("forget_preset", None, name="Art")
    await panel.restart()
    await panel.enable()
    assert panel.letters() == ART


@pytest.mark.parametrize(
    "damage",
    [
        lambda good: b"",
        lambda good: good.decode().encode("utf-16"),
        lambda good: good.replace(b'"image": "', b'"image": "x'),
        lambda good: good.replace(b'"version": 1', b'"version": 9'),
    ],
    ids=["empty", "utf-16", "digest", "newer"],
)
async def test_a_kept_copy_keeps_its_images(hass, host, make_panel, media, damage):
    panel, presets = await make_panel(2, 2), host.storage / "spi_led_strip.presets"
    await panel.call("show_image", media=media(ART))
    await panel.call("save_preset", name="Art")
    presets.write_bytes(damage(good := presets.read_bytes()))
    await panel.restart()
    await panel.call("show_image", media=media("b"))
    await panel.call("save_preset", name="Sea")
    await panel.restart()
    presets.write_bytes(good)
    await panel.restart()
    assert panel.letters(await panel.on(effect="Art")) == ART


async def test_unowned_images_go_at_a_start_with_no_damage(host, make_panel, media):
    panel = await make_panel(2, 2)
    await panel.call("show_image", media=media(ART))
    await panel.shut_down()
    (file,) = image_files(host)
    file.with_name(f"{file.name}.tmp").write_text("{")
    panel.file().write_bytes(b"")
    await panel.restart()
    assert image_files(host) == [file]
    await panel.shut_down()
    panel.file().unlink()
    await panel.restart()
    assert image_files(host) == []


async def test_a_failed_save_leaves_no_image(host, make_panel, media, monkeypatch):
    def replace(path, target, real=Path.replace):
        if target.name.endswith("presets"):
            raise OSError(errno.ENOSPC, "No space left")
        return real(path, target)

    panel = await make_panel(2, 2)
    await panel.call("show_image", media=media(ART))
    monkeypatch.setattr(Path, "replace", replace)
    with pytest.raises(HomeAssistantError, match="No space left"):
        await panel.call("save_preset", name="Art")
    assert image_files(host) == []


async def test_a_preset_with_an_image_can_be_moved(hass, make_panel, media):
    panel = await make_panel(2, 2)
    await panel.call("show_image", media=media(file_of(ART, "bb bb")))
    await panel.call("save_preset", name="Art")
    look = json.loads(json.dumps(await get_presets(hass)))["presets"]["Art"]
    await panel.call("show_image", media=media("w"))
    await panel.call("save_preset", None, name="Copy", look=look)
    await panel.on(effect="Copy")
    assert set(map(panel.letters, await panel.watch(0.5))) == {ART, "bb bb"}
    look["image"]["columns"] = 3
    with pytest.raises(ServiceValidationError, match="'image'"):
        await panel.call("save_preset", None, name="Copy", look=look)


async def test_a_thousand_frames_outlast_a_restart(make_panel, media):
    panel = await make_panel(2, 2)
    file = file_of(*"rg" * 499, "r", "b", kind="GIF", duration=100)
    await panel.call("show_image", media=media(file))
    await panel.restart()
    await panel.clock.advance(99.9)
    assert panel.letters() == "bb bb"


async def test_a_damaged_image_is_reported_and_kept(hass, host, make_panel, media):
    panel = await make_panel(2, 2)
    await panel.call("show_image", media=media(ART))
    await panel.shut_down()
    (file,), states = image_files(host), panel.file().read_bytes()
    wrapped = json.dumps({"data": json.loads(file.read_bytes())}).encode()
    for damaged in damaged_versions(wrapped):
        await panel.shut_down()
        file.write_bytes(content := damaged.removeprefix(b'{"data": ')[:-1])
        panel.file().write_bytes(states)
        await panel.restart()
        assert (panel.state()["effect"], panel.letters()) == ("off", "ww ww")
        assert repairs(hass)
        await panel.call("show_image", media=media("b"))
        await panel.clock.advance(10)
        assert file.read_bytes() == content
