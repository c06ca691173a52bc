"""An action passes over the lights that cannot do it, unless it names them."""

import pytest

from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers import entity_registry as er, label_registry as lr

from ..helpers.strip import LIGHT, add_group, place

LINE = "light.line"


@pytest.fixture
async def room(hass, make_panel, make_strip):
    """Return a panel and a line, which share an area, a label and a group."""
    panel, line = (
        await make_panel(8, 8),
        await make_strip(node="spidev1.0", name="Line"),
    )
    place(hass, "Study", LIGHT, LINE)
    label = lr.async_get(hass).async_create("Lamps").label_id
    for light in (LIGHT, LINE):
        er.async_get(hass).async_update_entity(light, labels={label})
    await add_group(hass, [LIGHT, LINE])
    await panel.clock.advance()
    return panel, line


@pytest.mark.parametrize(
    "target",
    [
        {"area_id": "study"},
        {"label_id": "lamps"},
        {"entity_id": "light.pair"},
        {"entity_id": "all"},
    ],
    ids=str,
)
async def test_the_panel_does_it_and_the_line_stays(room, media, target):
    panel, line = room
    before = line.state(LINE)
    for action, fields in (
        ("show_text", {"text": "Hi", "brightness": 99}),
        ("show_image", {"media": media("r")}),
        ("set_pixels", {"colors": "red", "start": 20}),
        ("save_pixels", {"name": "Dot"}),
        ("set_effect", {"effect": "Dot"}),
        ("forget_pixels", {"name": "Dot"}),
    ):
        await panel.off()
        frame = await panel.call(action, None, **target, **fields)
        assert bool(frame.lit) == ("name" not in fields)
        assert (line.state(LINE), line.shown.lit) == (before, [])


@pytest.mark.parametrize(
    ("named", "fields", "cause"),
    [
        (LINE, {"text": "Hi"}, "needs_a_matrix"),
        ([LIGHT, LINE], {"text": "Hi"}, "needs_a_matrix"),
        (None, {"text": "\N{ZEBRA FACE}"}, "nothing_to_show"),
    ],
)
async def test_a_refusal_changes_no_light(room, named, fields, cause):
    panel, _ = room
    with pytest.raises(ServiceValidationError) as refusal:
        await panel.call("show_text", named, area_id="study", **fields)
    assert refusal.value.translation_key == cause
    assert panel.state()["state"] == "off"
