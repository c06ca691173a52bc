"""A preset's settings leave with it when a person picks an effect."""

import json

import pytest

from ..helpers.presets import save_look, save_playlist
from ..helpers.strip import BLUE, GREEN, RED

ENTITIES = (
    "number.desk_speed",
    "number.desk_intensity",
    "select.desk_palette",
    "text.desk_colors",
)
OWN = ["37", "20", "ice", "Dark Blue"]
TREES = ["10", "80", "custom", "#ff0000, #00ff00"]
DEFAULTS = ["50", "50", "default", "red, white"]


def settings(strip):
    return [strip.state(each)["state"] for each in ENTITIES]


@pytest.fixture
async def tree(strip):
    """Return a strip with settings of its own, that has shown two presets since."""
    look = {"palette": "custom", "colors": [RED, GREEN], "speed": 10, "intensity": 80}
    await save_look(strip, "Tree", effect="stripes", **look)
    await save_look(strip, "Sea", effect="ocean", speed=90)
    await strip.call("text.set_value", ENTITIES[3], value="Dark Blue")
    await strip.call(
        "set_effect", effect="comet", speed=37, intensity=20, palette="ice"
    )
    await strip.on(effect="Sea")
    await strip.on(effect="Tree", brightness=255)
    return strip


@pytest.mark.parametrize(
    ("action", "fields", "wanted"),
    [
        ("light.turn_on", {"transition": 0}, OWN),
        ("light.turn_on", {"brightness": 255}, TREES),
        ("light.turn_on", {"rgb_color": BLUE}, TREES),
        ("set_effect", {}, TREES),
    ],
)
async def test_they_return_only_for_a_person(tree, action, fields, wanted):
    await tree.restart()
    shown = await tree.call(action, effect="gradient", **fields)
    assert settings(tree) == wanted
    assert shown.ma[:, 2].any() == (wanted == OWN)


async def test_a_voice_is_a_person(tree, say):
    await say("Set the desk to fire")
    assert (tree.state()["effect"], settings(tree)) == ("fire", OWN)


async def test_they_stay_once_the_preset_has_been_changed(tree):
    await tree.call("set_effect", speed=11)
    await tree.on(effect="fire")
    assert settings(tree) == ["11", *TREES[1:]]
    await tree.on(effect="Sea")
    await tree.on(effect="fire")
    assert settings(tree) == ["11", *TREES[1:]]


async def test_they_outlast_a_playlist_and_a_scenes_equal_values(tree):
    await save_playlist(tree)
    await tree.call("number.set_value", ENTITIES[0], value=10)
    await tree.on(effect="Party")
    await tree.on(effect="fire")
    assert settings(tree) == OWN


async def test_a_preset_that_was_saved_from_the_light_leaves_the_defaults(tree):
    await tree.call("set_effect", speed=11)
    await tree.call("save_preset", name="Mine")
    await tree.on(effect="fire")
    assert settings(tree) == DEFAULTS


async def test_so_does_one_that_showed_before_an_upgrade(tree):
    await tree.shut_down()
    file = tree.stored() | {"minor_version": 4}
    del file["data"]["segments"]["desk"]["own_settings"]
    tree.file().write_text(json.dumps(file))
    await tree.restart()
    await tree.on(effect="fire")
    assert settings(tree) == DEFAULTS


async def test_they_outlast_album_art(tree):
    tree.hass.states.async_set("media_player.radio", "idle")
    await tree.call("set_effect", follow="media_player.radio")
    await tree.on(effect="fire")
    assert settings(tree) == OWN
