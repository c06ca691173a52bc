"""Makes the frames of a moving scene a few at a time.

After the player has slept the processor's caches are cold, and the first frame costs
many times more than those that follow it. A scene is a function of time, so the next
frames can be made at once and thrown away if a command comes first.
"""

from collections import deque
from math import inf
from time import thread_time
from typing import Final

from ..wire.encoders import wire_seconds
from ..wire.settings import Settings
from .compositor import Scene
from .pipeline import Frame, Pipeline

_MAX_FRAMES: Final = 8
# Bounds how late the first frame of a run leaves.
_MAX_WORK_SECONDS: Final = 0.0015


class Reel:
    """Hands out the frame for a moment, to within half a frame."""

    def __init__(self, pipeline: Pipeline, settings: Settings) -> None:
        """Expect frames as fast as the settings and the wire allow."""
        self._pipeline = pipeline
        self._interval = max(1 / settings.max_fps, wire_seconds(settings))
        self._scene: Scene | None = None
        self._ready: deque[tuple[float, Frame]] = deque()
        self._latest = -inf

    def frame(self, scene: Scene, now: float) -> Frame:
        """Return the scene's frame. Its moment is never before the last one's."""
        ready, slack = self._ready, self._interval / 2
        is_new = scene is not self._scene
        while ready and ready[0][0] < now - slack:
            ready.popleft()
        if is_new or not ready or ready[0][0] > now + slack:
            self._scene = scene
            # A command's frame is not kept waiting, and more commands may follow.
            self._make(scene, max(now, self._latest), 1 if is_new else _MAX_FRAMES)
        self._latest, frame = ready.popleft()
        return frame

    def _make(self, scene: Scene, moment: float, count: int) -> None:
        self._ready.clear()
        deadline = thread_time() + _MAX_WORK_SECONDS
        for _ in range(count):
            frame = self._pipeline.render(scene, moment)
            self._ready.append((moment, frame))
            moment += self._interval
            if frame.picture.next_change > moment or thread_time() > deadline:
                break
