"""Frames that are dimmed and limited together, beside the same ones made singly."""

from dataclasses import replace
from itertools import count as count_from, islice

import pytest

from ...helpers.wire import decode, total_ma
from custom_components.spi_led_strip.config.entry import read_settings
from custom_components.spi_led_strip.engine.animation.layer import Layer
from custom_components.spi_led_strip.engine.animation.timeline import Timeline
from custom_components.spi_led_strip.engine.model.look import Look
from custom_components.spi_led_strip.engine.model.state import LightState
from custom_components.spi_led_strip.engine.pixels.shapes import line
from custom_components.spi_led_strip.engine.render.pipeline import Pipeline
from custom_components.spi_led_strip.engine.wire.encoders import create_encoder

CHIPS = ["sk9822", "sk9826", "sk6822", "sk6812_rgbw", "ws2815", "ws2811_white"]


def both_ways(chip, effect, count=48, brightness=255, **options):
    """Return the currents of frames made in series of 1 to 8, and made singly."""
    wiring = {"device": "virtual", "chip": chip, "led_count": count}
    settings = replace(read_settings(wiring, options), bare_leds=((5, 20),))
    state = LightState(on=True, brightness=brightness, look=Look(effect=effect))
    layers = (Layer(line(range(count)), Timeline.at_rest(settings, state, 0)),)
    first, second = (Pipeline(settings, create_encoder(settings).encode) for _ in "ab")
    moments, together = count_from(0, 1 / 16), []
    for length in (8, 3, 8, 1, 7, 2, 6, 4, 5, 4):
        series = islice(moments, min(length, first.series_length))
        together += first.finish([first.compose(layers, each) for each in series])
    singly = [second.render(layers, at / 16) for at in range(len(together))]
    return (
        [
            (decode(chip, each.data, settings.clock_hz).ma, each.limited)
            for each in frames
        ]
        for frames in (together, singly)
    )


@pytest.mark.parametrize("chip", CHIPS)
@pytest.mark.parametrize(
    "options",
    [
        {},
        {"brightness": 9, "lowest_value": 3},
        {"dithering": False, "dimming": "pwm", "white_balance": [255, 200, 150]},
        {"max_current_ma": 100_000},
    ],
    ids=str,
)
def test_frames_under_the_limit_are_the_same(chip, options):
    together, singly = both_ways(chip, "plasma", **{"max_current_ma": 0} | options)
    for (ma, limited), (single_ma, single) in zip(together, singly, strict=True):
        assert (ma == single_ma).all()
        assert limited.draw_ma == pytest.approx(single.draw_ma)


@pytest.mark.parametrize("count", [1200, 2500])
def test_a_long_strips_shorter_series_keep_to_the_limit(count):
    together, _ = both_ways("sk9822", "rainbow", count, max_current_ma=8 * count)
    for ma, _ in together:
        assert 7.9 * count < total_ma("sk9822", ma) <= 8 * count


@pytest.mark.parametrize("chip", CHIPS)
@pytest.mark.parametrize("effect", ["rainbow", "breathe", "fireworks"])
@pytest.mark.parametrize("limit", [200, 500])
def test_every_frame_keeps_to_the_limit_and_is_as_bright(chip, effect, limit):
    together, singly = both_ways(chip, effect, max_current_ma=limit)
    for (ma, limited), (_, single) in zip(together, singly, strict=True):
        assert total_ma(chip, ma) <= limit
        assert limited.draw_ma == pytest.approx(single.draw_ma, rel=0.011)
        assert (limited.scale == 1) == (single.scale == 1)
