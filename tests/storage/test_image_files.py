"""The files in which images are kept."""

import json

import pytest

from homeassistant.exceptions import ServiceValidationError

from ..helpers.damage import damaged_versions
from ..helpers.images import file_of
from ..helpers.presets import get_presets
from ..helpers.translations import ROOT, repairs

ART = "rg bw"
RELEASED = ROOT / "tests" / "fixtures" / "images_v1.json"


def image_files(host):
    return sorted(host.storage.glob("*.image.*"))


async def test_the_released_formats_open_whole(host, make_panel):
    panel = await make_panel(10, 5)
    await panel.shut_down()
    for name, content in json.loads(RELEASED.read_bytes()).items():
        path = host.storage / name.replace("ENTRY", panel.entry.entry_id)
        path.write_text(json.dumps(content))
    await panel.restart()
    assert panel.letters().startswith("rrgg--www- ")
    await panel.on(effect="image")
    assert {panel.letters(f)[2] for f in await panel.watch(1)} == {"r", "g"}
    assert panel.letters(await panel.on(effect="Blue"))[2] == "b"


async def test_an_image_outlives_its_source_and_its_file_goes_with_it(
    host, make_panel, media
):
    panel = await make_panel(2, 2)
    await panel.call("show_image", media=media("b"))
    await panel.call("save_preset", name="Sea")
    await panel.clock.advance(10)
    await panel.call("show_image", media=media(ART))
    media(b"")
    await panel.restart()
    assert panel.letters() == ART
    assert [path.name.split(".")[1] for path in image_files(host)] == [
        panel.entry.entry_id,
        "presets",
    ]
    assert panel.letters(await panel.on(effect="Sea")) == "bb bb"
    await panel.call("forget_preset", None, name="Sea")
    await panel.remove()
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
