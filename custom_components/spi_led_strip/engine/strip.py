"""The engine's entry point: one strip, from its lights' states to its bus."""

import asyncio
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import replace
from math import inf
from typing import Any, Final, NamedTuple

from . import clock
from .animation.batch import Batch, align_effects
from .animation.layer import Layer
from .animation.layer_stack import StripLayers
from .animation.timeline import Timeline
from .animation.tracks import Fade
from .host import Host
from .layout import Layout
from .meter import Meter, Readings
from .model.follow import Follow, Value
from .model.overlay import Overlay
from .model.playlist import PlaylistStep
from .model.state import Aspect, LightState
from .pixels.pixel_map import PixelMap
from .player import HUNG_SECONDS, LatestFrame, Player, Program
from .wire.encoders import wire_seconds
from .wire.faults import BusError, Fault
from .wire.inputs.live import InputStatus, LiveInputs
from .wire.settings import PlayerSettings

_CLOSE_GRACE_SECONDS: Final = 1
# While a stream runs. This also bounds how often a fitful sender can change a state.
_STREAM_POLL_SECONDS: Final = 0.25


class Preview(NamedTuple):
    """A still look above everything else, which a form shows before it is saved."""

    pixel_map: PixelMap
    overlay: Overlay
    # Settings for the same wiring, which the whole strip has meanwhile.
    settings: PlayerSettings | None = None


class Status(NamedTuple):
    """How a strip is doing at one moment."""

    # Why frames are not reaching the strip, if they are not.
    error: BusError | None = None
    # Whether anything is shown, or is about to be.
    is_lit: bool = False
    readings: Readings = Readings(0, 0, 0)
    inputs: InputStatus = InputStatus()
    # None until enough writes have been timed.
    is_clock_slow: bool | None = None

    def is_available(self, key: str) -> bool:
        """Return whether the strip works and, for an input's key, its port is open."""
        return self.error is None and key not in self.inputs.port_errors


class Strip:
    """Holds a strip's layers, its inputs and, while it is open, its player.

    It can be closed and opened again, and given a new layout at any time, while its
    fades, effects, alerts and streams carry on. Changes are shown by the next `show`,
    all in one frame. Its methods are for the event loop, unless they block.
    """

    def __init__(self, layout: Layout, host: Host) -> None:
        """Start closed, with every light off."""
        # Called on any thread, when `poll` has something new to say.
        self.on_status: Callable[[], object] = lambda: None
        self._host = host
        self._layout = layout
        self._layers = StripLayers(layout.settings)
        self._inputs = LiveInputs(
            host.ports, self._show_packet, self._show_sound, self._report_status
        )
        self._previews: dict[str, Preview] = {}
        self._batch: Batch | None = None
        self._player: Player | None = None
        self._meter: Meter | None = None
        self._is_left_lit = False
        self._reported_dark_from = -inf
        self._is_powered = True
        self._last_now = clock.monotonic()
        self.configure(layout, dict.fromkeys(layout.pixel_maps, LightState()))

    @property
    def latest(self) -> LatestFrame | None:
        """Return the newest frame, once the strip has been opened."""
        return self._player.latest if self._player else None

    @property
    def clock_ratio(self) -> float | None:
        """Return how many times as long writes take as they should, if it is known."""
        stopwatch = self._player.stopwatch if self._player else None
        return stopwatch.ratio if stopwatch else None

    def configure(self, layout: Layout, states: Mapping[str, LightState]) -> None:
        """Take a new layout, and every light's state as it fits that layout.

        While the strip is open, its device, chip and LED count have to stay the same.
        """
        self._end_batch()
        self._layout = layout
        self._inputs.configure(
            layout.live_inputs, layout.sound_inputs, layout.transition
        )
        self._layers.configure(
            layout.settings,
            layout.pixel_maps,
            self._inputs.streams,
            self._inputs.recording,
            states,
            self._now(),
        )

    def restore(self, key: str, state: LightState, age: float) -> None:
        """Give a light a state with no fade, whose effect began `age` seconds ago."""
        timeline = Timeline.at_rest(
            self._layout.settings, state, clock.monotonic(), age
        )
        self._layers.set_timeline(key, timeline)

    def effect_age(self, key: str) -> float:
        """Return the seconds for which a light's effect has run."""
        return self._layers.timeline(key).age(clock.monotonic())

    def effect_has_ended(self, key: str) -> bool:
        """Return whether a light's effect has an end, and is past it."""
        return self._layers.timeline(key).effect_has_ended(clock.monotonic())

    def fading_brightness(self, key: str) -> int | None:
        """Return the brightness that a fade has reached, if a lit light is fading."""
        return self._layers.timeline(key).fading_brightness(self._now())

    def playlist_step(self, key: str) -> PlaylistStep:
        """Return the present step of the playlist that a light has."""
        return self._layers.timeline(key).playlist_step(clock.monotonic())

    def command(
        self, key: str, state: LightState, transition: float | None, named: Aspect
    ) -> None:
        """Fade a light to a state, over `transition` or else the layout's default.

        `named` has the parts of the look that the call asked for. A fade under way
        carries on in any part that is neither named nor different.
        """
        seconds = self._layout.transition if transition is None else transition
        self._join_batch().command(key, state, seconds, named)

    def adjust(self, key: str, state: LightState) -> None:
        """Change a segment's settings, without cutting a fade short."""
        self._join_batch().adjust(key, state, self._layout.transition)

    def alert_ids(self, key: str) -> set[str | None]:
        """Return the ids of a segment's alerts that have time left."""
        return self._layers.alerts(key).ids(self._now())

    def messages_left(self, key: str) -> int:
        """Return how many of a segment's messages are passing or waiting."""
        return self._layers.alerts(key).messages_left(self._now())

    def add_alert(
        self, key: str, overlay: Overlay, seconds: float, name: str | None, number: int
    ) -> None:
        """Show a look above every segment for a while, in place of one with its id.

        Of a segment's alerts and messages, the one with the highest `number` shows.
        """
        now = self._join_batch().now
        self._layers.change_alerts(key).add_alert(name, overlay, now, seconds, number)

    def add_message(
        self, key: str, overlay: Overlay, seconds: float, number: int
    ) -> None:
        """Show a look as an alert, once the segment's earlier messages have passed."""
        self._layers.change_alerts(key).add_message(
            overlay, self._join_batch().now, seconds, number
        )

    def clear_alerts(self, key: str, name: str | None = None) -> None:
        """End a segment's alert with an id, or else all of its alerts and messages."""
        if name is None:
            self._layers.change_alerts(key).clear_all()
        else:
            self._layers.change_alerts(key).clear(name, self._join_batch().now)

    def follows(self) -> dict[str, set[Follow]]:
        """Return what the lights that are on, and their alerts, need values for."""
        return self._layers.follows(self._now())

    def set_value(
        self, key: str, follow: Follow, value: Value, *, glides: bool
    ) -> None:
        """Give a light a value that it follows, at once or over the default fade."""
        fade = Fade(self._now(), self._layout.transition if glides else 0)
        self._layers.set_value(key, follow, value, fade)

    def show_values(self, lasts: float) -> None:
        """Hand new values to the player, unless a command's `show` is due anyway.

        No others will come for `lasts` seconds. Unlike a command, a value does not
        bring the meter's next sample forward.
        """
        if self._player and self._meter and not self._batch:
            self._player.show(self._program(lasts))

    def set_preview(self, owner: str, preview: Preview | None) -> None:
        """Show a preview in place of its owner's last one, or with None end that."""
        self._previews.pop(owner, None)
        if preview:
            self._previews[owner] = preview

    def clear_previews(self) -> None:
        """End every preview."""
        self._previews.clear()

    def set_powered(self, is_powered: bool) -> None:
        """Say whether the LEDs have power. Without it, fades and alerts wait for it."""
        if is_powered == self._is_powered:
            return
        self._end_batch()
        waited = clock.monotonic() - self._now()
        if is_powered:
            self._layers.delay(waited)
        self._is_powered = is_powered
        self.show()
        self._report_status()

    def set_time_of_day(self, time: str) -> bool:
        """Set what the clock effects show, and return whether `show` is needed."""
        return self._layers.set_time_of_day(time)

    def skip_to_end(self) -> None:
        """Finish every fade, alert and stream."""
        self._end_batch()
        self._layers.skip_to_end(clock.monotonic())

    def show(self) -> None:
        """Hand all changes since the last call to the player."""
        now = clock.monotonic()
        settled_at = self._batch.settled_at if self._batch else now
        self._end_batch()
        if self._player and self._meter:
            self._meter.follow_command(now, settled_at)
            self._player.show(self._program())
        if self._dark_from != self._reported_dark_from:
            self._report_status()

    def poll(self) -> Status:
        """Return the status. The readings need this to be called every second."""
        now, player, meter = clock.monotonic(), self._player, self._meter
        before, inputs = self._inputs.status, self._inputs.poll(now)
        self._reported_dark_from = self._dark_from
        is_lit = self._now() < self._reported_dark_from
        if player is None or meter is None:
            return Status(is_lit=is_lit, inputs=inputs)
        if inputs.receiving != before.receiving:
            meter.follow_command(now, now + self._layout.transition)
        meter.update(now)
        # Only a one-wire chip depends on the clock.
        stopwatch = player.stopwatch if player.settings.chip.waveform else None
        is_slow = stopwatch.is_slow if stopwatch else False
        readings = meter.readings if self._is_powered else Readings(0, 0, 0)
        return Status(player.error, is_lit, readings, inputs, is_slow)

    def next_poll(self) -> float | None:
        """Return the seconds until the status may change without `on_status`."""
        until_dark = (
            self._reported_dark_from - clock.monotonic() if self._is_powered else 0
        )
        seconds = min(
            until_dark if until_dark > 0 else inf,
            _STREAM_POLL_SECONDS if self._inputs.status.needs_polling else inf,
        )
        return seconds if seconds < inf else None

    def statistics(self) -> dict[str, Any]:
        """Return what the open strip has counted, for a bug report."""
        player, ratio = self._player, self.clock_ratio
        assert player is not None
        return {
            "measured_clock_hz": ratio and round(player.settings.clock_hz / ratio),
            "frames_sent": player.frames_sent,
            "errors": player.error_count,
            "error": player.error,
            "last_error": player.last_error,
            "power_limit_scale": round(player.latest.frame.limited.scale, 3),
            "packets": {
                key: dict(each.counts) for key, each in self._inputs.receivers.items()
            },
        }

    def sync_ports(self) -> None:
        """Open the inputs' ports, or while closed close them. This blocks."""
        self._inputs.sync_ports()

    async def async_open(self) -> None:
        """Open the bus and play, or raise BusError. `async_close` has to follow."""
        self._end_batch()
        player = self._player = self._host.start_player(self._program())
        player.on_health_change = self._report_status
        try:
            async with asyncio.timeout(HUNG_SECONDS):
                error = await asyncio.wrap_future(player.opened)
        except TimeoutError as err:
            raise BusError(Fault.BUS_HUNG, player.settings.address) from err
        if error:
            raise error
        self._meter = Meter(player, clock.monotonic())
        self._inputs.is_wanted = True
        # Something may have changed while the bus was opening.
        player.show(self._program())

    async def async_close(self, leds_to_keep: int = 0) -> None:
        """Darken all but the first `leds_to_keep` LEDs, and close the bus.

        Called again with no LEDs to keep, it darkens those that were left lit.
        """
        self._meter, self._inputs.is_wanted = None, False
        if (player := self._player) is None:
            return
        if self._is_left_lit and not leds_to_keep and player.closed.done():
            with suppress(BusError):
                player = self._host.start_player(
                    Program(_for_darkening(player), (), self._is_powered)
                )
        self._player, self._is_left_lit = player, leds_to_keep > 0
        self._host.stop_player(player, leds_to_keep)
        if player.closed.done() or (
            player.error and player.error.fault is Fault.BUS_HUNG
        ):
            return
        # Long enough for the frame under way, and the last one.
        with suppress(TimeoutError):
            async with asyncio.timeout(
                _CLOSE_GRACE_SECONDS + 2 * wire_seconds(player.settings)
            ):
                await asyncio.wrap_future(player.closed)

    @property
    def _dark_from(self) -> float:
        return inf if self._previews else self._layers.dark_from

    def _now(self) -> float:
        """Return the time of fades and alerts. It stops while they wait for power."""
        if self._is_powered or self._dark_from <= self._last_now:
            self._last_now = clock.monotonic()
        return self._last_now

    def _program(self, lasts: float = 0) -> Program:
        """Return what to play. The newest preview's settings win."""
        settings = self._layout.settings
        for preview in self._previews.values():
            settings = preview.settings or settings
        previews = (
            Layer(
                each.pixel_map, Timeline.at_rest(settings, each.overlay.as_state(), 0)
            )
            for each in self._previews.values()
        )
        layers = (*self._layers.snapshot(self._now()), *previews)
        return Program(settings, layers, self._is_powered, lasts)

    def _join_batch(self) -> Batch:
        if self._batch is None:
            self._batch = Batch(self._layers, self._now())
            self._host.open_batches.add(self._batch)
        return self._batch

    def _end_batch(self) -> None:
        if self._batch:
            align_effects(self._host.open_batches)
            self._host.open_batches.remove(self._batch)
            self._batch = None

    def _report_status(self) -> None:
        self.on_status()

    def _show_packet(self, key: str) -> None:
        """Wake the player from a listener's thread, unless the input is off."""
        if self._player and self._layers.is_on(key):
            self._player.show_packet()

    def _show_sound(self) -> None:
        """Wake the player from a listener's thread, if any effect follows sound."""
        if self._player and self._player.latest.frame.composite.hears:
            self._player.show_packet()


def _for_darkening(stopped: Player) -> PlayerSettings:
    """Return the settings for a player that darkens what a stopped one left lit."""
    settings = stopped.settings
    if settings.destination and not stopped.latest.frame.composite.off:
        # A new player would not know that it has a controller to darken.
        return replace(
            settings, destination=replace(settings.destination, releases=False)
        )
    return settings
