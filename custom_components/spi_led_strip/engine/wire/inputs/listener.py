"""The thread that reads one port, for all the inputs that share it."""

from contextlib import ExitStack
from math import inf
import select
import socket
from threading import Thread
from typing import Any, Final

from ... import clock
from ..protocols.transport import Endpoint
from .receiver import Receiver
from .sockets import join_group, open_port

_MAX_DATAGRAM: Final = 65_535
# A group cannot be joined before the host's network is up.
_REJOIN_SECONDS: Final = 2


class Listener:
    """A thread that reads one UDP port, so that no packet reaches the event loop."""

    def __init__(self, endpoint: Endpoint) -> None:
        """Open the port, or raise OSError."""
        self.receivers: tuple[Receiver[Any], ...] = ()
        self._endpoint = endpoint
        with ExitStack() as on_failure:
            self._socket = open_port(endpoint.listen_on, endpoint.port)
            on_failure.callback(self._socket.close)
            self._bell, self._button = socket.socketpair()
            on_failure.pop_all()
        self._groups: dict[str, socket.socket] = {}
        self._poll = select.poll()
        self._watched: dict[int, socket.socket] = {}
        self._buffer = memoryview(bytearray(_MAX_DATAGRAM))
        self._join_at = -inf
        self._thread = Thread(
            target=self._run, name=f"LED strip input {endpoint.port}", daemon=True
        )

    def serve(self, receivers: tuple[Receiver[Any], ...]) -> None:
        """Feed these receivers from now on. With none, close the port and wait."""
        self.receivers = receivers
        self._button.send(b"\0")
        if self._thread.ident is None:
            self._thread.start()
        if not receivers:
            self._thread.join()
            for each in (self._button, *self._watched.values()):
                each.close()

    def _run(self) -> None:
        """Read packets and pass them to the receivers, until the port is closed."""
        # Keep this loop short: the thread has slept, so its caches are cold.
        for each in (self._socket, self._bell):
            self._watch(each)
        while receivers := self.receivers:
            now = clock.monotonic()
            if now >= self._join_at:
                self._follow_groups(now)
            due = self._join_at
            for receiver in receivers:
                due = min(due, receiver.flush(now))
            for number, _ in self._poll.poll(
                None if due == inf else 1000 * (due - now)
            ):
                self._read(self._watched[number])

    def _read(self, connection: socket.socket) -> None:
        if connection is self._bell:
            connection.recv(_MAX_DATAGRAM)
            self._join_at = -inf
            return
        try:
            size, peer = connection.recvfrom_into(self._buffer)
        except OSError:
            return
        if not (receivers := self.receivers):
            return
        packet, now = (
            receivers[0].parse(self._buffer[:size].tobytes()),
            clock.monotonic(),
        )
        for receiver in receivers:
            receiver.take(packet, peer[0], now)

    def _watch(self, connection: socket.socket) -> None:
        self._watched[connection.fileno()] = connection
        self._poll.register(connection, select.POLLIN)

    def _follow_groups(self, now: float) -> None:
        """Join the receivers' multicast groups, and leave all others."""
        port, _, address = self._endpoint
        wanted = {each for receiver in self.receivers for each in receiver.groups}
        for group in self._groups.keys() - wanted:
            with self._groups.pop(group) as connection:
                self._poll.unregister(self._watched.pop(connection.fileno()))
        self._join_at = inf
        # The groups are IPv4's.
        for group in () if ":" in address else wanted - self._groups.keys():
            try:
                connection = join_group(group, address, port)
            except OSError:
                self._join_at = now + _REJOIN_SECONDS
            else:
                self._groups[group] = connection
                self._watch(connection)
