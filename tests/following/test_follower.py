"""When following starts and ends, what it costs, and what is refused."""

import asyncio
from functools import partial
import json

import pytest
from pytest_homeassistant_custom_component.common import async_capture_events

from homeassistant.core import Context
from homeassistant.exceptions import ServiceValidationError, Unauthorized
from homeassistant.setup import async_setup_component

from ..helpers.images import PLAYER, POSTER, file_of
from ..helpers.presets import get_presets, save_look, save_playlist
from ..helpers.strip import BLUE, DOMAIN, GREEN, LEVEL, LIGHT, RED, hues, put
from ..helpers.translations import ROOT

BAR = {"effect": "progress", "rgb_color": RED, "follow": LEVEL}
SETTINGS = [
    "number.desk_speed",
    "number.desk_intensity",
    "select.desk_palette",
    "text.desk_colors",
    "text.desk_text",
]


@pytest.fixture
async def panel(make_panel):
    panel = await make_panel(5, 5)
    await put(panel, 20)
    await put(panel, "idle", PLAYER)
    return panel


@pytest.mark.parametrize(
    ("effect", "entity", "action", "target", "fields"),
    [
        ("progress", LEVEL, "number.set_value", SETTINGS[1], {"value": 75}),
        ("progress", LEVEL, "set_effect", LIGHT, {"follow": " None"}),
        ("progress", LEVEL, "set_effect", LIGHT, {"drives": "none"}),
        ("progress", LEVEL, "light.turn_on", LIGHT, {"effect": "comet"}),
        ("progress", LEVEL, "light.turn_on", LIGHT, {"effect": "Half"}),
        ("progress", PLAYER, "light.turn_on", LIGHT, {"effect": "Party"}),
        ("text", LEVEL, "text.set_value", SETTINGS[4], {"value": "Hi"}),
        ("text", LEVEL, "show_text", LIGHT, {"text": "Hello"}),
        ("off", LEVEL, "set_effect", LIGHT, {"rgb_color": RED}),
        ("off", LEVEL, "select.select_option", SETTINGS[2], {"option": "ice"}),
        ("off", PLAYER, "light.turn_on", LIGHT, {"rgb_color": RED}),
        ("off", PLAYER, "light.turn_on", LIGHT, {"rgb_color": GREEN, "effect": "off"}),
        ("fire", PLAYER, "text.set_value", SETTINGS[3], {"value": "blue"}),
        ("pixels", PLAYER, "set_pixels", LIGHT, {"colors": [RED]}),
        ("image", PLAYER, "show_image", LIGHT, {"media": None}),
    ],
)
async def test_only_another_effect_or_its_own_part_ends_it(
    hass, panel, media, effect, entity, action, target, fields
):
    assert await async_setup_component(hass, "scene", {})
    await save_look(panel, "Half", effect="progress")
    await save_playlist(panel)
    await panel.call("show_image", media=(image := media(file_of("r"))))
    await panel.call("set_pixels", colors=[RED])
    start = {"effect": effect, "rgb_color": RED, "intensity": 40, "follow": entity}
    await panel.call("set_effect", **start)
    await panel.call(
        "scene.create", None, scene_id="now", snapshot_entities=[LIGHT, *SETTINGS]
    )
    await panel.call("set_effect", speed=70, intensity=40, brightness=0)
    await panel.restart()
    await panel.call("scene.turn_on", "scene.now")
    assert (panel.state()["state"], panel.state()["follows"]) == ("on", entity)
    await panel.call(
        action, target, **{"media": image} if "media" in fields else fields
    )
    assert "follows" not in panel.state()


async def test_a_preset_holds_it_and_loses_its_name_to_a_change(strip):
    await put(strip, 1, depth=30)
    await strip.call("set_effect", **BAR, attribute="depth", high=50)
    await strip.call("save_preset", name="Tank")
    saved = (await get_presets(strip.hass))["presets"]["Tank"]
    own = {"follow": LEVEL, "attribute": "depth", "high": 50, "drives": "intensity"}
    assert saved.items() >= own.items()
    await save_look(strip, "Copy", **saved)
    assert hues(await strip.on(effect="Copy")) == "rrrrrr...."
    assert hues(await strip.call("set_effect", high=100)) == "rrr......."
    assert strip.state()["effect"] == "progress"
    assert (
        hues(await strip.call("set_effect", follow=LEVEL, low=-9, high=1))
        == "." * 9 + "r"
    )
    await strip.call("set_effect", effect="Tank", intensity=10)
    assert (hues(strip.shown), strip.state().get("follows")) == ("r" + "." * 9, None)


async def test_a_light_comes_on_with_the_present_value_and_fades_out_with_the_last(
    strip,
):
    await strip.configure(transition=1)
    await put(strip, 80)
    await strip.call("set_effect", **BAR, transition=0)
    await strip.off()
    await put(strip, 20)
    assert len(strip.shown.lit) == 8
    await strip.clock.advance(2)
    assert strip.state()["state"] == "off"
    assert len((await strip.on(transition=0)).lit) == 2


@pytest.mark.parametrize(
    "look",
    [
        {"effect": "progress"},
        {"effect": "comet", "drives": "speed"},
        {"effect": "text"},
    ],
)
async def test_it_writes_no_state_and_no_file(hass, panel, look):
    await panel.call("set_effect", **look, follow=LEVEL, low=-100)
    await panel.clock.advance(20, 1)
    before, events = (
        panel.file().read_bytes(),
        async_capture_events(hass, "state_changed"),
    )
    frames = [(await put(panel, -25 * (n % 5))).ma.tobytes() for n in range(20)]
    await panel.clock.advance(20, 1)
    assert len(set(frames)) > 2
    assert panel.file().read_bytes() == before
    assert {each.data["entity_id"].split(".")[0] for each in events} == {"sensor"}


async def test_an_effect_that_has_run_backwards_is_not_saved_without_end(panel):
    await put(panel, -100)
    await panel.call(
        "set_effect", effect="comet", follow=LEVEL, drives="speed", low=-100
    )
    await panel.clock.advance(500, 50)
    await panel.call("set_effect", follow="none")
    await panel.clock.advance(20, 1)
    before = panel.file().read_bytes()
    await panel.clock.advance(30, 1)
    assert panel.file().read_bytes() == before


async def test_the_stored_formats_open(hass, host, make_strip):
    fixtures = ROOT / "tests" / "fixtures"
    presets = (fixtures / "presets_v1_4.json").read_bytes()
    (host.storage / f"{DOMAIN}.presets").write_bytes(presets)
    strip, stored = (
        await make_strip(),
        json.loads((fixtures / "store_v3_5.json").read_bytes()),
    )
    await strip.shut_down()
    strip.file().write_text(json.dumps(stored | {"key": strip.file().name}))
    await strip.restart()
    assert await get_presets(hass) == json.loads(presets)["data"]
    assert hues(strip.shown) == "b" * 10
    assert hues(await put(strip, 0, depth=3)) == "bbbbbbbrrr"
    await strip.on(effect="fire")
    assert [strip.state(each)["state"] for each in SETTINGS[:4]] == [
        "37",
        "20",
        "ice",
        "Navy",
    ]


@pytest.mark.parametrize(
    ("wrong", "message"),
    [
        ({"follow": "level"}, "“Follow” must be an entity id"),
        ({"attribute": ["a"]}, "“Attribute” must be a name"),
        ({"low": 5, "high": 5.0}, "“Low end” and “High end” would both be 5,"),
        ({"low": "cold"}, "“Low end” must be a number"),
        ({"high": "inf"}, "“High end” must be a number"),
        ({"drives": "nails"}, "“Drives” must be one of intensity, speed"),
        ({"effect": "fire", "drives": "Farbe"}, "“Drives” cannot be the color"),
        ({"effect": "sunrise", "drives": "speed"}, "“Drives” cannot be the speed"),
        ({"drives": "text"}, "“Drives” can be the text only"),
        ({"drives": "picture"}, "“Drives” cannot be the picture"),
        ({"follow": PLAYER, "drives": "picture", "attribute": "a"}, "the picture"),
    ],
)
async def test_bad_values_change_nothing(panel, wrong, message):
    look = {"effect": "progress", "follow": LEVEL} | wrong
    with pytest.raises(ServiceValidationError, match=message):
        await panel.call("set_effect", brightness=9, **look)
    with pytest.raises(ServiceValidationError, match=message):
        await save_look(panel, "Wrong", **look)
    assert panel.state()["state"] == "off"
    assert (await get_presets(panel.hass))["presets"] == {}


@pytest.mark.parametrize(
    ("action", "fields", "message"),
    [
        ("set_effect", {"follow": "sensor.no_such"}, "sensor.no_such, which does not"),
        ("set_effect", {"follow": LEVEL, "low": 100}, "would both be 100"),
        ("set_effect", {"low": 0}, "need an entity in the field “Follow”"),
        ("set_effect", BAR | {"drives": "speed", "duration": 9}, "has an end"),
        ("set_effect", {"effect": "Party", "follow": LEVEL}, "During a playlist"),
        ("show_text", {}, "“Text” is required"),
        ("show_text", {"follow": "none"}, "“Text” is required"),
    ],
)
async def test_bad_calls(panel, action, fields, message):
    await save_playlist(panel)
    with pytest.raises(ServiceValidationError, match=message):
        await panel.call(action, **fields)
    assert panel.state()["state"] == "off"


async def test_it_takes_the_right_to_read_the_entity(hass, panel, hass_read_only_user):
    hass_read_only_user.mock_policy({"entities": {"entity_ids": {LIGHT: True}}})
    context, own = Context(hass_read_only_user.id), {"entity_id": LIGHT}
    await save_look(panel, "Tank", effect="progress", follow=LEVEL, color=BLUE)

    async def as_guest(action, **data):
        await hass.services.async_call(DOMAIN, action, data, True, context)

    for action, data in (
        ("set_effect", own | {"effect": "Tank", "attribute": "secret"}),
        ("set_effect", own | {"follow": LEVEL}),
        ("show_text", own | {"follow": LEVEL}),
        ("save_preset", {"name": "A", "look": {"effect": "off", "follow": LEVEL}}),
        ("set_effect", own | {"attribute": "secret"}),
        ("save_preset", own | {"name": "A"}),
    ):
        with pytest.raises(Unauthorized):
            await as_guest(action, **data)
        await as_guest("set_effect", **own, effect="Tank")
    assert panel.state()["follows"] == LEVEL
    for stop in ({"drives": "none"}, {"follow": "none"}):
        await as_guest("set_effect", **own, effect="Tank")
        await as_guest("set_effect", **own, **stop)
        assert "follows" not in panel.state()


@pytest.mark.parametrize(
    ("slow", "later", "effect", "follows"),
    [
        ({"text": "{}", "follow": LEVEL}, {"effect": "fire"}, "fire", None),
        (BAR, {"intensity": 20}, "progress", None),
        ({"effect": "Tank"}, {"intensity": 20}, "progress", None),
        ({"effect": "Tank"}, {"rgb_color": RED}, "comet", None),
        (BAR, {"follow": "none"}, "progress", None),
        (BAR, {"speed": 20}, "progress", LEVEL),
        ({"effect": "progress"}, {"follow": LEVEL}, "progress", LEVEL),
        ({"effect": "sunrise"}, {"follow": LEVEL, "drives": "speed"}, "sunrise", None),
    ],
)
async def test_the_last_call_wins(make_panel, poster, slow, later, effect, follows):
    panel = await make_panel(12, 5)
    await put(panel, 80)
    await save_look(panel, "Tank", effect="progress", follow=LEVEL)
    await panel.on(effect="comet")
    poster.file = file_of("g")
    poster.gate.clear()
    action, source = "set_effect", {"colors_from": POSTER}
    if "text" in slow:
        action, source = "show_text", {"media": f"media-source://image/{POSTER}"}
    call = partial(panel.hass.services.async_call, DOMAIN, target={"entity_id": LIGHT})
    task = asyncio.create_task(call(action, slow | source, True))
    await poster.asked.wait()
    await call("set_effect", later, True)
    poster.gate.set()
    await task
    assert (panel.state()["effect"], panel.state().get("follows")) == (effect, follows)


async def test_a_look_whose_entity_drives_nothing_follows_nothing(strip):
    await save_look(strip, "Plain", effect="progress", follow=LEVEL, drives="none")
    assert len((await strip.on(effect="Plain")).lit) == 5
