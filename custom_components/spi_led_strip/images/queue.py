"""Bounds the time and the memory that images take, however many are asked for."""

import asyncio
from collections.abc import Awaitable, Callable, Hashable
from dataclasses import dataclass, field
from functools import partial
from math import inf
from typing import Final, NamedTuple
from weakref import WeakValueDictionary

from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers.singleton import singleton

from ..const import DOMAIN
from ..util.errors import drops_locals, refusal
from .limits import check_bytes

_FILES_PER_SOURCE: Final = 2
_CALLS_PER_SOURCE: Final = 100
# Of all files that are arriving, or wait to be decoded.
_MEGABYTES: Final = 120

# Takes a file's length so far, and raises a refusal if that is past a limit.
type Reserve = Callable[[int], None]


class Source(NamedTuple):
    """Where an image file comes from."""

    # Sources with the same key share a lane.
    key: Hashable
    seconds: int
    fetch: Callable[[Reserve], Awaitable[bytes]]
    # Returns the refusal for what `fetch` raised, or with None for running out of time.
    explain: Callable[[Exception | None], ServiceValidationError]
    # The entity that the caller needs the right to read, if there is one.
    entity_id: str | None = None


@dataclass
class _Lane:
    """The calls for one source. Each holds a slot until its file has been decoded."""

    slots: asyncio.Semaphore = field(
        default_factory=partial(asyncio.Semaphore, _FILES_PER_SOURCE)
    )
    calls: int = 0
    # The event loop's time at which a fetch last ran out of time.
    timed_out_at: float = -inf


class ImageQueue:
    """Fetches a few files from each source at a time, and decodes one at a time."""

    def __init__(self, hass: HomeAssistant) -> None:
        """Start with nothing under way."""
        self._hass = hass
        self._lanes: WeakValueDictionary[Hashable, _Lane] = WeakValueDictionary()
        # By call: the bytes of its file.
        self._reserved: dict[object, int] = {}
        self._decoding = asyncio.Lock()

    @drops_locals
    async def async_read[T](self, source: Source, decode: Callable[[bytes], T]) -> T:
        """Fetch a source's file, and return what `decode` makes of it."""
        lane = self._lanes.setdefault(source.key, _Lane())
        if lane.calls >= _CALLS_PER_SOURCE:
            raise refusal("too_many_calls_for_source", limit=_CALLS_PER_SOURCE)
        asked_at, call = self._hass.loop.time(), object()
        lane.calls += 1
        try:
            async with lane.slots:
                reserve = partial(self._reserve, call)
                file = await self._async_fetch(source, lane, asked_at, reserve)
                return await self.async_decode(partial(decode, file))
        finally:
            lane.calls -= 1
            self._reserved.pop(call, None)

    async def async_decode[T](self, work: Callable[[], T]) -> T:
        """Run one job at a time in the executor, since each may take 400 MB."""
        await self._decoding.acquire()
        job = self._hass.async_add_executor_job(work)
        # A thread cannot be stopped, so the lock outlasts a call that is cancelled.
        job.add_done_callback(lambda _: self._decoding.release())
        # Nobody else would look at the refusal of such a call.
        job.add_done_callback(lambda done: done.cancelled() or done.exception())
        await asyncio.wait([job])
        return job.result()

    async def _async_fetch(
        self, source: Source, lane: _Lane, asked_at: float, reserve: Reserve
    ) -> bytes:
        now = self._hass.loop.time
        # The wait for a slot counts only behind a source that has stalled. Otherwise
        # the newest call of a burst would fail, and that is the one that should win.
        began = asked_at if lane.timed_out_at > asked_at else now()
        if began + source.seconds <= now():
            raise source.explain(None)
        timeout = asyncio.timeout_at(began + source.seconds)
        try:
            async with timeout:
                return await source.fetch(reserve)
        # The code that fails is any other integration's.
        except Exception as err:
            if timeout.expired():
                lane.timed_out_at = now()
                raise source.explain(None) from err
            if (task := asyncio.current_task()) and task.cancelling():
                # The camera integration turns a cancellation into an error.
                raise asyncio.CancelledError from err
            if isinstance(err, ServiceValidationError):
                raise
            raise source.explain(err) from err

    def _reserve(self, call: object, length: int) -> None:
        check_bytes(length)
        self._reserved[call] = length
        if sum(self._reserved.values()) > _MEGABYTES * 10**6:
            raise refusal("too_many_images_at_once", limit=_MEGABYTES)


@callback
@singleton(f"{DOMAIN}_image_queue")
def async_get_image_queue(hass: HomeAssistant) -> ImageQueue:
    """Return the home's one queue."""
    return ImageQueue(hass)
