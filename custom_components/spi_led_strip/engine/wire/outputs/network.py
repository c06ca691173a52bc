"""Sends frames to a controller by UDP, and infers from socket errors if they arrive."""

from contextlib import suppress
import errno
from math import inf
import os
import socket
import sys
from typing import Final, override

from ... import clock
from ..faults import BusError, Fault
from ..protocols.ddp import DdpPacker
from ..protocols.e131 import E131Packer
from ..protocols.transport import Destination, PixelProtocol
from .lookup import Address, Lookup, Resolver
from .output import Output

# A host that is gone causes an error only every 3 s, when the search for it fails.
_QUIET_SECONDS: Final = 3.5
_FIRST_LOOKUP_SECONDS: Final = 1
# The last frame is not sent again later, so it is sent several times.
_LAST_FRAME_COPIES: Final = 3
# Linux reports an unreachable host only with IP_RECVERR or IPV6_RECVERR.
_REPORT_ERRORS: Final[dict[int, tuple[int, int]]] = {
    socket.AF_INET: (socket.IPPROTO_IP, 11),
    socket.AF_INET6: (socket.IPPROTO_IPV6, 25),
}
# A full queue costs a packet, and says nothing about the controller.
_CONGESTION: Final = (errno.EAGAIN, errno.ENOBUFS)


class NetworkOutput(Output):
    """A UDP socket. It never blocks or raises, and reports errors as trouble."""

    # Controllers give up on a stream after 1 to 5 s.
    refresh_seconds = 0.6

    def __init__(
        self, destination: Destination, channels: int, size: int, resolver: Resolver
    ) -> None:
        """Take the bytes of a pixel and of a frame. Nothing is opened yet."""
        self._destination = destination
        self._packer: DdpPacker | E131Packer = (
            DdpPacker(channels)
            if destination.transport.protocol is PixelProtocol.DDP
            else E131Packer(destination, channels, size)
        )
        self._lookup = Lookup(destination.host, destination.transport.port, resolver)
        self._socket: socket.socket | None = None
        self._connected_to: Address | None = None
        self._is_streaming = False
        self._error: BusError | None = None
        self._first_error_at = self._last_error_at = -inf

    @property
    @override
    def trouble(self) -> BusError | None:
        if (error := self._recent_error) is None:
            return None
        lasted = self._last_error_at - self._first_error_at
        return error if lasted >= self._destination.patience_seconds else None

    @override
    def open(self) -> None:
        self._lookup.refresh(_FIRST_LOOKUP_SECONDS)

    @override
    def write(self, frame: bytes) -> None:
        self._is_streaming = True
        self._send(self._packer.pack(frame))

    @override
    def write_off(self, frame: bytes) -> None:
        if not self._destination.releases:
            self.write(frame)
        elif self._is_streaming:
            for pack in (self._packer.pack, self._packer.goodbye):
                for _ in range(_LAST_FRAME_COPIES):
                    self._send(pack(frame))
            # A controller that missed these may hold its last light for good, so they
            # are repeated for as long as errors are ridden out.
            if self._recent_error is None or self.trouble:
                self._is_streaming, self._error = False, None

    @override
    def close(self) -> None:
        if self._socket is not None:
            self._socket.close()
        self._socket = self._connected_to = None

    @property
    def _recent_error(self) -> BusError | None:
        is_recent = clock.monotonic() < self._last_error_at + _QUIET_SECONDS
        return self._error if is_recent else None

    def _send(self, packets: list[bytes]) -> None:
        if (address := self._lookup.address) is None:
            self._report(Fault.HOST_UNKNOWN)
            return
        try:
            connection = self._connect(address)
        except OSError as err:
            self.close()
            self._note(err.errno)
            return
        for packet in packets:
            # A send fails with the error of an earlier one, so it gets a second try.
            for _ in range(2):
                try:
                    connection.send(packet)
                    break
                except OSError as err:
                    self._note(err.errno)
        self._note(connection.getsockopt(socket.SOL_SOCKET, socket.SO_ERROR))
        if self._recent_error and sys.platform == "linux":
            with suppress(OSError):
                while True:
                    connection.recvmsg(0, 0, socket.MSG_ERRQUEUE)

    def _connect(self, address: Address) -> socket.socket:
        if self._socket is None or address != self._connected_to:
            self.close()
            self._socket = socket.socket(address.family, socket.SOCK_DGRAM)
            self._socket.setblocking(False)
            if sys.platform == "linux":
                self._socket.setsockopt(*_REPORT_ERRORS[address.family], 1)
            self._socket.connect(address.peer)
            self._connected_to = address
        return self._socket

    def _note(self, code: int | None) -> None:
        if code == errno.ECONNREFUSED:
            self._report(Fault.CONTROLLER_REFUSED)
        elif code and code not in _CONGESTION:
            self._report(Fault.CONTROLLER_UNREACHABLE, reason=os.strerror(code))

    def _report(self, fault: Fault, **details: object) -> None:
        known, self._last_error_at = self._recent_error, clock.monotonic()
        if known is None:
            self._first_error_at = self._last_error_at
        if known is None or known.fault is not fault:
            self._error = BusError(fault, str(self._destination), **details)
        # The controller may have another address under its name by now.
        self._lookup.refresh()
