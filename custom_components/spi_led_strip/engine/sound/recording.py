"""A rolling buffer of the last few seconds of a sound input's levels and beats.

It is kept as bytes, since a call into numpy is slow on a thread that has just woken.
"""

from collections.abc import Sequence
from math import inf
from typing import Final, NamedTuple

import numpy as np
from numpy.typing import NDArray

BANDS: Final = 16
# Time is kept in slots of this many seconds, which is how often most senders send.
SLOT_SECONDS: Final = 0.02
SLOTS_KEPT: Final = 250
_SECONDS_KEPT: Final = SLOT_SECONDS * SLOTS_KEPT
_ROW: Final = 1 + BANDS
# A table that lowers levels by one slot, so that even a sound that is cut off fades.
_SINKING: Final = bytes(max(level - 18, 0) for level in range(256))
# A packet that is a little late is no pause, so the levels wait so many slots to fall.
_PATIENCE: Final = 2
# Senders mark a loud bass as a beat ten times a second.
_LEAST_BEAT_GAP: Final = 0.15
_LEAST_COLOR_SECONDS: Final = 0.37


class Beat(NamedTuple):
    """One beat, and when it came."""

    at: float
    loudness: float
    number: int
    # It counts only the beats that are far enough apart to change a whole light.
    color_index: int
    recolored_at: float


class Sound(NamedTuple):
    """A snapshot of the recording, which an effect draws from."""

    # A row for each slot, the newest first: the loudness, and then the bands.
    rows: bytes = bytes(_ROW * SLOTS_KEPT)
    # Oldest first.
    beats: tuple[Beat, ...] = ()
    now: float = 0
    # How many times as fast as usual things move and fade, by the light's speed.
    pace: float = 1
    # Whether nothing is left of any sound, so that nothing changes until more comes.
    is_over: bool = True

    @property
    def levels(self) -> NDArray[np.uint8]:
        """Return the rows as an array."""
        return np.ndarray((SLOTS_KEPT, _ROW), np.uint8, self.rows)


SILENCE: Final = Sound()


class _Kept(NamedTuple):
    """The recording's contents, replaced as one object so that no lock is needed."""

    # The number of the slot in the first row.
    slot: int = 0
    rows: bytes = SILENCE.rows
    beats: tuple[Beat, ...] = ()
    over_at: float = -inf


class Recording:
    """The buffer that a listener thread writes and the player thread reads."""

    def __init__(self) -> None:
        """Start in silence."""
        # When the sender is gone, unless more packets come.
        self.ends_at = -inf
        self._kept = _Kept()

    def add(
        self, loudness: float, bands: Sequence[int], *, is_beat: bool, now: float
    ) -> bool:
        """Record levels from 0 to 255, and return whether they were above silence."""
        if not (loudness or is_beat or any(bands)):
            return False
        kept, slot = self._kept, int(now / SLOT_SECONDS)
        rows = _rows_at(kept, slot)
        # Of several packets in a slot, the loudest counts.
        floor = (
            rows[:_ROW]
            if slot == kept.slot
            else rows[_ROW : 2 * _ROW].translate(_SINKING)
        )
        rows = bytes(map(max, (round(loudness), *bands), floor)) + rows[_ROW:]
        beats = _with_beat(kept.beats, loudness / 255, now) if is_beat else kept.beats
        self._kept = _Kept(slot, rows, beats, now + _SECONDS_KEPT)
        return True

    def at(self, now: float, rate: float) -> Sound:
        """Return the sound for an effect whose time runs at some rate."""
        kept = self._kept
        if now >= kept.over_at:
            return SILENCE
        rows = _rows_at(kept, int(now / SLOT_SECONDS))
        return Sound(rows, kept.beats, now, rate**0.4, is_over=False)


def _rows_at(kept: _Kept, slot: int) -> bytes:
    """Return the rows advanced to a time slot, with the levels decaying meanwhile."""
    passed = min(slot - kept.slot, SLOTS_KEPT)
    row, rows = kept.rows[:_ROW], kept.rows
    for done in range(passed):
        if done >= _PATIENCE and not any(row := row.translate(_SINKING)):
            rows = row * (passed - done) + rows
            break
        rows = row + rows
    return rows[: _ROW * SLOTS_KEPT]


def _with_beat(
    beats: tuple[Beat, ...], loudness: float, now: float
) -> tuple[Beat, ...]:
    last = beats[-1] if beats else Beat(-inf, 0, 0, 0, -inf)
    if now - last.at < _LEAST_BEAT_GAP:
        return beats
    color_index, recolored_at = last.color_index, last.recolored_at
    if now - recolored_at >= _LEAST_COLOR_SECONDS:
        color_index, recolored_at = color_index + 1, now
    recent = (each for each in beats if now - each.at < _SECONDS_KEPT)
    return (*recent, Beat(now, loudness, last.number + 1, color_index, recolored_at))
