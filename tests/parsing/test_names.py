"""Names are taken as the interface shows them, in any of its languages."""

import json

import pytest

from homeassistant.exceptions import ServiceValidationError

from ..helpers.presets import get_presets, hue, save_look
from ..helpers.translations import SOURCE

LANGUAGES = sorted((SOURCE / "translations").glob("*.json"))


@pytest.mark.parametrize("path", LANGUAGES, ids=lambda path: path.stem)
async def test_every_label_means_its_own_choice(make_panel, path):
    panel, selectors = await make_panel(8, 8), json.loads(path.read_bytes())["selector"]
    for name, label in selectors["effect"]["options"].items():
        if name in panel.state()["effect_list"]:
            await panel.on(effect=label.upper())
            assert panel.state()["effect"] == name
    for field in ("palette", "fade_style"):
        for name, label in selectors[field]["options"].items():
            await panel.call("set_effect", **{field: label})
            assert panel.state(f"select.desk_{field}")["state"] == name
    colors = selectors["color"]["options"]
    del colors["nothing"]
    by_name, by_label = [
        await panel.call("set_pixels", colors=", ".join(each))
        for each in (colors, colors.values())
    ]
    assert (by_label.ma == by_name.ma).all()


async def test_a_playlists_line_may_be_a_name_with_a_comma(hass, strip):
    await save_look(strip, "Red, white and blue")
    steps = "Feuer, 12-hour clock\r\n\nred,  white and blue\nNo effect,"
    await strip.call("save_playlist", None, name="Mix", effects=steps, hold=5)
    (saved,) = (await get_presets(hass))["playlists"].values()
    assert saved["effects"] == ["fire", "clock_12h", "Red, white and blue", "off"]
    with pytest.raises(ServiceValidationError, match="2 to 50 steps"):
        await strip.call("save_playlist", None, name="Mix", effects="," * 10**6, hold=5)


async def test_a_saved_name_comes_before_a_label(host, strip):
    await save_look(strip, "Ember", color="blue")
    file = host.storage / "spi_led_strip.presets"
    file.write_text(file.read_text().replace("Ember", "Feuer"))
    await strip.restart()
    assert hue(await strip.on(effect="feuer")) == "b"


@pytest.mark.parametrize("name", ["Kein Effekt", "\u200b\u2060"])
async def test_a_name_that_could_not_be_told_apart_is_refused(strip, name):
    with pytest.raises(ServiceValidationError):
        await save_look(strip, name)
