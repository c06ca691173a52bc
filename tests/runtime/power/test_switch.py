"""A strip's supply is switched on before its light, and off after it."""

import random

import pytest

from homeassistant.data_entry_flow import section

from ...helpers.network import ddp
from ...helpers.relay import SWITCH, Relay
from ...helpers.strip import BLUE, LIGHT, RED
from ...helpers.translations import assert_error, repairs
from custom_components.spi_led_strip.diagnostics import (
    async_get_config_entry_diagnostics,
)


@pytest.fixture
async def relay(hass, host):
    return Relay(hass, host.clock)


POWER = {"power_switch": SWITCH, "power_on_delay": 2, "power_off_delay": 10}


@pytest.fixture
async def strip(make_strip, relay):
    return await make_strip(curve="linear", **POWER)


async def test_the_power_comes_before_the_light_and_goes_after_it(strip, relay):
    assert not await strip.watch(5, 1)
    assert strip.state("sensor.desk_current")["state"] == "0"
    relay.latency = 1
    await strip.on(rgb_color=RED, transition=4)
    assert (
        strip.state()["state"] == strip.state("binary_sensor.desk_lit")["state"] == "on"
    )
    assert not await strip.watch(2.9, 0.1)
    await strip.clock.advance(2.2, 0.1)
    assert strip.shown.ma[0, 0] == pytest.approx(9, abs=0.6)

    await strip.off(transition=2)
    await strip.clock.advance(11.8, 0.1)
    assert not relay.cuts
    await strip.clock.advance(0.4, 0.1)
    assert (len(relay.cuts), strip.shown.lit) == (1, [])
    assert not await strip.watch(5, 0.5)
    assert (relay.state, strip.state("sensor.desk_power")["state"]) == ("off", "0")


async def test_an_alert_waits_for_the_power(strip, relay):
    await strip.call("alert", effect="off", duration=1)
    await strip.clock.advance(2.9, 0.1)
    assert strip.shown.lit
    await strip.clock.advance(0.3, 0.1)
    assert not strip.shown.lit


async def test_a_shared_switch_is_on_while_any_strip_needs_it(make_strip, strip, relay):
    other = await make_strip(node="spidev1.0", name="Other", **POWER)
    await strip.on([LIGHT, "light.other"])
    await strip.off()
    await strip.clock.advance(30, 1)
    assert (relay.state, bool(other.shown.lit)) == ("on", True)
    await other.remove()
    await strip.remove()
    await strip.clock.advance(9, 1)
    assert relay.state == "on"
    await strip.clock.advance(2, 1)
    assert relay.state == "off"


async def test_people_may_work_the_switch(strip, relay):
    await strip.on()
    await strip.clock.advance(3, 1)
    relay.set("off")
    assert not await strip.watch(20, 1)
    assert (relay.state, strip.state()["state"]) == ("off", "off")
    relay.set("on")
    await strip.clock.advance(100, 5)
    assert relay.state == "on"
    assert (await strip.on()).lit
    await strip.off()
    await strip.clock.advance(11, 1)
    assert relay.state == "off"


async def test_an_outage_of_the_switch_turns_no_light_off(strip, relay):
    await strip.on()
    await strip.clock.advance(3, 1)
    for state in ("unavailable", "off"):
        relay.set(state)
        await strip.clock.advance(3, 1)
    assert (relay.state, strip.state()["state"]) == ("on", "on")


@pytest.mark.parametrize("state", [None, "unavailable", "off"])
async def test_a_switch_that_fails_keeps_no_light_back(hass, strip, relay, state):
    relay.latency = None
    relay.set(state)
    await strip.on()
    await strip.clock.advance(5.2, 0.1)
    assert strip.shown.lit
    assert "switch.supply` is missing" in repairs(hass)[0]
    relay.latency = 0
    relay.set("off")
    await strip.clock.advance(6, 1)
    assert (relay.state, repairs(hass)) == ("on", [])


async def test_a_controller_without_power_is_not_unavailable(
    make_remote, controller, relay
):
    strip = await make_remote(options={"power": POWER})
    controller.socket.close()
    await strip.clock.advance(60, 0.5)
    await strip.on()
    assert (strip.state()["state"], relay.state) == ("on", "on")


async def test_the_options_are_checked_kept_and_cleared(strip, relay):
    for field, highest in (("power_on_delay", 30), ("power_off_delay", 3600)):
        form = await strip.configure(power={field: highest + 1})
        assert_error("options", form, "power", f"from 0 to {highest} seconds")
    await strip.configure(max_fps=30)
    assert strip.entry.options.items() >= POWER.items()
    await strip.on()
    await strip.configure(power={})
    await strip.clock.advance(0.1)
    assert strip.shown.lit
    await strip.off()
    await strip.clock.advance(60, 5)
    assert relay.state == "on"


@pytest.mark.parametrize("seed", range(12))
async def test_whatever_happens_the_supply_is_safe(make_strip, relay, send, seed):
    """No lit state lacks power, none is sent without it, and it is never cut early."""
    seeded = random.Random(seed)
    power = POWER | {"power_on_delay": seeded.choice([0, 1]), "power_off_delay": 4}
    strips = {
        LIGHT: await make_strip(**power),
        "light.other": await make_strip(node="spidev1.0", name="Other", **power),
    }
    port, clock = await strips[LIGHT].add_input(follow_stream=True), relay.clock

    async def work_by_hand(*_):
        relay.set(seeded.choice(["on", "off", "off", "unavailable", None]))

    async def change_latency(*_):
        relay.latency = seeded.choice([0, 0.5, 3, None])

    events = [
        lambda strip, light: strip.on(light, transition=seeded.choice([0, 2])),
        lambda strip, light: strip.off(light, transition=seeded.choice([0, 2])),
        lambda strip, light: strip.off(light),
        lambda strip, light: strip.call("alert", light, duration=1),
        lambda strip, light: send(port, ddp(BLUE * 10)),
        lambda strip, light: strip.configure(max_fps=seeded.randint(20, 60)),
        lambda strip, light: strip.reload(),
        lambda strip, light: strip.restart(),
        work_by_hand,
        change_latency,
    ]
    # When a switch that stays off has been waited for long enough.
    unanswered = []
    for _ in range(40):
        light, strip = seeded.choice(list(strips.items()))
        await seeded.choice(events)(strip, light)
        seconds = seeded.choice([0.25, 1, 3, 12])
        for _ in range(round(seconds * 4)):
            await clock.advance(0.25)
            if repairs(strip.hass):
                unanswered.append(clock.now)
        if seconds == 12 and strip.state(light)["state"] == "on":
            assert strip.shown.lit
            assert relay.state == "on" or repairs(strip.hass)

    for strip in strips.values():
        frames = list(
            zip((each.at for each in strip.writes), strip.frames(), strict=True)
        )
        for at, _ in frames:
            before, after = (
                [s for t, s in relay.history if t <= at + d][-1] for d in (-1e-6, 0)
            )
            is_excused = any(abs(at - each) <= 0.3 for each in unanswered)
            assert (before, after) != ("off", "off") or is_excused
        hand_cuts = [at for at, state in relay.history if state == "off"]
        for cut in relay.cuts:
            last_light = max(
                (at for at, frame in frames if frame.lit and at <= cut), default=0
            )
            assert cut - last_light >= 4 or any(
                last_light <= at <= cut for at in hand_cuts
            )


async def test_a_sleep_timer_cuts_the_supply_while_the_bus_is_gone(host, strip, relay):
    await strip.on()
    await strip.call("turn_off_after", duration=20, fade=0)
    await strip.clock.advance(3, 1)
    host.unplug()
    await strip.reload()
    await strip.clock.advance(26, 1)
    assert relay.state == "on"
    await strip.clock.advance(2, 1)
    assert relay.state == "off"


async def test_deleting_the_lit_segment_cuts_it_too(host, strip, relay):
    await strip.on()
    await strip.clock.advance(3, 1)
    host.unplug()
    await strip.reload()
    await strip.delete(LIGHT)
    await strip.clock.advance(11, 1)
    assert relay.state == "off"


async def test_a_switch_that_is_taken_from_a_disabled_strip_keeps_no_light_back(
    strip, relay
):
    await strip.disable()
    await strip.configure(power={})
    await strip.enable()
    assert (await strip.on()).lit
    assert relay.state == "off"


async def test_a_switch_that_bounces_is_turned_on_again_once(hass, strip, relay):
    await strip.on()
    await strip.clock.advance(1)
    relay.drop()
    await strip.clock.advance(2.5, 0.5)
    assert (relay.state, strip.state()["state"], repairs(hass)) == ("on", "on", [])
    assert strip.shown.lit
    relay.drop()
    await strip.clock.advance(10, 1)
    assert (relay.state, strip.state()["state"]) == ("off", "off")

    await strip.on()
    relay.drop()
    await strip.clock.advance(1)
    assert (relay.state, strip.state()["state"]) == ("on", "on")


@pytest.mark.parametrize(("seconds", "is_called"), [(1, True), (3.5, False)])
async def test_an_off_that_is_called_for_or_late_is_someones(
    hass, strip, relay, seconds, is_called
):
    await strip.on()
    await strip.clock.advance(seconds, 0.5)
    if is_called:
        await strip.call("switch.turn_off", SWITCH)
    else:
        relay.drop()
    await strip.clock.advance(10, 1)
    assert (relay.state, strip.state()["state"]) == ("off", "off")


async def test_diagnostics_have_every_option_of_the_form(hass, strip):
    form = await hass.config_entries.options.async_init(strip.entry.entry_id)
    fields = {
        str(field)
        for name, each in form["data_schema"].schema.items()
        for field in (each.schema.schema if isinstance(each, section) else [name])
    }
    report = await async_get_config_entry_diagnostics(hass, strip.entry)
    assert report["options"].keys() == fields - {"tune_white"}
    assert report["options"].items() >= POWER.items()


async def test_an_alert_that_waits_for_power_runs_out_while_the_strip_is_disabled(
    strip,
):
    await strip.call("alert", effect="off", duration=5)
    await strip.disable()
    await strip.clock.advance(60, 5)
    await strip.enable()
    assert not any(frame.lit for frame in await strip.watch(5, 0.5))


async def test_a_bounce_after_the_light_has_gone_holds_no_power(strip, relay):
    await strip.on()
    await strip.off()
    relay.drop()
    await strip.clock.advance(0.3)
    relay.set("on", relay.context)
    await strip.clock.advance(12, 1)
    assert relay.state == "off"
