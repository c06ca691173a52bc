"""Records what one sound input is sent."""

from typing import override

from ...sound.recording import Recording
from ..protocols import audio_sync
from ..protocols.audio_sync import SoundPacket, SoundSource
from ..protocols.packet import Dropped
from .receiver import TIMEOUT_SECONDS, Receiver


class SoundReceiver(Receiver[SoundPacket]):
    """Follows the first sender, until that one has stopped."""

    def __init__(self, source: SoundSource, recording: Recording) -> None:
        """Start with no sender."""
        super().__init__(source.endpoint, source.sender, (audio_sync.GROUP,))
        self.source = source
        self.recording = recording
        self._holder: str | None = None
        self._was_peak = False

    @property
    @override
    def ends_at(self) -> float:
        return self.recording.ends_at

    @override
    def parse(self, data: bytes) -> SoundPacket | Dropped:
        return audio_sync.parse(data)

    @override
    def _use(self, packet: SoundPacket, address: str, now: float) -> Dropped | None:
        if self._holder is None or now >= self.recording.ends_at:
            self._holder, self._was_peak, self._has_changed = address, False, True
        elif address != self._holder:
            return Dropped.OTHER_SENDER
        is_beat, self._was_peak = packet.is_peak and not self._was_peak, packet.is_peak
        if self.recording.add(packet.loudness, packet.bands, is_beat=is_beat, now=now):
            self._has_changed = True
        self.recording.ends_at = now + TIMEOUT_SECONDS
        return None
