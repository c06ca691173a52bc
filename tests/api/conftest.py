"""A websocket client for the card's tests."""

import pytest

from ..helpers.viewer import Viewer


@pytest.fixture
def connect(hass, host, hass_ws_client):
    async def connect(*token):
        return Viewer(await hass_ws_client(hass, *token), host.clock)

    return connect
