"""Steps that follow one another, round and round, as a function of time."""

from dataclasses import dataclass, field
from functools import lru_cache
from math import inf
from random import Random
from typing import NamedTuple

from ..color.curve import STEPS


class Showing[Step](NamedTuple):
    """A step that can be seen: when it began, and its share of a cross-fade."""

    step: Step
    began: float
    weight: float


@dataclass(frozen=True)
class Playlist[Step]:
    """A playlist for one segment. Times are seconds since it began.

    Time is divided into slots, one for each step in turn. A slot holds its step, and
    then fades to the next.
    """

    name: str
    # None for a step that the segment cannot show. At least one is not None.
    steps: tuple[Step | None, ...] = field(hash=False)
    hold: float
    transition: float
    shuffle: bool

    def at(self, time: float) -> tuple[list[Showing[Step]], float, float]:
        """Return the steps that can be seen, and from when until when that holds."""
        period = self.hold + self.transition
        slot, into = divmod(max(time, 0), period)
        start, present = slot * period, self._showing(int(slot))
        if into < self.hold:
            return [present], start if slot else -inf, start + self.hold
        if self._step(int(slot) + 1) is None:
            return [present], start, start + period
        done = (into - self.hold) / self.transition
        coming = self._showing(int(slot) + 1)
        steps = [present._replace(weight=1 - done), coming._replace(weight=done)]
        return steps, time, min(time + self.transition / STEPS, start + period)

    def _showing(self, slot: int) -> Showing[Step]:
        """Return a slot's step, or else the last one before it that can be shown."""
        while (step := self._step(slot)) is None:
            slot -= 1
        # A step begins when it is first seen, as the fade to it begins.
        began = slot * (self.hold + self.transition) - (self.transition if slot else 0)
        return Showing(step, began, 1)

    def _step(self, slot: int) -> Step | None:
        turn, place = divmod(slot, count := len(self.steps))
        return self.steps[
            _order(self.name, count, turn)[place] if self.shuffle else place
        ]


@lru_cache(maxsize=64)
def _order(name: str, count: int, turn: int) -> list[int]:
    """Return a round's order, which never begins with the last of the round before."""
    if count < 3:
        # Two steps can only take turns.
        return list(range(count))
    before, order = (
        Random(f"{name} {each}").sample(range(count), count)
        for each in (turn - 1, turn)
    )
    # This leaves the last step in its place, so each round follows from its number.
    if order[0] == before[-1]:
        order[:2] = order[1::-1]
    return order
