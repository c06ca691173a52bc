"""Resolves a network controller's host name, falling back to mDNS for `.local`."""

import asyncio
from concurrent.futures import CancelledError
from contextlib import suppress
from typing import Final

from zeroconf import AddressResolver, Error as ZeroconfError

from homeassistant.components import zeroconf
from homeassistant.core import HomeAssistant

from ..engine.wire.outputs.lookup import Address, resolve

_PATIENCE_SECONDS: Final = 2


def resolve_name(hass: HomeAssistant, host: str, port: int) -> list[Address]:
    """Return a host's addresses. This blocks, and must not be called on the loop."""
    found: list[str] = []
    if host.endswith(".local") and zeroconf.DOMAIN in hass.config.components:
        # The loop may be closing, or be too busy to answer.
        with suppress(CancelledError, RuntimeError, TimeoutError, ZeroconfError):
            asking = asyncio.run_coroutine_threadsafe(_async_ask(hass, host), hass.loop)
            found = asking.result(2 * _PATIENCE_SECONDS)
    addresses = [address for each in found for address in resolve(each, port)]
    return addresses or resolve(host, port)


async def _async_ask(hass: HomeAssistant, host: str) -> list[str]:
    """Return the addresses that a name has by multicast DNS, IPv4 first."""
    instance = await zeroconf.async_get_async_instance(hass)
    resolver = AddressResolver(f"{host}.")
    await resolver.async_request(instance.zeroconf, 1000 * _PATIENCE_SECONDS)
    return resolver.parsed_scoped_addresses()
