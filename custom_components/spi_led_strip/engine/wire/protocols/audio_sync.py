"""WLED's audio sync, version 2, in which a sender says what it hears."""

from dataclasses import dataclass
import struct
from typing import Final, NamedTuple

from .packet import Dropped
from .transport import Endpoint

GROUP: Final = "239.0.0.1"
_HEADER: Final = b"00002\0"
# The header, the raw and the smoothed loudness, the mark of a peak, and the bands.
_PACKET: Final = struct.Struct("<6s2xff?x16s10x")


@dataclass(frozen=True, kw_only=True)
class SoundSource:
    """Where a sound input's packets come from. Empty addresses are any."""

    port: int = 11_988
    sender: str = ""
    listen_on: str = ""

    @property
    def endpoint(self) -> Endpoint:
        """Return where to listen."""
        return Endpoint(self.port, "audio_sync", self.listen_on)


class SoundPacket(NamedTuple):
    """One moment of sound. Its values run from 0 to 255, and the bass is first."""

    loudness: float
    bands: bytes
    # Programs hold this over several packets.
    is_peak: bool


def parse(data: bytes) -> SoundPacket | Dropped:
    """Read a packet. The higher loudness counts, so that a rise is never late."""
    if len(data) != _PACKET.size or not data.startswith(_HEADER):
        return Dropped.MALFORMED
    _, raw, smoothed, is_peak, bands = _PACKET.unpack(data)
    # NaN is greater than nothing, and so leaves the 0.
    return SoundPacket(min(max(0.0, raw, smoothed), 255), bands, is_peak)
