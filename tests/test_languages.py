"""The translations of the forms and the card, and Assist in other languages."""

import json
import re
from types import SimpleNamespace

import pytest
import yaml

from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers import collection

from .helpers.presets import save_look
from .helpers.strip import DOMAIN, LIGHT, place
from .helpers.translations import SOURCE, fields_of
from custom_components.spi_led_strip.voice import language

FOLDERS = ("translations", "frontend/languages", "voice/languages")
TRANSLATED = [
    path
    for folder in FOLDERS
    for path in sorted((SOURCE / folder).iterdir())
    if path.stem != "en"
]
# What starts an effect, starts one politely in a room, changes it, and stops it.
SENTENCES = {
    "de": (
        "Stelle Desk auf {}",
        "Kannst du bitte das Licht im Büro auf Feuer stellen?",
        "Ändere den Effekt vom Desk auf Regen",
        "Beende den Effekt auf dem Desk",
    ),
    "es": (
        "Pon Desk en {}",
        "¿Puedes poner las luces del Büro en fuego, por favor?",
        "Cambia el efecto del Desk a lluvia",
        "Detén el efecto en Desk",
    ),
    "fr": (
        "Mets Desk sur {}",
        "Mets les lumières du Büro sur feu s'il te plaît",
        "Change l\u2019effet du Desk en pluie",
        "Arrête l'effet sur le Desk",
    ),
    "it": (
        "Imposta Desk su {}",
        "Per favore, metti le luci del Büro su fuoco",
        "Cambia l'effetto del Desk in pioggia",
        "Ferma l'effetto sul Desk",
    ),
    "nl": (
        "Zet Desk op {}",
        "Graag de lampen in het Büro op vuur zetten",
        "Verander het effect van de Desk naar regen",
        "Stop het effect op de Desk",
    ),
}


def load(path):
    return (json.loads if path.suffix == ".json" else yaml.safe_load)(path.read_bytes())


def placeholders(tree, path=()):
    """Yield each text's place and placeholders. A list's texts share one place."""
    if isinstance(tree, dict):
        for key, each in tree.items():
            yield from placeholders(each, (*path, key))
    elif isinstance(tree, list):
        for each in tree:
            yield from placeholders(each, path)
    elif path[0] != "spellings":
        yield path, frozenset(re.findall(r"{[^{}]*}?|}", tree))


@pytest.mark.parametrize("path", TRANSLATED, ids=lambda p: str(p.relative_to(SOURCE)))
def test_placeholders_agree_with_english(path):
    english = set(placeholders(load(path.with_stem("en"))))
    assert set(placeholders(load(path))) <= english


@pytest.mark.parametrize("code", ["en", *SENTENCES])
async def test_an_actions_error_names_its_field_as_the_editor_does(strip, code):
    texts = load(SOURCE / "translations" / f"{code}.json")
    for action, described in load(SOURCE / "services.yaml").items():
        fields = fields_of(described)
        valid = {
            name: each["example"]
            for name, each in fields.items()
            if each.get("required")
        }
        for name, field in fields.items():
            tries = [{k: v for k, v in valid.items() if k != name}] * (name in valid)
            if field["selector"].keys() & {
                "number",
                "duration",
                "color_temp",
                "boolean",
            }:
                tries.append(valid | {name: "much"})
            for data in tries:
                schema = strip.hass.services.async_services()[DOMAIN][action].schema
                with pytest.raises(ServiceValidationError) as refusal:
                    schema(
                        data | ({"entity_id": LIGHT} if "target" in described else {})
                    )
                message = texts["exceptions"][refusal.value.translation_key]["message"]
                assert texts["services"][action]["fields"][name]["name"] in message


@pytest.mark.parametrize("code", SENTENCES)
async def test_effects_are_spoken_by_their_translated_names(hass, say, strip, code):
    start, in_a_room, change, stop = SENTENCES[code]
    texts = load(SOURCE / "translations" / f"{code}.json")
    names = texts["selector"]["effect"]["options"]
    answers = load(SOURCE / "voice" / "languages" / f"{code}.yaml")["answers"]
    place(hass, "Büro", LIGHT)
    await hass.config.async_update(language=code)

    for effect in names.keys() & strip.state()["effect_list"][1:]:
        assert await say(start.format(names[effect]), code) == answers["started"], (
            effect
        )
        assert strip.state()["effect"] == effect
    await say(in_a_room, code)
    assert strip.state()["effect"] == "fire"
    await say(change, code)
    assert strip.state()["effect"] == "rain"
    assert await say(stop, code) == answers["stopped"]
    assert strip.state()["effect"] == "off"
    assert strip.shown.lit


@pytest.mark.parametrize(
    ("code", "start", "stop"),
    [
        ("en", "Start candy cane on the desk", "Stop candy cane on the desk"),
        ("de", "Starte Candy cane auf dem Desk", "Stoppe Candy cane auf dem Desk"),
        ("es", "Inicia Candy cane en el Desk", "Detén Candy cane en el Desk"),
        ("fr", "Lance Candy cane sur le Desk", "Arrête Candy cane sur le Desk"),
        ("it", "Avvia Candy cane sul Desk", "Ferma Candy cane sul Desk"),
        ("nl", "Start Candy cane op de Desk", "Stop Candy cane op de Desk"),
    ],
)
async def test_starting_and_stopping_need_no_word_for_effect(
    hass, say, strip, code, start, stop
):
    await hass.config.async_update(language=code)
    await save_look(strip, "Candy cane", effect="stripes")
    await say(start, code)
    assert strip.state()["effect"] == "Candy cane"
    await say(stop, code)
    assert strip.state()["effect"] == "off"


@pytest.mark.parametrize(
    ("code", "sentence"),
    [
        ("en", "Stop Jazz in the Salon"),
        ("de", "Stoppe Jazz im Salon"),
        ("es", "Detén Jazz en el Salon"),
        ("fr", "Arrête Jazz dans le Salon"),
        ("it", "Ferma Jazz nel Salon"),
        ("nl", "Stop Jazz in de Salon"),
    ],
)
async def test_such_a_sentence_for_an_area_stays_assists_own(
    hass, say, strip, code, sentence
):
    await hass.config.async_update(language=code)
    place(hass, "Salon", LIGHT)
    await save_look(strip, "Jazz", effect="stripes")
    await strip.on(effect="Jazz")
    await say(sentence, code)
    assert strip.state()["effect"] == "Jazz"


async def test_such_a_sentence_means_the_light_that_has_an_areas_name(hass, say, strip):
    await hass.config.async_update(language="es")
    shelf = await strip.add_segment("Estante", 0, 2)
    place(hass, "Desk", LIGHT, shelf)
    await say("Inicia fuego en Desk", "es")
    assert strip.state()["effect"] == "fire"
    assert hass.states.is_state(shelf, "off")


async def test_a_new_strip_speaks_the_homes_language(hass, make_panel):
    await hass.config.async_update(language="de")
    panel = await make_panel(8, 8)
    colors, text = sorted(
        hass.states.async_all("text"), key=lambda each: each.entity_id
    )
    assert (colors.state, text.state) == ("rot, weiß", "Hallo")
    before = await panel.call("set_effect", effect="gradient", palette="custom")
    after = await panel.call("text.set_value", colors.entity_id, value=colors.state)
    assert (after.ma == before.ma).all()


async def test_assists_own_words_stay_its_own(hass, say, strip):
    await hass.config.async_update(language="de")
    await strip.call("set_pixels", colors=["blue"])
    await strip.call("save_pixels", name="Rot")
    await say("Stelle Desk auf rot", "de")
    assert strip.shown.ma.any(axis=0).tolist() == [True, False, False]


async def test_a_refusal_is_in_the_sentences_language(hass, host, say, strip):
    await hass.config.async_update(language="de-CH")
    host.unplug()
    await strip.clock.advance(3, 1)
    assert "kein verfügbares Segment" in await say("Stelle Desk auf Feuer", "de")


async def test_only_the_languages_in_use_are_understood(hass, say, make_strip):
    pipelines = collection.ObservableCollection(None)
    hass.data["assist_pipeline"] = SimpleNamespace(pipeline_store=pipelines)
    hass.config.components.add("assist_pipeline")
    strip = await make_strip()

    async def understood():
        sentences = ("Set Desk to rain", "Zet Desk op regen", "Pon Desk en lluvia")
        found = []
        for sentence in sentences:
            await strip.call("set_effect", effect="off")
            await say(sentence)
            found.append(strip.state()["effect"] == "rain")
        return found

    assert await understood() == [True, False, False]
    await hass.config.async_update(language="nl")
    assert await understood() == [False, True, False]
    # English stands in for Polish.
    pipelines.data = {code: SimpleNamespace(language=code) for code in ("es", "pl")}
    await pipelines.notify_changes([collection.CollectionChange("added", "es", None)])
    assert await understood() == [True, True, True]


async def test_what_a_language_lacks_is_taken_from_english(
    hass, say, strip, tmp_path, monkeypatch
):
    (tmp_path / "en.yaml").write_bytes((language.FOLDER / "en.yaml").read_bytes())
    (tmp_path / "sv.yaml").write_text("start: ['sätt {target} på {effect}']", "utf-8")
    monkeypatch.setattr(language, "FOLDER", tmp_path)
    await hass.config.async_update(language="sv")
    assert await say("Sätt Desk på lava lamp", "sv") == "Effect set"
    assert strip.state()["effect"] == "lava_lamp"
