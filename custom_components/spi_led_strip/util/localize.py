"""Our translated texts, for the places where the frontend does not translate."""

from collections import defaultdict
from functools import cache
from pathlib import Path
from typing import Any, Final

from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.translation import async_get_cached_translations
from homeassistant.util.json import json_loads

from ..const import DOMAIN
from ..engine.effects import NO_EFFECT

_FOLDER: Final = Path(__file__).parents[1]


@cache
def choice_labels() -> dict[str, dict[str, str]]:
    """Return each selector's choices by their labels in all languages.

    The first call blocks.
    """
    labels: defaultdict[str, dict[str, str]] = defaultdict(dict)
    for tree in _read_all("translations"):
        for selector, texts in tree.get("selector", {}).items():
            labels[selector] |= {v: k for k, v in texts.get("options", {}).items()}
    # The card has a label of its own for this one.
    for tree in _read_all("frontend/languages"):
        if label := tree.get("no_effect"):
            labels["effect"][label] = NO_EFFECT
    return dict(labels)


def _read_all(folder: str) -> list[Any]:
    paths = sorted((_FOLDER / folder).glob("*.json"))
    return [json_loads(path.read_bytes()) for path in paths]


@callback
def async_get_text(hass: HomeAssistant, key: str) -> str:
    """Return a text such as `selector.chip.options.sk9822` in the home's language.

    Home Assistant loads the texts with the integration, and at a change of language.
    """
    category, full_key = key.partition(".")[0], f"component.{DOMAIN}.{key}"
    for language in (hass.config.language, "en"):
        texts = async_get_cached_translations(hass, language, category, DOMAIN)
        if full_key in texts:
            return texts[full_key]
    return key.rpartition(".")[2]
