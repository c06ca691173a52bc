"""A call changes all of its lights at once, and wakes no other light's entities."""

from homeassistant.const import EVENT_STATE_CHANGED
from homeassistant.core import Context, callback

from ..helpers.strip import DOMAIN, LIGHT


async def test_a_command_wakes_only_its_own_light(strip):
    tip, woken = await strip.add_segment("Tip", 9, 1), set()
    for key, segment in strip.entry.runtime_data.segments.items():
        segment.async_add_listener(lambda _, key=key: woken.add(key))
    await strip.call("set_effect", tip, effect="fire", speed=9)
    await strip.clock.advance(3, 1)
    assert woken == {strip.subentry_id(tip)}


async def test_a_call_that_a_change_triggers_comes_after_the_whole_call(hass, strip):
    tip = await strip.add_segment("Tip", 9, 1)

    @callback
    def turn_tip_off(event):
        if event.data["entity_id"] == LIGHT:
            data = {"entity_id": tip, "brightness": 0}
            hass.async_create_task(hass.services.async_call(DOMAIN, "set_effect", data))

    hass.bus.async_listen(EVENT_STATE_CHANGED, turn_tip_off)
    await strip.call("set_effect", [LIGHT, tip], effect="off")
    assert (strip.state(tip)["state"], strip.state()["state"]) == ("off", "on")


async def test_the_state_has_the_context_of_the_action(hass, strip):
    context, data = Context(), {"entity_id": LIGHT, "effect": "fire"}
    await hass.services.async_call(DOMAIN, "set_effect", data, True, context)
    assert hass.states.get(LIGHT).context is context
