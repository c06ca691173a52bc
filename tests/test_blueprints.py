"""Assist, the blueprints, and the examples in the docs."""

import asyncio
from datetime import timedelta
from functools import partial
import re
import shutil
import time
from types import SimpleNamespace

import pytest
import yaml

from homeassistant.const import MAJOR_VERSION
from homeassistant.helpers import entity_registry as er
from homeassistant.setup import async_setup_component
from homeassistant.util import dt as dt_util

from .helpers.images import PLAYER, Door, Radio, add_entity, file_of
from .helpers.presets import get_presets, hue, save_look, save_playlist
from .helpers.strip import BLUE, DOMAIN, LEVEL, LIGHT, RED, add_group, put
from .helpers.translations import ROOT, SOURCE


@pytest.fixture
def automate(hass, tmp_path):
    """Return a function that makes an automation from one of the blueprints."""
    hass.config.config_dir = str(tmp_path)
    shutil.copytree(SOURCE / "blueprints", tmp_path / "blueprints/automation" / DOMAIN)

    async def automate(name, **inputs):
        use = {"path": f"spi_led_strip/{name}.yaml", "input": inputs}
        assert await async_setup_component(
            hass, "automation", {"automation": {"use_blueprint": use}}
        )
        await hass.async_block_till_done()
        assert [state.state for state in hass.states.async_all("automation")] == ["on"]

    return automate


async def test_assists_own_sentences(say, strip):
    await say("set desk to red")
    assert strip.shown.ma[0].astype(bool).tolist() == [True, False, False]
    await say("set desk brightness to 1%")
    assert strip.state()["brightness"] == 3
    assert 0 < strip.shown.ma[0, 0] < 0.03


@pytest.mark.skipif(
    MAJOR_VERSION < 2026, reason="Assist had no such sentence in 2025.4"
)
async def test_assist_sets_the_color_temperature(say, strip):
    await say("set desk color temperature to 2700 kelvin")
    assert strip.state()["color_temp_kelvin"] == 2700
    assert strip.shown.ma[0, 0] > strip.shown.ma[0, 1] > 0


async def test_wake_up_sunrise(strip, automate):
    await strip.on(effect="sunrise")
    await strip.clock.advance(400)
    start = f"{dt_util.as_local(dt_util.utcnow() + timedelta(seconds=30)):%H:%M:%S}"
    days = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"]
    await automate(
        "wake_up_sunrise",
        lights=[LIGHT],
        start=start,
        days=days,
        minutes=20,
        brightness=80,
    )
    await strip.clock.advance(31)
    await strip.clock.advance()
    assert 0 < strip.shown.ma.max() < 0.1
    await strip.clock.advance(19 * 60)
    nearly = strip.shown.ma.sum()
    await strip.clock.advance(90)
    risen = strip.shown.ma.sum()
    await strip.clock.advance(600)
    assert nearly < risen == strip.shown.ma.sum()
    assert strip.state()["brightness"] == 204
    assert strip.state("number.desk_speed")["state"] == "50"
    await strip.call("automation.turn_off", "all")


@pytest.mark.parametrize(
    ("bell", "quiet", "rung"),
    [
        ("binary_sensor.bell", "off", "on"),
        ("event.bell", "unknown", "2026-01-01T08:00:00"),
    ],
)
async def test_doorbell_alert(hass, strip, automate, bell, quiet, rung):
    await automate(
        "doorbell_alert", doorbell=bell, lights=[LIGHT], color=RED, duration=2
    )
    for state in (rung, "unavailable", rung, "unavailable", quiet):
        hass.states.async_set(bell, state)
        await strip.clock.advance()
        assert not strip.shown.lit
    hass.states.async_set(bell, rung)
    await strip.clock.advance()
    assert strip.shown.ma[:, 0].all()
    await strip.clock.advance(2.1)
    assert not strip.shown.lit


async def test_sensor_bar(hass, strip, automate):
    await automate(
        "sensor_bar", sensor="sensor.tank", light=LIGHT, empty=10, full=30, color=BLUE
    )
    hass.states.async_set("sensor.tank", "18")
    await strip.clock.advance()
    assert strip.state()["state"] == "off"
    assert (await strip.on()).lit == list(range(4))
    for value, leds in (
        ("16", 3),
        ("99", 10),
        ("unavailable", 0),
        ("20", 5),
        ("-4", 0),
    ):
        hass.states.async_set("sensor.tank", value)
        await strip.clock.advance()
        assert strip.shown.lit == list(range(leds))
        assert not strip.shown.ma[:, :2].any()
        assert strip.state()["state"] == "on"


async def pass_time(strip, seconds):
    # The automation runs all the while, so there is no end of it to wait for.
    for _ in range(round(seconds * 10)):
        for _ in range(30):
            await asyncio.sleep(0)
        strip.clock.jump(0.1)


@pytest.mark.parametrize(
    ("direction", "first", "holds", "wanted"),
    [
        ("brighter", 100, [2, 1], [151, 176]),
        ("brighter", 0, [2], [52]),
        ("dimmer", 100, [2, 5], [49, 1]),
        ("dimmer", 0, [1], [None]),
        ("by_turns", 200, [2, 1, 1], [149, 174, 149]),
        ("by_turns", 0, [2, 1], [52, 27]),
    ],
)
async def test_dimmer(hass, strip, automate, direction, first, holds, wanted):
    await strip.on(brightness=first)
    events = {e: [{"trigger": "event", "event_type": e}] for e in ("held", "released")}
    await automate("dimmer", light=LIGHT, direction=direction, seconds=10, **events)
    reached = []
    for seconds in holds:
        # A release without a hold does nothing, and a remote may repeat its hold.
        for event, wait in (("released", 0.5), ("held", 0.5), ("held", seconds - 0.5)):
            hass.bus.async_fire(event)
            await pass_time(strip, wait)
        hass.bus.async_fire("released")
        await pass_time(strip, 1)
        reached.append(strip.state()["brightness"])
        assert bool(strip.shown.lit) == bool(reached[-1])
    await pass_time(strip, 10)
    assert reached == pytest.approx(wanted, abs=2)


@pytest.mark.parametrize(
    ("first", "direction", "wanted"),
    [
        (150, "dimmer", [99, None]),
        (150, "brighter", [201, None]),
        (0, "brighter", [52, 52]),
        (0, "dimmer", [None, None]),
    ],
)
async def test_dimmer_on_a_group(hass, strip, automate, first, direction, wanted):
    lights = [LIGHT, await strip.add_segment("Tip", 8, 2)]
    pair = await add_group(hass, lights)
    await strip.on(brightness=first)
    events = {e: [{"trigger": "event", "event_type": e}] for e in ("held", "released")}
    await automate("dimmer", light=pair, direction=direction, seconds=10, **events)
    for event in events:
        hass.bus.async_fire(event)
        await pass_time(strip, 2)
    assert [strip.state(each)["brightness"] for each in lights] == pytest.approx(
        wanted, abs=2
    )


@pytest.fixture
async def stairs(hass, strip, automate):
    """Return the sensors of some stairs, once `install` has set the blueprint up."""
    wait = partial(pass_time, strip)

    async def motion(state, *sensors):
        for sensor in sensors:
            hass.states.async_set(f"binary_sensor.{sensor}", state)
        await wait(0.1)

    async def walk():
        await motion("on", "bottom")
        await motion("off", "bottom")

    async def install(light=LIGHT, **inputs):
        await motion("off", "bottom", "top")
        sensors = {end: f"binary_sensor.{end}" for end in ("bottom", "top")}
        await automate("stairs", light=light, **sensors, stay=5, **inputs)

    return SimpleNamespace(motion=motion, wait=wait, walk=walk, install=install)


@pytest.mark.parametrize("starts_at", ["bottom", "top"])
@pytest.mark.parametrize("ends", [["bottom"], ["top"], ["bottom", "top"]], ids=str)
async def test_stairs(strip, stairs, starts_at, ends):
    motion, wait = stairs.motion, stairs.wait
    steps = await strip.add_segment("Steps", 0, 10, shape={"group": 2})
    await stairs.install(steps, starts_at=starts_at)
    first, last = [0, 1, 2, 3], [6, 7, 8, 9]
    if ends[0] != starts_at:
        first, last = last, first

    await motion("on", *ends)
    await wait(0.8)
    assert strip.shown.lit == first
    await motion("on", "bottom", "top")
    await motion("off", ends[0])
    await wait(9)
    assert len(strip.shown.lit) == 10
    await motion("off", "bottom", "top")
    await wait(4.5)
    assert strip.state(steps)["state"] == "on"
    await wait(2.6)
    assert strip.shown.lit == last
    await wait(1.2)
    assert not strip.shown.lit


async def test_stairs_keep_their_picture_and_stay_for_a_second_walker(strip, stairs):
    await strip.call("set_pixels", colors=["red", "black"] * 5)
    await strip.call("save_pixels", name="Advent")
    await strip.call("set_effect", effect="Advent", brightness=0)
    await stairs.install()
    for _ in range(2):
        await stairs.walk()
        await stairs.wait(4)
        assert (strip.state()["effect"], strip.shown.lit) == ("Advent", [0, 2, 4, 6, 8])
    await stairs.wait(4.5)
    assert not strip.shown.lit


@pytest.mark.parametrize("during_a_stay", [False, True])
async def test_stairs_that_were_turned_on_by_hand_are_left_alone(
    hass, strip, stairs, during_a_stay
):
    await stairs.install()
    if during_a_stay:
        await stairs.walk()
    for action, data in (("turn_off", {}), ("turn_on", {"brightness": 9})):
        await hass.services.async_call("light", action, {"entity_id": LIGHT} | data)
        await stairs.wait(0.2)
    await stairs.walk()
    await stairs.wait(9)
    assert (strip.state()["brightness"], len(strip.shown.lit)) == (9, 10)


async def test_sensor_text(hass, make_panel, automate):
    async def text_after(value):
        hass.states.async_set("sensor.out", value, {"unit_of_measurement": "°C"})
        await strip.clock.advance()
        return strip.state("text.desk_text")["state"]

    strip = await make_panel(16, 8)
    await automate("sensor_text", sensor="sensor.out", light=LIGHT, label="Out", hold=0)
    await text_after("21.5")
    assert strip.state()["state"] == "off"
    await strip.on()
    assert strip.state("text.desk_text")["state"] == "Out 21.5 °C"
    assert len({frame.ma.tobytes() for frame in await strip.watch(1, 0.1)}) > 5
    assert await text_after("22") == "Out 22 °C"
    assert await text_after("unavailable") == "Out --"
    assert strip.shown.lit


@pytest.mark.parametrize("value", ["21.50", "None", "007", "[1, 2]", "True"])
async def test_sensor_text_writes_a_value_as_it_is(hass, make_panel, automate, value):
    strip = await make_panel(16, 8)
    assert strip.state()["device_class"] == "panel"
    await strip.on()
    hass.states.async_set("sensor.out", value)
    await automate("sensor_text", sensor="sensor.out", light=LIGHT, hold=0)
    hass.bus.async_fire("automation_reloaded")
    await strip.clock.advance()
    assert strip.state("text.desk_text")["state"] == value


@pytest.fixture
async def radio(hass, host):
    yield await add_entity(hass, "media_player", Radio())
    # After a failure, a run would wait for the end of the music for ever.
    await hass.services.async_call("automation", "turn_off", {"entity_id": "all"}, True)


async def until(strip, holds):
    """Let a blueprint run, which `settle` would wait for until the music ends."""
    for _ in range(3000):
        if holds():
            return
        await strip.hass.async_add_executor_job(time.sleep, 0.005)
        strip.clock.jump(0.02)
    pytest.fail("It never came about")


async def stop_the_music(strip, radio):
    radio.play(None)
    await until(
        strip,
        lambda: not strip.hass.states.async_all("automation")[0].attributes["current"],
    )
    await strip.clock.advance()


@pytest.mark.parametrize("is_turned_off", [False, True])
async def test_album_art_on_a_panel(
    hass, make_panel, media, radio, automate, is_turned_off
):
    panel = await make_panel(5, 5)
    await panel.call("show_image", media=media("b"))
    await automate("album_art", player=PLAYER, light=LIGHT)
    for cover in "rg":
        radio.play(cover)
        await until(panel, lambda cover=cover: set(panel.letters()) == {cover, " "})
    if is_turned_off:
        await hass.services.async_call("light", "turn_off", {"entity_id": LIGHT}, True)
    await stop_the_music(panel, radio)
    assert bool(panel.shown.lit) != is_turned_off
    assert set(panel.letters(await panel.on())) == {"b", " "}
    assert (await get_presets(hass))["presets"] == {}


@pytest.mark.parametrize("effect", ["off", "Party", "Ruby", "2024"])
async def test_album_art_on_a_line(strip, radio, automate, effect):
    await save_playlist(strip, hold=600)
    await save_look(strip, "2024", color="red")
    await strip.on(effect=effect, color_name="red")
    await automate("album_art", player=PLAYER, light=LIGHT)
    radio.play("bg")
    await until(strip, lambda: hue(strip.shown) == "gb")
    await stop_the_music(strip, radio)
    assert (strip.state()["effect"], hue(strip.shown)) == (effect, "r")
    assert "follows" not in strip.state()


async def test_album_art_leaves_a_color_that_was_chosen_meanwhile(
    hass, strip, radio, automate
):
    await strip.on(effect="rainbow")
    await automate("album_art", player=PLAYER, light=LIGHT)
    radio.play("b")
    await until(strip, lambda: hue(strip.shown) == "b")
    color = {"entity_id": LIGHT, "color_name": "red"}
    await hass.services.async_call("light", "turn_on", color, True)
    radio.play("g")
    await stop_the_music(strip, radio)
    assert {hue(each) for each in strip.frames(-2)} <= {"b", "r"}
    assert (strip.state()["effect"], hue(strip.shown)) == ("off", "r")


async def test_album_art_leaves_following_that_it_did_not_start(
    hass, strip, radio, automate
):
    await strip.call("set_effect", effect="fire", follow=PLAYER)
    await automate("album_art", player=PLAYER, light=LIGHT)
    hass.bus.async_fire("automation_reloaded")
    await strip.clock.advance()
    assert strip.state()["follows"] == PLAYER


@pytest.mark.parametrize("is_saved", [False, True])
async def test_album_art_covers_a_gauge_only_if_it_can_bring_it_back(
    strip, radio, automate, is_saved
):
    await put(strip, 30)
    await strip.call("set_effect", effect="progress", follow=LEVEL)
    if is_saved:
        await strip.call("save_preset", name="Gauge")
    await automate("album_art", player=PLAYER, light=LIGHT)
    radio.play("b")
    if is_saved:
        await until(strip, lambda: hue(strip.shown) == "b")
    await stop_the_music(strip, radio)
    assert (strip.state()["follows"], strip.shown.lit) == (LEVEL, [0, 1, 2])


def examples(page):
    text = (ROOT / "docs" / page).read_text()
    return [
        yaml.safe_load(block)
        for block in re.findall(r"```yaml\n(.*?)```", text, re.DOTALL)
    ]


@pytest.mark.parametrize(
    "example",
    examples("actions.md") + examples("effects.md") + examples("panels.md")[:1],
    ids=lambda e: e["action"],
)
async def test_the_action_examples(make_strip, example):
    strip = await make_strip(count=30, name="Shelf")
    await strip.add_segment("Panel", 0, 30, shape={"width": 6})
    await strip.call(
        example["action"], example["target"]["entity_id"], **example["data"]
    )
    assert any(frame.lit for frame in [strip.shown, *await strip.watch(1, 0.1)])


@pytest.mark.parametrize(
    "example", examples("automations.md"), ids=lambda e: e["alias"]
)
async def test_the_automation_examples(hass, make_strip, caplog, example):
    strip = await make_strip(count=30, name="Shelf")
    trigger = example["triggers"][0]
    hass.states.async_set(trigger["entity_id"], "0")
    assert await async_setup_component(hass, "automation", {"automation": example})
    hass.states.async_set(trigger["entity_id"], trigger.get("to") or "21")
    assert any(frame.lit for frame in await strip.watch(1, 0.1))
    assert "ERROR" not in caplog.text


@pytest.mark.parametrize("example", examples("panels.md")[1:], ids=str)
async def test_the_examples_of_images(hass, make_panel, media, example):
    panel = await make_panel(16, 5)
    er.async_get(hass).async_update_entity(LIGHT, new_entity_id="light.panel")
    media("g", "aquarium.gif")
    (await add_entity(hass, "camera", Door())).file = file_of("g")
    script = {"script": {"example": {"sequence": [example]}}}
    assert await async_setup_component(hass, "script", script)
    assert "g" in panel.letters(await panel.call("script.example", None))


async def test_the_examples_of_presets(hass, make_strip, caplog):
    strip = await make_strip(name="Tree")
    playlist, schedule, moving = examples("presets.md")
    assert await async_setup_component(hass, "script", {"script": {"move": moving}})
    await strip.call("script.move", None)
    await strip.call(
        "save_preset", None, name="Candy cane", look={"effect": "theater_chase"}
    )
    await strip.call(playlist["action"], None, **playlist["data"])

    schedule["triggers"] = [{"trigger": "event", "event_type": "dusk", "id": "start"}]
    assert await async_setup_component(hass, "automation", {"automation": schedule})
    hass.bus.async_fire("dusk")
    assert any(frame.lit for frame in await strip.watch(2, 0.1))
    assert strip.state("light.tree")["effect"] == "Christmas"
    assert "ERROR" not in caplog.text


@pytest.mark.parametrize("example", examples("following.md"), ids=str)
async def test_the_examples_of_following(hass, make_strip, example):
    strip = await make_strip(count=256, name="Shelf")
    await strip.add_segment("Panel", 0, 256, shape={"width": 32})
    for name in ("battery", "grid_power", "outside_temperature"):
        hass.states.async_set(f"sensor.{name}", "21")
    hass.states.async_set("sun.sun", "above_horizon", {"elevation": 12})
    hass.states.async_set("weather.home", "sunny", {"temperature": 20.6})
    hass.states.async_set(PLAYER, "idle")
    steps = example if isinstance(example, list) else [example]
    script = {"script": {"example": {"sequence": steps}}}
    assert await async_setup_component(hass, "script", script)
    assert (await strip.call("script.example", None)).lit
