"""Values that fade over time, such as a light's brightness or its color."""

from math import inf
from typing import NamedTuple, Self

from ..color.curve import FADE_FRAMES, Doubles
from .wipe_masks import WipeMask


class Fade(NamedTuple):
    """The timing of a change: when it began, and how many seconds it takes."""

    began: float = -inf
    duration: float = 0
    # How visible the old value and the new one are, from 0 to 1. The fade leans toward
    # the more visible one. So a light that fades in from dark has its new color
    # throughout, and one that fades out keeps its old color.
    start_seen: float = 1
    target_seen: float = 1

    def running(self, now: float) -> bool:
        """Return whether the change is still under way."""
        return self.start_seen > 0 < self.duration and now < self.began + self.duration

    def progress(self, now: float) -> float:
        """Return how far the change has come, from 0 to 1."""
        if not self.running(now):
            return 1
        done = max(now - self.began, 0) / self.duration
        towards = done * self.target_seen
        return towards / (towards + (1 - done) * self.start_seen)

    def next_change(self, now: float) -> float:
        """Return when the fade will have moved by enough to need a new frame."""
        if not self.running(now):
            return inf
        step = max(now, self.began) + self.duration / FADE_FRAMES
        return min(step, self.began + self.duration)

    def scaled(self, start: float, target: float) -> Self:
        """Return the fade with the old and the new value's visibility multiplied."""
        return self._replace(
            start_seen=self.start_seen * start, target_seen=self.target_seen * target
        )


class Track(NamedTuple):
    """Values that move from `start` to `target` in a straight line during a fade."""

    start: Doubles
    target: Doubles
    fade: Fade = Fade()
    # With a wipe there is a value for each LED, and each starts to move in order.
    wipe: WipeMask | None = None

    @classmethod
    def at_rest(cls, value: Doubles) -> Self:
        """Return a track that stays at a value."""
        return cls(value, value)

    def at(self, now: float) -> Doubles:
        """Return the values at a moment."""
        if not self.fade.running(now):
            return self.target
        done = self.fade.progress(now)
        progress = self.wipe.progress(done) if self.wipe else done
        return self.start + (self.target - self.start) * progress

    def delayed(self, seconds: float) -> "Track":
        """Return the track with its fade moved into the future."""
        return self._replace(fade=self.fade._replace(began=self.fade.began + seconds))

    def towards(
        self, target: Doubles, fade: Fade, wipe: WipeMask | None = None
    ) -> "Track":
        """Return a track to a new target, from where this one is when `fade` begins."""
        return Track(self.at(fade.began), target, fade, wipe)
