"""Shares listeners between live inputs."""

from threading import Lock

from .listener import Endpoint, Listener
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

    def attach(self, receiver: Receiver) -> None:
        """Start feeding a receiver, or raise OSError."""
        endpoint = Endpoint.of(receiver.source)
        with self._lock:
            listener = self._listeners.get(endpoint) or Listener(endpoint)
            self._listeners[endpoint] = listener
            listener.serve((*listener.receivers, receiver))

    def detach(self, receiver: Receiver) -> None:
        """Stop feeding a receiver that was attached."""
        endpoint = Endpoint.of(receiver.source)
        with self._lock:
            listener = self._listeners[endpoint]
            listener.serve(tuple(e for e in listener.receivers if e is not receiver))
            if not listener.receivers:
                del self._listeners[endpoint]

    def check(self, endpoint: Endpoint) -> None:
        """Raise OSError unless the address is the host's, and the port free or ours."""
        with self._lock:
            is_ours = any(each.port == endpoint.port for each in self._listeners)
            open_port(endpoint.listen_on, 0 if is_ours else endpoint.port).close()
