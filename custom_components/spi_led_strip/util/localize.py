"""Our translated texts, for the places where the frontend does not translate."""

from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import Any

from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.translation import (
    async_get_cached_translations,
    async_get_translations,
)
from homeassistant.util.json import json_loads

from ..const import DOMAIN


@cache
def effect_labels() -> frozenset[str]:
    """Return each built-in effect's name in every language. The first call blocks."""
    files = Path(__file__).parent.with_name("translations").glob("*.json")
    trees: Iterable[Any] = (json_loads(path.read_bytes()) for path in files)
    return frozenset(
        label
        for tree in trees
        for label in tree.get("selector", {})
        .get("effect", {})
        .get("options", {})
        .values()
    )


async def async_load_texts(hass: HomeAssistant) -> None:
    """Make sure that `async_get_text` has the texts of the home's language."""
    # One category loads them all.
    await async_get_translations(hass, hass.config.language, "selector", [DOMAIN])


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
