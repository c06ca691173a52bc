"""Finds a controller's address, without holding its frames up."""

from collections.abc import Callable
from contextlib import suppress
from ipaddress import ip_address
from math import inf
import socket
from threading import Thread
from typing import Any, Final, NamedTuple

from ... import clock

_PAUSE_SECONDS: Final = 1


class Address(NamedTuple):
    """What a socket connects to."""

    family: int
    peer: tuple[Any, ...]


def resolve(host: str, port: int) -> list[Address]:
    """Return a host's addresses, IPv4 first since controllers use it. This blocks."""
    try:
        found = socket.getaddrinfo(host, port, type=socket.SOCK_DGRAM)
    except (OSError, UnicodeError):
        return []
    addresses = (Address(family, peer) for family, _, _, _, peer in found)
    return sorted(addresses, key=lambda each: each.family != socket.AF_INET)


# Does what `resolve` does, perhaps in more ways.
type Resolver = Callable[[str, int], list[Address]]


class Lookup:
    """Keeps a host's last known address, however long a name server takes."""

    def __init__(self, host: str, port: int, resolver: Resolver) -> None:
        """Start with no address."""
        self.address: Address | None = None
        self._host, self._port, self._resolver = host, port, resolver
        self._thread: Thread | None = None
        self._began = -inf

    def refresh(self, patience: float = 0) -> None:
        """Look the name up again on a thread of its own, unless that was just done."""
        with suppress(ValueError):
            if self.address and ip_address(self._host):
                return
        busy = self._thread is not None and self._thread.is_alive()
        if busy or clock.monotonic() < self._began + _PAUSE_SECONDS:
            return
        self._began = clock.monotonic()
        self._thread = Thread(target=self._look, name="LED strip lookup", daemon=True)
        self._thread.start()
        self._thread.join(patience)

    def _look(self) -> None:
        found = self._resolver(self._host, self._port)
        if found and self.address not in found:
            self.address = found[0]
