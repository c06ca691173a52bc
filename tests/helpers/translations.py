"""The English texts, as a form would show them."""

import json
from pathlib import Path
import re

from homeassistant.data_entry_flow import section
from homeassistant.helpers import issue_registry as ir

ROOT = Path(__file__).parents[2]
SOURCE = ROOT / "custom_components" / "spi_led_strip"
ENGLISH = json.loads((SOURCE / "translations" / "en.json").read_bytes())
FLOWS = {
    "config": ENGLISH["config"],
    "options": ENGLISH["options"],
    "live_input": ENGLISH["config_subentries"]["live_input"],
    "sound_input": ENGLISH["config_subentries"]["sound_input"],
    "segment": ENGLISH["config_subentries"]["segment"],
}


def assert_described(flow, form):
    """Check that each field has a label and a description, placeholders filled."""
    texts = FLOWS[flow]["step"][form["step_id"]]
    _assert_fields(texts, form["data_schema"], form["description_placeholders"])


def _assert_fields(texts, schema, placeholders):
    for field, selector in schema.schema.items():
        if isinstance(selector, section):
            assert texts["sections"][field]["name"]
            _assert_fields(texts["sections"][field], selector.schema, placeholders)
        else:
            assert texts["data"][field]
            assert texts["data_description"][field].format(**placeholders)


def assert_error(flow, form, field, pattern):
    """Check what a form says against one field."""
    # It is also at the top, where it is in view.
    places = {field} if field == "name" else {field, "base"}
    assert form["errors"] == dict.fromkeys(places, form["errors"][field])
    text = FLOWS[flow]["error"][form["errors"][field]]
    values = form["description_placeholders"]
    assert re.search(pattern, text := text.format(**values))
    if field != "base":
        title = FLOWS[flow]["step"][form["step_id"]]["title"].format(**values)
        assert text.startswith(title.split(" \N{EN DASH} ")[0])
    assert_described(flow, form)


def repairs(hass):
    """Return the text of each repair."""
    return [
        " ".join(ENGLISH["issues"][issue.translation_key].values()).format(
            **issue.translation_placeholders
        )
        for (domain, _), issue in ir.async_get(hass).issues.items()
        if domain == SOURCE.name
    ]


def fields_of(action):
    """Return the fields of an action's description, with those in its sections."""
    found = {}
    for name, field in (action or {}).get("fields", {}).items():
        found |= field.get("fields", {name: field})
    return found
