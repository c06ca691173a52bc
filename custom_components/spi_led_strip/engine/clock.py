"""The monotonic clock that all timing reads.

Call it as `clock.monotonic()`, so that tests can replace it in this one place.
"""

from time import monotonic

__all__ = ["monotonic"]
