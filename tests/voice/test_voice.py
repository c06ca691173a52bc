"""Effects by voice with nothing imported: Assist's sentences, the intent, the tool."""

from dataclasses import fields
import json
from types import SimpleNamespace

import pytest

from homeassistant.components.homeassistant.exposed_entities import async_expose_entity
from homeassistant.const import MAJOR_VERSION
from homeassistant.core import Context
from homeassistant.helpers import (
    device_registry as dr,
    entity_registry as er,
    intent,
    llm,
)
from homeassistant.setup import async_setup_component

from ..helpers.strip import LIGHT, place
from custom_components.spi_led_strip.util import compat

INTENT = "SpiLedStripSetEffect"


async def test_every_effect_can_be_spoken(say, strip):
    for effect in strip.state()["effect_list"][1:]:
        assert await say(f"set the desk to {effect.replace('_', ' ')}") == "Effect set"
        assert strip.state()["effect"] == effect
    await say("Change the Desk lights to the colour loop effect.")
    assert strip.state()["effect"] == "color_loop"
    assert len(strip.shown.lit) == 10
    assert await say("stop the effect on the desk") == "Effect stopped"
    assert strip.state()["effect"] == "off"


async def test_stopping_leaves_a_light_off(say, strip):
    await strip.call("set_effect", effect="fire", brightness=0)
    await say("stop the effect on the desk")
    assert not strip.shown.lit
    await strip.on()
    assert strip.state()["effect"] == "off"


@pytest.mark.parametrize(
    ("name", "said"),
    [
        ("The Mantel", "mantel"),
        ("Kid's (top) shelf!", "kid's top shelf"),
        ("Küche {x} | [2]", "küche x 2"),
        ("Way to bed", "way to bed"),
    ],
)
@pytest.mark.parametrize("how", ["entity", "device", "alias"])
async def test_renames_and_aliases_are_followed(hass, say, strip, how, name, said):
    entities = er.async_get(hass)
    light = entities.async_get(LIGHT)
    if how == "alias":
        entities.async_update_entity(
            LIGHT, aliases=type(light.aliases)([*light.aliases, name])
        )
    elif how == "entity":
        entities.async_update_entity(LIGHT, name=name)
    else:
        dr.async_get(hass).async_update_device(light.device_id, name_by_user=name)
    assert await say(f"set the {said} to fire") == "Effect set"
    assert strip.shown.lit
    assert (await say("set the desk to rain") == "Effect set") == (how == "alias")


@pytest.mark.parametrize(
    "name",
    [
        "Tom & Jerry",
        "Desk (left)",
        "1) L/R #2",
        "İzmir",
        "रसोई",
        "Kid\u2019s",
        "A+: b",
        "Bed : right",
        "Desk - left",
        "a_b",
        "Hall [2]",
        "A | B",
        "x; y",
        "Bed @ home",
        "<b>",
        "{A} 1",
        "Top, left!",
        "a\\b",
    ],
)
async def test_names_with_signs_are_understood_as_typed(hass, say, strip, name):
    er.async_get(hass).async_update_entity(LIGHT, name=name)
    await strip.call("set_pixels", colors=["blue"])
    await strip.call("save_pixels", name=name)
    await say(f"I\u2019d like to set the {name} light to ocean")
    assert len(strip.shown.lit) == 10
    await say(f"set {name} to {name}")
    assert strip.shown.lit == [0]


async def test_pictures_can_be_spoken_but_colors_stay_colors(say, strip):
    await strip.call("set_pixels", colors=["blue"])
    for name in ("Flag <b>été", "Red", "?!"):
        await strip.call("save_pixels", name=name)
    await say("set desk to red")
    assert strip.shown.ma.any(axis=0).tolist() == [True, False, False]
    await say("set desk to flag b été")
    assert strip.shown.lit == [0]


async def test_no_sentence_for_another_light_is_taken(hass, say, strip):
    hass.states.async_set("light.lamp", "on", {"friendly_name": "Desk light"})
    for sentence in ("set the desk light to fire", "set the porch to fire"):
        assert await say(sentence) != "Effect set"
    async_expose_entity(hass, "conversation", LIGHT, False)
    assert await say("set the desk to fire") != "Effect set"
    assert not strip.shown.lit


async def test_another_light_keeps_a_name_that_sounds_like_an_area(hass, say, strip):
    place(hass, "Den", LIGHT)
    for name in ("Den light", "Light in the den"):
        hass.states.async_set("light.lamp", "on", {"friendly_name": name})
        await say(f"set the {name} to ocean")
        assert not strip.shown.lit
    await say("set the lights in the den to ocean")
    assert strip.shown.lit


async def test_of_two_with_one_name_the_nearer_answers(hass, say, strip):
    await strip.add_segment("Desk", 0, 2)
    assert "cannot tell which" in await say("set the desk to ocean")
    device_id = er.async_get(hass).async_get("light.desk_2").device_id
    place(hass, "Study", "light.desk_2")
    await say("set the desk to ocean", device_id=device_id)
    assert strip.shown.lit == [0, 1]


async def test_an_unavailable_strip_says_so(host, say, strip):
    host.unplug()
    await strip.clock.advance(3, 1)
    assert "no available segment" in await say("set the desk to fire")


async def test_the_intent_refuses_what_it_may_not_reach(hass, say, strip):
    async def handle(assistant="conversation", **slots):
        values = {name: {"value": value} for name, value in slots.items()}
        await intent.async_handle(hass, "test", INTENT, values, assistant=assistant)

    hass.states.async_set("light.lamp", "on", {"friendly_name": "Lamp"})
    with pytest.raises(intent.MatchFailedError):
        await handle(name="lamp", effect="fire")
    with pytest.raises(intent.MatchFailedError):
        await handle("cloud.alexa", name="desk", effect="fire")
    with pytest.raises(intent.IntentHandleError, match="no palette 'mud'"):
        await handle(name="desk", effect="fire", palette="mud")
    assert strip.state()["state"] == "off"


@pytest.mark.parametrize("before_2026_10", [False, True])
async def test_a_language_model_gets_the_tool(
    hass, say, strip, monkeypatch, before_2026_10
):
    if before_2026_10:

        def bare_tool(name, handler):
            return llm.IntentTool(name, handler)

        older = SimpleNamespace(IntentTool=bare_tool)
        monkeypatch.setattr(compat, "llm", older)
    known = {"platform": "test", "context": Context(), "assistant": "conversation"}
    context = llm.LLMContext(
        **{f.name: known.get(f.name) for f in fields(llm.LLMContext)}
    )
    api = await llm.async_get_api(hass, "assist", context)
    (tool,) = (tool for tool in api.tools if tool.name.endswith(INTENT))
    assert list(map(str, tool.parameters.schema)) == [
        "name",
        "effect",
        "palette",
        "speed",
        "area",
    ]
    slots = {"name": "Desk", "effect": "Gradient", "palette": "ocean", "speed": 20}
    await api.async_call_tool(llm.ToolInput(tool.name, slots))
    await strip.clock.advance()
    assert strip.shown.ma[0].argmax() == 2
    assert strip.state("number.desk_speed")["state"] == "20"

    async_expose_entity(hass, "conversation", LIGHT, False)
    hass.states.async_set("switch.fan", "on")
    api = await llm.async_get_api(hass, "assist", context)
    assert not [tool for tool in api.tools if tool.name.endswith(INTENT)]


@pytest.mark.parametrize(
    "sentence",
    [
        "Please, set the desk to lava lamp.",
        "can you please set desk to lava-lamp for me?",
        "I'd like to set the desk strip to the lava lamp effect",
        "make the desk lava lamp",
        "set the desk effect to lava lamp",
        "change the effect of the desk to lava lamp",
        "turn on the lava lamp effect on the desk please",
    ],
)
async def test_effects_are_asked_for_as_colors_are(say, strip, sentence):
    assert await say(sentence) == "Effect set"
    assert strip.state()["effect"] == "lava_lamp"
    assert strip.shown.lit


@pytest.mark.parametrize("target", ["all", "den", "den lights", "lights in the snug"])
async def test_a_group_or_an_area_reaches_what_is_exposed(
    hass, say, make_strip, target
):
    members = ["light.left", "light.middle", "light.right"]
    group = {"platform": "group", "name": "All", "entities": members}
    assert await async_setup_component(hass, "light", {"light": group})
    strip = await make_strip()
    await strip.add_segment("Left", 0, 2)
    await strip.add_segment("Middle", 4, 2)
    await strip.add_segment("Right", 8, 2)
    place(hass, "Den", *members, aliases={"Snug"})
    async_expose_entity(hass, "conversation", "light.middle", False)

    assert await say(f"set the {target} to ocean") == "Effect set"
    assert strip.shown.lit == [0, 1, 8, 9]
    await strip.off("light.right")
    assert await say(f"stop the effect on the {target}") == "Effect stopped"
    assert strip.shown.lit == [0, 1]
    assert strip.state("light.left")["effect"] == "off"
    await strip.on("light.right")
    assert strip.state("light.right")["effect"] == "off"


async def test_a_picture_in_an_area_goes_to_the_light_that_has_it(hass, say, strip):
    await strip.add_segment("Left", 0, 2)
    await strip.call("set_pixels", "light.left", colors=["blue"])
    await strip.call("save_pixels", "light.left", name="Dot")
    await strip.off("light.left")
    place(hass, "Den", LIGHT, "light.left")
    assert await say("set the den to dot") == "Effect set"
    assert strip.shown.lit == [0]
    assert "no effect 'Dot'" in await say("set the desk to dot")


@pytest.mark.parametrize("name", ["12%", "50 percent", "Maximum", "On", "2700K"])
async def test_no_picture_takes_one_of_assists_settings(say, strip, name):
    await strip.call("set_pixels", colors=["blue"])
    await strip.call("save_pixels", name=name)
    assert await say(f"set the desk to {name}") != "Effect set"


async def test_the_response_of_a_custom_sentence_wins(hass, tmp_path, say, strip):
    hass.config.config_dir = str(tmp_path)
    own = {
        "language": "en",
        "intents": {
            INTENT: {
                "data": [
                    {
                        "sentences": ["get cosy"],
                        "slots": {"name": "Desk", "effect": "fire"},
                    }
                ]
            }
        },
    }
    file = tmp_path / "custom_sentences" / "en" / "own.yaml"
    file.parent.mkdir(parents=True)
    for responses, answer in (({}, "Effect set"), ({"default": "Enjoy"}, "Enjoy")):
        own["responses"] = {"intents": {INTENT: responses}}
        file.write_text(json.dumps(own))
        await hass.services.async_call(
            "conversation", "reload", {"language": "en"}, blocking=True
        )
        assert await say("get cosy") == answer
    assert await say("set the desk to rain") == "Effect set"


async def test_a_refusal_is_said_with_the_names_that_people_see(hass, strip, say):
    nook = await strip.add_segment("Nook", 0, 2)
    await strip.call("set_pixels", nook, colors="red")
    await strip.call("save_pixels", nook, name="Lava lump")
    said = await say("set the desk to lava lump")
    assert "nearest are: Lava lamp" in said
    assert "_" not in said


async def test_a_light_is_named_with_its_area_and_in_means_the_area(
    hass, say, strip, make_strip
):
    lights = [LIGHT, await strip.add_segment("Shelf", 0, 2)]
    other = await make_strip(node="spidev1.0", name="Other")
    er.async_get(hass).async_update_entity("light.other", name="Shelf")
    place(hass, "Desk", *lights)
    place(hass, "Den", "light.other")

    def effects():
        return [strip.state(each).get("effect") for each in (*lights, "light.other")]

    assert await say("set the shelf in the desk to fire") == "Effect set"
    assert await say("set the den shelf to rain") == "Effect set"
    assert await say("set the desk to ocean") == "Effect set"
    assert effects() == ["ocean", "fire", "rain"]
    await say("stop the effect in the desk")
    assert effects() == ["off", "off", "rain"]
    assert other.shown.lit


@pytest.mark.skipif(MAJOR_VERSION < 2026, reason="2025.4 names no satellite")
async def test_a_satellites_own_area_counts_before_its_devices(hass, say, strip):
    twin = await strip.add_segment("Twin", 0, 2)
    entities = er.async_get(hass)
    entities.async_update_entity(twin, name="Desk")
    place(hass, "Den", LIGHT)
    place(hass, "Porch", twin)
    device_id = entities.async_get(LIGHT).device_id
    satellite = entities.async_get_or_create(
        "assist_satellite",
        "test",
        "one",
        device_id=device_id,
        original_name="Satellite",
    )
    entities.async_update_entity(satellite.entity_id, area_id="porch")
    await say(
        "set the desk to ocean", device_id=device_id, satellite_id=satellite.entity_id
    )
    assert strip.shown.lit == [0, 1]


@pytest.mark.parametrize(
    ("language", "sentence"),
    [
        ("en", "turn off the effect on the desk"),
        ("en", "stop the fire effect on the desk"),
        ("en", "switch the fire effect on the desk off"),
        ("de", "Schalte den Effekt Feuer auf dem Desk aus"),
        ("es", "Apaga el efecto de fuego en Desk"),
        ("fr", "Éteins l'effet feu sur le Desk"),
        ("it", "Spegni l'effetto fuoco sul Desk"),
        ("nl", "Zet het effect vuur op de Desk uit"),
    ],
)
async def test_an_effect_is_stopped_as_it_is_started(
    hass, say, strip, language, sentence
):
    await hass.config.async_update(language=language)
    await strip.on(effect="fire")
    await say(sentence, language)
    assert (strip.state()["effect"], len(strip.shown.lit)) == ("off", 10)
