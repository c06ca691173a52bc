"""Work that must not stop halfway."""

import asyncio
from collections.abc import Coroutine
from typing import Any

from homeassistant.core import HomeAssistant


async def async_uninterrupted[T](
    hass: HomeAssistant, work: Coroutine[Any, Any, T]
) -> T:
    """Run brief work to its end and return its result, even if the caller is cancelled.

    An automation with `mode: restart` cancels the reload that it called. Home
    Assistant cannot recover an entry whose unload was cancelled, so the cancellation
    is absorbed here, and the entry ends up either loaded or unloaded. Only while Home
    Assistant is stopping does a cancellation get through to the work.
    """
    task, caller = hass.async_create_task(work), asyncio.current_task()
    assert caller is not None
    while not task.done():
        try:
            await asyncio.wait([task])
        except asyncio.CancelledError:
            if hass.is_stopping:
                task.cancel()
                raise
            caller.uncancel()
    return task.result()
