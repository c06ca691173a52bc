"""What the effects promise on a panel."""

import numpy as np
import pytest

from homeassistant.exceptions import ServiceValidationError

from ...helpers.effects import HALF_A_YEAR, assert_few_flashes
from ...helpers.strip import LIGHT
from custom_components.spi_led_strip.config.entry import read_settings
from custom_components.spi_led_strip.engine.animation.layer import Layer
from custom_components.spi_led_strip.engine.animation.timeline import Timeline
from custom_components.spi_led_strip.engine.effects import EFFECTS, effects_for
from custom_components.spi_led_strip.engine.effects.grid import Axis
from custom_components.spi_led_strip.engine.model.look import Look
from custom_components.spi_led_strip.engine.model.state import LightState
from custom_components.spi_led_strip.engine.pixels.shapes import panel
from custom_components.spi_led_strip.engine.render.compositor import Compositor

NAMES = sorted(set(effects_for(panel(range(4), 2))) - {"off", "pixels", "image"})
IN_2D = [name for name in NAMES if EFFECTS[name].axis is not Axis.REPEATED]


def film(effect, columns=16, rows=16, seconds=6, fps=10, since=0, **state):
    """Return how bright it looks, by (frame, row, column)."""
    count = columns * rows
    settings = read_settings(
        {"device": "virtual", "chip": "sk9822", "led_count": count}, {}
    )
    look = LightState(on=True, look=Look(effect=effect, **state))
    pixel_map = panel(range(count), columns)
    layers, compositor = (
        (Layer(pixel_map, Timeline.at_rest(settings, look, 0)),),
        Compositor(settings),
    )
    moments = (since + np.arange(seconds * fps) / fps).tolist()
    light = np.array([compositor.render(layers, moment).light for moment in moments])
    assert 0 <= light.min() <= light.max() <= 1.0001
    return np.sqrt(light.sum(axis=1) / 3).reshape(-1, rows, columns)


@pytest.mark.parametrize("name", NAMES)
def test_lit_within_four_seconds_at_any_size(name):
    for size in ((2, 2), (1, 9), (9, 1), (32, 8), (5, 40), (100, 100)):
        assert film(name, *size, seconds=4, fps=3).max() > 0.02, size
        for intensity in (0, 100):
            film(name, *size, 1, 2, intensity=intensity, palette="custom")


@pytest.mark.parametrize("name", IN_2D)
def test_two_dimensional_ones_vary_both_ways_and_heed_their_settings(name):
    since = 100 if EFFECTS[name].ends else HALF_A_YEAR
    light = film(name, since=since)
    across, down = (np.abs(np.diff(light, axis=axis)).mean() for axis in (2, 1))
    assert min(across, down) > max(across, down) / 8 > 0
    assert np.ptp(light, axis=0).any()
    for change in ({"intensity": 5}, {"intensity": 95}, {"palette": "pastel"}):
        assert np.abs(film(name, since=since, **change) - light).max() > 0.02, change


@pytest.mark.parametrize("name", IN_2D)
def test_at_most_three_flashes_a_second(name):
    level = (film(name, 8, 8, seconds=10, fps=30) ** 2).mean(axis=(1, 2))
    assert_few_flashes(level, fps=30)


@pytest.mark.parametrize(
    ("name", "way"), [("fire", -1), ("bubbles", -1), ("rain", 1), ("snowfall", 1)]
)
def test_fire_rises_and_rain_falls(name, way):
    light = film(name, 24, 24, fps=15)
    light = light - light.mean(axis=0)
    before, after = light[:-1], light[1:]
    down, up = (
        (before[:, :-1] * after[:, 1:]).sum(),
        (before[:, 1:] * after[:, :-1]).sum(),
    )
    assert np.sign(down - up) == way


def test_ripples_are_round():
    for frame in film("ripple", 60, 60, intensity=0):
        rows, columns = np.nonzero(frame > 0.05)
        if len(rows) > 60 and min(*rows, *columns) > 0 and max(*rows, *columns) < 59:
            radius = np.hypot(rows - rows.mean(), columns - columns.mean()).max()
            assert [np.ptp(rows), np.ptp(columns)] == pytest.approx(
                [2 * radius] * 2, abs=2
            )
            return
    pytest.fail("No whole ring was seen")


async def test_each_reaches_the_wire_and_only_a_matrix_offers_them_all(make_panel):
    strip = await make_panel(6, 4)
    for name in NAMES:
        first = len(strip.writes)
        await strip.on(effect=name)
        await strip.watch(1, 0.25)
        assert any(frame.lit for frame in strip.frames(first)), name

    await strip.on(effect="spiral")
    await strip.segment_form(LIGHT, name="Desk", length=24, shape={})
    assert strip.state()["effect"] == "off"
    assert "spiral" not in strip.state()["effect_list"]
    assert len(strip.shown.lit) == 24
    with pytest.raises(ServiceValidationError, match="spiral needs two dimensions"):
        await strip.on(effect="Spiral")
