"""Stalls an executor job, so that a test can act while it is awaited."""

import asyncio
from contextlib import contextmanager
import threading

import pytest


@contextmanager
def stalled(owner, name):
    """Make calls of a blocking function wait until the block ends.

    Yields an event that is set once a call is waiting.
    """
    loop, real = asyncio.get_running_loop(), getattr(owner, name)
    began, may_end = asyncio.Event(), threading.Event()

    def wait_and_call(*args, **kwargs):
        loop.call_soon_threadsafe(began.set)
        assert may_end.wait(10)
        return real(*args, **kwargs)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(owner, name, wait_and_call)
        try:
            yield began
        finally:
            may_end.set()
