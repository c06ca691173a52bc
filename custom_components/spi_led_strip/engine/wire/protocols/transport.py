"""How pixels travel over the network, in either direction."""

from dataclasses import dataclass
from enum import StrEnum
from typing import Final, NamedTuple

from ...color.curve import Encoding

LAST_UNIVERSE: Final = 63_999
ALL_SLOTS: Final = 512
WHOLE_PIXELS: Final = 510


class PixelProtocol(StrEnum):
    """The network protocol that carries pixels."""

    DDP = "ddp"
    E131 = "e131"

    @property
    def default_port(self) -> int:
        """Return the protocol's own port."""
        return 4048 if self is PixelProtocol.DDP else 5568


@dataclass(frozen=True, kw_only=True)
class Transport:
    """A stream's protocol, port, encoding and universes."""

    protocol: PixelProtocol
    port: int
    encoding: Encoding = Encoding.LINEAR
    universe: int = 1
    universe_size: int = WHOLE_PIXELS

    def slots(self, channels: int) -> int:
        """Return the bytes that each universe holds, for pixels of so many channels."""
        if self.universe_size == WHOLE_PIXELS:
            return ALL_SLOTS // channels * channels
        return ALL_SLOTS

    def universes(self, channels: int, size: int, skipped: int = 0) -> range:
        """Return the universes of so many bytes of a stream. DDP has none."""
        if self.protocol is PixelProtocol.DDP:
            return range(0)
        slots = self.slots(channels)
        last = (skipped + size - 1) // slots
        return range(self.universe + skipped // slots, self.universe + last + 1)


@dataclass(frozen=True, kw_only=True)
class Destination:
    """A controller that is sent a strip's frames."""

    host: str
    transport: Transport
    # Whether to fall silent while the strip is off, instead of sending black.
    releases: bool = False
    # How long errors have to last to count as an outage. A restart takes less.
    patience_seconds: float = 20

    def __str__(self) -> str:
        """Return a name that no other destination has."""
        host = f"[{self.host}]" if ":" in self.host else self.host
        name = f"{host}:{self.transport.port}"
        if self.transport.protocol is PixelProtocol.DDP:
            return name
        return f"{name}/{self.transport.universe}"


class Endpoint(NamedTuple):
    """A listening address, port and protocol. Inputs may share one."""

    port: int
    protocol: str
    # Empty is all of the host's addresses.
    listen_on: str


@dataclass(frozen=True, kw_only=True)
class InputSource:
    """A live input's transport, channel range and addresses."""

    transport: Transport
    # Where they begin in the stream, counted from 1.
    first_channel: int = 1
    # Of a pixel, where a packet does not say.
    channels: int = 3
    # The one address to accept. Empty is any that is not the internet's.
    sender: str = ""
    listen_on: str = ""

    @property
    def endpoint(self) -> Endpoint:
        """Return where to listen."""
        return Endpoint(self.transport.port, self.transport.protocol, self.listen_on)
