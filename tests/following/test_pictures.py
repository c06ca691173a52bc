"""The picture of a player, a camera or an image entity."""

import asyncio
from logging import DEBUG

import pytest

from homeassistant.components.media_player import MediaPlayerState
from homeassistant.util import dt as dt_util

from ..helpers.images import CAMERA, PLAYER, POSTER, Door, Radio, add_entity, file_of
from ..helpers.presets import hue, save_look, save_playlist
from ..helpers.strip import DOMAIN, LIGHT, RED


@pytest.fixture
async def radio(hass, host):
    return await add_entity(hass, "media_player", Radio())


@pytest.fixture
async def door(hass, host):
    door = await add_entity(hass, "camera", Door())
    door.file = file_of("g")
    return door


async def after(strip, seconds=0.2):
    await strip.clock.advance(seconds, 0.1)
    await strip.clock.advance()
    return strip.shown


async def test_a_panel_shows_the_cover_and_a_line_its_colors(make_panel, radio):
    panel = await make_panel(4, 3)
    await panel.segment_form(LIGHT, name="Desk", length=8)
    line = await panel.add_segment("Line", 8, 4)
    await panel.call("set_effect", [LIGHT, line], effect="off", rgb_color=[60, 0, 0])
    await panel.call("set_effect", [LIGHT, line], follow=PLAYER)
    radio.play("bg")
    shown = await after(panel)
    assert panel.letters().split()[:2] == ["bbgg"] * 2
    assert set(shown.ma[[8, 11]].argmax(axis=1)) == {1, 2}
    assert shown.ma.max() > 19
    assert panel.state()["effect"] == "off"

    await panel.call("set_effect", line, effect="progress", follow=PLAYER)
    assert (await after(panel)).lit[8:] == [8, 9]
    assert not panel.shown.ma[:, 0].any()


async def test_a_short_pause_does_not_count(strip, radio):
    radio.play("b")
    await strip.call("set_effect", effect="off", rgb_color=RED, follow=PLAYER)
    for state, seconds, wanted in (
        ("playing", 20, "b"),
        ("paused", 2.8, "b"),
        ("playing", 1, "b"),
        ("buffering", 2.8, "b"),
        ("off", 0.5, "r"),
    ):
        radio.asked.clear()
        radio._attr_state = MediaPlayerState(state)
        radio.async_write_ha_state()
        assert hue(await after(strip, seconds)) == wanted
        assert not radio.asked.is_set()


@pytest.mark.parametrize(
    "file", [None, b"no image", file_of("-")], ids=["none", "text", "black"]
)
async def test_a_bad_cover_leaves_the_look_and_no_log(strip, radio, caplog, file):
    await strip.call("set_effect", effect="off", rgb_color=RED, follow=PLAYER)
    radio.play("b")
    assert hue(await after(strip)) == "b"
    caplog.clear()
    radio.file, radio._attr_media_image_hash = file, "next"
    radio.async_write_ha_state()
    assert hue(await after(strip)) == "r"
    ours = [each for each in caplog.records if DOMAIN in each.name or each.exc_info]
    assert not [each for each in ours if each.levelno > DEBUG]


async def test_a_cover_that_stalls_holds_up_no_newer_one(strip, radio):
    await strip.call("set_effect", effect="off", rgb_color=RED, follow=PLAYER)
    for cover in "rb":
        radio.gate = asyncio.Event()
        radio.asked.clear()
        radio.play(cover)
        await radio.asked.wait()
    radio.gate = asyncio.Event()
    radio.gate.set()
    radio.play("g")
    assert hue(await after(strip)) == "g"


async def test_a_camera_is_asked_every_ten_seconds_while_the_light_is_on(strip, door):
    await strip.call("set_effect", effect="off", rgb_color=RED, follow=CAMERA)
    door.file = file_of("b")
    assert hue(await after(strip, 9)) == "g"
    assert hue(await after(strip, 1.5)) == "b"
    for end, resume in ((strip.off, strip.on), (strip.disable, strip.enable)):
        await end()
        door.asked.clear()
        await strip.clock.advance(30, 5)
        assert not door.asked.is_set()
        await resume()
        assert door.asked.is_set()


async def test_an_image_entity_is_fetched_when_it_changes(strip, poster):
    await strip.call("set_effect", effect="off", rgb_color=RED, follow=POSTER)
    for letter in "gb":
        poster.file, poster._attr_image_last_updated = file_of(letter), dt_util.utcnow()
        poster.async_write_ha_state()
        assert hue(await after(strip)) == letter


async def test_an_alert_follows_on_a_light_that_is_off_and_then_stops(strip, door):
    await save_look(strip, "Door", follow=CAMERA)
    await strip.call("alert", effect="Door", duration=2)
    assert hue(await after(strip)) == "g"
    await strip.clock.advance(4, 1)
    door.asked.clear()
    await strip.clock.advance(30, 5)
    assert (door.asked.is_set(), strip.shown.lit) == (False, [])


async def test_a_playlist_goes_on_beneath_it_also_through_a_restart(strip, radio):
    await save_playlist(strip, effects=["Ruby", "Jade"], hold=10)
    await strip.on(effect="Party")
    radio.play("b")
    await strip.call("set_effect", follow=PLAYER)
    await strip.restart()
    assert (hue(await after(strip, 8)), strip.state()["effect"]) == ("b", "Party")
    radio.play(None)
    assert hue(await after(strip, 4)) == "g"


async def test_an_edit_fetches_the_picture_for_the_new_shape(strip, door):
    door.file = file_of("rg")
    await strip.call("set_effect", effect="off", follow=CAMERA)
    await strip.segment_form(LIGHT, name="Desk", length=4, shape={"width": 2})
    assert (await after(strip)).ma[:4].argmax(axis=1).tolist()[:2] == [0, 1]
    assert len(strip.shown.lit) == 2
