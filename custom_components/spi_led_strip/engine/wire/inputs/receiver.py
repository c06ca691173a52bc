"""The base class of the packet handlers that a listener feeds."""

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Callable
from math import inf
from typing import Final

from ..protocols.packet import Dropped
from ..protocols.transport import Endpoint
from .senders import is_welcome

RECEIVED: Final = "received"
# A sender loses its input after so long without a good packet.
TIMEOUT_SECONDS: Final = 2.5


class Receiver[Parsed](ABC):
    """Takes one input's packets out of those on its port. One thread feeds it."""

    def __init__(
        self, endpoint: Endpoint, sender: str, groups: tuple[str, ...]
    ) -> None:
        """Store where to listen, to whom, and in which multicast groups."""
        self.endpoint = endpoint
        self.groups = groups
        # Called on the listener's thread, when there is something new to show.
        self.on_change: Callable[[], object] | None = None
        self.counts = Counter(dict.fromkeys((RECEIVED, *Dropped), 0))
        self._sender = sender
        self._has_changed = False

    @property
    @abstractmethod
    def ends_at(self) -> float:
        """Return when the sender is gone, unless more packets come."""

    @abstractmethod
    def parse(self, data: bytes) -> Parsed | Dropped:
        """Read a packet. All receivers of one endpoint would read it alike."""

    def take(self, packet: Parsed | Dropped, address: str, now: float) -> None:
        """Use a packet, or count the reason for dropping it."""
        if not is_welcome(address, self._sender, now):
            packet = Dropped.SENDER_REFUSED
        if isinstance(packet, Dropped):
            self.counts[packet] += 1
        else:
            self.counts[self._use(packet, address, now) or RECEIVED] += 1

    def flush(self, now: float) -> float:
        """Publish buffered data that is due, and return the time of the next flush."""
        due = self._release(now)
        if self._has_changed and (notify := self.on_change):
            notify()
        self._has_changed = False
        return due

    @abstractmethod
    def _use(self, packet: Parsed, address: str, now: float) -> Dropped | None:
        """Use a packet from an allowed sender, or return the reason for dropping it."""

    def _release(self, now: float) -> float:
        """Publish an incomplete frame after its timeout. Return the next deadline."""
        return inf
