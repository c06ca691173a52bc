"""Whatever happens in whatever order, the wire and the states agree with a model.

This is where features meet, so a new feature gets an event in `helpers/events.py` and
a few lines in `helpers/model.py`. Set STATEFUL_RUNS for more seeds. A run that fails
prints its events.
"""

from logging import DEBUG
import os

import numpy as np
import pytest

from .helpers.clock import player_threads
from .helpers.events import OFF_DELAY, Scenario
from .helpers.model import NEVER

RUNS, EVENTS_A_RUN = int(os.environ.get("STATEFUL_RUNS", "20")), 150


def check_states(scenario):
    for entity, light in scenario.model.lights.items():
        state = scenario.strip.state(entity)
        assert state["state"] == ("on" if light.on else "off")
        assert ("turns_off_at" in state) == (light.sleeps_at != NEVER)
        number = scenario.strip.state(entity.replace("light", "number") + "_intensity")
        assert number["state"] == str(light.look.intensity)
        assert state.get("follows") == light.look.follow
        if light.on:
            assert state["brightness"] == light.brightness
            assert state["effect"] == (light.name or light.look.effect)
            assert state["rgb_color"] == light.look.color


def check_energy(strip, earlier_wh):
    """Return the sensor's total, which has been saved and has not fallen."""
    shown_wh = round(float(strip.state("sensor.desk_energy")["state"]) * 1000)
    has_file = strip.file(".energy").exists()
    saved_wh = strip.stored(".energy")["data"]["watt_hours"] if has_file else 0
    assert earlier_wh <= shown_wh <= saved_wh
    return shown_wh


def drawn(scenario):
    """Return what the LEDs draw. They lose their frame with their power."""
    (changed_at, state), writes = scenario.relay.history[-1], scenario.strip.writes
    has_frame = state == "on" and writes and writes[-1].at > changed_at
    return scenario.strip.shown.ma if has_frame else np.zeros((10, 3))


@pytest.mark.parametrize("seed", range(RUNS))
async def test_features_meet(host, make_strip, poster, caplog, seed):
    scenario = Scenario(host, poster, seed)
    model, clock, needed_at = scenario.model, host.clock, host.clock.now
    watt_hours = 0
    await scenario.set_up(make_strip)
    try:
        for _ in range(EVENTS_A_RUN):
            was_lit = model.is_lit
            await scenario.next_event()
            model.catch_up()

            scenario.backup.check_files_are_at_rest()
            assert len(player_threads()) <= model.is_enabled
            assert len(host.handles) <= model.is_enabled
            assert scenario.is_available or not scenario.is_sound
            if scenario.is_available:
                check_states(scenario)
                watt_hours = check_energy(scenario.strip, watt_hours)
            is_calm = clock.now > scenario.calm_at and model.is_settled
            if is_calm and not scenario.fault:
                assert drawn(scenario) == pytest.approx(model.milliamps(), abs=1e-3)

            if was_lit or model.is_lit or not is_calm:
                needed_at = clock.now
            if model.is_lit and model.is_settled:
                assert scenario.relay.state == "on"
            if clock.now > max(needed_at, scenario.calm_at) + OFF_DELAY + 1.5:
                assert scenario.relay.state == "off"
    finally:
        await scenario.tear_down()

    assert not drawn(scenario).any()
    assert not [*host.storage.glob("*.image.*"), *host.storage.glob("*.energy")]
    await clock.advance(OFF_DELAY + 1, 1)
    assert scenario.relay.state == "off"
    assert not [
        each for each in caplog.records if each.exc_info and each.levelno > DEBUG
    ]
