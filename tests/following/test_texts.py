"""A value that is written on a panel."""

from itertools import pairwise

import numpy as np
import pytest

from homeassistant.components import weather
from homeassistant.helpers import entity_registry as er, translation
from homeassistant.setup import async_setup_component

from ..helpers.presets import hue, save_look, save_playlist
from ..helpers.strip import LEVEL, put

WEATHER = "weather.home"
CONDITIONS = [
    value
    for name, value in vars(weather).items()
    if name.startswith("ATTR_CONDITION_") and name != "ATTR_CONDITION_CLASS"
]


@pytest.fixture
async def panel(make_panel):
    panel = await make_panel(48, 8)
    await put(panel, 0)
    return panel


async def ink(panel, text):
    """Return the LEDs that a text lights, as an alert that is then cleared."""
    lit = (await panel.call("show_text", text=text, duration=9)).lit
    await panel.call("clear_alert")
    return lit


@pytest.mark.parametrize(
    ("fields", "state", "attributes", "text"),
    [
        ({}, 21.5, {"unit_of_measurement": "°C"}, "21.5°C"),
        ({}, "unknown", {"unit_of_measurement": "°C"}, "--"),
        ({"text": "{}/{} {x}"}, 7, {"unit_of_measurement": "W"}, "7/7 {x}"),
        ({"text": "In {}"}, "unavailable", {}, "In --"),
        ({"text": "Hi"}, 7, {}, "Hi"),
        ({}, -0.0, {}, "0.0"),
        ({}, 15.0, {"step": 1.0}, "15"),
        ({}, 15.0, {"step": 0.5}, "15.0"),
        ({"attribute": "a"}, 1, {"a": 2.3456, "unit_of_measurement": "W"}, "2.35"),
        ({"attribute": "a"}, 1, {"a": -0.001}, "0"),
        ({"attribute": "a"}, 1, {"a": 100.0}, "100"),
        ({"attribute": "a"}, 1, {"a": ["x", "y\nz"]}, "x, y z"),
        ({"attribute": "a"}, 1, {"a": None}, "--"),
    ],
)
async def test_a_value_as_text(panel, fields, state, attributes, text):
    await panel.call("show_text", follow=LEVEL, **fields)
    assert (await put(panel, state, **attributes)).lit == await ink(panel, text)


async def test_the_display_precision_and_the_homes_language(hass, panel):
    registry = er.async_get(hass)
    sensor = registry.async_get_or_create("sensor", "test", "patio").entity_id
    await put(panel, 21.46, sensor)
    await panel.call("show_text", follow=sensor)
    registry.async_update_entity_options(sensor, "sensor", {"display_precision": 1})
    await panel.clock.advance(0.2, 0.1)
    assert panel.shown.lit == await ink(panel, "21.5")

    assert await async_setup_component(hass, "binary_sensor", {})
    await hass.config.async_update(language="de")
    await translation.async_load_integrations(hass, {"binary_sensor"})
    await put(panel, "on", "binary_sensor.door", device_class="door")
    shown = await panel.call("show_text", follow="binary_sensor.door")
    assert shown.lit == await ink(panel, "Geöffnet")


async def test_each_weather_has_an_icon_of_its_own(panel):
    await put(panel, "sunny", WEATHER)
    await panel.call("show_text", follow=WEATHER, rgb_color=[90, 0, 0])
    assert panel.shown.lit == await ink(panel, "--")
    frames = [await put(panel, each, WEATHER, temperature=20.6) for each in CONDITIONS]
    pictures = np.array([frame.ma.reshape(8, 48, 3) for frame in frames])
    icons, texts = pictures[:, :, :8], pictures[:, :, 8:]
    assert len({icon.tobytes() for icon in icons}) == len(CONDITIONS) > 0
    assert (texts == texts[0]).all()
    # The light's dark color dims the text, and not the icon.
    assert icons.max(axis=(1, 2, 3)).min() > 5 * texts.max() > 0


async def test_a_panel_with_no_room_shows_the_temperature_alone(make_panel):
    panel = await make_panel(11, 9)
    await put(panel, "rainy", WEATHER, temperature=-0.2)
    shown = await panel.call("show_text", follow=WEATHER)
    assert shown.lit == await ink(panel, "0°")


@pytest.mark.parametrize(
    ("action", "fields"),
    [
        ("set_effect", {"effect": "Long"}),
        ("set_effect", {"effect": "Pages"}),
        ("alert", {"effect": "Long", "duration": 3600}),
    ],
)
async def test_a_scrolling_value_keeps_its_place(make_panel, action, fields):
    panel = await make_panel(8, 8)
    await put(panel, 1)
    await save_look(
        panel, "Long", effect="text", text="WWWWWW {}", follow=LEVEL, speed=20
    )
    await save_playlist(panel, "Pages", ["Long", "Ruby"], hold=3600)
    await panel.call(action, **fields)
    await panel.clock.advance(1000)
    while not 8 < len(panel.shown.lit) < 16:
        await panel.clock.advance(0.3)
    seen = [panel.shown.lit]
    for value in (1_000_000, 10_000):
        panel.hass.states.async_set(LEVEL, value)
        seen += [frame.lit for frame in await panel.watch(0.2)]
    # The text moves a column to the left at a time, so the rest of it stays.
    for before, after in pairwise(seen):
        moved = [led - 1 for led in before if led % 8]
        assert after == before or moved == [led for led in after if led % 8 < 7]


async def test_a_text_fades_unless_its_value_is_busy(panel):
    await panel.configure(transition=1)
    await panel.call("show_text", follow=LEVEL)
    await panel.clock.advance(2)
    one, two = await ink(panel, "1"), await ink(panel, "2")
    assert set((await put(panel, 1)).lit) > set(one)
    assert (await put(panel, 2)).lit == two


async def test_a_playlist_of_such_presets_is_pages(panel):
    await save_look(panel, "First", effect="text", text="A {}", follow=LEVEL)
    await save_look(panel, "Second", effect="text", follow="sensor.to_come")
    await save_playlist(panel, "Pages", ["First", "Second"])
    inks = [await ink(panel, text) for text in ("A 0", "--", "A 1", "8V")]
    seen = [(await panel.on(effect="Pages")).lit]
    for _ in range(3):
        await panel.clock.advance(2)
        seen.append(panel.shown.lit)
        if len(seen) == 2:
            await put(panel, 1)
            await put(panel, 8, "sensor.to_come", unit_of_measurement="V")
    assert seen == inks


async def test_an_alert_passes_once_with_the_value_in_it(panel):
    await put(panel, "W" * 20)
    await panel.call("show_text", follow=LEVEL, repeat=1)
    await panel.clock.advance(8)
    assert panel.shown.lit
    await panel.clock.advance(8)
    assert not panel.shown.lit
    assert "follows" not in panel.state()


async def test_an_alert_does_not_scroll_on_from_an_earlier_one(make_panel):
    panel = await make_panel(8, 8)

    async def start(**length):
        await panel.call("show_text", text="ABCDEF {}", follow=LEVEL, **length)
        return [frame.lit for frame in await panel.watch(2, 0.2)]

    await put(panel, 1)
    first = await start(duration=60)
    await panel.clock.advance(40, 1)
    for value in (1_000_000, 1):
        await put(panel, value)
        await panel.clock.advance(5, 1)
    await panel.clock.advance(30, 1)
    assert await start(repeat=1) == first


@pytest.mark.parametrize("is_saved", [False, True])
async def test_a_new_text_keeps_a_followed_color(make_panel, is_saved):
    panel = await make_panel(16, 8)
    await put(panel, 0)
    await panel.call("show_text", text="A")
    await panel.call("set_effect", follow=LEVEL, drives="color")
    if is_saved:
        await panel.call("save_preset", name="Sign")
    shown = await panel.call("show_text", text="B")
    assert (panel.state()["follows"], hue(shown)) == (LEVEL, "b")
