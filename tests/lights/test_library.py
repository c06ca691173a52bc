"""Pictures, presets and playlists share one set of names, under one set of rules."""

import json

import pytest

from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers.json import json_bytes

from ..helpers.presets import get_presets, hue, save_look
from ..helpers.strip import LIGHT

SAVES = ["save_pixels", "save_preset"]


@pytest.fixture
async def painted(strip):
    await strip.call("set_pixels", colors="red")
    return strip


@pytest.mark.parametrize("action", SAVES)
@pytest.mark.parametrize("name", ["Regenbogen", "arc-en-ciel", "Rain Bow", "none"])
async def test_a_built_in_effects_name_is_refused_in_any_language(
    painted, action, name
):
    with pytest.raises(ServiceValidationError) as caught:
        await painted.call(action, name=name)
    assert caught.value.translation_key == "name_is_an_effect"
    assert painted.state()["effect"] == "pixels"


@pytest.mark.parametrize(("first", "second"), [SAVES, SAVES[::-1]])
async def test_a_picture_and_a_preset_cannot_share_a_name(painted, first, second):
    await painted.call(first, name="Dot")
    with pytest.raises(ServiceValidationError, match="dot"):
        await painted.call(second, name="dot")


async def test_a_light_has_the_name_that_was_saved_last(painted):
    for action, name in zip(SAVES * 2, ("Dot", "Spot", "Dot", "Blot"), strict=True):
        await painted.call(action, name=name)
        assert painted.state()["effect"] == name
        await painted.restart()
        assert painted.state()["effect"] == name


async def test_replacing_a_preset_leaves_a_light_that_took_a_later_name(painted):
    await painted.call("save_preset", name="Blot")
    await painted.call("save_pixels", name="Dot")
    await save_look(painted, "Blot", color="blue")
    assert (painted.state()["effect"], hue(painted.shown)) == ("Dot", "r")


async def test_a_text_of_which_nothing_shows_is_no_preset(hass, make_panel):
    panel = await make_panel(16, 8)
    with pytest.raises(ServiceValidationError, match="No panel can show"):
        await save_look(panel, "Smile", effect="text", text="🙂")
    assert (await get_presets(hass))["presets"] == {}


@pytest.mark.parametrize("action", SAVES)
@pytest.mark.parametrize(
    ("typed", "name"),
    [("Tree \ud83c", "Tree"), ("Tree \ud83c\udf84", "Tree 🎄")],
    ids=ascii,
)
async def test_half_an_emoji_is_left_out_of_a_name(hass, painted, action, typed, name):
    await painted.call(action, name=typed)
    assert (
        json.loads(hass.states.get(LIGHT).as_dict_json)["attributes"]["effect"] == name
    )


async def test_half_an_emoji_is_left_out_of_a_text_and_an_error(hass, make_panel):
    panel = await make_panel(16, 8)
    await panel.call("show_text", text="Hi\ud83c")
    assert panel.state("text.desk_text")["state"] == "Hi"
    await panel.call("text.set_value", "text.desk_text", value="\udf84Ho")
    assert panel.state("text.desk_text")["state"] == "Ho"
    with pytest.raises(ServiceValidationError) as caught:
        await panel.call("show_image", media="media-source://nothing/\ud83c")
    assert json_bytes(caught.value.translation_placeholders)


async def test_a_disabled_strips_picture_keeps_its_name_after_a_restart(painted):
    await painted.call("save_pixels", name="Dot")
    await painted.disable()
    await painted.restart()
    with pytest.raises(ServiceValidationError, match="Desk"):
        await save_look(painted, "Dot")
