"""save_pixels and forget_pixels."""

import pytest

from homeassistant.exceptions import ServiceValidationError
from homeassistant.setup import async_setup_component

from ..helpers.strip import LIGHT

NAME = "Flag <b>été"


@pytest.fixture
async def flag(strip):
    """Save a picture, paint over it, and return its light."""
    shown = await strip.call("set_pixels", colors=["red", "white", "blue"], start=7)
    await strip.call("save_pixels", name=f"  {NAME} ")
    await strip.call("set_pixels", colors=["lime"] * 10)
    return shown.ma


@pytest.mark.parametrize(
    ("action", "data"),
    [("light.turn_on", {}), ("set_effect", {}), ("alert", {"duration": 9})],
)
async def test_a_picture_is_an_effect(strip, flag, action, data):
    assert strip.state()["effect_list"][-1] == NAME
    shown = await strip.call(action, effect="FLAG <B>e\u0301te\u0301", **data)
    assert (shown.ma == flag).all()
    assert strip.state()["effect"] == ("pixels" if action == "alert" else NAME)


async def test_a_scene_brings_it_back_as_the_present_paint(hass, strip, flag):
    assert await async_setup_component(hass, "scene", {})
    await strip.on(effect=NAME)
    await strip.call("scene.create", None, scene_id="flag", snapshot_entities=[LIGHT])
    assert (await strip.call("set_pixels", colors=["red"])).lit == [0, 7, 8, 9]
    assert strip.state()["effect"] == "pixels"
    assert ((await strip.call("scene.turn_on", "scene.flag")).ma == flag).all()


async def test_it_outlives_a_restart_and_a_shorter_segment(strip, flag):
    await strip.on(effect=NAME)
    await strip.segment_form(LIGHT, name="Desk", start=0, length=8)
    await strip.configure(curve="linear")
    assert strip.shown.lit == [7]
    await strip.segment_form(LIGHT, name="Desk", start=0, length=10)
    await strip.configure(curve="perceptual")
    assert (strip.shown.ma == flag).all()
    assert strip.state()["effect"] == NAME


async def test_a_command_does_not_write_it_again(host, strip, flag):
    before = strip.file(".pictures").stat().st_ino
    await strip.on(effect=NAME, brightness=9)
    await strip.clock.advance(10)
    assert strip.file(".pictures").stat().st_ino == before
    assert "paint" not in strip.stored()["data"]["segments"]["desk"]
    await strip.remove()
    assert not list(host.storage.iterdir())


async def test_forgetting_leaves_what_is_showing(strip, flag):
    await strip.on(effect=NAME)
    await strip.call("save_pixels", name=NAME.upper())
    assert strip.state()["effect"] == strip.state()["effect_list"][-1] == NAME.upper()
    await strip.call("forget_pixels", name=NAME)
    await strip.configure(curve="linear")
    assert strip.state()["effect"] == "pixels"
    assert not {NAME, NAME.upper()} & set(strip.state()["effect_list"])
    assert strip.shown.lit == [7, 8, 9]


async def test_at_most_32_and_numbers_are_names(strip, flag):
    for number in range(31):
        await strip.call("save_pixels", name=number)
    with pytest.raises(ServiceValidationError, match="already has 32"):
        await strip.call("save_pixels", name="More")
    await strip.call("save_pixels", name=NAME)
    await strip.call("set_effect", effect=7)
    assert strip.state()["effect"] == "7"


@pytest.mark.parametrize(
    ("action", "name", "message"),
    [
        ("save_pixels", "Lava Lamp", "built-in"),
        ("save_pixels", "OFF", "built-in"),
        ("save_pixels", False, "built-in"),
        ("save_pixels", "Solid", "built-in"),
        ("save_pixels", " - ", "1 to 64"),
        ("save_pixels", "x" * 65, "1 to 64"),
        ("save_pixels", ["a"], "1 to 64"),
        ("save_pixels", "New", "Nothing is painted on light.bare"),
        ("forget_pixels", NAME, "light.bare has no saved picture"),
    ],
)
async def test_a_bad_call_is_refused_whole(strip, flag, action, name, message):
    bare, before = await strip.add_segment("Bare", 0, 2), strip.state()
    with pytest.raises(ServiceValidationError, match=message):
        await strip.call(action, [LIGHT, bare], name=name)
    assert strip.state() == before


def lit_pixels(strip, columns):
    return [divmod(led, columns) for led in strip.shown.lit]


@pytest.mark.parametrize("is_saved", [False, True])
@pytest.mark.parametrize("restarts", [False, True])
async def test_paint_is_cropped_and_padded_from_the_top_left(
    make_strip, is_saved, restarts
):
    strip = await make_strip(count=30)

    async def reshape(columns, rows):
        shape = {"width": columns, "wiring": "rows"}
        await strip.segment_form(LIGHT, name="Desk", length=columns * rows, shape=shape)
        if restarts:
            await strip.restart()
        return lit_pixels(strip, columns)

    await reshape(4, 4)
    diagonal = [(n, n) for n in range(4)]
    await strip.call("set_pixels", colors=(["red"] + ["black"] * 4) * 3 + ["red"])
    if is_saved:
        await strip.call("save_pixels", name="Slash")
        await strip.on(effect="Slash")
    assert await reshape(6, 5) == diagonal
    assert await reshape(2, 6) == diagonal[:2]
    await strip.on(brightness=200)
    assert await reshape(7, 3) == diagonal[: 3 if is_saved else 2]
    await strip.call("set_pixels", colors=["blue"], start=7)
    assert (1, 0) in lit_pixels(strip, 7)
    assert (1, 1) in lit_pixels(strip, 7)


@pytest.mark.parametrize("is_saved", [False, True])
@pytest.mark.parametrize("is_on", [False, True])
async def test_paint_that_no_longer_fits_leaves_no_light_black(
    strip, flag, is_saved, is_on
):
    await strip.on(effect=NAME)
    if not is_saved:
        await strip.call("set_pixels", colors=["red"], start=9)
    if not is_on:
        await strip.off()
    await strip.segment_form(LIGHT, name="Desk", length=10, shape={"group": 2})
    assert len((strip.shown if is_on else await strip.on()).lit) == 10
    assert strip.state()["effect"] == "off"
    with pytest.raises(ServiceValidationError, match="has become smaller"):
        await strip.on(effect=NAME)


async def test_a_scene_made_after_saving_keeps_the_picture(hass, strip):
    assert await async_setup_component(hass, "scene", {})
    flag = await strip.call("set_pixels", colors="red, #00ff00, blue")
    await strip.call("save_pixels", name="Flag")
    await strip.call("scene.create", None, scene_id="flag", snapshot_entities=[LIGHT])
    await strip.call("set_pixels", colors="white", stretch=True)
    assert ((await strip.call("scene.turn_on", "scene.flag")).ma == flag.ma).all()
