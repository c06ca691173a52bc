"""`backwards` and `background`, which go with the effect that they were given for."""

import pytest

from homeassistant.exceptions import ServiceValidationError

from ..helpers.presets import get_presets, save_look, save_playlist
from ..helpers.strip import BLUE, GREEN, LIGHT, RED, hues
from ..helpers.viewer import Viewer
from ..helpers.wire import steps

BAR = {"effect": "progress", "intensity": 30, "rgb_color": RED}
BOTH = {"backwards": True, "background": "blue"}


async def test_backwards_mirrors_the_whole_run(strip):
    part = await strip.add_segment("Part", 0, 10, shape={"pixels_before": 10})
    shown = await strip.call("set_effect", part, **BAR, backwards="yes")
    assert hues(shown) == "....rrrrrr"


@pytest.mark.parametrize("effect", ["progress", "rainbow", "fire"])
async def test_on_a_panel_it_mirrors_left_to_right(make_panel, effect):
    panel = await make_panel(6, 4)
    await panel.call("set_effect", effect=effect, speed=0)
    before = panel.rows(panel.shown)
    after = panel.rows(await panel.call("set_effect", backwards=True))
    assert after == pytest.approx(before[:, ::-1], abs=0.8)


async def test_on_a_tree_what_went_upwards_comes_down(strip):
    tree = await strip.add_shape(outline="cone", turns=2)
    lit = (await strip.call("set_effect", tree, **BAR, backwards=True)).lit
    assert lit[-1] == 9
    assert 0 not in lit


@pytest.mark.parametrize("effect", ["text", "clock", "pixels", "image"])
async def test_text_paint_and_images_are_not_mirrored(make_panel, media, effect):
    panel = await make_panel(24, 8)
    await panel.call("show_image", media=media("rg"))
    await panel.call("set_pixels", colors=[RED])
    before = await panel.call("set_effect", effect=effect)
    assert ((await panel.call("set_effect", backwards=True)).ma == before.ma).all()


async def test_a_background_has_the_lights_brightness_but_not_its_color(make_string):
    strip = await make_string(4)
    fields = BAR | {"intensity": 40, "rgb_color": [128, 0, 0], "brightness": 100}
    shown = await strip.call("set_effect", **fields, background="#00f")
    assert steps(shown) == [[50, 0, 0], [30, 0, 40], [0, 0, 100], [0, 0, 100]]


async def test_a_dark_background_lets_a_lamp_through_in_part(make_string):
    strip = await make_string(2)
    bar = await strip.add_segment("Bar", 0, 2, shape={"see_through": True})
    await strip.on(rgb_color=GREEN)
    fields = BAR | {"intensity": 50, "background": [0, 0, 51]}
    assert steps(await strip.call("set_effect", bar, **fields)) == [RED, [0, 204, 51]]


@pytest.mark.parametrize("none", ["black", " None", None, [0, 0, 0]])
async def test_black_is_no_background(strip, none):
    await strip.call("set_effect", **BAR, background=BLUE)
    assert hues(await strip.call("set_effect", background=none)) == "rrr......."


async def test_they_stay_with_their_effect_and_no_other(strip):
    await save_look(strip, "Plain", effect="progress", intensity=30, color=RED)
    await save_playlist(strip, "Bars", ["Plain", "Plain"])
    await strip.call("set_effect", **BAR, **BOTH)
    await strip.call("save_preset", name="Tank")
    for name in ("Tank", "Bars", "progress"):
        for other in {"Plain", "Bars", "progress"} - {name}:
            await strip.call(
                "set_effect", effect=name, **BOTH if name != "Tank" else {}
            )
            await strip.restart()
            assert hues(await strip.on(effect=name)) == "bbbbbbbrrr"
            shown = await strip.call("set_effect", effect=other)
            assert hues(shown) == "rrr.......", (name, other)
    saved = (await get_presets(strip.hass))["presets"]
    assert saved["Tank"] == saved["Plain"] | {"backwards": True, "background": BLUE}


async def test_undoing_a_stroke_brings_them_back(strip, hass_ws_client, socket_enabled):
    await strip.call("set_effect", **BAR, **BOTH)
    viewer = Viewer(await hass_ws_client(strip.hass), strip.clock)
    await viewer.ask("paint", LIGHT, pixels=[0], color="red")
    await viewer.ask("undo_paint")
    await strip.clock.advance()
    assert hues(strip.shown) == "bbbbbbbrrr"


async def test_undoing_a_stroke_leaves_a_later_background(
    make_string, hass_ws_client, socket_enabled
):
    strip = await make_string(3)
    viewer = Viewer(await hass_ws_client(strip.hass), strip.clock)
    await viewer.ask("paint", LIGHT, pixels=[0], color="red")
    await strip.call("save_preset", name="Dot")
    await viewer.ask("paint", LIGHT, pixels=[1], color="red")
    await strip.call("set_effect", background=BLUE)
    await viewer.ask("undo_paint")
    await strip.clock.advance()
    assert (hues(strip.shown), strip.state()["effect"]) == ("rbb", "pixels")


async def test_undoing_a_stroke_over_a_preset_leaves_a_later_setting(
    strip, hass_ws_client, socket_enabled
):
    await save_look(strip, "Bar", effect="progress", intensity=30, color=RED)
    await strip.on(effect="Bar")
    viewer = Viewer(await hass_ws_client(strip.hass), strip.clock)
    await viewer.ask("paint", LIGHT, pixels=[0], color="blue")
    await strip.call("set_effect", intensity=50)
    await viewer.ask("undo_paint")
    await strip.clock.advance()
    assert (hues(strip.shown), strip.state()["effect"]) == ("rrrrr.....", "progress")


@pytest.mark.parametrize("is_saved", [False, True])
@pytest.mark.parametrize("shown", ["pixels", "image"])
async def test_a_stroke_keeps_the_background_of_what_it_adds_to(
    make_panel, media, hass_ws_client, socket_enabled, shown, is_saved
):
    panel = await make_panel(2, 2)
    if shown == "image":
        await panel.call("show_image", media=media("r- r-"))
    else:
        await panel.call("set_pixels", colors=[RED, "black", RED])
    assert hues(await panel.call("set_effect", background=BLUE)) == "rbrb"
    if is_saved:
        await panel.call("save_preset", name="Flag")
    viewer = Viewer(await hass_ws_client(panel.hass), panel.clock)
    await viewer.ask("paint", LIGHT, pixels=[0], color=GREEN)
    await panel.clock.advance()
    assert hues(panel.shown) == "gbrb"


@pytest.mark.parametrize(
    ("action", "first", "second"),
    [
        ("show_text", {"text": "A"}, {"text": "B"}),
        ("set_pixels", {"colors": [RED]}, {"colors": [GREEN]}),
    ],
)
async def test_editing_a_preset_keeps_its_background(make_panel, action, first, second):
    panel = await make_panel(16, 8)
    await panel.call("set_effect", **BAR, background=GREEN)
    assert "g" not in hues(await panel.call(action, **first))
    await panel.call("set_effect", background=BLUE)
    await panel.call("save_preset", name="Sign")
    assert hues(await panel.call(action, **second)).endswith("b")


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"backwards": "sideways"}, "Backwards"),
        ({"background": "blurple"}, "“Background”.*blurple"),
        ({"background": [1, 2, 3, 4]}, "white"),
    ],
)
async def test_bad_values(strip, fields, message):
    with pytest.raises(ServiceValidationError, match=message):
        await strip.call("set_effect", **BAR, **fields)
    assert strip.state()["state"] == "off"


async def test_a_step_is_saved_as_its_playlist_shows_it(strip):
    await save_look(strip, "Plain", effect="progress", intensity=30, color=RED)
    await save_playlist(strip, "Bars", ["Plain", "Plain"])
    await strip.call("set_effect", effect="Bars", **BOTH)
    assert hues(await strip.call("save_preset", name="Step")) == "bbbbbbbrrr"
    assert strip.state()["effect"] == "Step"


@pytest.mark.parametrize(
    "look",
    [
        {"effect": "progress", "intensity": 0, "background": [0, 0, 0, 255]},
        {"effect": "gradient", "palette": "custom", "colors": [[0, 0, 0, 255]]},
    ],
    ids=["background", "colors"],
)
async def test_a_presets_white_is_mixed_on_a_strip_without_it(make_string, look):
    strip = await make_string(2)
    await save_look(strip, "Snow", **look)
    assert steps(await strip.on(effect="Snow")) == [[255, 255, 255]] * 2
    # What the light hands on has to be what a call to it would accept.
    await strip.call("save_preset", name="Copy")
    copy = (await get_presets(strip.hass))["presets"]["Copy"]
    assert (copy.get("background") or copy["colors"][0]) == [255, 255, 255]
