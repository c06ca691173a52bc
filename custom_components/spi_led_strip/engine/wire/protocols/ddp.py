"""The Distributed Display Protocol: a 10-byte header, and bytes at an offset."""

from itertools import cycle
from struct import Struct
from typing import Final

# Flags, sequence, data type, destination, offset and length.
_HEADER: Final = Struct(">BBBBIH")
_VERSION_1: Final = 0x40
_PUSH: Final = 0x01
_DISPLAY: Final = 1
_TYPES: Final = {3: 0x0B, 4: 0x1B}
# Whole pixels of either size, within an Ethernet frame.
_MAX_DATA: Final = 1440


class DdpPacker:
    """Splits frames into packets, the last of which says to show them."""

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
        """Return nothing, since the protocol has no goodbye."""
        return []
