"""What the frontend does not translate in a form is in the user's language too."""

import pytest

from homeassistant.setup import async_setup_component

from ..helpers.strip import DOMAIN

FLOWS = "/api/config/config_entries/flow"


@pytest.mark.parametrize(
    ("profile", "browser", "network", "advice"),
    [
        ("de", "fr", "Netzwerk", "SPI-Bus"),
        (None, "xx-YY, de-AT;q=0.9, en;q=0.8", "Netzwerk", "SPI-Bus"),
        ("sv", "de", "Network", "SPI bus"),
        (None, "", "Netwerk", "SPI-bus"),
    ],
)
async def test_the_profile_outranks_the_browser_and_that_the_home(
    hass, host, hass_client, hass_ws_client, profile, browser, network, advice
):
    await hass.config.async_update(language="nl")
    for component in ("frontend", "config"):
        assert await async_setup_component(hass, component, {})
    for node in host.dev.glob("spidev*"):
        node.unlink()
    socket = await hass_ws_client(hass)
    locale = {"key": "language", "value": {"language": profile}}
    await socket.send_json_auto_id({"type": "frontend/set_user_data", **locale})
    assert (await socket.receive_json())["success"]

    client, headers = await hass_client(), {"Accept-Language": browser}
    form = await (
        await client.post(FLOWS, json={"handler": DOMAIN}, headers=headers)
    ).json()
    (device,) = (each for each in form["data_schema"] if each["name"] == "device")
    assert network in device["selector"]["select"]["options"]
    assert advice in form["description_placeholders"]["advice"]

    # A label is taken in any language.
    answers = {"name": "Desk", "device": "réseau", "chip": "ws2812b", "led_count": 3}
    step = await (await client.post(f"{FLOWS}/{form['flow_id']}", json=answers)).json()
    assert step["step_id"] == "network"
