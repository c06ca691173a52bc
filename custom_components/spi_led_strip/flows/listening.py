"""Validates the listening address, sender and port in the forms of inputs."""

from collections.abc import Mapping
from contextlib import suppress
import errno
from ipaddress import ip_address
from typing import Any, Final

from homeassistant.config_entries import ConfigSubentryFlow
from homeassistant.const import CONF_PORT
from homeassistant.helpers.selector import TextSelector

from ..config.entry import endpoints_of
from ..const import CONF_LISTEN_ON, CONF_SENDER, DOMAIN
from ..engine.wire.protocols.transport import Endpoint
from ..runtime.shared_host import async_get_host
from .fields import FormError

ADDRESS_FIELDS: Final[dict[str, Any]] = {
    CONF_SENDER: TextSelector(),
    CONF_LISTEN_ON: TextSelector(),
}


def read_addresses(answers: Mapping[str, Any]) -> dict[str, str]:
    """Return the validated listening and sender addresses that were filled in."""
    addresses = {field: _read_address(answers, field) for field in ADDRESS_FIELDS}
    return {field: address for field, address in addresses.items() if address}


async def async_check_port(flow: ConfigSubentryFlow, endpoint: Endpoint) -> None:
    """Raise FormError if a port cannot be opened, or shared with the inputs on it."""
    hass, own_id = flow.hass, flow.context.get("subentry_id")
    for entry in hass.config_entries.async_entries(DOMAIN):
        for key, other in endpoints_of(entry).items():
            if key != own_id and other.port == endpoint.port and other != endpoint:
                name = entry.subentries[key].title
                raise FormError(CONF_PORT, "port_differs", port=other.port, input=name)
    try:
        await hass.async_add_executor_job(async_get_host(hass).ports.check, endpoint)
    except OSError as err:
        if err.errno in (errno.EADDRINUSE, errno.EACCES):
            raise FormError(CONF_PORT, "port_in_use", port=endpoint.port) from err
        raise FormError(
            CONF_LISTEN_ON, "not_own_address", address=endpoint.listen_on
        ) from err


def _read_address(answers: Mapping[str, Any], field: str) -> str:
    """Return an IP address in canonical form, or "" for any address."""
    if not (text := answers.get(field, "").strip().strip("[]")):
        return ""
    with suppress(ValueError):
        # A sender is compared without the interface that its packets come by.
        address = ip_address(text.partition("%")[0] if field == CONF_SENDER else text)
        address = getattr(address, "ipv4_mapped", None) or address
        if not address.is_multicast:
            return "" if address.is_unspecified else str(address)
    if field == CONF_SENDER:
        raise FormError(field, "invalid_sender")
    raise FormError(field, "invalid_listen_on")
