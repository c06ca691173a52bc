"""Works out a bus's real clock from how long its writes block.

The kernel never tells that clock. A write also seems slow when the host is busy, since
the thread then waits for a processor and for the GIL. So a write that may be slow is
timed between two short sleeps, which suffer the same delays and send nothing.
"""

from collections import deque
from collections.abc import Callable
from math import inf
from statistics import median
from time import perf_counter, sleep
from typing import Final

from ... import clock

# Bits that take this many times too long no longer fit a one-wire chip's timing.
SLOW_RATIO: Final = 1.4
# A still strip is written every 2 s, so 20 samples take 40 s.
_SAMPLES: Final = 24
_TO_AGREE: Final = 20
_SAMPLE_SECONDS: Final = 0.5
_SLEEP_SECONDS: Final = 0.0005
# What starting and ending any transfer may take.
_OVERHEAD_SECONDS: Final = 0.00005


class Stopwatch:
    """Times some of one bus's writes. Any thread may read what it has found."""

    def __init__(self, *, clock_matters: bool) -> None:
        """Say whether the chip depends on the clock, which is then worth the sleeps."""
        # How many times as long the bits take as they should, once that is known.
        self.ratio: float | None = None
        # None until the samples agree, and then what they last agreed on.
        self.is_slow: bool | None = None
        self._clock_matters = clock_matters
        self._ratios: deque[float] = deque(maxlen=_SAMPLES)
        self._is_suspect = False
        self._due = -inf

    def run(self, write: Callable[[bytes], object], frame: bytes, hz: int) -> None:
        """Write a frame to a bus whose clock should be `hz`, and time that if due."""
        if (now := clock.monotonic()) < self._due:
            write(frame)
            return
        self._due = now + _SAMPLE_SECONDS
        expected, was_suspect = 8 * len(frame) / hz, self._is_suspect
        delay = _oversleep() if was_suspect else 0
        began = perf_counter()
        write(frame)
        took = perf_counter() - began - _OVERHEAD_SECONDS
        self._is_suspect = self._clock_matters and took >= SLOW_RATIO * expected
        if not self._is_suspect:
            self._add(took / expected)
        elif was_suspect:
            self._add((took - max(delay, _oversleep())) / expected)

    def _add(self, ratio: float) -> None:
        # No bus is quicker than it was asked to be.
        self._ratios.append(max(ratio, 1))
        self.ratio = median(self._ratios)
        slow = sum(each >= SLOW_RATIO for each in self._ratios)
        if self._clock_matters and max(slow, len(self._ratios) - slow) >= _TO_AGREE:
            self.is_slow = slow >= _TO_AGREE


def _oversleep() -> float:
    """Sleep for a moment, and return how late the thread ran again."""
    began = perf_counter()
    sleep(_SLEEP_SECONDS)
    return perf_counter() - began - _SLEEP_SECONDS
