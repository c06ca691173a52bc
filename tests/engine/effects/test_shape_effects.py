"""What the effects promise on a tree, a roofline and a ring."""

import numpy as np
import pytest

from custom_components.spi_led_strip.config.entry import read_settings
from custom_components.spi_led_strip.config.maps import PositionList
from custom_components.spi_led_strip.config.shape import Shape
from custom_components.spi_led_strip.engine.animation.layer import Layer
from custom_components.spi_led_strip.engine.animation.timeline import Timeline
from custom_components.spi_led_strip.engine.effects import EFFECTS, effects_for
from custom_components.spi_led_strip.engine.model.look import Look
from custom_components.spi_led_strip.engine.model.state import LightState
from custom_components.spi_led_strip.engine.pixels.shapes import line
from custom_components.spi_led_strip.engine.render.compositor import Compositor

COUNT = 200
HOUSE = PositionList((0, 2, 4, 6, 9), (2, 2, 0, 2, 2), indices=(0, 40, 90, 140, 199))
ENDS = (0, COUNT - 1)
DROP = PositionList((0, 9, 9), (0, 0, 1), indices=(0, 179, 199))
TREE = Shape(0, COUNT, outline="cone").pixel_map
SHAPES = {
    "tree": TREE,
    "roof": Shape(0, COUNT, map=HOUSE).pixel_map,
    "gutter": Shape(0, COUNT, map=PositionList((0, 9), (0, 0), indices=ENDS)).pixel_map,
    "pole": Shape(0, COUNT, map=PositionList((0, 0), (9, 0), indices=ENDS)).pixel_map,
    "drop": Shape(0, COUNT, map=DROP).pixel_map,
    "ring": Shape(0, COUNT, outline="ring").pixel_map,
}
NAMES = [
    name
    for name in effects_for(TREE)
    if EFFECTS[name].takes_colors and not EFFECTS[name].informs
]


def film(effect, pixel_map, frames=80, seconds=20):
    """Return each LED's light, by (frame, LED)."""
    wiring = {"device": "virtual", "chip": "sk9822", "led_count": COUNT}
    settings = read_settings(wiring, {})
    state = LightState(on=True, look=Look(effect=effect))
    layers = (Layer(pixel_map, Timeline.at_rest(settings, state, 0)),)
    compositor = Compositor(settings)
    seconds = EFFECTS[effect].lasts if EFFECTS[effect].ends else seconds
    moments = np.linspace(0, seconds, frames).tolist()
    return np.array([compositor.render(layers, at).light.max(axis=0) for at in moments])


@pytest.mark.parametrize("name", NAMES)
def test_no_effect_is_much_darker_on_a_shape_than_on_a_line(name):
    """Compare the frames that have any light, and the LEDs that are ever lit."""
    straight = line(range(COUNT))
    usual = [1, 1]
    if name in effects_for(straight):
        usual = [(film(name, straight) > 0.05).any(axis=axis).mean() for axis in (1, 0)]
    for shape, pixel_map in SHAPES.items():
        lit = film(name, pixel_map) > 0.05
        assert lit.any(axis=1).mean() > 0.7 * usual[0], shape
        assert lit.any(axis=0).mean() > 0.3 * usual[1], shape


@pytest.mark.parametrize("name", ["fire", "tide", "progress"])
def test_on_a_tree_it_comes_from_the_bottom(name):
    light = film(name, TREE).mean(axis=0)
    assert light[:50].mean() > 1.5 * light[-20:].mean()


@pytest.mark.parametrize("name", ["comet", "color_wipe"])
def test_on_a_tree_what_runs_along_goes_upwards(name):
    light = film(name, TREE, frames=8, seconds=2)[2:]
    rows = TREE.index_map // TREE.columns
    assert (np.diff(light @ rows / light.sum(axis=1)) < 0).all()
