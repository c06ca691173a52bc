"""The sensor `lit`, and the quick resends when light begins."""

from pytest_homeassistant_custom_component.common import async_capture_events

from homeassistant.const import EVENT_STATE_CHANGED

from .helpers.network import ddp
from .helpers.strip import RED

LIT = "binary_sensor.desk_lit"


async def lit_after(strip, seconds=0):
    await strip.clock.advance(seconds)
    return strip.state(LIT)["state"] == "on"


async def test_it_is_on_from_a_slow_fades_start_to_a_fade_outs_end(strip):
    assert not await lit_after(strip)
    await strip.on(transition=600)
    assert await lit_after(strip)
    await strip.off(transition=2.5)
    assert await lit_after(strip, 2.4)
    assert not await lit_after(strip, 0.1)


async def test_a_blink_is_one_on_and_one_off(hass, strip):
    events = async_capture_events(hass, EVENT_STATE_CHANGED)
    await strip.call("alert", duration=3)
    await strip.clock.advance(4, 0.1)
    changes = [each.data["new_state"] for each in events]
    assert [each.state for each in changes if each.entity_id == LIT] == ["on", "off"]


async def test_a_stream_and_a_preview_count(hass, strip, send):
    port = await strip.add_input()
    await send(port, ddp([0] * 30))
    assert not await lit_after(strip)
    await send(port, ddp(RED * 10))
    assert await lit_after(strip, 2)
    assert not await lit_after(strip, 0.6)
    form = await strip.segment_form(length=3, preview=True)
    assert await lit_after(strip)
    hass.config_entries.subentries.async_abort(form["flow_id"])
    assert not await lit_after(strip)


async def test_a_still_frame_is_resent_quickly_for_three_seconds(strip):
    await strip.on()
    assert len(await strip.watch(3, 0.25)) == 12
    assert len(await strip.watch(4, 0.25)) == 2
