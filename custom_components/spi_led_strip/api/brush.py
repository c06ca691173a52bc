"""The websocket commands of the card's brush."""

from typing import Any

import voluptuous as vol

from homeassistant.components import websocket_api
from homeassistant.const import ATTR_ENTITY_ID
from homeassistant.core import HomeAssistant
from homeassistant.helpers import config_validation as cv

from ..const import ATTR_PIXELS, DOMAIN
from ..engine.wire.chips import MAX_LEDS
from ..lights.call import Call
from ..lights.commands.painting import (
    ATTR_COLOR,
    ATTR_CONTINUES,
    paint_stroke,
    undo_stroke,
)
from ..lights.commands.runner import async_run
from ..lights.targets import async_targets
from ..parsing.colors import parse_color


@websocket_api.websocket_command(
    {
        vol.Required("type"): f"{DOMAIN}/paint",
        vol.Required(ATTR_ENTITY_ID): cv.entity_id,
        vol.Required(ATTR_PIXELS): vol.All(
            list, vol.Length(1, MAX_LEDS), [vol.All(int, vol.Range(0))]
        ),
        vol.Required(ATTR_COLOR): cv.match_all,
        vol.Optional(ATTR_CONTINUES, default=False): bool,
    }
)
@websocket_api.async_response
async def websocket_paint(
    hass: HomeAssistant, connection: websocket_api.ActiveConnection, msg: dict[str, Any]
) -> None:
    """Give some pixels a color, as a new stroke or as more of the last one."""
    fields = msg | {ATTR_COLOR: parse_color(msg[ATTR_COLOR])}
    call = Call(hass, fields, connection.context(msg))
    async_run(paint_stroke, call, await async_targets(call, [msg[ATTR_ENTITY_ID]]))
    connection.send_result(msg["id"])


@websocket_api.websocket_command(
    {
        vol.Required("type"): f"{DOMAIN}/undo_paint",
        vol.Required(ATTR_ENTITY_ID): cv.entity_id,
    }
)
@websocket_api.async_response
async def websocket_undo_paint(
    hass: HomeAssistant, connection: websocket_api.ActiveConnection, msg: dict[str, Any]
) -> None:
    """Take the last stroke back."""
    call = Call(hass, context=connection.context(msg))
    async_run(undo_stroke, call, await async_targets(call, [msg[ATTR_ENTITY_ID]]))
    connection.send_result(msg["id"])
