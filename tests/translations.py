"""The English texts, as a form would show them."""

import json
from pathlib import Path
import re

ROOT = Path(__file__).parent.parent
SOURCE = ROOT / "custom_components" / "spi_led_strip"
ENGLISH = json.loads((SOURCE / "translations" / "en.json").read_bytes())
FLOWS = {
    "config": ENGLISH["config"],
    "options": ENGLISH["options"],
    "segment": ENGLISH["config_subentries"]["segment"],
}


def assert_described(flow, form):
    """Check that each field has a label and a description, placeholders filled."""
    texts = FLOWS[flow]["step"][form["step_id"]]
    for field in map(str, form["data_schema"].schema):
        assert texts["data"][field]
        assert texts["data_description"][field].format(
            **form["description_placeholders"]
        )


def assert_error(flow, form, field, pattern):
    """Check what a form says against one field."""
    assert list(form["errors"]) == [field]
    text = FLOWS[flow]["error"][form["errors"][field]]
    assert re.search(pattern, text.format(**form["description_placeholders"]))
    assert_described(flow, form)
