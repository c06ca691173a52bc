"""Loads one language's sentence data, from our YAML file and from Assist's intents."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Final

from home_assistant_intents import get_intents

from homeassistant.core import HomeAssistant
from homeassistant.util.yaml import load_yaml_dict

FOLDER: Final = Path(__file__).with_name("languages")
ENGLISH: Final = "en"
# Assist's lists of what a light can be set to.
_LIGHT_SETTINGS: Final = (
    "color",
    "color_temperature_names",
    "brightness_level",
    "on_off_states",
)


@dataclass(frozen=True, eq=False)
class Language:
    """A language's words. `languages/en.yaml` explains those that come from a file."""

    code: str
    articles: list[str]
    lights: list[str]
    areas: list[str]
    inside: list[str]
    lights_in_areas: list[str]
    start: list[str]
    stop: list[str]
    spellings: Mapping[str, str]
    answers: Mapping[str, str]
    polite_words: list[str]
    # Assist's templates for colors, temperatures, levels, on and off, and their rules.
    light_settings: list[str]
    expansion_rules: Mapping[str, str]


async def async_get_language(hass: HomeAssistant, tag: str) -> Language:
    """Return the language for a tag such as `de-CH`, or English if we lack it."""
    return await hass.async_add_executor_job(_find, tag)


def _find(tag: str) -> Language:
    known = {path.stem for path in FOLDER.glob("*.yaml")}
    choices = (tag, tag.replace("_", "-").partition("-")[0].lower(), ENGLISH)
    return load_language(next(code for code in choices if code in known))


@cache
def load_language(code: str) -> Language:
    """Return a language that has a file. The first call for it blocks."""
    english, ours = (
        load_yaml_dict(FOLDER / f"{each}.yaml") for each in (ENGLISH, code)
    )
    answers = english["answers"] | ours.get("answers", {})
    assists = get_intents(code) or {}
    return Language(
        code=code,
        polite_words=assists.get("skip_words", []),
        light_settings=[
            value if isinstance(value, str) else value["in"]
            for name in _LIGHT_SETTINGS
            for value in assists.get("lists", {}).get(name, {}).get("values", ())
        ],
        expansion_rules=assists.get("expansion_rules", {}),
        **english | ours | {"answers": answers},
    )
