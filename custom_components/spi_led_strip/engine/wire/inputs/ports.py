"""Shares listeners between inputs."""

from threading import Lock
from typing import Any

from ..protocols.transport import Endpoint
from .listener import Listener
from .receiver import Receiver
from .sockets import open_port


class Ports:
    """The listeners of all strips. A port is open only while an input uses it.

    Its methods block.
    """

    def __init__(self) -> None:
        """Start with no port open."""
        self._listeners: dict[Endpoint, Listener] = {}
        self._lock = Lock()

    def attach(self, receiver: Receiver[Any]) -> None:
        """Start feeding a receiver, or raise OSError."""
        endpoint = receiver.endpoint
        with self._lock:
            listener = self._listeners.get(endpoint) or Listener(endpoint)
            self._listeners[endpoint] = listener
            listener.serve((*listener.receivers, receiver))

    def detach(self, *receivers: Receiver[Any]) -> None:
        """Stop feeding receivers, whether or not they were attached."""
        with self._lock:
            for endpoint, listener in list(self._listeners.items()):
                kept = tuple(
                    each for each in listener.receivers if each not in receivers
                )
                if kept != listener.receivers:
                    listener.serve(kept)
                if not kept:
                    del self._listeners[endpoint]

    def check(self, endpoint: Endpoint) -> None:
        """Raise OSError unless the address is the host's, and the port free or ours."""
        with self._lock:
            is_ours = any(each.port == endpoint.port for each in self._listeners)
            open_port(endpoint.listen_on, 0 if is_ours else endpoint.port).close()
