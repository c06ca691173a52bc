"""Peers on loopback, which take and send pixel packets."""

from contextlib import suppress
from itertools import cycle, islice
import os
import socket
import struct

import numpy as np
from sacn.messages.data_packet import DataPacket

HOST = "127.0.0.1"
DDP = struct.Struct(">BBBBIH")

# Each process has its own ports, below those that the kernel hands out.
_PORTS_EACH = 200
_FIRST_PORT = 12_000 + os.getpid() % 100 * _PORTS_EACH
_PORTS = cycle(range(_FIRST_PORT, _FIRST_PORT + _PORTS_EACH))


def udp(host=HOST, port=0):
    connection = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
    connection.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 1 << 21)
    connection.bind((host, port))
    connection.setblocking(False)
    return connection


def free_port():
    """Return a port that is free, and that nothing else is about to be given."""
    for port in islice(_PORTS, _PORTS_EACH):
        with suppress(OSError), udp(port=port):
            return port
    raise OSError("No port is free")


class Controller:
    """Keeps the packets that reach it."""

    def __init__(self):
        self.socket = udp()
        self.port = self.socket.getsockname()[1]

    def packets(self):
        """Return those that came since the last call."""
        packets = []
        with suppress(BlockingIOError):
            while True:
                packets.append(self.socket.recv(2000))
        return packets

    def frames(self, channels=3):
        """Return them as DDP frames, by (LED, channel)."""
        frames, pixels = [], bytearray()
        for packet in self.packets():
            flags, sequence, kind, output, offset, length = DDP.unpack_from(packet)
            assert (flags & ~1, kind, output) == (0x40, {3: 0x0B, 4: 0x1B}[channels], 1)
            assert 1 <= sequence <= 15
            assert (offset, length) == (len(pixels), len(packet) - DDP.size)
            assert length <= 1440
            assert length % channels == 0
            pixels += packet[DDP.size :]
            if flags & 1:
                frames.append(np.array(pixels).reshape(-1, channels).astype(int))
                pixels = bytearray()
        return frames


def ddp(data, offset=0, kind=0x0B, flags=0x41, output=1):
    return DDP.pack(flags, 5, kind, output, offset, len(data)) + bytes(data)


def e131(data, universe=1, sequence=0, cid=1, **fields):
    """Return a packet as the sacn library builds it."""
    packet = DataPacket(
        (cid,) * 16, "test", universe, tuple(data), sequence=sequence, **fields
    )
    return bytes(packet.getBytes())


def sound(loudness=0, bands=None, *, peak=False, smoothed=None):
    """Return a packet of WLED's audio sync."""
    bands = [int(loudness)] * 16 if bands is None else bands
    both = (loudness, loudness if smoothed is None else smoothed)
    return struct.pack("<6s2xffBx16B2xff", b"00002", *both, peak, *bands, 0, 1)
