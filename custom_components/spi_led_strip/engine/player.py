"""The thread that keeps one strip showing the newest layers."""

from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
import logging
from math import inf
from threading import Thread
from time import monotonic
from typing import Final, NamedTuple

from .bell import Bell
from .looks.layers import Layers
from .render.ahead import FramesAhead
from .render.pipeline import Frame, Pipeline
from .wire.encoders import create_encoder, frame_interval, wire_seconds
from .wire.faults import BusError, Fault
from .wire.outputs.base import Output
from .wire.settings import PlayerSettings

_LOGGER = logging.getLogger(__name__)

RETRY_SECONDS: Final = 1
HUNG_SECONDS: Final = 5
_EARLY_PACKETS: Final = 2


class LatestFrame(NamedTuple):
    """The newest frame, with running totals up to the moment it was made."""

    frame: Frame
    since: float
    frame_count: int = 0
    charge_mas: float = 0

    def charge_at(self, now: float) -> float:
        """Return the milliampere seconds drawn so far, on top of the idle current."""
        return self.charge_mas + self.frame.limited.draw_ma * (now - self.since)


class Player:
    """Renders and writes frames. Its methods never block, and any thread may call them.

    All of a bus's I/O happens on this thread, and it is a daemon, so that a hung
    write holds up neither another strip nor the end of the process.
    """

    # Set by the time `opened` is done.
    latest: LatestFrame

    def __init__(
        self, settings: PlayerSettings, output: Output, layers: Layers
    ) -> None:
        """Get ready to start."""
        self.settings = settings
        # Called on the player's thread.
        self.on_health_change: Callable[[], object] | None = None
        # The result is the error that kept the bus from opening, if any.
        self.opened: Future[BusError | None] = Future()
        self.closed: Future[None] = Future()
        self.stopwatch = output.stopwatch
        self.frames_sent = 0
        self.error_count = 0
        self.last_error: BusError | None = None

        self._output = output
        self._pipeline = Pipeline(settings, create_encoder(settings).encode)
        self._ahead = FramesAhead(self._pipeline, frame_interval(settings))
        self._thread = Thread(
            target=self._run, name=f"spi_led_strip {settings.place}", daemon=True
        )
        # Where the wire sets the pace, there is no pause to make frames in. A helper
        # then makes them during the writes. Its thread starts when first needed.
        self._is_wire_bound = wire_seconds(settings) >= 1 / settings.max_fps
        self._helper = ThreadPoolExecutor(1, "LED strip frames")
        self._bell = Bell()
        self._layers = layers
        self._leds_to_keep: int | None = None
        self._error: BusError | None = None
        self._must_reopen = False
        self._busy_since = inf

        self._drawn: Layers | None = None
        self._next_slot = -inf
        self._next_send = -inf
        self._has_packet = False
        self._next_packet_slot = -inf

    @property
    def error(self) -> BusError | None:
        """Return why frames are not reaching the strip, if they are not."""
        if self._error is None and monotonic() - self._busy_since >= HUNG_SECONDS:
            return BusError(Fault.BUS_HUNG, self.settings.place)
        return self._error

    def start(self) -> None:
        """Open the bus and play. If it does not open, the player closes at once."""
        # A running future cannot be cancelled by whoever gives up waiting for it.
        self.opened.set_running_or_notify_cancel()
        self.closed.set_running_or_notify_cancel()
        self._busy_since = monotonic()
        self._thread.start()

    def show(self, layers: Layers) -> None:
        """Replace the layers. The newest win, so nothing queues."""
        self._layers = layers
        self._bell.ring()

    def show_packet(self) -> None:
        """Draw again, since a stream in the layers has new pixels."""
        if not self._has_packet:
            self._has_packet = True
            self._bell.ring()

    def stop(self, leds_to_keep: int = 0) -> None:
        """Darken all but the first `leds_to_keep` LEDs, and close the bus."""
        self.on_health_change = None
        self._leds_to_keep = leds_to_keep
        self._bell.ring()

    def _run(self) -> None:
        try:
            now = monotonic()
            self.latest = LatestFrame(self._pipeline.render(self._layers, now), now)
            self._output.open()
            self._busy_since = inf
            self.opened.set_result(None)
            self._play()
        except BusError as err:
            self._set_error(err)
        except Exception as err:
            _LOGGER.exception("The player for %s stopped", self.settings.place)
            self._set_error(BusError(Fault.BUS_FAILED, self.settings.place, reason=err))
        finally:
            self._helper.shutdown()
            self._output.close()
            self.closed.set_result(None)
            if not self.opened.done():
                self.opened.set_result(self._error)

    def _play(self) -> None:
        while True:
            if (keep := self._leds_to_keep) is not None:
                break
            now = monotonic()
            if now >= self._next_draw():
                self._draw()
            if now >= self._next_send:
                self._send_latest()
            if (pause := min(self._next_draw(), self._next_send) - monotonic()) > 0:
                self._bell.wait(pause)
        self._finish(keep)

    def _finish(self, leds_to_keep: int) -> None:
        """Send the frame that the strip is left with, unless it has it already."""
        behind = self._drawn is not None and self._drawn is not self._layers
        if behind:
            self._draw()
        if behind or leds_to_keep < self.settings.led_count:
            frame = self.latest.frame
            off = frame.composite.off or not leds_to_keep
            self._send(self._pipeline.darken(frame, leds_to_keep), off=off)

    def _next_draw(self) -> float:
        if self._must_reopen:
            return self._next_send
        due = self._next_slot
        if self._layers is self._drawn:
            due = max(due, self.latest.frame.composite.next_change)
        return min(due, self._next_packet_slot) if self._has_packet else due

    def _draw(self) -> None:
        # In this order, no timeline in the layers begins after `now`.
        self._drawn, now = self._layers, monotonic()
        before = self.latest
        for_packet = self._has_packet
        if for_packet:
            self._has_packet = False
        frame = self._ahead.frame(self._drawn, now, is_stale=for_packet)
        changed = frame.data != before.frame.data
        self.latest = LatestFrame(
            frame, now, before.frame_count + changed, before.charge_at(now)
        )
        if changed:
            self._next_send = -inf

        period = 1 / self.settings.max_fps
        if for_packet:
            # A stream sets the pace. Its packets may come early, though not more often
            # than `max_fps` on the whole, and other frames leave the wire free for it.
            earliest = now - _EARLY_PACKETS * period
            self._next_packet_slot = max(self._next_packet_slot, earliest) + period
            self._next_slot = now + 2 * period
        elif before.frame.composite.next_change <= self._next_slot:
            # In steady motion, a late frame does not delay the ones after it.
            self._next_slot = max(self._next_slot + period, now)
        else:
            self._next_slot = now + period

    def _send_latest(self) -> None:
        frame, refilling = self.latest.frame, None
        if self._is_wire_bound and self._ahead.needs_refill:
            refilling = self._helper.submit(self._ahead.refill)
        self._send(frame.data, off=frame.composite.off)
        if refilling:
            # The next draw must not share the pipeline with the helper.
            refilling.result()

    def _send(self, data: bytes, *, off: bool) -> None:
        self._busy_since = began = monotonic()
        try:
            if self._must_reopen:
                self._output.open()
            (self._output.write_off if off else self._output.write)(data)
        except BusError as err:
            self._output.close()
            self._must_reopen = True
            self._next_send = monotonic() + RETRY_SECONDS
            self._set_error(err)
        else:
            self.frames_sent += 1
            self._must_reopen = False
            self._next_send = began + self._output.refresh_seconds
            self._set_error(self._output.trouble)

    def _set_error(self, error: BusError | None) -> None:
        before = self._error
        if error and error is not before:
            self.error_count += 1
            self.last_error = self._error = error
        self._busy_since = inf
        self._error = error
        if error is not before and (notify := self.on_health_change):
            notify()
