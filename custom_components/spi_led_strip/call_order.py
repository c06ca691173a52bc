"""Keeps calls in the order in which they were made."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from typing import Any


class CallOrder:
    """A queue for the calls to all strips.

    Most calls are over without ever waiting, and pass straight through. One that does
    wait, to parse many colors or to write a picture, holds up those made after it.
    """

    def __init__(self) -> None:
        """Start with no call under way."""
        self._lock = asyncio.Lock()
        self._holder: asyncio.Task[Any] | None = None

    @asynccontextmanager
    async def async_turn(self) -> AsyncIterator[None]:
        """Wait for all earlier calls, unless this task's turn has begun already."""
        task = asyncio.current_task()
        if task is self._holder:
            yield
            return
        async with self._lock:
            self._holder = task
            try:
                yield
            finally:
                self._holder = None
