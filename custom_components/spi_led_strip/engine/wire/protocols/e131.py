"""E1.31, or sACN: a 126-byte header, and up to 512 slots of one universe."""

from collections.abc import Iterator
from functools import cache
from itertools import cycle
from struct import Struct
from typing import Final
from uuid import uuid4

from .packet import Dropped, Packet
from .transport import ALL_SLOTS, LAST_UNIVERSE, Destination

# The root layer, the framing layer and the DMP layer, each after its length.
_HEADER: Final = Struct(">16s HI16s HI64sBHBBH HB5sHB")
# The same, for reading, without the fields that say nothing to a receiver.
_HEEDED: Final = Struct(">16x 2xI16s 2xI64xB2xBBH 2xB5xHB")
_PREAMBLE: Final = b"\0\x10\0\0ASC-E1.17\0\0\0"
_LAYER_STARTS: Final = (16, 38, 115)
_LENGTH_FLAGS: Final = 0x7000
_ROOT_DATA, _FRAMING_DATA, _SET_PROPERTY = 4, 2, 2
# The root vector of sync and discovery packets, and where it lies.
_EXTENDED, _ROOT_VECTOR_AT = b"\0\0\0\x08", 18
_ADDRESSING: Final = b"\xa1\0\0\0\x01"
_SEQUENCE_AT: Final = 111
_PRIORITY: Final = 100
_TOP_PRIORITY: Final = 200
_PREVIEW: Final = 0x80
_TERMINATED: Final = 0x40
_LEVELS: Final = 0


@cache
def _source(destination: str) -> tuple[bytes, Iterator[int]]:
    """Return an id and a sequence that outlive reloads.

    A receiver drops packets whose sequence has gone back, and may ignore a new id.
    """
    return uuid4().bytes, cycle(range(256))


class E131Packer:
    """Splits frames into universes, whose headers are made once."""

    def __init__(self, destination: Destination, channels: int, size: int) -> None:
        """Say where frames go, how many channels a pixel has, and a frame's bytes."""
        cid, self._sequence = _source(str(destination))
        transport = destination.transport
        slots = transport.slots(channels)
        self._parts = []
        for number, universe in enumerate(transport.universes(channels, size)):
            part = slice(number * slots, min((number + 1) * slots, size))
            header = _header(cid, universe, part.stop - part.start)
            self._parts.append(
                (header[:_SEQUENCE_AT], header[_SEQUENCE_AT + 2 :], part)
            )

    def pack(self, frame: bytes, options: int = 0) -> list[bytes]:
        """Return a frame's packets."""
        middle = bytes((next(self._sequence), options))
        return [
            b"".join((before, middle, after, frame[part]))
            for before, after, part in self._parts
        ]

    def goodbye(self, frame: bytes) -> list[bytes]:
        """Return the packets that end the stream."""
        return self.pack(frame, _TERMINATED)


def parse(datagram: bytes) -> Packet | Dropped:
    """Parse a datagram. Data is never held back for a sync packet."""
    if len(datagram) < _HEADER.size or not datagram.startswith(_PREAMBLE):
        return _refusal(datagram)
    (
        root,
        cid,
        framing,
        priority,
        sequence,
        options,
        universe,
        dmp,
        count,
        start_code,
    ) = _HEEDED.unpack_from(datagram)
    data = datagram[_HEADER.size : _HEADER.size + count - 1]
    if (
        (root, framing, dmp) != (_ROOT_DATA, _FRAMING_DATA, _SET_PROPERTY)
        or not len(data) == count - 1 <= ALL_SLOTS
        or not 1 <= universe <= LAST_UNIVERSE
        or priority > _TOP_PRIORITY
    ):
        return _refusal(datagram)
    if start_code != _LEVELS or options & _PREVIEW:
        return Dropped.NOT_PIXELS
    goodbye = bool(options & _TERMINATED)
    return Packet(data, 0, universe, None, False, cid, priority, sequence, goodbye)


def is_out_of_order(sequence: int, last: int) -> bool:
    """Return whether a packet is a repeat or came late, and is not a new start."""
    return (last - sequence) % 256 < 20


def multicast_group(universe: int) -> str:
    """Return a universe's multicast address."""
    return f"239.255.{universe >> 8}.{universe & 0xFF}"


def _refusal(datagram: bytes) -> Dropped:
    is_ours = datagram.startswith(_PREAMBLE)
    is_extended = is_ours and datagram.startswith(_EXTENDED, _ROOT_VECTOR_AT)
    return Dropped.NOT_PIXELS if is_extended else Dropped.MALFORMED


def _header(cid: bytes, universe: int, slots: int) -> bytes:
    root, framing, dmp = (
        _LENGTH_FLAGS | (_HEADER.size + slots - start) for start in _LAYER_STARTS
    )
    return _HEADER.pack(
        _PREAMBLE,
        *(root, _ROOT_DATA, cid),
        *(framing, _FRAMING_DATA, b"Home Assistant", _PRIORITY, 0, 0, 0, universe),
        *(dmp, _SET_PROPERTY, _ADDRESSING, slots + 1, _LEVELS),
    )
