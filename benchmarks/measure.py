"""Times work, and prints figures beside their targets."""

from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
import re
from statistics import median
import time
import timeit

from .workloads import Work

ROUNDS = 9
missed: list[str] = []


def report(what: str, figure: str, target: str = "", *, met: bool = True) -> None:
    """Print one figure."""
    verdict = f"  [{target}: {'met' if met else 'MISSED'}]" if target else ""
    print(f"  {what}: {figure}{verdict}", flush=True)
    if not met:
        missed.append(what)


def microseconds(*works: Work) -> list[float]:
    """Return the median time of each. They take turns, so that noise hits all."""
    calls = [max(round(0.04 / timeit.timeit(work, number=5) * 5), 5) for work in works]
    rounds = [
        [
            timeit.timeit(work, number=n) / n
            for work, n in zip(works, calls, strict=True)
        ]
        for _ in range(ROUNDS)
    ]
    return [1e6 * median(times) for times in zip(*rounds, strict=True)]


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
