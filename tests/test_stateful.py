"""Whatever happens in whatever order, the wire agrees with the entities."""

import asyncio
import random

from hypothesis import HealthCheck, settings, strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    invariant,
    precondition,
    rule,
    run_state_machine_as_test,
)
import numpy as np
import pytest

from .helpers.clock import player_threads
from .helpers.host import FAULTS
from .helpers.strip import LIGHT, luminance

# Bottom layer first.
SPANS = {LIGHT: range(10), "light.wide": range(2, 8), "light.tip": range(6, 10)}
LIGHTS = st.sampled_from(list(SPANS))
TRANSITIONS = st.sampled_from([0, 0, 0.3, 4])


def expected_ma(strip):
    """Return what the entities' states alone say that each LED draws."""
    ma = np.zeros((10, 3))
    for light, span in SPANS.items():
        state = strip.state(light)
        if state["state"] != "on":
            continue
        srgb = np.array(state["rgb_color"]) / 255
        color = np.where(srgb > 0.04045, ((srgb + 0.055) / 1.055) ** 2.4, srgb / 12.92)
        filled = np.ones(len(span))
        if state["effect"] == "progress":
            bar = strip.state(light.replace("light", "number") + "_intensity")
            share = int(bar["state"]) / 100
            filled = (share * len(span) - np.arange(len(span))).clip(0, 1)
        ma[span] = np.outer(filled, color) * luminance(state["brightness"]) * 19.04
    return ma


class Machine(RuleBasedStateMachine):
    """Runs on a thread of its own, since Hypothesis cannot await."""

    def __init__(self, hass, host, make_strip):
        super().__init__()
        # Hypothesis rewinds `random`, so registry ids would repeat between examples.
        random.seed(host.clock.now)
        self.loop, self.host = hass.loop, host
        self.strip = self.run(make_strip("sk9826"))
        self.run(self.strip.add_segment("Wide", 2, 6))
        self.run(self.strip.add_segment("Tip", 6, 4))
        self.fault = None
        # When the last fade or alert is over.
        self.calm_at = 0

    def run(self, coroutine):
        return asyncio.run_coroutine_threadsafe(coroutine, self.loop).result()

    def command(self, action, entity, lasts=0, **data):
        if self.strip.state()["state"] != "unavailable":
            self.calm_at = max(self.calm_at, self.host.clock.now + lasts)
            self.run(self.strip.call(action, entity, **data))

    @rule(
        light=LIGHTS,
        transition=TRANSITIONS,
        look=st.fixed_dictionaries(
            {},
            optional={
                "brightness": st.integers(0, 255),
                "rgb_color": st.tuples(*[st.integers(0, 255)] * 3),
                "effect": st.sampled_from(["off", "progress"]),
            },
        ),
    )
    def turn_on(self, light, transition, look):
        self.command("light.turn_on", light, transition, transition=transition, **look)

    @rule(light=LIGHTS, transition=TRANSITIONS)
    def turn_off(self, light, transition):
        self.command("light.turn_off", light, transition, transition=transition)

    @rule(light=LIGHTS, value=st.integers(0, 100))
    def set_intensity(self, light, value):
        number = light.replace("light", "number") + "_intensity"
        self.command("number.set_value", number, value=value)

    @rule(light=LIGHTS)
    def alert(self, light):
        self.command("alert", light, 1, duration=1, effect="fire")

    @rule(seconds=st.sampled_from([0.1, 1, 5]))
    def wait(self, seconds):
        self.run(self.host.clock.advance(seconds, seconds / 5))

    @precondition(lambda self: not self.fault)
    @rule()
    def reload(self):
        before = expected_ma(self.strip)
        self.run(self.strip.reload())
        assert (expected_ma(self.strip) == before).all()

    @precondition(lambda self: not self.fault)
    @rule(fault=st.sampled_from(list(FAULTS)))
    def break_the_bus(self, fault):
        self.fault, self.broken_at = fault, self.host.clock.now
        FAULTS[fault][0](self.host)

    @precondition(lambda self: self.fault)
    @rule()
    def mend_the_bus(self):
        FAULTS[self.fault][1](self.host)
        self.fault = None
        self.run(self.host.clock.advance(3, 1))

    @invariant()
    def the_wire_agrees(self):
        assert len(player_threads()) == 1
        assert len(self.host.handles) <= 1
        unavailable = self.strip.state()["state"] == "unavailable"
        if self.fault:
            assert unavailable or self.host.clock.now < self.broken_at + 10
            return
        assert not unavailable
        if self.host.clock.now > self.calm_at + 0.01:
            wanted = expected_ma(self.strip)
            assert self.strip.shown.ma == pytest.approx(wanted, abs=1e-3)

    def teardown(self):
        if self.fault:
            self.mend_the_bus()
        self.run(self.strip.remove())
        assert not self.strip.shown.lit


@pytest.mark.timeout(600)
async def test_commands_time_reloads_and_faults(hass, host, make_strip):
    limits = settings(
        max_examples=20, stateful_step_count=30, suppress_health_check=list(HealthCheck)
    )
    await asyncio.to_thread(
        run_state_machine_as_test,
        lambda: Machine(hass, host, make_strip),
        settings=limits,
    )
