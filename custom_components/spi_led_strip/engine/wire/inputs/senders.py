"""Which addresses a live input takes packets from."""

from contextlib import suppress
from functools import lru_cache
from ipaddress import IPv6Network, ip_address
from typing import Final

import ifaddr

# A provider may give the home a new prefix at any time.
_RECHECK_SECONDS: Final = 5
# No home is given more than this. A wider prefix is a tunnel's or a provider's.
_WIDEST_PREFIX: Final = 48


def is_welcome(address: str, sender: str, now: float) -> bool:
    """Return whether an address is `sender`, or if that is empty a local one.

    Local addresses are the private ones, and those in the host's own IPv6 prefixes.
    """
    return _is_welcome(address, sender, int(now // _RECHECK_SECONDS))


@lru_cache(maxsize=256)
def _is_welcome(address: str, sender: str, period: int) -> bool:
    found = ip_address(address.partition("%")[0])
    # A socket for all addresses reports IPv4 ones in IPv6 form.
    found = getattr(found, "ipv4_mapped", None) or found
    if sender:
        return str(found) == sender
    return not found.is_global or any(found in each for each in _own_prefixes(period))


@lru_cache(maxsize=1)
def _own_prefixes(period: int) -> list[IPv6Network]:
    """Return the host's IPv6 prefixes, which are read once in each period."""
    with suppress(OSError):
        return [
            IPv6Network((each.ip[0], each.network_prefix), strict=False)
            for adapter in ifaddr.get_adapters()
            for each in adapter.ips
            if each.is_IPv6 and each.network_prefix >= _WIDEST_PREFIX
        ]
    return []
