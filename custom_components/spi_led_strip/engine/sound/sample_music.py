"""Synthetic sample music, as the loudness, bands and beats that a sender reports.

`script/feed` runs this file by its path, so it imports only the standard library.
"""

from math import exp, sin
from typing import Final

SECONDS: Final = 16
_BEAT: Final = 0.5
# The band of each half beat's note, for each bar of four beats. 0 is a rest.
_TUNE: Final = (
    (7, 0, 9, 10, 0, 9, 7, 0),
    (6, 0, 8, 11, 12, 0, 11, 9),
    (7, 9, 10, 12, 0, 10, 9, 0),
    (11, 10, 9, 8, 7, 0, 6, 0),
    (9, 0, 0, 10, 0, 0, 8, 0),
    (7, 0, 0, 6, 0, 0, 0, 0),
    (6, 7, 8, 9, 10, 11, 12, 13),
    (12, 0, 0, 0, 0, 0, 0, 0),
)
# The bass's band in each bar. Where it rests, so do the drums.
_BASS: Final = (2, 3, 2, 4, 0, 0, 3, 0)


def heard_at(seconds: float) -> tuple[float, list[int], bool]:
    """Return the loudness and 16 bands, from 0 to 255, and whether a beat is marked."""
    beats = seconds % SECONDS / _BEAT
    bar, half = divmod(int(2 * beats), 8)
    since_beat, since_half = beats % 1 * _BEAT, beats % 0.5 * _BEAT
    note, bass = _TUNE[bar][half], _BASS[bar]
    # Each has its band, how far it spreads, and its present strength.
    voices = [(note, 0.9, 0.85 * exp(-4 * since_half))] * bool(note)
    if bass:
        voices += [
            (0, 1.4, exp(-9 * since_beat)),
            (bass, 1, 0.6 * exp(-2 * since_beat)),
            (15, 2, 0.55 * (half % 2) * exp(-16 * since_half)),
            (7, 5, 0.4 * (half % 4 == 2) * exp(-14 * since_beat)),
        ]
    bands = [
        sum(level * exp(-(((band - at) / spread) ** 2)) for at, spread, level in voices)
        for band in range(16)
    ]
    loudness = min(sum(bands) / 8, 1) ** 0.8 * (0.88 + 0.12 * sin(1.7 * seconds))
    whole = [round(255 * min(each, 1)) for each in bands]
    return 255 * loudness, whole, bool(bass) and since_beat < 0.06
