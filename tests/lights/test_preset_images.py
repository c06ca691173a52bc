"""How many pixels the presets may hold, and how `get_presets` gives them."""

import asyncio
from base64 import b64encode
import zlib

import pytest

from homeassistant.core import Context
from homeassistant.exceptions import ServiceValidationError, Unauthorized

from ..helpers.backup import Backup
from ..helpers.presets import get_presets, save_look
from custom_components.spi_led_strip.lights import library
from custom_components.spi_led_strip.lights.commands import exporting


def film(level, frames=500):
    """Return an image of 10,000 pixels a frame."""
    packed = b64encode(zlib.compress(bytes([level]) * 30_000 * frames, 1)).decode()
    return {"columns": 100, "milliseconds": [50] * frames, "frames": packed}


async def save_film(strip, name, *args):
    await save_look(strip, name, effect="image", image=film(*args))


async def test_presets_hold_25_million_pixels_of_different_images(hass, strip):
    # Saves that are not on disk yet count too.
    saves = (save_film(strip, f"Film {level}", level) for level in range(6))
    *fitting, last = await asyncio.gather(*saves, return_exceptions=True)
    assert not any(fitting)
    assert "25 million" in str(last)
    with pytest.raises(ServiceValidationError, match="25 million"):
        await save_look(strip, "Sign", effect="text", text="Hi", icon=film(9, 1))

    await save_film(strip, "Copy", 0)
    await save_film(strip, "film 1", 6)
    # The copy still has the image that this would replace.
    with pytest.raises(ServiceValidationError, match="25 million"):
        await save_film(strip, "Film 0", 7)
    await strip.call("forget_preset", None, name="Film 2")
    await save_film(strip, "Film 0", 7)


async def test_saves_that_wait_for_a_backup_count_even_under_one_name(
    hass, host, strip
):
    await (backup := Backup(hass, host)).begin()
    saves = [asyncio.create_task(save_film(strip, "Film", level)) for level in range(6)]
    with pytest.raises(ServiceValidationError, match=r"backup.* 25 million"):
        await saves.pop()
    await backup.end()
    await asyncio.gather(*saves)
    await save_film(strip, "Film", 5)


async def test_a_home_that_is_past_the_limit_keeps_all(hass, strip, monkeypatch):
    for level in range(2):
        await save_film(strip, f"Film {level}", level, 60)
    monkeypatch.setattr(library, "MAX_PRESET_MEGAPIXELS", 1)
    await strip.restart()
    await save_film(strip, "Copy", 1, 60)
    await save_look(strip, "Plain")
    with pytest.raises(ServiceValidationError):
        await save_film(strip, "New", 2, 1)
    assert list((await get_presets(hass))["presets"]) == [
        "Film 0",
        "Film 1",
        "Copy",
        "Plain",
    ]


@pytest.fixture
async def saved(hass, strip):
    await save_film(strip, "Film", 1, 2)
    await save_film(strip, "Copy", 1, 2)
    await save_look(strip, "Sign", effect="text", text="Hi", icon=film(2, 1))
    await strip.call(
        "save_playlist", None, name="Evening", effects="film, fire", hold=9
    )
    return await get_presets(hass)


async def test_one_preset_or_a_playlist_with_its_presets(hass, saved):
    sign, movie = ({name: saved["presets"][name]} for name in ("Sign", "Film"))
    assert await get_presets(hass, name=" sign") == {"presets": sign, "playlists": {}}
    assert await get_presets(hass, name="Evening") == saved | {"presets": movie}
    with pytest.raises(ServiceValidationError, match="no preset or playlist called"):
        await get_presets(hass, name="fire")


async def test_images_are_packed_once_or_left_out(hass, saved):
    presets = saved["presets"]
    assert presets["Film"]["image"] is presets["Copy"]["image"]
    del presets["Film"]["image"], presets["Copy"]["image"], presets["Sign"]["icon"]
    assert await get_presets(hass, images=False) == saved


async def test_a_response_is_limited(hass, saved, monkeypatch):
    one = len(saved["presets"]["Film"]["image"]["frames"])
    monkeypatch.setattr(exporting, "_MAX_MEGABYTES", 1.5 * one / 10**6)
    assert await get_presets(hass, name="Film")
    with pytest.raises(ServiceValidationError, match="turn Images off"):
        await get_presets(hass)


async def test_it_takes_the_right_to_control(hass, saved, hass_read_only_user):
    context = Context(user_id=hass_read_only_user.id)
    with pytest.raises(Unauthorized):
        await get_presets(hass, context)
    hass_read_only_user.mock_policy({"entities": {"entity_ids": {"light.desk": True}}})
    assert await get_presets(hass, context) == saved
