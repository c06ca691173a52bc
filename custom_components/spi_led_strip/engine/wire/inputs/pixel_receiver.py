"""Picks one live input's pixels out of the packets that reach its port."""

from dataclasses import dataclass, field
from math import inf
from typing import Final, override

from ...animation.stream import LivePixels, Stream
from ..protocols import ddp, e131
from ..protocols.packet import Dropped, Packet
from ..protocols.transport import InputSource, PixelProtocol
from .receiver import TIMEOUT_SECONDS, Receiver

# How long a universe waits for the rest of its frame.
_GATHER_SECONDS: Final = 0.002


@dataclass(slots=True)
class _Hold:
    """The state of the sender that the input is locked to."""

    sender: tuple[str, bytes]
    priority: int
    channels: int
    pixels: bytearray
    pushes: bool = False
    is_shown: bool = False
    # The last sequence number of each of the input's universes that it sends.
    sequences: dict[int, int] = field(default_factory=dict)


class PixelReceiver(Receiver[Packet]):
    """Gathers one live input's packets into whole frames, for its stream.

    It holds no more than its own pixels, whatever arrives.
    """

    def __init__(self, source: InputSource, pixel_count: int, stream: Stream) -> None:
        """Start with no sender."""
        universes = source.transport.universes(
            source.channels, source.channels * pixel_count, source.first_channel - 1
        )
        groups = tuple(map(e131.multicast_group, universes))
        super().__init__(source.endpoint, source.sender, groups)
        self.source = source
        self.stream = stream
        self.pixel_count = pixel_count
        self._protocol = ddp if source.transport.protocol is PixelProtocol.DDP else e131
        self._slots = source.transport.slots(source.channels)
        self._hold: _Hold | None = None
        self._show_at = inf

    @property
    @override
    def ends_at(self) -> float:
        return self.stream.ends_at

    @override
    def parse(self, data: bytes) -> Packet | Dropped:
        packet: Packet | Dropped = self._protocol.parse(data)
        return packet

    @override
    def _release(self, now: float) -> float:
        if self._hold and now >= self._show_at:
            self._show(self._hold, now)
        return self._show_at if self._hold else inf

    @override
    def _use(self, packet: Packet, address: str, now: float) -> Dropped | None:
        if now >= self.stream.ends_at:
            self._hold = None
        sender, held = (address, packet.source_id), self._hold
        hold = held if held and held.sender == sender else None
        channels = packet.channels or self.source.channels
        start, data = self._own_part(packet, channels)
        if packet.goodbye or not data:
            return self._signal(packet, hold, now)
        if held and not hold and packet.priority <= held.priority:
            return Dropped.OTHER_SENDER
        if hold is None or hold.channels != channels:
            pixels = bytearray(channels * self.pixel_count)
            hold = self._hold = _Hold(sender, packet.priority, channels, pixels)

        if packet.universe is None:
            hold.pushes |= packet.push
            is_whole = packet.push or not hold.pushes
        else:
            last = hold.sequences.get(packet.universe)
            if last is not None and e131.is_out_of_order(packet.sequence, last):
                return Dropped.OUT_OF_ORDER
            hold.sequences[packet.universe] = packet.sequence
            is_whole = packet.universe == max(hold.sequences)
            self._show_at = min(self._show_at, now + _GATHER_SECONDS)
        hold.priority = packet.priority
        hold.pixels[start : start + len(data)] = data
        # In this order, the pixels of an earlier stream are never seen again.
        if is_whole:
            self._show(hold, now)
        self.stream.ends_at = now + TIMEOUT_SECONDS
        return None

    def _own_part(self, packet: Packet, channels: int) -> tuple[int, bytes]:
        """Return the bytes of a packet that belong to this input, and their offset."""
        data, start = packet.data, packet.offset - (self.source.first_channel - 1)
        if packet.universe is not None:
            start += (packet.universe - self.source.transport.universe) * self._slots
            data = data[: self._slots]
        if start < 0:
            data, start = data[-start:], 0
        room = channels * self.pixel_count - start
        return start, data[:room] if room > 0 else b""

    def _signal(self, packet: Packet, hold: _Hold | None, now: float) -> Dropped | None:
        """Handle a push or an end-of-stream packet that has no pixels for us."""
        if hold and packet.push:
            hold.pushes = True
            self._show(hold, now)
        elif hold and packet.goodbye and packet.universe in hold.sequences:
            self.stream.ends_at = now
            self._has_changed = True
        else:
            return Dropped.OUT_OF_RANGE
        return None

    def _show(self, hold: _Hold, now: float) -> None:
        self._show_at, latest = inf, self.stream.latest
        # Most programs send a still picture over and over, which needs no new frame.
        if not hold.is_shown or hold.pixels != latest.data:
            self.stream.show(LivePixels(bytes(hold.pixels), hold.channels), now)
            hold.is_shown = self._has_changed = True
