"""The card's brush and its undo."""

import pytest

from ..helpers.images import file_of
from ..helpers.strip import LIGHT


@pytest.fixture
async def send(strip, connect):
    """Return a function that sends a command, and returns the lit LEDs."""
    viewer = await connect()

    async def send(command, **fields):
        answer = await viewer.ask(command, **fields)
        await strip.clock.advance(0.1)
        if not answer["success"]:
            return answer["error"]["translation_key"]
        return strip.shown.ma.any(axis=1).nonzero()[0].tolist()

    return send


@pytest.mark.parametrize("hide", [{"effect": "rainbow"}, {"brightness": 0}])
async def test_a_first_stroke_begins_from_black_and_loses_nothing(strip, send, hide):
    await strip.call("set_pixels", colors="red, red")
    await strip.call("set_effect", **hide)
    before = strip.state()
    assert await send("paint", pixels=[5], color="Blue") == [5]
    assert await send("paint", pixels=[7, 9], color="#00f") == [5, 7, 9]
    assert await send("undo_paint") == [5]
    await send("undo_paint")
    assert strip.state() == before
    assert await send("undo_paint") == "nothing_to_undo"
    shown = await strip.on(effect="pixels")
    assert shown.ma.any(axis=1).nonzero()[0].tolist() == [0, 1]


async def test_a_stroke_in_several_parts_is_undone_whole(strip, send):
    await strip.call("set_pixels", colors="red")
    await strip.call("save_pixels", name="Dot")
    await send("paint", pixels=[1], color="red")
    assert await send("paint", pixels=[2], color="red", continues=True) == [0, 1, 2]
    assert await send("paint", pixels=list(range(10)), color="black") == []
    await strip.call("set_effect", brightness=99)
    assert await send("undo_paint") == [0, 1, 2]
    assert await send("undo_paint") == [0]
    assert (strip.state()["effect"], strip.state()["brightness"]) == ("Dot", 99)


async def test_undo_does_not_reach_past_another_change(strip, send):
    await send("paint", pixels=[1], color="red")
    await strip.call("set_pixels", colors="red")
    assert await send("undo_paint") == "nothing_to_undo"


async def test_bad_strokes_change_nothing(strip, send):
    assert await send("paint", pixels=[0, 10], color="red") == "pixels_past_end"
    assert await send("paint", pixels=[0], color="reed") == "invalid_color"
    assert await send("paint", pixels=[0], color=[0, 0, 0, 9]) == "no_white_channel"
    assert strip.state()["state"] == "off"


async def test_it_takes_the_right_to_control(
    strip, connect, hass_read_only_access_token
):
    viewer = await connect(hass_read_only_access_token)
    answer = await viewer.ask("paint", LIGHT, pixels=[0], color="red")
    assert answer["error"]["code"] == "unauthorized"


@pytest.mark.parametrize(("columns", "wanted"), [(2, "gbgg"), (4, "gb" + "g" * 14)])
async def test_a_stroke_is_added_to_the_frame_that_shows(
    make_panel, media, connect, columns, wanted
):
    panel, viewer = await make_panel(4, 4), await connect()
    await panel.call("show_image", media=media(file_of("r", "g", duration=1000)))
    shape = {"width": columns, "wiring": "rows"}
    await panel.segment_form(LIGHT, name="Desk", length=columns**2, shape=shape)
    await panel.clock.advance(1.2)
    await viewer.ask("paint", pixels=[1], color="blue")
    await panel.clock.advance(1)
    assert panel.letters().replace(" ", "").rstrip("-") == wanted
    await viewer.ask("undo_paint")
    assert panel.state()["effect"] == "image"


async def test_dimming_a_cleared_painting_keeps_it_and_its_undo(strip, send):
    await send("paint", pixels=[5], color="blue")
    assert await send("paint", pixels=list(range(10)), color="black") == []
    assert not (await strip.on(brightness_pct=50)).lit
    assert await send("undo_paint") == [5]
    assert strip.state()["brightness"] == 128
    await send("paint", pixels=[5], color="black")
    assert (await strip.on()).lit
