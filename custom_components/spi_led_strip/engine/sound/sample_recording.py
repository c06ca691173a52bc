"""A recording with no sender, for previews of the effects that follow music."""

from typing import Final, override

from .recording import SLOT_SECONDS, Recording, Sound
from .sample_music import heard_at

# The music has played this long at time 0, so that a trail is full from the start.
_HEAD_START: Final = 2


class SampleRecording(Recording):
    """A recording that fills itself with the sample music. Time must not run back."""

    def __init__(self) -> None:
        """Start at the beginning."""
        super().__init__()
        self._slot = 0
        self._was_marked = False

    @override
    def at(self, now: float, rate: float) -> Sound:
        while (
            moment := (self._slot + 0.5) * SLOT_SECONDS
        ) <= now + _HEAD_START + SLOT_SECONDS / 2:
            loudness, bands, is_marked = heard_at(moment)
            is_beat, self._was_marked = is_marked and not self._was_marked, is_marked
            self.add(loudness, bands, is_beat=is_beat, now=moment)
            self._slot += 1
        return super().at(now + _HEAD_START, rate)
