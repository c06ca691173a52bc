"""One effect along several segments."""

import numpy as np
import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry

from ...helpers.strip import LIGHT
from ...helpers.translations import assert_error

PARTS = ["light.left", "light.right"]


@pytest.fixture
async def cove(hass, make_strip):
    """Return a strip of 20 LEDs, and a check that a run of two parts shows the same."""
    whole, one, two = [
        await make_strip(count=count, node=f"spidev{bus}.0", name=name, dithering=False)
        for bus, (name, count) in enumerate((("Desk", 20), ("One", 14), ("Two", 11)))
    ]
    await one.add_segment("Left", 2, 12, shape={"pixels_after": 8})
    await two.add_segment("Right", 3, 8, reverse=True, shape={"pixels_before": 12})
    options = {"group_type": "light", "name": "Cove", "entities": [*PARTS, LIGHT]}
    group = MockConfigEntry(
        domain="group", title="Cove", options=options | {"hide_members": False}
    )
    group.add_to_hass(hass)
    await hass.config_entries.async_setup(group.entry_id)

    async def check(seconds):
        for _ in range(10):
            await whole.clock.advance(seconds / 10)
            run = np.vstack([one.shown.ma[2:], two.shown.ma[:2:-1]])
            assert run == pytest.approx(whole.shown.ma, abs=0.08)

    whole.check, whole.two = check, two
    return whole


@pytest.mark.parametrize("effect", ["gradient", "comet", "fire", "twinkle"])
async def test_the_parts_show_the_whole_whichever_began(cove, effect):
    await cove.on("light.right", effect=effect)
    await cove.clock.advance(7)
    await cove.on("light.cove", effect=effect)
    await cove.check(3)


@pytest.mark.parametrize("style", ["wipe", "from_middle", "dissolve"])
async def test_a_fade_style_crosses_the_whole_run(cove, style):
    await cove.call(
        "set_effect", "light.cove", effect="off", fade_style=style, transition=5
    )
    await cove.check(4)


async def test_paint_stays_a_parts_own(cove):
    await cove.call("set_pixels", "light.right", colors="red, blue")
    assert cove.two.shown.lit == [9, 10]


@pytest.mark.parametrize(
    ("shape", "message"),
    [
        ({"pixels_before": -1}, "before it must be a whole number"),
        ({"pixels_after": 9991}, "10001 pixels"),
        ({"pixels_after": 1, "width": 5}, "matrix cannot be part"),
    ],
    ids=str,
)
async def test_refusals(strip, shape, message):
    form = await strip.segment_form(name="Part", length=10, shape=shape)
    assert_error("segment", form, "shape", message)
