"""One strip's inputs: their streams and sound, and the receivers that feed those."""

from collections.abc import Callable, Mapping
from functools import partial
from math import inf
from threading import Lock
from typing import Any, NamedTuple

from ... import clock
from ...animation.stream import BLACK_SECONDS, Stream
from ...pixels.pixel_map import PixelMap
from ...sound.recording import Recording
from ..protocols.audio_sync import SoundSource
from ..protocols.transport import InputSource
from .pixel_receiver import PixelReceiver
from .ports import Ports
from .receiver import TIMEOUT_SECONDS, Receiver
from .sound_receiver import SoundReceiver


class LiveInput(NamedTuple):
    """A live input's pixel map and network source."""

    pixel_map: PixelMap
    source: InputSource
    # Whether its light is on only while the stream gives light.
    follows_stream: bool


class InputStatus(NamedTuple):
    """Which inputs are receiving, giving light or unable to listen, by key."""

    receiving: frozenset[str] = frozenset()
    giving_light: frozenset[str] = frozenset()
    # Those whose stream has surely ended or gone black. Just after the ports have
    # opened, it is too early to tell.
    ended: frozenset[str] = frozenset()
    # Whether a stream runs or has just run. Its end is only found by asking again.
    needs_polling: bool = False
    # The system's reason, for each input whose port could not be opened.
    port_errors: Mapping[str, str] = {}


class LiveInputs:
    """Keeps a stream for each live input, and a recording for a sound input.

    Only `sync_ports` blocks.
    """

    def __init__(
        self,
        ports: Ports,
        on_pixels: Callable[[str], object],
        on_sound: Callable[[], object],
        on_status: Callable[[], object],
    ) -> None:
        """Store the callbacks, which are called on a listener's thread.

        `on_pixels` is given the key of an input that has new pixels. `on_status` is
        called when a sender or its light begins, and not again until after `poll`.
        """
        # Whether `sync_ports` is to open the ports, or to close them.
        self.is_wanted = False
        self.receivers: Mapping[str, Receiver[Any]] = {}
        self.streams: Mapping[str, Stream] = {}
        self.recording: Recording | None = None
        self._ports = ports
        self._on_pixels = on_pixels
        self._on_sound = on_sound
        self._on_status = on_status
        self.status = InputStatus()
        self._has_called = False
        self._port_errors: Mapping[str, str] = {}
        self._open_since = inf
        self._attached: set[Receiver[Any]] = set()
        self._lock = Lock()

    def configure(
        self,
        inputs: Mapping[str, LiveInput],
        sound_inputs: Mapping[str, SoundSource],
        fade_seconds: float,
    ) -> None:
        """Take new inputs. One that is still there keeps its stream or recording."""
        receivers: dict[str, Receiver[Any]] = {}
        streams = {}
        for key, (pixel_map, source, _) in inputs.items():
            receiver, encoding = self.receivers.get(key), source.transport.encoding
            stream = streams[key] = self.streams.get(key) or Stream(encoding, 0)
            stream.encoding, stream.fade_seconds = encoding, fade_seconds
            wanted = (source, pixel_map.pixel_count)
            if not isinstance(receiver, PixelReceiver) or (
                (receiver.source, receiver.pixel_count) != wanted
            ):
                receiver = PixelReceiver(*wanted, stream)
                receiver.on_change = partial(self._note_pixels, key, stream)
            receivers[key] = receiver
        recording = None
        for key, sound in sound_inputs.items():
            receiver, recording = self.receivers.get(key), self.recording or Recording()
            if not isinstance(receiver, SoundReceiver) or receiver.source != sound:
                receiver = SoundReceiver(sound, recording)
                receiver.on_change = self._note_sound
            receivers[key] = receiver
        self.receivers, self.streams, self.recording = receivers, streams, recording

    def sync_ports(self) -> None:
        """Open the ports that are needed now, and close the others. This blocks."""
        with self._lock:
            wanted = self.receivers if self.is_wanted else {}
            self._ports.detach(*self._attached.difference(wanted.values()))
            self._attached.intersection_update(wanted.values())
            errors = {}
            for key, receiver in wanted.items():
                try:
                    if receiver not in self._attached:
                        self._ports.attach(receiver)
                        self._attached.add(receiver)
                except OSError as err:
                    errors[key] = str(err.strerror)
            self._port_errors = errors
            self._open_since = (
                min(self._open_since, clock.monotonic()) if wanted else inf
            )

    def poll(self, now: float) -> InputStatus:
        """Return the present status."""
        # Cleared first, so that a stream that begins meanwhile calls again.
        before, had_called = self.status, self._has_called
        self.status, self._has_called = InputStatus(), False
        streams = self.streams
        receiving = frozenset(
            k for k, each in self.receivers.items() if now < each.ends_at
        )
        lit = frozenset(
            k for k in receiving & streams.keys() if streams[k].gives_light(now)
        )
        open_for = now - self._open_since
        self.status = InputStatus(
            receiving,
            lit,
            frozenset(
                key
                for key in streams.keys() - lit
                if (key in before.giving_light and open_for >= 0)
                or open_for >= (BLACK_SECONDS if key in receiving else TIMEOUT_SECONDS)
            ),
            bool(receiving or before.receiving or had_called),
            {k: why for k, why in self._port_errors.items() if k in self.receivers},
        )
        return self.status

    def _note_pixels(self, key: str, stream: Stream) -> None:
        self._on_pixels(key)
        if not self._has_called and (
            not self.status.needs_polling
            or (
                key not in self.status.giving_light
                and stream.gives_light(clock.monotonic())
            )
        ):
            self._call_for_status()

    def _note_sound(self) -> None:
        self._on_sound()
        if not (self._has_called or self.status.needs_polling):
            self._call_for_status()

    def _call_for_status(self) -> None:
        self._has_called = True
        self._on_status()
