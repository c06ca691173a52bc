"""Sound in on loopback, at 50 packets a second and 1,000 LEDs."""

from bisect import bisect
from dataclasses import replace
from multiprocessing import get_context
from statistics import median
import struct
import time

from .earlier import released
from .measure import Rounds, report
from .network import HOST, SECONDS, TimedOutput, bound_socket, running
from .workloads import layer, strip
from custom_components.spi_led_strip.engine.effects import EFFECTS
from custom_components.spi_led_strip.engine.sound.recording import (
    SLOT_SECONDS,
    Recording,
)
from custom_components.spi_led_strip.engine.sound.sample_music import heard_at
from custom_components.spi_led_strip.engine.wire.inputs.ports import Ports
from custom_components.spi_led_strip.engine.wire.inputs.sound_receiver import (
    SoundReceiver,
)
from custom_components.spi_led_strip.engine.wire.outputs.virtual import VirtualOutput
from custom_components.spi_led_strip.engine.wire.protocols.audio_sync import SoundSource

PACKET = struct.Struct("<6s2xff?x16B10x")
ROUNDS = 9


class BusyOutput(TimedOutput):
    """Also takes as long as a real bus, whose wait is part of what a frame costs."""

    def write(self, frame: bytes) -> None:
        """Note the time, and wait for as long as the bits would take."""
        super().write(frame)
        VirtualOutput.write(self, frame)


def send_piece(port: int) -> list[float]:
    """Send the start of the piece, and return when each packet began to leave."""
    began, times = time.monotonic(), []
    with bound_socket() as sender:
        for slot in range(round(SECONDS / SLOT_SECONDS)):
            loudness, bands, is_peak = heard_at(slot * SLOT_SECONDS)
            packet = PACKET.pack(b"00002", loudness, loudness, is_peak, *bands)
            time.sleep(max(began + slot * SLOT_SECONDS - time.monotonic(), 0))
            times.append(time.monotonic())
            sender.sendto(packet, (HOST, port))
    return times


def listening(effect: str | None, *, is_sent: bool = True) -> tuple[float, float]:
    """Return the delay and the share of a core of an effect, or of no light."""
    with bound_socket() as probe:
        source = SoundSource(port=probe.getsockname()[1], listen_on=HOST)
    settings, recording, ports = strip(), Recording(), Ports()
    receiver, output = SoundReceiver(source, recording), BusyOutput(settings.clock_hz)
    # Unicast is what is measured, so no multicast group is joined.
    receiver.groups = ()
    lit = replace(layer(settings, 0, 1000, effect or "off"), recording=recording)
    with (
        get_context("fork").Pool(1) as sender,
        running(settings, output, (lit,) if effect else ()) as player,
    ):
        receiver.on_change = lambda: (
            player.latest.frame.composite.hears and player.show_packet()
        )
        ports.attach(receiver)
        used = time.process_time()
        sent = (
            sender.apply(send_piece, (source.port,)) if is_sent else time.sleep(SECONDS)
        )
        used = time.process_time() - used
        ports.detach(receiver)
    # The packets that mark a beat, since those change every effect's picture.
    beats = (sent or [0])[:: round(0.5 / SLOT_SECONDS)]
    writes = [*output.times, time.monotonic()]
    return median(writes[bisect(writes, at)] - at for at in beats), used / SECONDS


def music() -> None:
    """Effects that follow sound, at 1,000 LEDs and 50 packets a second."""
    # No frame of sound can be made ahead, so the yardstick must not shrink whenever
    # that is tuned. It is the `rainbow` of the release for which the target was set.
    earlier = released("music")
    earlier.SECONDS = SECONDS
    # They take turns, since one run's processor time can be twice the next one's.
    runs = {name: [] for name, effect in EFFECTS.items() if effect.hears}
    rainbows = []
    for _ in range(ROUNDS):
        rainbows.append(earlier.listening("rainbow", is_sent=False)[1])
        for name, results in runs.items():
            results.append(listening(name))
    report("rainbow in 2.2.0", f"{(rainbow := Rounds.of(rainbows)):.1%} of a core")
    for name, results in runs.items():
        delay, share = map(Rounds.of, zip(*results, strict=True))
        figure = f"{1000 * delay:.2f} ms; {share:.1%} of a core, {share / rainbow:.2f}x"
        met = (delay < 0.003) & (share <= 2 * rainbow)
        report(name, figure, "within 3 ms; at most 2x", met=met)
    _, share = listening(None)
    report("with the light off", f"{share:.1%} of a core", "under 2%", met=share < 0.02)
