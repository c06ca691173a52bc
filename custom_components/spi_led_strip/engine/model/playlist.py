"""A playlist as a function of time: looks that follow one another in a loop."""

from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from math import inf
from random import Random
from typing import NamedTuple

from ..color.curve import FADE_FRAMES
from .follow import Drives, Follow
from .look import Look


class PlaylistStep(NamedTuple):
    """One look of a playlist."""

    look: Look
    # None for a built-in effect, which plays in the light's color and not the look's.
    preset_name: str | None = None


class VisibleStep(NamedTuple):
    """A step that can be seen: when it began, and its share of a cross-fade."""

    step: PlaylistStep
    began: float
    weight: float


@dataclass(frozen=True)
class Playlist:
    """A playlist for one segment. Times are seconds since it began.

    Time is divided into slots, one for each step. A slot holds its step, and
    then fades to the next.
    """

    name: str
    # None for a step that the segment cannot show. At least one is not None.
    steps: tuple[PlaylistStep | None, ...] = field(hash=False)
    hold: float
    transition: float
    shuffle: bool

    @cached_property
    def follows(self) -> frozenset[Follow]:
        """Return what its steps follow. They keep their own pace, so not for that."""
        follows = (step.look.following for step in self.steps if step)
        return frozenset(
            each for each in follows if each and each.drives is not Drives.SPEED
        )

    def at(self, time: float) -> tuple[list[VisibleStep], float, float]:
        """Return the steps that can be seen, and from when until when that holds."""
        period = self.hold + self.transition
        slot, into = divmod(max(time, 0), period)
        start, present = slot * period, self._visible(int(slot))
        if into < self.hold:
            return [present], start if slot else -inf, start + self.hold
        if self._step(int(slot) + 1) is None:
            return [present], start, start + period
        done = (into - self.hold) / self.transition
        coming = self._visible(int(slot) + 1)
        steps = [present._replace(weight=1 - done), coming._replace(weight=done)]
        return steps, time, min(time + self.transition / FADE_FRAMES, start + period)

    def _visible(self, slot: int) -> VisibleStep:
        """Return a slot's step, or else the last one before it that can be shown."""
        while (step := self._step(slot)) is None:
            slot -= 1
        # A step begins when it is first seen, as the fade to it begins.
        began = slot * (self.hold + self.transition) - (self.transition if slot else 0)
        return VisibleStep(step, began, 1)

    def _step(self, slot: int) -> PlaylistStep | None:
        lap, index = divmod(slot, count := len(self.steps))
        return self.steps[
            _order(self.name, count, lap)[index] if self.shuffle else index
        ]


@lru_cache(maxsize=64)
def _order(name: str, count: int, lap: int) -> list[int]:
    """Return a lap's shuffled order. It never begins with the last lap's last step."""
    if count < 3:
        # Two steps can only alternate.
        return list(range(count))
    before, order = (
        Random(f"{name} {each}").sample(range(count), count) for each in (lap - 1, lap)
    )
    # The last step does not move, so each lap follows from its number alone.
    if order[0] == before[-1]:
        order[:2] = order[1::-1]
    return order
