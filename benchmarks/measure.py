"""Times work, and prints figures beside their targets.

A shared machine's speed changes from one second to the next. So works that are compared
take turns in short rounds, and each ratio is taken within a round. A target is missed
only if more rounds are against it than chance would explain.
"""

from collections.abc import Callable, Iterable
from concurrent.futures import ProcessPoolExecutor
from math import comb
from multiprocessing import get_context
from pathlib import Path
import re
import time
import timeit
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from .workloads import Work

ROUNDS, ROUND_SECONDS = 25, 0.02
# How often a figure that lies just on its target may be called a miss.
FALSE_ALARMS = 0.05
MISSED, UNDECIDED = "MISSED", "too close to call"
# Each reported figure's verdict and name.
judged: list[tuple[str, str]] = []


class Rounds(np.ndarray):
    """A figure's value in each round. It is printed as their median."""

    @classmethod
    def of(cls, values: Iterable[float]) -> Self:
        """Return the rounds that gave some values."""
        return np.array(list(values)).view(cls)

    def __format__(self, spec: str) -> str:
        """Format the median."""
        return format(float(np.median(np.asarray(self))), spec)


def verdict(met: ArrayLike) -> str:
    """Judge a target by a sign test of the rounds that met it, or by a single value."""
    rounds, against = np.size(met), np.size(met) - np.count_nonzero(met)
    if 2 * against < rounds:
        return "met"
    by_chance = sum(comb(rounds, n) for n in range(against, rounds + 1)) / 2**rounds
    return MISSED if rounds == 1 or by_chance < FALSE_ALARMS else UNDECIDED


def report(what: str, figure: str, target: str = "", *, met: ArrayLike = True) -> None:
    """Print one figure."""
    if target:
        judged.append((verdict(met), what))
        figure += f"  [{target}: {verdict(met)}]"
    print(f"  {what}: {figure}", flush=True)


def microseconds(*works: Work) -> list[Rounds]:
    """Return each work's processor time, which leaves out any wait for a core."""
    timers = [timeit.Timer(work, timer=time.thread_time) for work in works]
    for timer in timers:
        # The first calls build tables.
        timer.timeit(2)
    calls = [max(round(ROUND_SECONDS * 9 / timer.timeit(9)), 1) for timer in timers]
    rounds = [
        [1e6 * timer.timeit(n) / n for timer, n in zip(timers, calls, strict=True)]
        for _ in range(ROUNDS)
    ]
    return [Rounds.of(times) for times in zip(*rounds, strict=True)]


def in_new_process(work: Callable[..., object], *args: object) -> tuple[float, float]:
    """Return how many megabytes a process grows by at most, and the seconds taken."""
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        return pool.submit(_cost, work, *args).result()


def _cost(work: Callable[..., object], *args: object) -> tuple[float, float]:
    Path("/proc/self/clear_refs").write_text("5")
    before, began = _peak_megabytes(), time.monotonic()
    work(*args)
    return _peak_megabytes() - before, time.monotonic() - began


def _peak_megabytes() -> float:
    found = re.search(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())
    return int(found[1]) * 1024 / 1e6
