"""Makes the frames of moving layers a few at a time.

After the player has slept the processor's caches are cold, and the first frame costs
many times more than those that follow it. Layers are functions of time, so the next
frames can be made at once and thrown away if a command comes first.
"""

from collections import deque
from math import inf
from time import thread_time
from typing import Final

from ..animation.layer import Layers
from .compositor import Composite
from .pipeline import Frame, Pipeline

# A command's frame is made alone, so that it is not kept waiting. More commands may
# follow, so a few frames come next, and then twice as many, as far as memory allows.
_FEW_FRAMES: Final = 8
_MANY_FRAMES: Final = 32
_MAX_LEDS_HELD: Final = 32_768
# Bounds how late the first frame leaves, but for the frame or series under way.
_MAX_WORK_SECONDS: Final = 0.002


class FramesAhead:
    """Hands out the frame for a moment, to within half a frame.

    Only one thread may use it at a time.
    """

    def __init__(self, pipeline: Pipeline, interval: float) -> None:
        """Expect frames this many seconds apart."""
        fitting = max(_MAX_LEDS_HELD // pipeline.led_count, _FEW_FRAMES)
        self._most = min(fitting, _MANY_FRAMES)
        self._pipeline = pipeline
        self._interval = interval
        self._layers: Layers | None = None
        self._ready: deque[tuple[float, Frame]] = deque()
        self._latest = -inf
        # Freeing a frame is slow with cold caches too, so that waits for a refill.
        self._shown: list[Frame] = []
        # How many frames the next refill makes.
        self._count = 1
        # The moment of the next frame to make, if that one can be made ahead.
        self._next: float | None = None

    @property
    def needs_refill(self) -> bool:
        """Return whether the frames are about to run out, and more can be made."""
        return len(self._ready) <= 1 and self._next is not None

    def frame(
        self, layers: Layers, now: float, lasts: float = 0, *, is_stale: bool = False
    ) -> Frame:
        """Return the layers' frame. Its moment is never before the last one's.

        New layers that are expected to last some seconds get those frames at once.
        """
        ready, slack = self._ready, self._interval / 2
        is_new = is_stale or layers is not self._layers
        while ready and ready[0][0] < now - slack:
            ready.popleft()
        if is_new or not ready or ready[0][0] > now + slack:
            ready.clear()
            self._layers, self._next = layers, max(now, self._latest)
            if is_new:
                self._count = min(int(lasts / self._interval) + 1, self._most)
            self.refill()
        self._latest, frame = ready.popleft()
        self._shown.append(frame)
        return frame

    def refill(self) -> None:
        """Make the next frames."""
        assert self._layers is not None
        self._shown.clear()
        count = self._count
        self._count = max(min(2 * count, self._most), _FEW_FRAMES)
        # Reading this clock is a system call, which a single frame can do without.
        deadline = thread_time() + _MAX_WORK_SECONDS if count > 1 else -inf
        waiting: dict[float, Composite] = {}
        while (moment := self._next) is not None:
            composite = waiting[moment] = self._pipeline.compose(self._layers, moment)
            moment += self._interval
            is_live = composite.live or composite.hears
            is_known = not is_live and composite.next_change <= moment
            self._next = moment if is_known else None
            if (
                len(waiting) == self._pipeline.series_length
                or not composite.suits_series
            ):
                self._finish(waiting)
            if not (count := count - 1) or thread_time() > deadline:
                break
        if waiting:
            self._finish(waiting)

    def _finish(self, waiting: dict[float, Composite]) -> None:
        """Turn the composites of some moments into ready frames, and forget them."""
        frames = self._pipeline.finish([*waiting.values()])
        self._ready += zip(waiting, frames, strict=True)
        waiting.clear()
