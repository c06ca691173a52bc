"""Opens the sockets that live inputs listen on. Everything here may raise OSError."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
import socket
import sys
from typing import Final

# Room for a few frames of the longest strip.
_BUFFER_BYTES: Final = 2**20
_IP_MULTICAST_ALL: Final = 49


def open_port(address: str, port: int) -> socket.socket:
    """Return a socket on one of the host's addresses, or with "" on all of them."""
    if address:
        family, *_, own = socket.getaddrinfo(
            address, port, type=socket.SOCK_DGRAM, flags=socket.AI_NUMERICHOST
        )[0]
    elif socket.has_dualstack_ipv6():
        family, own = socket.AF_INET6, ("::", port)
    else:
        family, own = socket.AF_INET, ("0.0.0.0", port)
    with _new_socket(family) as connection:
        if family == socket.AF_INET6:
            connection.setsockopt(socket.IPPROTO_IPV6, socket.IPV6_V6ONLY, 0)
        _hear_other_sockets_groups(connection, not address)
        with suppress(OSError):
            connection.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, _BUFFER_BYTES)
        connection.bind(own)
    return connection


def join_group(group: str, address: str, port: int) -> socket.socket:
    """Return a socket that is in a multicast group. Linux lets one join only twenty.

    The socket for all addresses gets the group's packets itself. One for a single
    address does not, so then they come to this one.
    """
    with _new_socket(socket.AF_INET) as connection:
        if address:
            _hear_other_sockets_groups(connection, False)
            connection.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
            connection.bind((group, port))
        membership = socket.inet_aton(group) + socket.inet_aton(address or "0.0.0.0")
        connection.setsockopt(socket.IPPROTO_IP, socket.IP_ADD_MEMBERSHIP, membership)
    return connection


def _hear_other_sockets_groups(connection: socket.socket, hears: bool) -> None:
    if sys.platform == "linux":
        connection.setsockopt(socket.IPPROTO_IP, _IP_MULTICAST_ALL, hears)


@contextmanager
def _new_socket(family: int) -> Iterator[socket.socket]:
    """Yield a non-blocking UDP socket, and close it if its setup raises."""
    connection = socket.socket(family, socket.SOCK_DGRAM)
    try:
        connection.setblocking(False)
        yield connection
    except OSError:
        connection.close()
        raise
