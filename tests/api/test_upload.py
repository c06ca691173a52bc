"""An image from the device that the card is open on."""

from io import BytesIO

from ..helpers.images import file_of
from ..helpers.strip import LIGHT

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


async def test_it_takes_the_right_to_control(
    make_panel, hass_client, hass_client_no_auth, hass_read_only_access_token
):
    await make_panel(2, 1)
    reader = await hass_client(hass_read_only_access_token)
    for client in (reader, await hass_client_no_auth()):
        assert (await client.post(PATH, data=file_of("rg"))).status == 401
