"""Frames that are made before they are due."""

import pytest

from custom_components.spi_led_strip.config.entry import read_settings
from custom_components.spi_led_strip.engine.animation.layer import Layer
from custom_components.spi_led_strip.engine.animation.timeline import Timeline
from custom_components.spi_led_strip.engine.model.look import Look
from custom_components.spi_led_strip.engine.model.state import NOTHING, LightState
from custom_components.spi_led_strip.engine.pixels.shapes import line
from custom_components.spi_led_strip.engine.render import ahead as ahead_module
from custom_components.spi_led_strip.engine.render.ahead import FramesAhead
from custom_components.spi_led_strip.engine.render.pipeline import Pipeline
from custom_components.spi_led_strip.engine.wire.encoders import create_encoder

# Exact in binary, so that moments which are added up equal those multiplied out.
INTERVAL = 1 / 64


@pytest.mark.parametrize("lasts", [0, 0.14, 60])
@pytest.mark.parametrize("count", [20, 5000])
def test_each_frame_is_that_of_its_moment_and_of_the_newest_layers(count, lasts):
    wiring = {"device": "virtual", "chip": "sk9822", "led_count": count}
    settings = read_settings(wiring, {})
    first, second = (Pipeline(settings, create_encoder(settings).encode) for _ in "ab")
    ahead, now = FramesAhead(first, INTERVAL), 0
    for effect, frames in (("rainbow", 70), ("comet", 1), ("off", 3), ("fire", 12)):
        state = LightState(on=True, look=Look(effect=effect))
        layers = (Layer(line(range(count)), Timeline.at_rest(settings, state, 0)),)
        for _ in range(frames):
            now += INTERVAL
            assert (
                ahead.frame(layers, now, lasts).data == second.render(layers, now).data
            )


def test_costly_frames_do_not_hold_up_the_one_that_is_due(monkeypatch):
    """A plain fade is quick to compose, and at the limit it is slow to finish."""
    wiring = {"device": "virtual", "chip": "sk9822", "led_count": 20}
    settings, spent = read_settings(wiring, {"max_current_ma": 100}), [0]
    state = LightState(on=True, look=Look(color=(255, 0, 0)))
    fade = Timeline.at_rest(settings, state, 0).change(
        state.with_fields(color=(0, 255, 255)), 0, 5, NOTHING
    )

    def slow_encode(levels):
        spent[0] += 0.0015
        return b""

    monkeypatch.setattr(ahead_module, "thread_time", lambda: spent[0])
    ahead = FramesAhead(Pipeline(settings, slow_encode), INTERVAL)
    layers = (Layer(line(range(20)), fade),)
    for number in range(100):
        before = spent[0]
        ahead.frame(layers, number * INTERVAL)
        assert spent[0] - before < 0.004
