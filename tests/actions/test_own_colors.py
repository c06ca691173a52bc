"""The palette `custom`."""

import numpy as np
import pytest

from homeassistant.exceptions import ServiceValidationError
from homeassistant.setup import async_setup_component

from ..helpers.strip import BLUE, GREEN, LIGHT, RED

TEXT, PALETTE = "text.desk_colors", "select.desk_palette"


def channels(frames):
    """Return which mixes of red, green and blue were seen."""
    lit = np.concatenate([frame.ma > 0 for frame in frames])
    return {"".join(np.compress(led, list("rgb"))) for led in lit} - {""}


@pytest.mark.parametrize(
    "effect",
    [
        "stripes",
        "theater_chase",
        "fairy_lights",
        "confetti",
        "blink",
        "twinkle",
        "color_wipe",
    ],
)
async def test_separate_things_show_exactly_those_colors(make_strip, effect):
    strip = await make_strip("ws2812b", 40)
    await strip.call("set_effect", effect=effect, colors="red, lime, #00f")
    assert channels(await strip.watch(14, 0.7)) == {"r", "g", "b"}


@pytest.mark.parametrize("effect", ["stripes", "theater_chase"])
async def test_things_take_turns_and_keep_their_color_as_they_move(make_strip, effect):
    strip = await make_strip("ws2812b", 60)
    await strip.call("set_effect", effect=effect, colors=[RED, GREEN, BLUE])
    ma = np.array([frame.ma for frame in await strip.watch(4, 0.05)])
    color = np.where(ma.any(axis=2), ma.argmax(axis=2), -1)
    for row in color:
        assert set(np.diff(row[row >= 0]) % 3) <= {0, 1}
    both = (color[1:] >= 0) & (color[:-1] >= 0)
    # From one frame to the next, only the edge of a band of 9 changes its color.
    assert ((color[1:] != color[:-1]) & both).sum(axis=1).max() <= 7


@pytest.mark.parametrize(
    ("colors", "first", "last"),
    [("red, blue", "r", "b"), ("white", "rgb", "rgb"), ("black, white", "rgb", "rgb")],
)
async def test_flowing_effects_blend_them(make_strip, colors, first, last):
    strip = await make_strip("sk9826", 200)
    ma = (await strip.call("set_effect", effect="gradient", colors=colors)).ma
    assert np.abs(np.diff(ma, axis=0)).max() < 0.5
    for led, wanted in ((ma[0], first), (ma[-1], last)):
        assert "".join(np.compress(led > led.max() / 9, list("rgb"))) == wanted


async def test_four_values_drive_the_white_led(make_strip):
    strip = await make_strip("sk6812_rgbw")
    for effect in ("stripes", "gradient"):
        shown = await strip.call("set_effect", effect=effect, colors=[[255, 0, 0, 255]])
        assert (shown.ma * 256 / 20 == [255, 0, 0, 255]).all()
    assert strip.state(TEXT)["state"] == "#ff0000ff"


@pytest.mark.parametrize("order", [1, -1])
async def test_they_come_back_with_a_scene_and_a_restart(hass, strip, order):
    assert await async_setup_component(hass, "scene", {})
    assert strip.state(TEXT)["state"] == "red, white"
    await strip.call("set_effect", effect="theater_chase", colors=["red", BLUE])
    assert strip.state(TEXT)["state"] == "#ff0000, #0000ff"
    members = [LIGHT, PALETTE, TEXT][::order]
    await strip.call("scene.create", None, scene_id="team", snapshot_entities=members)

    await strip.call("text.set_value", TEXT, value=" Lime, #0f0")
    await strip.configure(curve="linear")
    assert strip.state(TEXT)["state"] == "Lime, #0f0"
    assert channels(await strip.watch(1, 0.1)) == {"g"}
    await strip.call("set_effect", effect="fire", palette="ice")
    await strip.call("scene.turn_on", "scene.team")
    assert channels(await strip.watch(1, 0.1)) == {"r", "b"}


async def test_the_text_leaves_the_palette_alone(strip):
    before = await strip.on(effect="gradient")
    assert (
        (await strip.call("text.set_value", TEXT, value="red")).ma == before.ma
    ).all()
    assert strip.state(PALETTE)["state"] == "default"


@pytest.mark.parametrize(
    ("value", "message"),
    [
        ("red, nocolor", "nocolor' is not a color"),
        (" ", "at least one"),
        ("red," * 17, "at most 16"),
        ("#ff0000ff", "no white channel"),
    ],
)
async def test_bad_colors_are_refused_by_name(strip, value, message):
    with pytest.raises(ServiceValidationError, match=message):
        await strip.call("text.set_value", TEXT, value=value)
    with pytest.raises(ServiceValidationError, match=message):
        await strip.call("set_effect", effect="blink", colors=value)
    assert strip.state(TEXT)["state"] == "red, white"
    assert not strip.shown.lit


@pytest.mark.parametrize(
    "typed",
    [
        "red, 2700K",
        "Red; warm white",
        "0xFF0000\n2700 k",
        "0XFF0000;\r\n Warm-White;",
        "255, 0, 0; 255, 167, 87",
        "255 0 0\n255,167,87,\n",
        "[\n  [255,\n 0, 0],\n  '2700 Kelvin'\n]",
        "rgb(255, 0, 0);#ffa757",
    ],
)
async def test_whites_and_lists_as_people_type_them(make_strip, typed):
    strip = await make_strip("ws2812b", 2, curve="linear")
    wanted = [[255, 0, 0], [255, 167, 87]]
    shown = await strip.call("set_pixels", colors=typed)
    assert (shown.ma * 256 / 20).tolist() == wanted
    await strip.call("text.set_value", "text.desk_colors", value=typed)
    assert strip.entry.runtime_data.segments["desk"].state.look.colors == tuple(
        map(tuple, wanted)
    )


@pytest.mark.parametrize(
    ("typed", "kelvin"), [("warm white", 2700), ("Cool White", 4000), ("5000K", 5000)]
)
async def test_a_typed_white_is_that_temperature(make_strip, typed, kelvin):
    strip = await make_strip("ws2805", 60)
    wanted = (await strip.on(color_temp_kelvin=kelvin)).ma.mean(axis=0)
    shown = await strip.call("set_effect", effect="off", rgb_color=typed)
    assert not shown.ma[:, :3].any()
    assert shown.ma.mean(axis=0) == pytest.approx(wanted, abs=0.15)


@pytest.mark.parametrize("typed", ["999K", "27000K", "2700", "0x", "red; 0xFF00", ";"])
async def test_what_is_nearly_a_color_is_refused(strip, typed):
    with pytest.raises(ServiceValidationError, match="color"):
        await strip.call("set_pixels", colors=typed)
