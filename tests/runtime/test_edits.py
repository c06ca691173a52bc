"""An edit is applied in place, and disturbs nothing else."""

import errno

import pytest
from pytest_homeassistant_custom_component.common import async_capture_events

from homeassistant.const import EVENT_STATE_CHANGED
from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers import entity_registry as er

from ..helpers.host import NODE
from ..helpers.network import ddp
from ..helpers.strip import BLUE, LIGHT, LIVE, RED
from ..helpers.translations import repairs

TIP = "light.tip"
EDITS = {
    "renaming": lambda strip: strip.rename("Hall"),
    "the frame rate": lambda strip: strip.configure(max_fps=30),
    "the clock": lambda strip: strip.configure(clock_hz=1_000_000),
    "a color option": lambda strip: strip.configure(leds={"green_trim": -20}),
    "a new segment": lambda strip: strip.add_segment("New", 38, 2),
    "a changed segment": lambda strip: strip.segment_form(
        TIP, name="End", start=36, length=4
    ),
    "a deleted segment": lambda strip: strip.delete(TIP),
    "a new input": lambda strip: strip.add_input(name="Game", start=36),
}
every_edit = pytest.mark.parametrize("edit", EDITS.values(), ids=EDITS)


@pytest.fixture
async def strip(make_strip, socket_enabled):
    strip = await make_strip("sk9826", 40)
    await strip.add_segment("Tip", 39, 1)
    return strip


def changed(events):
    """Return the entities that changed in more than their name or their reading."""

    def gist(state):
        if state.domain == "sensor":
            return state.state == "unavailable"
        return state.state, state.attributes | {"friendly_name": ""}

    pairs = ((each.data["old_state"], each.data["new_state"]) for each in events)
    return {
        old.entity_id
        for old, new in pairs
        if old and (not new or gist(old) != gist(new))
    }


@every_edit
async def test_no_other_entity_changes(hass, strip, send, edit):
    port = await strip.add_input(start=30, length=5, follow_stream=True)
    await send(port, ddp(BLUE * 5))
    await strip.on(effect="rainbow")
    events = async_capture_events(hass, EVENT_STATE_CHANGED)
    await edit(strip)
    await strip.clock.advance(1, 0.25)
    assert not {each for each in changed(events) if ".tip" not in each}


@every_edit
async def test_fades_effects_alerts_and_streams_carry_on(strip, send, edit):
    dusk = await strip.add_segment("Dusk", 10, 10)
    bell = await strip.add_segment("Bell", 20, 10)
    port = await strip.add_input(start=30, length=5)
    await strip.on(rgb_color=RED)
    await strip.on(rgb_color=BLUE, brightness=50, transition=100)
    await strip.call("set_effect", dusk, effect="sunset", duration=100)
    await strip.call("alert", bell, effect="off", rgb_color=BLUE, duration=300)
    await strip.clock.advance(40)
    await send(port, ddp(BLUE * 5))
    before, first = strip.shown.ma, len(strip.writes)
    await edit(strip)
    await strip.clock.advance(0.1)
    for frame in strip.frames(first):
        assert frame.ma[:35, ::2] == pytest.approx(before[:35, ::2], rel=0.02, abs=0.01)
    await strip.clock.advance(60)
    assert strip.shown.ma[0].nonzero()[0].tolist() == [2]


@pytest.mark.parametrize("curve", ["linear", "perceptual"])
async def test_a_color_fade_goes_on_as_if_the_option_had_always_been_set(
    strip, make_strip, curve
):
    options = {"curve": curve, "leds": {"color_profile": "typical", "green_trim": 60}}
    other = await make_strip("sk9826", 40, node="spidev1.0", name="Other")
    await other.configure(**options)
    lights = [LIGHT, "light.other"]
    await strip.on(lights, rgb_color=[255, 160, 60])
    await strip.on(lights, rgb_color=BLUE, transition=100)
    await strip.configure(**options)
    await strip.clock.advance(10)
    assert strip.shown.ma[0] == pytest.approx(other.shown.ma[0], rel=0.02)


async def test_a_command_straight_after_a_rename_is_obeyed(hass, strip):
    await strip.on()
    hass.config_entries.async_update_entry(strip.entry, title="Hall")
    assert not (await strip.off()).lit


async def test_a_new_clock_is_used_without_closing_the_bus(host, strip):
    (handle,) = host.handles
    await strip.configure(clock_hz=1_000_000)
    await strip.on()
    assert (strip.writes[-1].hz, host.handles) == (1_000_000, [handle])


async def test_names_and_readings_follow(hass, host, strip):
    await strip.rename("Hall")
    assert strip.state("button.desk_all_off")["friendly_name"] == "Hall All off"
    await strip.configure(leds={"supply_volts": 10})
    await strip.clock.advance(4, 1)
    assert float(strip.state("sensor.desk_power")["state"]) == pytest.approx(1.44)
    host.write_errors[NODE] = errno.EACCES
    await strip.clock.advance(3, 1)
    await strip.rename("Attic")
    assert "bus of Attic" in repairs(hass)[0]


async def test_a_light_offers_the_temperatures_of_new_whites(make_strip):
    strip = await make_strip("ws2811_cct", node="spidev1.0", name="Cove")
    await strip.on("light.cove", color_temp_kelvin=2700)
    await strip.configure(white_kelvin=3000)
    state = strip.state("light.cove")
    assert (state["min_color_temp_kelvin"], state["color_temp_kelvin"]) == (3000, 3000)


async def test_a_segment_has_the_entities_and_effects_of_its_shape(hass, strip):
    async def reshape(width):
        await strip.segment_form(LIGHT, name="Desk", length=40, shape={"width": width})
        entities = ("text.desk_text", "notify.desk_message")
        offers_text = "text" in strip.state()["effect_list"]
        return {offers_text, *(bool(hass.states.get(each)) for each in entities)}

    for _ in range(2):
        assert await reshape(8) == {True}
        assert 0 < len((await strip.call("show_text", text="I")).lit) < 40
        assert await reshape(10) == {False}
        assert (strip.state()["effect"], len(strip.shown.lit)) == ("off", 40)


async def test_an_input_stays_on_while_it_is_made_longer(hass, strip, send):
    port = await strip.add_input(length=2, follow_stream=True)
    await send(port, ddp(RED * 4))
    events = async_capture_events(hass, EVENT_STATE_CHANGED)
    await strip.input_form(LIVE, port=port, length=4)
    assert strip.shown.lit == [0, 1]
    await send(port, ddp(RED * 4))
    assert strip.shown.lit == [0, 1, 2, 3]
    assert not changed(events)


async def test_a_message_does_not_light_a_disabled_panel(hass, strip):
    await strip.segment_form(LIGHT, name="Desk", length=40, shape={"width": 8})
    disabled = er.RegistryEntryDisabler.USER
    er.async_get(hass).async_update_entity(LIGHT, disabled_by=disabled)
    with pytest.raises(ServiceValidationError, match=r"light\.desk is disabled"):
        await strip.call("notify.send_message", "notify.desk_message", message="H")
    assert not any(frame.lit for frame in await strip.watch(2.5, 0.1))
