"""The Distributed Display Protocol: a 10-byte header, and bytes at an offset."""

from itertools import cycle
from struct import Struct
from typing import Final

from .packet import Dropped, Packet

# Flags, sequence, data type, destination, offset and length.
_HEADER: Final = Struct(">BBBBIH")
_VERSION_1: Final = 0x40
_VERSION_MASK: Final = 0xC0
_TIMECODE: Final = 0x10
_TIMECODE_BYTES: Final = 4
_STORAGE_REPLY_OR_QUERY: Final = 0x0E
_PUSH: Final = 0x01
_DISPLAY: Final = 1
# The others are reserved, or for control, settings, status and DMX.
_DISPLAYS: Final = frozenset((*range(1, 246), 247, 248, 249, 255))
# By the kind in the data type: undefined, RGB and RGBW.
_CHANNELS: Final = {0: None, 1: 3, 3: 4}
# Senders call 8 bits undefined, one bit or eight.
_BYTE_SIZES: Final = (0, 1, 3)
_TYPES: Final = {3: 0x0B, 4: 0x1B}
# Whole pixels of either size, within an Ethernet frame.
_MAX_DATA: Final = 1440


class DdpPacker:
    """Splits frames into packets, the last of which has the push flag."""

    def __init__(self, channels: int) -> None:
        """Say how many channels a pixel has."""
        self._type = _TYPES[channels]
        self._sequence = cycle(range(1, 16))

    def pack(self, frame: bytes) -> list[bytes]:
        """Return a frame's packets."""
        sequence, packets = next(self._sequence), []
        for offset in range(0, len(frame), _MAX_DATA):
            data = frame[offset : offset + _MAX_DATA]
            flags = _VERSION_1 | _PUSH * (offset + len(data) == len(frame))
            header = _HEADER.pack(
                flags, sequence, self._type, _DISPLAY, offset, len(data)
            )
            packets.append(header + data)
        return packets

    def goodbye(self, frame: bytes) -> list[bytes]:
        """Return no packets, since DDP has no end-of-stream signal."""
        return []


def parse(datagram: bytes) -> Packet | Dropped:
    """Parse a datagram. Sequence numbers are ignored, as senders use them variously."""
    if len(datagram) < _HEADER.size:
        return Dropped.MALFORMED
    flags, _, data_type, destination, offset, length = _HEADER.unpack_from(datagram)
    start = _HEADER.size + _TIMECODE_BYTES * bool(flags & _TIMECODE)
    if flags & _VERSION_MASK != _VERSION_1 or start + length > len(datagram):
        return Dropped.MALFORMED
    kind, size = data_type >> 3 & 0b111, data_type & 0b111
    is_pixels = kind in _CHANNELS and size in _BYTE_SIZES and destination in _DISPLAYS
    if not is_pixels or flags & _STORAGE_REPLY_OR_QUERY:
        return Dropped.NOT_PIXELS
    data = datagram[start : start + length]
    return Packet(data, offset, channels=_CHANNELS[kind], push=bool(flags & _PUSH))
