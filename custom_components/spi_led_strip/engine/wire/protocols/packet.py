"""A parsed DDP or E1.31 packet."""

from enum import StrEnum
from typing import NamedTuple


class Dropped(StrEnum):
    """Why a packet was not used."""

    MALFORMED = "malformed"
    NOT_PIXELS = "not_pixels"
    SENDER_REFUSED = "sender_refused"
    OTHER_SENDER = "other_sender"
    OUT_OF_ORDER = "out_of_order"
    OUT_OF_RANGE = "out_of_range"


class Packet(NamedTuple):
    """Some of a stream's bytes. What a protocol does not have keeps its default."""

    data: bytes
    # Where they begin: at an offset in the stream, or at the start of a universe.
    offset: int = 0
    universe: int | None = None
    # Of a pixel, where the packet says.
    channels: int | None = None
    push: bool = False
    source_id: bytes = b""
    priority: int = 0
    sequence: int = 0
    goodbye: bool = False
