"""Numbers that move in a straight line, and the effect time that one may drive."""

from math import inf
from typing import NamedTuple, Self

from .tracks import Fade


class Glide(NamedTuple):
    """A number on its way to a target. It is much quicker than a `Track` of one."""

    start: float = 0
    target: float = 0
    fade: Fade = Fade()

    def at(self, now: float) -> float:
        """Return the number at a moment."""
        if not self.fade.running(now):
            return self.target
        return self.start + (self.target - self.start) * self.fade.progress(now)

    def towards(self, target: float, fade: Fade) -> "Glide":
        """Return a glide to a new target, from where this one is when `fade` begins."""
        return Glide(self.at(fade.began), target, fade)


class Odometer(NamedTuple):
    """Seconds that pass at a changing pace, which may be zero or negative."""

    pace: Glide
    # What it read when the pace last began to change.
    distance: float = 0

    @classmethod
    def standing(cls, now: float) -> Self:
        """Return one that stands at zero."""
        return cls(Glide(fade=Fade(now)))

    def read(self, now: float) -> float:
        """Return the integral of the pace."""
        start, target, (began, duration, *_) = self.pace
        gliding = min(max(now - began, 0), duration)
        mean = (start + self.pace.at(began + gliding)) / 2
        return self.distance + mean * gliding + target * (now - began - gliding)

    def towards(self, pace: float, fade: Fade) -> "Odometer":
        """Return one that carries on from the same reading, and glides to a pace."""
        return Odometer(self.pace.towards(pace, fade), self.read(fade.began))

    def seconds_for(self, distance: float, now: float) -> float:
        """Return the seconds for which it surely stays within a distance ahead."""
        if distance == inf:
            return inf
        if self.pace.fade.running(now) or self.pace.target < 0:
            return 0
        return distance / self.pace.target if self.pace.target else inf


class EffectClock(NamedTuple):
    """Effect time, which runs faster or slower than real time."""

    # It showed `reading` at the time `since`, and gains `rate` each second.
    since: float
    reading: float
    rate: float
    # With a followed speed, those seconds are this one's and not real ones.
    odometer: Odometer | None = None

    def read(self, now: float) -> float:
        """Return the effect time."""
        seconds = self.odometer.read(now) if self.odometer else now
        return self.reading + (seconds - self.since) * self.rate

    def changed(
        self, now: float, rate: float, odometer: Odometer | None
    ) -> "EffectClock":
        """Return a clock that carries on from the same reading, at another pace."""
        since = odometer.read(now) if odometer else now
        return EffectClock(since, self.read(now), rate, odometer)

    def seconds_for(self, effect_seconds: float, now: float) -> float:
        """Return the real seconds until it has moved on by some effect time."""
        seconds = effect_seconds / self.rate
        return self.odometer.seconds_for(seconds, now) if self.odometer else seconds
