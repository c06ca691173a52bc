"""The thread that keeps one strip showing the newest layers.

It wakes for each frame with the processor's caches cold, so every call on the way to
the write is costly. The records on that way have slots, which are the quickest to read.
"""

from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass
import logging
from math import inf
from threading import Thread
from typing import Final

from . import clock
from .animation.layer import Layers
from .bell import Bell
from .render.ahead import FramesAhead
from .render.pipeline import Frame, Pipeline
from .wire.encoders import create_encoder, frame_interval, wire_seconds
from .wire.faults import BusError, Fault
from .wire.outputs.output import Output
from .wire.settings import PlayerSettings

_LOGGER = logging.getLogger(__name__)

RETRY_SECONDS: Final = 1
HUNG_SECONDS: Final = 5
_EARLY_PACKETS: Final = 2
# A supply may come up late, so a still frame is sent more often when light begins.
_EAGER_SECONDS: Final = 3
_EAGER_REFRESH_SECONDS: Final = 0.25


@dataclass(frozen=True, slots=True)
class Program:
    """The settings and the layers to play, which are replaced together."""

    settings: PlayerSettings
    layers: Layers
    # Without power nothing is sent, since a data line can feed a chip.
    is_powered: bool = True
    # The seconds until the next program, if that is expected to come soon.
    lasts: float = 0


@dataclass(slots=True)
class LatestFrame:
    """The newest frame, with running totals up to the moment it was made."""

    frame: Frame
    settings: PlayerSettings
    since: float
    frame_count: int = 0
    charge_mas: float = 0

    def charge_at(self, now: float) -> float:
        """Return the milliampere seconds drawn so far, on top of the idle current."""
        return self.charge_mas + self.frame.limited.draw_ma * (now - self.since)


class _Renderer:
    """The pipeline and frame buffer that are built for one set of settings."""

    def __init__(self, settings: PlayerSettings) -> None:
        self.settings = settings
        self.pipeline = Pipeline(settings, create_encoder(settings).encode)
        self.ahead = FramesAhead(self.pipeline, frame_interval(settings))
        # Where the wire sets the pace, there is no pause to make frames in.
        self.is_wire_bound = wire_seconds(settings) >= 1 / settings.max_fps


class Player:
    """Renders and writes frames. Its methods never block, and any thread may call them.

    All of a bus's I/O happens on this thread, and it is a daemon, so that a hung
    write holds up neither another strip nor the end of the process.
    """

    def __init__(self, program: Program, output: Output) -> None:
        """Store the arguments. `start` starts the thread, which opens the output."""
        # Called on the player's thread when `error` has changed.
        self.on_health_change: Callable[[], object] | None = None
        # The result is the error that kept the bus from opening, if any.
        self.opened: Future[BusError | None] = Future()
        self.closed: Future[None] = Future()
        self.stopwatch = output.stopwatch
        self.frames_sent = 0
        self.error_count = 0
        self.last_error: BusError | None = None

        self._output = output
        self._program, settings = program, program.settings
        self._renderer = _Renderer(settings)
        # Made in advance, so that it can be sent when no frame can be made.
        self._dark = self._renderer.pipeline.render((), 0)
        self.latest = LatestFrame(self._dark, settings, clock.monotonic())
        self._thread = Thread(
            target=self._run, name=f"spi_led_strip {settings.address}", daemon=True
        )
        # Makes frames during the writes to a wire that sets the pace. Its thread
        # starts when first needed.
        self._helper = ThreadPoolExecutor(1, "LED strip frames")
        self._bell = Bell()
        self._leds_to_keep: int | None = None
        self._error: BusError | None = None
        self._frame_error: BusError | None = None
        self._must_reopen = False
        self._busy_since = inf

        self._drawn: Program | None = None
        self._next_slot = -inf
        self._next_send = -inf
        self._eager_until = -inf
        self._has_packet = False
        self._next_packet_slot = -inf

    @property
    def settings(self) -> PlayerSettings:
        """Return the newest settings."""
        return self._program.settings

    @property
    def error(self) -> BusError | None:
        """Return why frames are not reaching the strip, if they are not."""
        if self._error is None and clock.monotonic() - self._busy_since >= HUNG_SECONDS:
            return BusError(Fault.BUS_HUNG, self.settings.address)
        return self._error

    def start(self) -> None:
        """Open the bus and play. If it does not open, the player closes at once."""
        # A running future cannot be cancelled by whoever gives up waiting for it.
        self.opened.set_running_or_notify_cancel()
        self.closed.set_running_or_notify_cancel()
        self._busy_since = clock.monotonic()
        self._thread.start()

    def show(self, program: Program) -> None:
        """Replace the program, in one frame. The wiring has to stay."""
        self._program = program
        self._bell.ring()

    def show_packet(self) -> None:
        """Draw again, since a stream or a recording in the layers has something new."""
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
            self._output.open()
            self._busy_since = inf
            self._draw()
            self.opened.set_result(None)
            self._play()
        except Exception as err:  # noqa: BLE001
            self._set_error(self._as_bus_error(err))
            if self.opened.done() and not self.settings.keeps_light:
                self._finish(0)
        finally:
            self._helper.shutdown()
            self._output.close()
            self.closed.set_result(None)
            if not self.opened.done():
                self.opened.set_result(self._error)

    def _play(self) -> None:
        while self._leds_to_keep is None:
            now = clock.monotonic()
            if now >= self._next_draw():
                self._draw()
            if now >= self._next_send:
                self._send_latest()
            if (
                pause := min(self._next_draw(), self._next_send) - clock.monotonic()
            ) > 0:
                self._bell.wait(pause)
        # `stop` may be called again while the last write hangs.
        kept = None
        while kept != self._leds_to_keep:
            self._finish(kept := self._leds_to_keep)

    def _finish(self, leds_to_keep: int) -> None:
        """Send the frame that the strip is left with, unless it has it already."""
        if not leds_to_keep:
            self._send(self._dark.data, off=True)
            return
        if self._drawn is not self._program:
            self._draw()
        frame = self.latest.frame
        if leds_to_keep < self.settings.led_count:
            data = self._dark.data
            with suppress(Exception):
                data = self._renderer.pipeline.darken(frame, leds_to_keep)
            self._send(data, off=frame.composite.off)
        elif self._next_send == -inf:
            self._send(frame.data, off=frame.composite.off)

    def _next_draw(self) -> float:
        if self._must_reopen and self._next_send < inf:
            return self._next_send
        due = self._next_slot
        if self._program is self._drawn:
            due = max(due, self.latest.frame.composite.next_change)
        return min(due, self._next_packet_slot) if self._has_packet else due

    def _draw(self) -> None:
        # In this order, no timeline in the layers begins after `now`.
        self._drawn = program = self._program
        now, before = clock.monotonic(), self.latest.frame
        settings, is_powered = program.settings, program.is_powered
        if is_powered == (self._next_send == inf):
            # The power has come or gone.
            self._next_send = -inf
        for_packet = self._has_packet
        if for_packet:
            self._has_packet = False
        try:
            if settings is not self._renderer.settings or self._frame_error:
                self._renderer = _Renderer(settings)
                self._output.configure(settings)
            frame = self._renderer.ahead.frame(
                program.layers if is_powered else (),
                now,
                program.lasts,
                is_stale=for_packet,
            )
        except Exception as err:  # noqa: BLE001
            self._fail_frame(err)
            return
        self._set_latest(frame, now)
        if self._frame_error:
            self._frame_error, self._next_send = None, -inf

        period = 1 / settings.max_fps
        if for_packet:
            # A stream sets the pace. Its packets may come early, though not more often
            # than `max_fps` on the whole, and other frames leave the wire free for it.
            earliest = now - _EARLY_PACKETS * period
            self._next_packet_slot = max(self._next_packet_slot, earliest) + period
            self._next_slot = now + 2 * period
        elif before.composite.next_change <= self._next_slot:
            # In steady motion, a late frame does not delay the ones after it.
            self._next_slot = max(self._next_slot + period, now)
        else:
            self._next_slot = now + period

    def _fail_frame(self, err: Exception) -> None:
        """Go dark, report an error in making a frame, and draw again later."""
        settings, now = self.settings, clock.monotonic()
        if self._frame_error is None:
            _LOGGER.error("Cannot make a frame for %s", settings.address, exc_info=err)
        self._frame_error = BusError(
            Fault.FRAME_FAILED, settings.address, reason=repr(err)
        )
        self._set_error(self._frame_error)
        if not settings.keeps_light:
            self._set_latest(self._dark, now)
        self._drawn = None
        self._next_slot = self._next_packet_slot = now + RETRY_SECONDS

    def _set_latest(self, frame: Frame, now: float) -> None:
        before = self.latest
        changed = frame.data != before.frame.data
        self.latest = LatestFrame(
            frame,
            self._renderer.settings,
            now,
            before.frame_count + changed,
            before.charge_at(now),
        )
        if changed:
            self._next_send = -inf
        if before.frame.composite.off and not frame.composite.off:
            self._eager_until = now + _EAGER_SECONDS

    def _send_latest(self) -> None:
        frame, renderer, refilling = self.latest.frame, self._renderer, None
        if (
            renderer.is_wire_bound
            and renderer.ahead.needs_refill
            and not self._frame_error
        ):
            refilling = self._helper.submit(renderer.ahead.refill)
        self._send(frame.data, off=frame.composite.off)
        # The next draw must not share the pipeline with the helper.
        if refilling and isinstance(err := refilling.exception(), Exception):
            self._fail_frame(err)

    def _send(self, data: bytes, *, off: bool) -> None:
        if not self._program.is_powered:
            self._next_send = inf
            self._set_error(None)
            return
        self._busy_since = began = clock.monotonic()
        try:
            if self._must_reopen:
                self._output.open()
            (self._output.write_off if off else self._output.write)(data)
        except Exception as err:  # noqa: BLE001
            self._output.close()
            self._must_reopen = True
            self._next_send = clock.monotonic() + RETRY_SECONDS
            self._set_error(self._as_bus_error(err))
        else:
            self.frames_sent += 1
            self._must_reopen = False
            is_eager = began < self._eager_until and not off
            refresh = (
                _EAGER_REFRESH_SECONDS if is_eager else self._output.refresh_seconds
            )
            self._next_send = began + refresh
            self._set_error(self._frame_error or self._output.trouble)

    def _as_bus_error(self, err: Exception) -> BusError:
        if isinstance(err, BusError):
            return err
        return BusError(Fault.BUS_FAILED, self.settings.address, reason=repr(err))

    def _set_error(self, error: BusError | None) -> None:
        before = self._error
        if error and error is not before:
            self.error_count += 1
            self.last_error = self._error = error
        self._busy_since = inf
        self._error = error
        if error is not before and (notify := self.on_health_change):
            notify()
