"""Makes the frames of moving layers a few at a time.

After the player has slept the processor's caches are cold, and the first frame costs
many times more than those that follow it. Layers are functions of time, so the next
frames can be made at once and thrown away if a command comes first.
"""

from collections import deque
from math import inf
from time import thread_time
from typing import Final

from ..looks.layers import Layers
from .pipeline import Frame, Pipeline

_MAX_FRAMES: Final = 8
# Bounds how late the first frame of a run leaves.
_MAX_WORK_SECONDS: Final = 0.0015


class FramesAhead:
    """Hands out the frame for a moment, to within half a frame."""

    def __init__(self, pipeline: Pipeline, interval: float) -> None:
        """Expect frames this many seconds apart."""
        self._pipeline = pipeline
        self._interval = interval
        self._layers: Layers | None = None
        self._ready: deque[tuple[float, Frame]] = deque()
        self._latest = -inf

    def frame(self, layers: Layers, now: float, *, is_stale: bool = False) -> Frame:
        """Return the layers' frame. Its moment is never before the last one's."""
        ready, slack = self._ready, self._interval / 2
        is_new = is_stale or layers is not self._layers
        while ready and ready[0][0] < now - slack:
            ready.popleft()
        if is_new or not ready or ready[0][0] > now + slack:
            self._layers = layers
            # A command's frame is not kept waiting, and more commands may follow.
            self._make(layers, max(now, self._latest), 1 if is_new else _MAX_FRAMES)
        self._latest, frame = ready.popleft()
        return frame

    def _make(self, layers: Layers, moment: float, count: int) -> None:
        self._ready.clear()
        # Reading this clock is a system call, which a single frame can do without.
        deadline = thread_time() + _MAX_WORK_SECONDS if count > 1 else -inf
        while True:
            frame = self._pipeline.render(layers, moment)
            self._ready.append((moment, frame))
            moment += self._interval
            is_known = (
                not frame.composite.live and frame.composite.next_change <= moment
            )
            if len(self._ready) == count or not is_known or thread_time() > deadline:
                break
