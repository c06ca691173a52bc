"""Serves the dashboard card and has the frontend load it."""

from pathlib import Path

from homeassistant.components import websocket_api
from homeassistant.components.frontend import add_extra_js_url
from homeassistant.components.http import StaticPathConfig
from homeassistant.core import HomeAssistant
from homeassistant.loader import async_get_integration

from ..const import DOMAIN
from .brush import websocket_paint, websocket_undo_paint
from .choices import websocket_choices
from .feed import websocket_subscribe
from .upload import ImageUploadView


async def async_register_card(hass: HomeAssistant) -> None:
    """Register the card's commands, and the card itself if there is a frontend."""
    for command in (
        websocket_subscribe,
        websocket_choices,
        websocket_paint,
        websocket_undo_paint,
    ):
        websocket_api.async_register_command(hass, command)
    hass.http.register_view(ImageUploadView)
    if "frontend" not in hass.config.components:
        return
    # With the version in the folder, no browser mixes modules of two releases.
    url = f"/{DOMAIN}/{(await async_get_integration(hass, DOMAIN)).version}"
    folder = Path(__file__).parent.with_name("frontend")
    await hass.http.async_register_static_paths(
        [StaticPathConfig(url, str(folder), cache_headers=False)]
    )
    add_extra_js_url(hass, f"{url}/spi-led-strip-card.js")
