"""Lists of LEDs or pixels as ranges, such as 0 to 59 and then 299 down to 215."""

from functools import lru_cache
from itertools import chain

# The first and the last number of each range, which runs backwards if the last is less.
type Ranges = tuple[tuple[int, int], ...]


@lru_cache(maxsize=16)
def numbers_in(ranges: Ranges) -> tuple[int, ...]:
    """Return every number of some ranges, in order."""
    return tuple(
        chain.from_iterable(
            range(first, last + 1) if first <= last else range(first, last - 1, -1)
            for first, last in ranges
        )
    )


def highest_in(ranges: Ranges) -> int:
    """Return the highest number of some ranges, without listing them all."""
    return max(chain.from_iterable(ranges))
