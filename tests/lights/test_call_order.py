"""Calls take effect in the order in which they were made, and are never half lost."""

import asyncio

import pytest

from homeassistant.const import MAJOR_VERSION
from homeassistant.exceptions import ServiceValidationError

from ..helpers.strip import DOMAIN, LIGHT

MANY_REDS = ", ".join(["#ff0000"] * 200)
PAINT = (f"{DOMAIN}.set_pixels", LIGHT, {"colors": MANY_REDS})


def post(strip, action, entity, data):
    """Start a call without waiting for it, as a websocket client can."""
    domain, name = action.split(".")
    call = strip.hass.services.async_call(
        domain, name, data | {"entity_id": entity}, blocking=True
    )
    return asyncio.eager_task_factory(strip.hass.loop, call)


@pytest.fixture
async def strip(make_strip):
    strip = await make_strip(count=200)
    await strip.add_segment("Tip", 199, 1)
    return strip


@pytest.mark.parametrize(
    "first", [PAINT, (f"{DOMAIN}.set_effect", [LIGHT, "light.tip"], {"effect": "off"})]
)
@pytest.mark.parametrize(
    "last",
    [
        ("light.turn_off", LIGHT, {}),
        ("button.press", "button.desk_all_off", {}),
        (f"{DOMAIN}.set_effect", LIGHT, {"effect": "off", "brightness": 0}),
        pytest.param(
            ("light.toggle", LIGHT, {}),
            marks=pytest.mark.skipif(
                MAJOR_VERSION < 2026, reason="Home Assistant reads the state itself"
            ),
        ),
    ],
)
async def test_calls_that_are_not_awaited_keep_their_order(strip, first, last):
    await asyncio.gather(post(strip, *first), post(strip, *last))
    await strip.clock.advance()
    assert strip.state()["state"] == "off"
    assert set(strip.shown.lit) <= {199}


async def test_paint_is_saved_and_chosen_in_one_go(strip):
    await asyncio.gather(
        post(strip, *PAINT),
        post(strip, f"{DOMAIN}.save_pixels", LIGHT, {"name": "Red"}),
        post(strip, f"{DOMAIN}.set_pixels", LIGHT, {"colors": "blue"}),
        post(strip, "light.turn_on", LIGHT, {"effect": "Red"}),
    )
    await strip.clock.advance()
    assert strip.shown.ma.any(axis=0).tolist() == [True, False, False]


@pytest.mark.parametrize("saves_first", [True, False])
async def test_an_acknowledged_picture_survives_a_reload(strip, saves_first):
    await strip.call("set_pixels", colors="red")
    for turns in range(12):
        name = f"After {turns}"
        calls = [
            (f"{DOMAIN}.save_pixels", [LIGHT], {"name": name}),
            ("homeassistant.reload_config_entry", LIGHT, {}),
        ][:: 1 if saves_first else -1]
        tasks = [post(strip, *calls[0])]
        for _ in range(turns):
            await asyncio.sleep(0)
        tasks.append(post(strip, *calls[1]))
        results = await asyncio.gather(*tasks, return_exceptions=True)
        errors = [each for each in results if each]
        assert all(isinstance(each, ServiceValidationError) for each in errors)
        assert not (errors and saves_first)
        await strip.restart()
        assert (name in strip.state()["effect_list"]) == (not errors)


async def test_only_the_call_that_saves_waits_for_the_disk(strip, make_strip, disk):
    other = await make_strip(node="spidev1.0", name="Other")
    await other.on("light.other")
    await strip.call("set_pixels", colors="red")
    with disk.stalled():
        saving = post(strip, f"{DOMAIN}.save_pixels", LIGHT, {"name": "Dot"})
        await post(strip, "light.turn_off", "light.other", {})
        await post(strip, "light.turn_on", LIGHT, {"effect": "Dot"})
        for _ in range(5):
            await post(strip, "light.turn_on", LIGHT, {"brightness_step": -30})
        assert strip.state("light.other")["state"] == "off"
        assert (strip.state()["effect"], strip.state()["brightness"]) == ("Dot", 105)
        assert not saving.done()
    await saving
    await strip.restart()
    assert (strip.shown.lit, strip.state()["effect"]) == ([0], "Dot")
    assert not other.shown.lit
