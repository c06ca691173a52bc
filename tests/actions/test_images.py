"""Images, icons and a picture's colors on the wire."""

from itertools import groupby

import pytest

from homeassistant.exceptions import ServiceValidationError

from ..helpers.images import POSTER, file_of, picture
from ..helpers.presets import hue, save_playlist
from ..helpers.strip import LIGHT
from custom_components.spi_led_strip.diagnostics import (
    async_get_config_entry_diagnostics,
)

ART = "rg bw"


async def test_a_pixel_gives_the_light_that_paint_does(make_panel, media):
    panel, colors = await make_panel(2, 1), [(200, 30, 90), (3, 140, 255)]
    await panel.configure(leds={"color_profile": "typical"}, transition=0)
    painted = await panel.call("set_pixels", colors=colors)
    (art := picture("--")).putdata(colors)
    shown = await panel.call("show_image", media=media(file_of(art)))
    assert (shown.ma == painted.ma).all()
    assert panel.state()["effect"] == "image"


async def test_a_matrix_lists_and_remembers_its_last_image(make_panel, media):
    panel = await make_panel(2, 2)
    assert "image" not in panel.state()["effect_list"]
    with pytest.raises(ServiceValidationError, match="no image yet"):
        await panel.on(effect="image")
    await panel.call("show_image", media=media(ART))
    await panel.on(effect="fire")
    await panel.call("show_image", media=media("b"), duration=1)
    assert (panel.letters(), panel.state()["effect"]) == ("bb bb", "fire")
    await panel.clock.advance(1)
    assert panel.letters(await panel.on(effect="Image")) == ART
    with pytest.raises(ServiceValidationError, match="cannot be a step"):
        await save_playlist(panel, effects="image, fire")


async def test_a_line_refuses_before_anything_is_fetched(strip, poster):
    with pytest.raises(ServiceValidationError, match="is a line"):
        await strip.call("show_image", source=POSTER)
    assert not poster.asked.is_set()


@pytest.mark.parametrize(("speed", "rate"), [(50, 1), (65, 2)])
async def test_an_animation_keeps_its_times(make_panel, media, speed, rate):
    panel = await make_panel(1, 1)
    await panel.call("set_effect", speed=speed)
    file = file_of(*"rgb", kind="GIF", duration=[800, 400, 200])
    await panel.call("show_image", media=media(file))
    seen = []
    for _ in range(150 // rate):
        seen.append(panel.letters())
        await panel.clock.advance(0.02)
    runs = [(letter, len(list(run))) for letter, run in groupby(seen)][:6]
    assert "".join(letter for letter, _ in runs) == "rgbrgb"
    wanted = [frames / rate for frames in (40, 20, 10) * 2]
    assert [frames for _, frames in runs] == pytest.approx(wanted, abs=1)


async def test_an_image_is_fitted_again_for_another_shape(make_panel, media):
    panel = await make_panel(4, 4)
    await panel.call("show_image", media=media(ART))
    shape = {"width": 8, "wiring": "rows"}
    await panel.segment_form(LIGHT, name="Desk", length=16, shape=shape)
    assert panel.letters().replace(" ", "") == "---rg------bw---"
    await panel.segment_form(LIGHT, name="Desk", length=16, shape={"width": 0})
    assert panel.state()["effect"] == "off"


async def test_an_icon_stands_beside_a_text_in_its_own_colors(make_panel, media):
    panel = await make_panel(16, 6)
    icon = media(file_of(ART, "b", kind="GIF"))
    await panel.call("show_text", text="A long text", media=icon, rgb_color=[90, 0, 0])
    frames = await panel.watch(2)
    assert {" ".join(row[:7] for row in panel.letters(f).split()) for f in frames} == {
        " ".join(["rrrggg-"] * 3 + ["bbbwww-"] * 3)
    }
    assert any(panel.rows(frame)[:, 7].any() for frame in frames)
    assert not (await panel.call("show_text", text="A")).ma[:, 1:].any()


async def test_an_icon_needs_room(make_panel, media):
    with pytest.raises(ServiceValidationError, match="at least 11 columns"):
        await (await make_panel(10, 8)).call("show_text", text="A", media=media(ART))


async def test_a_line_takes_a_pictures_colors_and_stays_off(strip, poster):
    poster.file = file_of("bbg")
    await strip.call("set_effect", colors_from=POSTER)
    assert strip.state()["state"] == "off"
    assert strip.state("text.desk_colors")["state"] == "#0000ff, #00ff00"
    shown = await strip.on(effect="gradient")
    assert shown.ma[[0, -1]].argmax(axis=1).tolist() == [2, 1]
    with pytest.raises(ServiceValidationError, match="not both"):
        await strip.call("set_effect", colors_from=POSTER, colors="red")


async def test_diagnostics_leave_the_image_out(hass, make_panel, media):
    panel = await make_panel(2, 2)
    await panel.call("show_image", media=media(ART))
    report = await async_get_config_entry_diagnostics(hass, panel.entry)
    assert report["running"]["states"]["desk"]["image"] == "4 pixels"


async def test_an_image_and_a_text_with_an_id_return_after_a_newer_alert(
    make_panel, media
):
    panel = await make_panel(8, 8)
    await panel.call("show_image", media=media("g"), duration=600, id="door")
    await panel.call("show_text", text="I", rgb_color="red", duration=600, id="leak")
    assert hue(await panel.call("alert", effect="off", rgb_color="blue")) == "b"
    await panel.clock.advance(6)
    assert hue(panel.shown) == "r"
    assert hue(await panel.call("clear_alert", id="leak")) == "g"
    for action, fields in (
        ("show_image", {"media": media("g")}),
        ("show_text", {"text": "I"}),
    ):
        with pytest.raises(ServiceValidationError, match="“ID” is only for an alert"):
            await panel.call(action, id="door", **fields)
    assert not (await panel.call("clear_alert", id="door")).lit
