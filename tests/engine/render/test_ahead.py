"""Frames that are made before they are due."""

import pytest

from custom_components.spi_led_strip.config.entry import read_settings
from custom_components.spi_led_strip.engine.animation.layer import Layer
from custom_components.spi_led_strip.engine.animation.timeline import Timeline
from custom_components.spi_led_strip.engine.model.look import Look
from custom_components.spi_led_strip.engine.model.state import LightState
from custom_components.spi_led_strip.engine.pixels.shapes import line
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
