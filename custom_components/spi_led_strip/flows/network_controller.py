"""The config flow's step `network`: a controller's host, protocol and port."""

from collections.abc import Mapping
from contextlib import suppress
from ipaddress import ip_address
import re
from typing import Any, Final
from urllib.parse import urlsplit

import voluptuous as vol

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import CONF_HOST
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.selector import (
    SelectOptionDict,
    SelectSelector,
    SelectSelectorConfig,
    SelectSelectorMode,
    TextSelector,
)

from ..config.entry import WhenOff, read_chip, read_destination
from ..const import CONF_LED_COUNT, CONF_WHEN_OFF, DOMAIN, SECTION_STREAM
from ..engine.wire.encoders import frame_size
from ..engine.wire.protocols.transport import Destination
from ..runtime.mdns import resolve_name
from . import transport_fields
from .fields import FormError, dropdown
from .wiring import Wiring

SECTIONS: Final[dict[str, dict[str, Any]]] = {
    SECTION_STREAM: {
        **transport_fields.RARE_FIELDS,
        CONF_WHEN_OFF: dropdown(WhenOff, CONF_WHEN_OFF),
    }
}
DEFAULTS: Final = transport_fields.DEFAULTS | {CONF_WHEN_OFF: WhenOff.HOLD.value}

# The last label has a letter, or it would be a mistyped address.
_NAME: Final = re.compile(r"([\w-]{1,63}\.)*(?=[\w-]*[^\W\d])[\w-]{1,63}")
_CONTROLLER_INTEGRATIONS: Final = ("wled", "esphome")
_MAX_NAME: Final = 253
_MAX_PASTED: Final = 2000
_BROADCAST: Final = "255.255.255.255"


@callback
def async_schema(hass: HomeAssistant) -> Any:
    """Return the step's own fields, with the hosts of known devices on offer."""
    known = {
        host: f"{entry.title} ({host})"
        for domain in _CONTROLLER_INTEGRATIONS
        for entry in hass.config_entries.async_entries(domain)
        if (host := entry.data.get(CONF_HOST))
    }
    selector: Any = TextSelector()
    if known:
        selector = SelectSelector(
            SelectSelectorConfig(
                options=[SelectOptionDict(value=k, label=v) for k, v in known.items()],
                custom_value=True,
                mode=SelectSelectorMode.DROPDOWN,
            )
        )
    # Or the frontend would open on the first device, which may be no LED controller.
    field = vol.Required(CONF_HOST, description={"suggested_value": ""})
    return vol.Schema({field: selector, **transport_fields.FIELDS})


async def async_read_controller(
    hass: HomeAssistant,
    strip: Mapping[str, Any],
    answers: Mapping[str, Any],
    own_entry: ConfigEntry | None,
) -> Wiring:
    """Validate the step and return the wiring. The controller may be offline."""
    data = {
        **strip,
        CONF_HOST: _read_host(answers[CONF_HOST]),
        **transport_fields.read_transport_fields(answers),
        CONF_WHEN_OFF: answers.get(CONF_WHEN_OFF, DEFAULTS[CONF_WHEN_OFF]),
    }
    destination, universes = read_destination(data), _universes(data)
    addresses = await _async_addresses(hass, destination)
    for entry in hass.config_entries.async_entries(DOMAIN):
        if entry is own_entry or CONF_HOST not in entry.data:
            continue
        other, theirs = read_destination(entry.data), _universes(entry.data)
        apart = universes and theirs and set(universes).isdisjoint(theirs)
        if apart or other.transport.port != destination.transport.port:
            continue
        if other.host == destination.host or addresses & await _async_addresses(
            hass, other
        ):
            raise FormError(CONF_HOST, "destination_in_use", strip=entry.title)
    if not addresses:
        raise FormError(CONF_HOST, "host_unknown", device=destination.host)
    return Wiring(data, str(destination))


def _universes(data: Mapping[str, Any]) -> range:
    chip = read_chip(data)
    pixels = frame_size(chip, data[CONF_LED_COUNT]) // chip.stream_channels
    return transport_fields.check_universes(data, chip.stream_channels, pixels)


async def _async_addresses(hass: HomeAssistant, destination: Destination) -> set[str]:
    found = await hass.async_add_executor_job(
        resolve_name, hass, destination.host, destination.transport.port
    )
    return {address.peer[0] for address in found}


def _read_host(typed: str) -> str:
    """Return the host name or IP address in a typed name, address or URL."""
    text = typed.strip()
    with suppress(ValueError):
        if len(text) <= _MAX_PASTED:
            # A bare IPv6 address has colons that are no port's.
            is_bare = text.count(":") > 1 and not re.search(r"[/\[]", text)
            url = text if "://" in text else f"//[{text}]" if is_bare else f"//{text}"
            host = (urlsplit(url).hostname or "").removesuffix(".")
            if len(host) <= _MAX_NAME and _NAME.fullmatch(host):
                return host
            address = ip_address(host)
            if not (
                address.is_multicast or address.is_unspecified or host == _BROADCAST
            ):
                return str(address)
    raise FormError(CONF_HOST, "invalid_host")
