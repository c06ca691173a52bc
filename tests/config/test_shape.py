"""Segments with a list, an outline or a map, as they have been stored."""

import json

import pytest

from homeassistant.config_entries import ConfigSubentry

from ..helpers.flow import shown_in
from ..helpers.shapes import pixel_of_each_led
from ..helpers.translations import ROOT

STORED = json.loads((ROOT / "tests" / "fixtures" / "shapes_v1.json").read_bytes())
PIXELS = {
    "listed": [-1, 2, 3, -1, 1, 0],
    "cone": [6, 7, 4, 4, 3, 0],
    "positions": [0, 1, 2, 5, 4, 3],
    "xlights": [0, 1, 2, -1, -1, 5],
    "ledmap": [2, 3, 4, -1, 5, -1],
}


@pytest.mark.parametrize("name", STORED)
async def test_it_opens_and_an_edit_stores_it_the_same(hass, make_string, name):
    strip, data = await make_string(6), STORED[name]
    hass.config_entries.async_add_subentry(
        strip.entry,
        ConfigSubentry(data=data, subentry_type="segment", title="Old", unique_id=None),
    )
    await strip.clock.advance()
    assert await pixel_of_each_led(strip, "light.old") == PIXELS[name]
    form = await strip.segment_form("light.old")
    sections = {each: shown_in(form, each) for each in ("shape", "placement")}
    await strip.segment_form("light.old", name="New", length=6, **sections)
    subentry = strip.entry.subentries[strip.subentry_id("light.old")]
    assert (subentry.title, subentry.data) == ("New", data)
