"""Looks up the light in a websocket message, and checks the user's right to read it."""

from typing import Any

from homeassistant.auth.permissions.const import POLICY_READ
from homeassistant.components import websocket_api
from homeassistant.const import ATTR_ENTITY_ID, Platform
from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import Unauthorized
from homeassistant.helpers import entity_registry as er

from ..const import DOMAIN


@callback
def async_find_light(
    hass: HomeAssistant, connection: websocket_api.ActiveConnection, msg: dict[str, Any]
) -> er.RegistryEntry | None:
    """Return the light that a message names, or answer it with an error."""
    entity_id = msg[ATTR_ENTITY_ID]
    if not connection.user.permissions.check_entity(entity_id, POLICY_READ):
        raise Unauthorized(entity_id=entity_id, permission=POLICY_READ)
    light = er.async_get(hass).async_get(entity_id)
    if light and (light.platform, light.domain) == (DOMAIN, Platform.LIGHT):
        return light
    async_send_not_found(connection, msg)
    return None


@callback
def async_send_not_found(
    connection: websocket_api.ActiveConnection, msg: dict[str, Any]
) -> None:
    """Answer that a message's entity is not one that the card can show."""
    connection.send_error(
        msg["id"],
        websocket_api.ERR_NOT_FOUND,
        f"{msg[ATTR_ENTITY_ID]} is not a segment of an SPI LED strip",
        translation_domain=DOMAIN,
        translation_key="not_a_segment",
        translation_placeholders={ATTR_ENTITY_ID: msg[ATTR_ENTITY_ID]},
    )
