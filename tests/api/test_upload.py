"""An image from the device that the card is open on."""

import asyncio
from io import BytesIO
from unittest.mock import patch

from ..helpers.images import file_of
from ..helpers.strip import LIGHT
from custom_components.spi_led_strip.api import upload
from custom_components.spi_led_strip.images.sources import upload_source

PATH = f"/api/spi_led_strip/image/{LIGHT}"


async def test_an_upload_is_shown_or_refused_with_its_cause(make_panel, hass_client):
    panel, client = await make_panel(2, 1), await hass_client()
    # It is longer than what Home Assistant's web server takes in one piece.
    file = file_of("rg").ljust(19_000_000, b"\0")
    assert (await client.post(PATH, data=BytesIO(file))).status == 200
    for body, cause in (
        (b"text", "not_an_image"),
        (file.ljust(20_000_001), "image_too_many_bytes"),
    ):
        reply = await client.post(PATH, data=BytesIO(body))
        assert (reply.status, (await reply.json())["translation_key"]) == (400, cause)
    await panel.clock.advance()
    assert panel.letters() == "rg"


async def send_half(client, file):
    """Return the task of an upload, and the event that lets its second half go."""
    is_taken, goes_on = asyncio.Event(), asyncio.Event()

    async def halves():
        yield file[:20]
        await goes_on.wait()
        yield file[20:]

    def take(body):
        is_taken.set()
        return upload_source(body)

    with patch.object(upload, "upload_source", take):
        task = asyncio.ensure_future(client.post(PATH, data=halves()))
        await is_taken.wait()
    return task, goes_on


async def test_an_upload_has_a_minute(make_panel, hass_client):
    panel, client = await make_panel(2, 1), await hass_client()
    (slow, goes_on), (stalled, _) = [
        await send_half(client, file_of("rg")) for _ in "ab"
    ]
    await panel.clock.advance(59)
    goes_on.set()
    assert (await slow).status == 200
    await panel.clock.advance(2)
    reply = await stalled
    assert reply.status == 400
    assert "more than 60 seconds" in (await reply.json())["message"]


async def test_a_half_sent_upload_holds_up_no_call_and_undoes_none(
    make_panel, hass_client
):
    panel, client = await make_panel(2, 1), await hass_client()
    slow, goes_on = await send_half(client, file_of("rg"))
    assert (await client.post(PATH, data=file_of("bw"))).status == 200
    await panel.clock.advance()
    assert panel.letters() == "bw"

    goes_on.set()
    assert (await slow).status == 200
    await panel.clock.advance()
    assert panel.letters() == "bw"


async def test_it_takes_the_right_to_control(
    make_panel, hass_client, hass_client_no_auth, hass_read_only_access_token
):
    await make_panel(2, 1)
    reader = await hass_client(hass_read_only_access_token)
    for client in (reader, await hass_client_no_auth()):
        assert (await client.post(PATH, data=file_of("rg"))).status == 401
