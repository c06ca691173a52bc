"""A recording with no sender, for previews of the effects that follow music."""

from typing import Final, override

from .recording import STEP, Recording, Sound
from .sample_music import heard_at

# The piece has played this long at time 0, so that a trail is full from the start.
_HEAD_START: Final = 2


class SampleRecording(Recording):
    """Plays the made-up piece, as far as it is asked for. Time must not run back."""

    def __init__(self) -> None:
        """Start at the beginning."""
        super().__init__()
        self._step = 0
        self._was_marked = False

    @override
    def at(self, now: float, rate: float) -> Sound:
        while (moment := (self._step + 0.5) * STEP) <= now + _HEAD_START + STEP / 2:
            loudness, bands, is_marked = heard_at(moment)
            is_beat, self._was_marked = is_marked and not self._was_marked, is_marked
            self.add(loudness, bands, is_beat=is_beat, now=moment)
            self._step += 1
        return super().at(now + _HEAD_START, rate)
