"""Color, brightness and layers."""

import json

import numpy as np
import pytest

from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers import device_registry as dr, entity_registry as er

from .helpers.strip import BLUE, GREEN, LIGHT, RED, WHITE, luminance
from .helpers.translations import ROOT
from .helpers.wire import SHEETS


async def test_entities(hass, strip, snapshot):
    """What users' automations rely on: ids, names and units."""
    await strip.on()
    found = {}
    for entity in er.async_get(hass).entities.values():
        state = hass.states.get(entity.entity_id)
        found[entity.entity_id] = {
            "unique_id": entity.unique_id.replace(strip.entry.entry_id, "ENTRY"),
            "translation_key": entity.translation_key,
            "subentry": entity.config_subentry_id,
            "category": entity.entity_category and str(entity.entity_category),
            "state": state and state.state,
            # Older releases add the color temperature in mireds.
            "attributes": state
            and {
                str(name): str([*map(str, value)] if isinstance(value, list) else value)
                for name, value in state.attributes.items()
                if "mired" not in name
                and name
                not in ("color_temp", "supported_features", "effect_list", "options")
            },
        }
    assert found == snapshot


async def test_released_effects_and_palettes_are_still_offered(strip):
    names = json.loads((ROOT / "tests/fixtures/released_names.json").read_bytes())
    assert set(names["effects"].split()) <= set(strip.state()["effect_list"])
    palettes = strip.state("select.desk_palette")["options"]
    assert set(names["palettes"].split()) <= set(palettes)


async def test_a_segment_is_a_device_behind_the_strip(hass, strip):
    await strip.add_segment("Shelf", 0, 2)
    entities, devices = er.async_get(hass), dr.async_get(hass)
    shelf = devices.async_get(entities.async_get("light.shelf").device_id)
    assert shelf.name == "Shelf"
    assert shelf.via_device_id == entities.async_get("sensor.desk_power").device_id


@pytest.mark.parametrize("chip", SHEETS)
async def test_every_chip_shows_the_primaries(make_strip, chip):
    strip = await make_strip(chip, 70)
    assert not strip.shown.lit
    full = SHEETS[chip].channel_ma * (9 / 31 if chip == "sk9822_ec20" else 1)
    for channel, color in enumerate((RED, GREEN, BLUE)):
        expected = np.zeros((70, len(SHEETS[chip].order)))
        expected[:, channel] = full
        assert (await strip.on(rgb_color=color)).ma == pytest.approx(
            expected, rel=0.005
        )
    assert len((await strip.on(rgb_color=[9, 2, 0], brightness=1)).lit) == 70
    assert not (await strip.off()).lit


@pytest.mark.parametrize("chip", ["sk9822", "sk9822_ec20", "sk9826"])
async def test_all_255_levels_are_distinct(make_strip, chip):
    strip = await make_strip(chip, 1)
    await strip.on(rgb_color=[255, 160, 90])
    frames = [await strip.on(brightness=level) for level in range(1, 256)]
    ma = np.array([frame.ma[0] for frame in frames])
    assert (np.diff(ma[:, 0], prepend=0) > 0).all()
    assert (np.diff(ma, axis=0) >= 0).all()
    wanted = [luminance(level) for level in range(1, 256)]
    assert ma[:, 0] / ma[-1, 0] == pytest.approx(wanted, rel=0.005, abs=3e-4)
    assert ma[40] / ma[40, 0] == pytest.approx([1, 0.352, 0.102], abs=0.01)
    assert frames[-1].level[0] == (9 if chip == "sk9822_ec20" else 31)
    assert frames[0].level[0] == (0 if chip == "sk9826" else 1)


@pytest.mark.parametrize(
    ("options", "level", "ma"),
    [
        ({}, 6, [3.345, 0.722, 0]),
        ({"curve": "linear"}, 16, [9, 4.52, 0]),
        ({"dimming": "pwm"}, 31, [3.305, 0.703, 0]),
        ({"max_level": 10}, 2, [1.075, 0.232, 0]),
        ({"white_balance": [255, 128, 255]}, 6, [3.345, 0.362, 0]),
        ({"color_order": "rgb"}, 6, [0, 0.722, 3.345]),
    ],
)
async def test_options_shape_the_light(strip, options, level, ma):
    await strip.on(rgb_color=[255, 128, 0], brightness=128)
    await strip.configure(**options)
    assert strip.shown.level[0] == level
    assert strip.shown.ma[0] == pytest.approx(ma, abs=0.04)


async def test_clock_and_frame_rate(make_strip):
    strip = await make_strip(clock_hz=1_000_000, max_fps=10)
    await strip.on(effect="rainbow")
    assert len(await strip.watch(2)) == 20
    assert strip.writes[-1].hz == 1_000_000


@pytest.mark.parametrize(("asked", "shown"), [(2700, 2700), (1900, 2000), (9000, 6500)])
async def test_color_temperature(strip, asked, shown):
    red, green, blue = (await strip.on(color_temp_kelvin=asked)).ma[0]
    assert red >= green > blue > 0
    assert strip.state()["color_temp_kelvin"] == shown
    await strip.on(rgb_color=RED)
    assert strip.state()["color_mode"] == "rgb"


async def test_the_white_channel(make_strip):
    strip = await make_strip("sk6812_rgbw")
    assert (await strip.on()).ma[0].astype(bool).tolist() == [0, 0, 0, 1]
    assert (await strip.on(rgbw_color=[255, 0, 0, 9])).ma[0].astype(bool).tolist() == [
        1,
        0,
        0,
        1,
    ]
    assert strip.state()["rgbw_color"] == (255, 0, 0, 9)
    red, green, blue, white = (await strip.on(color_temp_kelvin=4000)).ma[0]
    assert min(red, green, white) > blue == 0


async def test_off_remembers(strip):
    before = await strip.on(rgb_color=GREEN, brightness=77, effect="progress")
    state = strip.state()
    await strip.off()
    assert ((await strip.on()).ma == before.ma).all()
    assert strip.state() == state


async def test_the_shorter_then_the_later_segment_lies_on_top(strip):
    short = await strip.add_segment("Short", 4, 2)
    early = await strip.add_segment("Early", 2, 4)
    late = await strip.add_segment("Late", 3, 4)
    for light, color in ((short, RED), (late, GREEN), (early, BLUE), (LIGHT, RED)):
        shown = await strip.on(light, rgb_color=color)
    assert shown.ma.argmax(axis=1).tolist() == [0, 0, 2, 1, 0, 0, 1, 0, 0, 0]
    shown = await strip.off([short, late])
    assert shown.ma.argmax(axis=1).tolist() == [0, 0, 2, 2, 2, 2, 0, 0, 0, 0]
    assert strip.state()["state"] == "on"


@pytest.mark.parametrize(
    ("length", "shape", "leds"),
    [
        (6, {}, [2, 3]),
        (6, {"reverse": True}, [6, 7]),
        (6, {"mirror": True}, [3, 4, 5, 6]),
        (7, {"mirror": True}, [4, 5, 6]),
        (7, {"mirror": True, "reverse": True}, [2, 3, 7, 8]),
    ],
)
async def test_reverse_and_mirror(strip, length, shape, leds):
    part = await strip.add_segment("Part", 2, length, **shape)
    assert (await strip.call("set_pixels", part, colors=[RED, RED])).lit == leds


@pytest.mark.parametrize(
    "typed", ["Color Wipe", " color-wipe ", "COLOR_WIPE", "colorwipe"]
)
async def test_effect_names_as_people_type_them(strip, typed):
    await strip.on(effect=typed)
    assert strip.state()["effect"] == "color_wipe"


async def test_an_unknown_effect_changes_nothing(strip):
    with pytest.raises(
        ServiceValidationError, match=r"'rainbwo'. The nearest are: rainbow"
    ):
        await strip.on(effect="rainbwo", brightness=3)
    assert strip.state()["state"] == "off"


@pytest.mark.parametrize(
    ("effect", "palette", "after"),
    [
        ("breathe", "default", "breathe"),
        ("breathe", "ocean", "off"),
        ("rainbow", "default", "off"),
        ("pixels", "default", "off"),
    ],
)
async def test_a_color_is_always_seen(strip, effect, palette, after):
    await strip.call("set_effect", effect=effect, palette=palette)
    shown = await strip.on(rgb_color=RED)
    assert shown.ma.any(axis=0).tolist() == [True, False, False]
    assert strip.state()["effect"] == after
    assert strip.state("select.desk_palette")["state"] == palette


@pytest.mark.parametrize(("flash", "blinks"), [("short", 1), ("long", 5)])
@pytest.mark.parametrize("on", [True, False])
async def test_flash_returns_to_what_was(strip, flash, blinks, on):
    await strip.on(rgb_color=BLUE)
    before = (await strip.on() if on else await strip.off()).ma
    state = strip.state()
    frames = [await strip.on(flash=flash, rgb_color=RED), *await strip.watch(6)]
    red = [frame.ma[0, 0] > 0 for frame in frames]
    assert np.count_nonzero(np.diff(red, prepend=False)) == 2 * blinks
    assert (strip.shown.ma == before).all()
    assert strip.state() == state


async def test_flash_while_turning_off(strip):
    await strip.on(rgb_color=WHITE)
    assert (await strip.off(flash="short")).lit
    await strip.watch(1)
    assert not strip.shown.lit
    assert strip.state()["state"] == "off"


async def test_updating_an_entity_changes_nothing(strip):
    before = await strip.on()
    assert ((await strip.call("homeassistant.update_entity")).ma == before.ma).all()
    assert strip.state()["state"] == "on"
