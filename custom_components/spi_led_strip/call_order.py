"""Keeps the calls to one light in the order in which they were made.

Most calls finish without ever yielding to the event loop, and pass straight through.
One that parses many colors in the executor holds up later calls to its own lights.
"""

import asyncio
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

# One light's calls that are under way: each one's task, and a future for its end.
type CallQueue = dict[asyncio.Task[Any] | None, asyncio.Future[None]]


@contextmanager
def queued(queues: Iterable[CallQueue]) -> Iterator[set[asyncio.Future[None]]]:
    """Put the present task at the end of some queues, and yield the calls ahead of it.

    A task that is in a queue already, as when a toggle turns a light on, stays put.
    """
    task, ended = asyncio.current_task(), asyncio.get_running_loop().create_future()
    joined = [queue for queue in queues if task not in queue]
    earlier = {call for queue in joined for call in queue.values()}
    for queue in joined:
        queue[task] = ended
    try:
        yield earlier
    finally:
        for queue in joined:
            del queue[task]
        ended.set_result(None)
