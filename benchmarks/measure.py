"""Times work, and prints figures beside their targets."""

from statistics import median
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
