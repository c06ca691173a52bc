"""The card's feed."""

import asyncio
from base64 import b64decode

import numpy as np
import pytest

from homeassistant.helpers import entity_registry as er

from ..helpers.images import file_of
from ..helpers.presets import save_look, save_playlist
from ..helpers.strip import BLUE, GREEN, LIGHT, RED
from ..helpers.viewer import ask_for_choices, cells
from custom_components.spi_led_strip.api import feed
from custom_components.spi_led_strip.engine.animation.timeline import Timeline


async def test_the_whole_strip_and_then_only_changes(strip, connect):
    viewer = await connect()
    assert (await viewer.subscribe())["success"]
    (first,) = await viewer.events()
    assert first["available"]
    assert first["layout"] == {
        "name": "Desk",
        "led_count": 10,
        "leds_per_cell": 1,
        "segments": [
            {
                "entity_id": LIGHT,
                "start": 0,
                "length": 10,
                "reverse": False,
                "mirror": False,
                "group": 1,
                "gap": 0,
                "offset": 0,
                "width": 0,
                "first_led": "top_left",
                "wiring": "rows_zigzag",
                "tile_width": 0,
                "tile_height": 0,
                "tile_wiring": "rows",
                "group_sizes": [],
                "see_through": False,
                "pixels_before": 0,
                "pixels_after": 0,
                "outline": "none",
                "turns": 8,
                "top": "auto",
                "led_count": 10,
                "pixel_count": 10,
            }
        ],
    }
    assert cells(first) == [[0, 0, 0, 0]] * 10
    assert await viewer.events(3) == []

    await strip.call("set_pixels", start=4, colors=[[255, 160, 90], "blue"])
    (change,) = await viewer.events()
    assert change["first_cell"] == 4
    assert cells(change) == [[255, 160, 90, 255], [0, 0, 255, 255]]
    await strip.on(brightness=1)
    assert cells((await viewer.events())[0])[0] == [255, 160, 90, 1]


async def test_the_card_shows_the_color_that_was_meant(make_strip, connect):
    colors = np.random.default_rng(17).integers(0, 256, (200, 3))
    colors[np.arange(200), np.arange(200) % 3] = 255
    colors[colors < 50] = 0
    strip = await make_strip(count=200, color_profile="typical", blue_trim=-60)
    await strip.call("set_pixels", colors=colors.tolist())
    viewer = await connect()
    await viewer.subscribe()
    shown = np.array(cells((await viewer.events())[0]))
    assert shown[:, :3] == pytest.approx(colors, abs=1)


async def test_a_shaped_segment_comes_with_its_index_map(strip, connect):
    await strip.add_segment("Steps", 1, 7, reverse=True, shape={"group": 2, "gap": 1})
    viewer = await connect()
    await viewer.subscribe()
    steps = (await viewer.events())[0]["layout"]["segments"][1]
    index_map = np.frombuffer(b64decode(steps["index_map"]), "<i2")
    assert index_map.tolist() == [2, 2, -1, 1, 1, -1, 0]


async def test_at_most_twenty_a_second_and_nothing_without_a_viewer(
    strip, connect, monkeypatch
):
    await strip.on(effect="rainbow")
    viewer = await connect()
    subscription = (await viewer.subscribe())["id"]
    await viewer.events()
    assert 15 <= len(await viewer.events(1)) <= 20

    await viewer.client.send_json_auto_id(
        {"type": "unsubscribe_events", "subscription": subscription}
    )
    assert (await viewer.client.receive_json())["success"]
    previews = []
    monkeypatch.setattr(feed, "cells_of", previews.append)
    assert await viewer.events(0.3) == previews == []


async def test_a_long_strip_is_thinned_without_losing_an_led(make_strip, connect):
    strip = await make_strip(count=10_000)
    await strip.call("set_pixels", start=9999, colors=[RED])
    viewer = await connect()
    await viewer.subscribe()
    (first,) = await viewer.events()
    assert first["layout"]["leds_per_cell"] == 17
    assert cells(first) == [[0, 0, 0, 0]] * 588 + [[255, 0, 0, 255]]


async def test_it_follows_reloads_renames_and_outages(hass, host, strip, connect):
    viewer = await connect()
    await viewer.subscribe()
    await viewer.events()
    shelf = await strip.add_segment("Shelf", 0, 2)
    assert len((await viewer.events())[-1]["layout"]["segments"]) == 2
    er.async_get(hass).async_update_entity(shelf, new_entity_id="light.ledge")
    assert (await viewer.events())[-1]["layout"]["segments"][1][
        "entity_id"
    ] == "light.ledge"
    host.unplug()
    assert await viewer.events(2.2) == [{"available": False}]
    host.plug()
    assert await viewer.events(1.2) == [{"available": True}]
    await strip.remove()
    assert await viewer.events() == [{"available": False}]


@pytest.mark.parametrize("entity", ["light.nowhere", "sensor.desk_power"])
async def test_only_segments_can_be_watched(strip, connect, entity):
    assert (await (await connect()).subscribe(entity))["error"]["code"] == "not_found"


async def test_the_viewer_must_be_allowed_every_light(
    strip, connect, hass_read_only_user, hass_read_only_access_token
):
    hass_read_only_user.mock_policy(
        {"entities": {"entity_ids": {LIGHT: {"read": True}}}}
    )
    viewer = await connect(hass_read_only_access_token)
    assert (await viewer.subscribe())["success"]
    await viewer.events()
    secret = await strip.add_segment("Secret", 0, 2)
    await strip.on(secret)
    assert await viewer.events() == [{"available": False}]
    for entity in (LIGHT, secret):
        assert (await viewer.subscribe(entity))["error"]["code"] == "unauthorized"


async def test_the_picker_gets_previews_in_the_segments_colors(strip, connect):
    await strip.call("set_pixels", colors=["blue"], start=9)
    await strip.call("save_pixels", name="Dot")
    await save_playlist(strip, effects="Jade, Lapis")
    await strip.on(rgb_color=RED, brightness=1)
    before = strip.state()
    choices = (await ask_for_choices(await connect()))["result"]
    previews = {
        each["name"]: np.frombuffer(b64decode(each["frames"]), np.uint8).reshape(
            -1, each["rows"] * each["columns"], 3
        )
        for each in choices["effects"]
    }
    assert list(previews) == before["effect_list"]
    kinds = {
        each["name"]: (each["kind"], each["brings_paint"])
        for each in choices["effects"]
    }
    assert [kinds[name] for name in ("pixels", "Dot", "Jade", "Party")] == [
        ("effect", False),
        ("picture", True),
        ("preset", False),
        ("playlist", False),
    ]
    assert all(preview.any() for preview in previews.values())
    assert previews["off"].tolist() == [[RED] * 32]
    assert previews["Lapis"].tolist() == [[BLUE] * 32]
    assert previews["Party"][0].tolist() == [GREEN] * 32
    assert previews["Dot"].tolist() == [[[0, 0, 0]] * 29 + [[0, 0, 255]] * 3]
    assert len(np.unique(previews["comet"], axis=0)) > 30
    assert not previews["comet"][..., 1:].any()
    assert choices["colors"] == ["#ff0000", "#ffffff"]
    assert choices["palettes"]["custom"][::11] == choices["colors"]
    assert strip.state() == before


async def test_open_pickers_share_their_previews(strip, connect, monkeypatch):
    viewers, drawn = [await connect() for _ in range(3)], []
    at_rest = Timeline.at_rest

    def noting(settings, look, *args):
        drawn.append(look)
        return at_rest(settings, look, *args)

    await strip.on(rgb_color=[12, 34, 56])
    monkeypatch.setattr(Timeline, "at_rest", noting)
    first, *others = await asyncio.gather(*map(ask_for_choices, viewers))
    await strip.on(brightness=9)
    others.append(await ask_for_choices(viewers[0]))
    assert all(other["result"] == first["result"] for other in others)
    assert [state.look.effect for state in drawn] == strip.state()["effect_list"]

    await strip.on(rgb_color=RED)
    assert (await ask_for_choices(viewers[0]))["result"] != first["result"]


async def test_previews_stay_cached_with_250_presets(
    make_panel, media, connect, monkeypatch
):
    panel, viewer = await make_panel(2, 2), await connect()
    await panel.call("show_image", media=media(file_of("r", "g")))
    await panel.call("save_preset", name="Film")
    for green in range(249):
        await save_look(panel, f"Look {green}", color=[255, green, 0])
    first = await ask_for_choices(viewer)
    with monkeypatch.context() as patch:
        patch.delattr(Timeline, "at_rest")
        assert (await ask_for_choices(viewer))["result"] == first["result"]

    await panel.call("show_image", media=media(file_of("r", "b")))
    assert (await ask_for_choices(viewer))["result"] != first["result"]


async def test_no_choices_without_a_running_segment(hass, strip, connect):
    viewer = await connect()
    await hass.config_entries.async_unload(strip.entry.entry_id)
    for entity in (LIGHT, "sensor.desk_power"):
        assert (await ask_for_choices(viewer, entity))["error"]["code"] == "not_found"


@pytest.mark.parametrize(("side", "step"), [(3, 1), (65, 2)])
async def test_a_matrix_comes_as_rows_of_cells(make_panel, connect, side, step):
    strip = await make_panel(
        side, side, wiring="columns_zigzag", first_led="bottom_right"
    )
    viewer = await connect()
    await viewer.subscribe()
    (first,) = await viewer.events()
    assert first["layout"]["segments"][0]["pixels_per_cell"] == step
    await strip.call("set_pixels", colors=[RED], start=side - 1)
    (change,) = await viewer.events()
    lightness = np.array(cells({"cells": change["panels"][LIGHT]}))[:, 3]
    across = -(-side // step)
    assert len(lightness) == across * across
    assert np.flatnonzero(lightness).tolist() == [across - 1]

    choices = (await ask_for_choices(viewer))["result"]["effects"]
    assert [each["name"] for each in choices] == strip.state()["effect_list"]
    assert {(each["columns"], each["rows"]) for each in choices} == {
        (min(side, 16),) * 2
    }


async def test_effects_that_follow_music_are_previewed_with_some(strip, connect):
    await strip.add_sound()
    choices = (await ask_for_choices(await connect()))["result"]["effects"]
    (meter,) = (each for each in choices if each["name"] == "vu_meter")
    frames = np.frombuffer(b64decode(meter["frames"]), np.uint8).reshape(-1, 96)
    assert len(np.unique(frames, axis=0)) > 10


async def test_a_sparse_matrix_comes_as_the_cells_that_have_leds(make_string, connect):
    strip = await make_string(240)
    ring = await strip.add_shape(outline="ring")
    viewer = await connect()
    await viewer.subscribe()
    (first,) = await viewer.events()
    own = first["layout"]["segments"][1]
    assert (own["width"], own["pixel_count"], own["pixels_per_cell"]) == (77, 77**2, 1)
    pixels = np.frombuffer(b64decode(own["index_map"]), "<i2")
    await viewer.ask("paint", ring, pixels=[int(pixels[60])], color="red")
    change = (await viewer.events())[-1]
    assert 60 in strip.shown.lit
    lightness = np.array(cells({"cells": change["panels"][ring]}))[:, 3]
    assert ((lightness > 0) == (np.unique(pixels) == pixels[60])).all()


async def test_previews_have_the_segments_shape(make_string, connect):
    strip = await make_string(240)
    ring = await strip.add_shape(outline="ring")
    await strip.call("set_pixels", ring, colors=[RED], stretch=True)
    tree = await strip.add_shape("Tree", outline="cone")
    viewer = await connect()

    async def lit(light, effect):
        choices = (await ask_for_choices(viewer, light))["result"]["effects"]
        (own,) = (each for each in choices if each["name"] == effect)
        frames = np.frombuffer(b64decode(own["frames"]), np.uint8)
        return frames.reshape(-1, own["rows"], own["columns"], 3)[0].any(axis=2)

    outline = await lit(ring, "off")
    assert not outline[3:-3, 3:-3].any()
    assert outline.any(axis=0).all()
    assert (await lit(ring, "pixels") == outline).all()
    cone, bar = await lit(tree, "off"), await lit(tree, "progress")
    assert not cone[:4, :4].any()
    assert not bar[:8].any()
    assert (bar[-8:] == cone[-8:]).all()


async def test_a_pages_preview_has_its_value_for_those_who_may_read_it(
    make_panel, connect, hass_read_only_user, hass_read_only_access_token
):
    panel = await make_panel(16, 8)
    panel.hass.states.async_set("sensor.level", "7")
    await save_look(panel, "Page", effect="text", text="{}!", follow="sensor.level")
    await save_look(panel, "Seven", effect="text", text="7!")
    await save_look(panel, "Dashes", effect="text", text="--!")
    hass_read_only_user.mock_policy({"entities": {"domains": {"light": True}}})
    for token, like in (((), "Seven"), ((hass_read_only_access_token,), "Dashes")):
        choices = (await ask_for_choices(await connect(*token)))["result"]["effects"]
        frames = {each["name"]: each["frames"] for each in choices}
        assert frames["Page"] == frames[like]
