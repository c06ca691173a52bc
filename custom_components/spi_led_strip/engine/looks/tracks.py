"""One side of a look on its way from one value to another."""

from math import inf
from typing import NamedTuple, Self

from ..curve import STEPS, Doubles
from .fade_styles import Crossing


class Fade(NamedTuple):
    """When a change happens."""

    began: float = -inf
    duration: float = 0
    # How much of each end can be seen. An end has that much say on the way: a color
    # that fades in from dark is the new one throughout, and one that fades out the old.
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
        """Return when it is worth drawing again."""
        if not self.running(now):
            return inf
        return min(now + self.duration / STEPS, self.began + self.duration)

    def scaled(self, start: float, target: float) -> Self:
        """Return the fade for what is seen through these shares of each end."""
        return self._replace(
            start_seen=self.start_seen * start, target_seen=self.target_seen * target
        )


class Track(NamedTuple):
    """Values that fade in a straight line, so that a fade can start from any point."""

    start: Doubles
    target: Doubles
    fade: Fade = Fade()
    # Where there is one, the values are those of a segment's LEDs.
    crossing: Crossing | None = None

    @classmethod
    def at_rest(cls, value: Doubles) -> Self:
        """Hold a value."""
        return cls(value, value)

    def at(self, now: float) -> Doubles:
        """Return the values at a moment."""
        if not self.fade.running(now):
            return self.target
        done = self.fade.progress(now)
        progress = self.crossing.progress(done) if self.crossing else done
        return self.start + (self.target - self.start) * progress

    def towards(
        self, target: Doubles, fade: Fade, crossing: Crossing | None = None
    ) -> "Track":
        """Head for new values from wherever these are when the fade begins."""
        return Track(self.at(fade.began), target, fade, crossing)
