"""The websocket command that lists a segment's effects and palettes for the picker."""

import asyncio
from typing import Any, Final

import voluptuous as vol

from homeassistant.auth.models import User
from homeassistant.auth.permissions.const import POLICY_READ
from homeassistant.components import websocket_api
from homeassistant.const import ATTR_ENTITY_ID
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import config_validation as cv
from homeassistant.util.hass_dict import HassKey

from ..const import DOMAIN
from ..engine.effects import IMAGE, PIXELS
from ..engine.model.follow import Drives
from ..engine.model.look import Look
from ..following.values import async_read_value, with_caption
from ..lights.targets import find_segment
from ..parsing.colors import hex_code
from .access import async_find_light, async_send_not_found
from .effect_previews import FPS, preview, swatches

_DRAWING: Final[HassKey[asyncio.Lock]] = HassKey(f"{DOMAIN}_drawing_previews")


@websocket_api.websocket_command(
    {
        vol.Required("type"): f"{DOMAIN}/choices",
        vol.Required(ATTR_ENTITY_ID): cv.entity_id,
    }
)
@websocket_api.async_response
async def websocket_choices(
    hass: HomeAssistant, connection: websocket_api.ActiveConnection, msg: dict[str, Any]
) -> None:
    """Answer once with every effect in the segment's colors, and every palette."""
    if async_find_light(hass, connection, msg) is None:
        return
    if (segment := find_segment(hass, msg[ATTR_ENTITY_ID])) is None:
        async_send_not_found(connection, msg)
        return

    settings, pixel_map = segment.owner.config.settings, segment.pixel_map
    state, library = segment.state.turned_on(), segment.library
    previews = {}
    for name in library.names(state.look):
        kind, look = library.preview(name, state)
        previews[name] = kind, _async_as_it_reads(hass, connection.user, look)

    def draw() -> dict[str, Any]:
        return {
            "fps": FPS,
            "effects": [
                {
                    "name": name,
                    "kind": kind,
                    "brings_paint": look.effect == PIXELS and kind != "effect",
                    "brings_image": look.effect == IMAGE and kind == "preset",
                    **preview(settings, pixel_map, look),
                }
                for name, (kind, look) in previews.items()
            ],
            "palettes": swatches(settings, state.look),
            "colors": list(map(hex_code, state.look.colors)),
        }

    # One at a time, so that the others find the previews in the cache.
    async with hass.data.setdefault(_DRAWING, asyncio.Lock()):
        answer = await hass.async_add_executor_job(draw)
    connection.send_result(msg["id"], answer)


@callback
def _async_as_it_reads(hass: HomeAssistant, user: User, look: Look) -> Look:
    """Write a followed text's present value into it, if the user may read that."""
    if not (follow := look.following) or follow.drives is not Drives.TEXT:
        return look
    may_read = user.permissions.check_entity(follow.entity_id, POLICY_READ)
    return with_caption(look, async_read_value(hass, follow) if may_read else None)
