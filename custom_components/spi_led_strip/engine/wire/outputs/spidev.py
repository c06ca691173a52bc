"""Linux's spidev interface. Everything here blocks, and may raise OSError.

The library of that name is not used. It cannot give a buffer's transfer its own
speed, and a node's speed is shared by every program that opens it.
"""

from fcntl import ioctl
import os
from pathlib import Path
from struct import Struct
from typing import Final

import numpy as np

# From linux/spi/spidev.h. A transfer has the addresses to send from and receive into,
# its length, its speed, a delay, its bits per word, and five bytes that stay 0 here.
_TRANSFER: Final = Struct("=QQIIHB5x")
_MODE: Final = Struct("=I")
SEND_MESSAGE: Final = 0x4020_6B00
READ_MODE: Final = 0x8004_6B05
WRITE_MODE: Final = 0x4004_6B05
# The mode's flags that change what a strip reads: the clock's phase and polarity,
# lsbfirst, threewire, loop, ready, and a data line that idles high.
_HARMFUL_FLAGS: Final = 0x01 | 0x02 | 0x08 | 0x10 | 0x20 | 0x80 | 1 << 18


class Spidev:
    """An open node. It has to be closed."""

    def __init__(self, path: Path, clock_hz: int, transfer_bytes: int) -> None:
        """Open a node, to send at a clock in transfers of at most so many bytes."""
        self._clock_hz = clock_hz
        self._transfer_bytes = transfer_bytes
        self._buffer = bytearray()
        self._transfers: list[bytes] = []
        self._descriptor = os.open(path, os.O_RDWR | os.O_CLOEXEC)

    def claim_mode(self) -> None:
        """Put the node in plain mode 0, whatever another program has left it in."""
        (mode,) = _MODE.unpack(ioctl(self._descriptor, READ_MODE, bytes(_MODE.size)))
        if mode & _HARMFUL_FLAGS:
            ioctl(self._descriptor, WRITE_MODE, _MODE.pack(mode & ~_HARMFUL_FLAGS))

    def send(self, data: bytes) -> None:
        """Send bytes, and return when they have left."""
        if len(data) != len(self._buffer):
            self._prepare(len(data))
        self._buffer[:] = data
        for transfer in self._transfers:
            ioctl(self._descriptor, SEND_MESSAGE, transfer)

    def close(self) -> None:
        """Close the node."""
        os.close(self._descriptor)

    def _prepare(self, size: int) -> None:
        """Describe a buffer's transfers once, since the wire idles meanwhile."""
        self._buffer, step = bytearray(size), self._transfer_bytes
        address = np.frombuffer(self._buffer, np.uint8).ctypes.data
        self._transfers = [
            _TRANSFER.pack(address + at, 0, min(step, size - at), self._clock_hz, 0, 8)
            for at in range(0, size, step)
        ]
