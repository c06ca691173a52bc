"""Other integrations hear of our actions as they would of `light.turn_on`."""

import pytest

from homeassistant.const import EVENT_CALL_SERVICE
from homeassistant.core import Context, callback

from ..helpers.strip import DOMAIN, LIGHT


@pytest.mark.parametrize(
    ("action", "data", "named"),
    [
        ("set_effect", {"effect": "Fire"}, {"effect": "fire"}),
        ("set_pixels", {"colors": "red"}, {"effect": "pixels"}),
        ("show_text", {"text": "Hi"}, {"effect": "text"}),
        ("set_effect", {"effect": "fire", "brightness": 0}, None),
        ("show_text", {"text": "Hi", "repeat": 1}, None),
        ("stop_transition", {}, {"brightness": 150}),
        ("turn_off_after", {"duration": 60}, {"brightness": 200}),
        ("turn_off_after", {"duration": 0}, None),
        ("alert", {}, None),
    ],
    ids=str,
)
async def test_a_turn_on_is_heard_once_the_state_is_written(
    hass, hass_admin_user, make_panel, action, data, named
):
    strip, heard, context = await make_panel(8, 8), [], Context(hass_admin_user.id)
    await strip.on(brightness=100)
    await strip.on(brightness=200, transition=10)
    await strip.clock.advance(5)

    @callback
    def listen(event):
        if event.data["domain"] == "light":
            fields = event.data["service_data"]
            assert fields.items() <= (strip.state() | {"entity_id": LIGHT}).items()
            own = event.context
            assert (own.parent_id, own.user_id) == (context.id, context.user_id)
            heard.append((event.data["service"], fields))

    hass.bus.async_listen(EVENT_CALL_SERVICE, listen)
    target = {"entity_id": LIGHT}
    await hass.services.async_call(DOMAIN, action, data | target, True, context)
    assert heard == ([("turn_on", target | named)] if named else [])
