"""Frames out and live pixels in, on loopback."""

from bisect import bisect
from collections.abc import Iterator
from contextlib import contextmanager
from multiprocessing import get_context
import socket
from statistics import median
import time
from typing import Any

from sacn.messages.data_packet import DataPacket

from .measure import Rounds, microseconds, report
from .workloads import layer, layered, strip
from custom_components.spi_led_strip.config.entry import (
    read_destination,
    read_settings,
    read_source,
)
from custom_components.spi_led_strip.engine.animation.layer import Layer, Layers
from custom_components.spi_led_strip.engine.animation.stream import Stream
from custom_components.spi_led_strip.engine.player import Player, Program
from custom_components.spi_led_strip.engine.wire.inputs.pixel_receiver import (
    PixelReceiver,
)
from custom_components.spi_led_strip.engine.wire.inputs.ports import Ports
from custom_components.spi_led_strip.engine.wire.outputs import create_output
from custom_components.spi_led_strip.engine.wire.outputs.output import Output
from custom_components.spi_led_strip.engine.wire.outputs.virtual import VirtualOutput
from custom_components.spi_led_strip.engine.wire.protocols.ddp import DdpPacker
from custom_components.spi_led_strip.engine.wire.protocols.e131 import E131Packer
from custom_components.spi_led_strip.engine.wire.settings import PlayerSettings

HOST, SECONDS, ROUNDS, FPS = "127.0.0.1", 2, 9, 60


class TimedOutput(VirtualOutput):
    """A bus that discards, as for the other figures, and notes when frames come."""

    def __init__(self, clock_hz: int) -> None:
        """Start with no frame."""
        super().__init__(clock_hz)
        self.times: list[float] = []

    def write(self, frame: bytes) -> None:
        """Note the time, and discard the frame."""
        self.times.append(time.monotonic())


@contextmanager
def running(
    settings: PlayerSettings, output: Output, layers: Layers
) -> Iterator[Player]:
    """Play for a while."""
    player = Player(Program(settings, layers), output)
    player.start()
    player.opened.result()
    yield player
    player.stop()
    player.closed.result()


def bound_socket() -> socket.socket:
    """Return a UDP socket on a free port."""
    connection = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
    connection.bind((HOST, 0))
    return connection


def sending(protocol: str, leds: int) -> tuple[float, float]:
    """Return the frame rate and the share of a core of an effect on a controller."""
    with bound_socket() as controller:
        wiring = {"device": "network", "chip": "ws2812b", "led_count": leds}
        address = {"host": HOST, "port": controller.getsockname()[1]}
        options = {"max_current_ma": 12 * leds}
        settings = read_settings(wiring | address | {"protocol": protocol}, options)
        with running(settings, create_output(settings), layered(settings)) as player:
            sent, used = player.frames_sent, time.process_time()
            time.sleep(SECONDS)
            used = time.process_time() - used
            return (player.frames_sent - sent) / SECONDS, used / SECONDS


def send_frames(address: dict[str, Any]) -> list[float]:
    """Stream 1,000 changing pixels, and return when each frame began to leave."""
    packer = DdpPacker(3)
    if address["protocol"] == "e131":
        packer = E131Packer(read_destination(address | {"host": HOST}), 3, 3000)
    began, times = time.monotonic(), []
    with bound_socket() as sender:
        for frame in range(SECONDS * FPS):
            packets = packer.pack(bytes((frame % 200, 200, 50)) * 1000)
            time.sleep(max(began + frame / FPS - time.monotonic(), 0))
            times.append(time.monotonic())
            for packet in packets:
                sender.sendto(packet, (HOST, address["port"]))
    return times


def receiving(protocol: str) -> tuple[float, float]:
    """Return the delay and the share of a core of a stream to 1,000 SK9822s."""
    with bound_socket() as probe:
        address = {"protocol": protocol, "port": probe.getsockname()[1]}
    settings, source = strip(), read_source(address | {"listen_on": HOST})
    stream, plain = Stream(source.transport.encoding, 0), layer(settings, 0, 1000)
    receiver, ports = PixelReceiver(source, 1000, stream), Ports()
    # Unicast is what is measured, so no multicast group is joined.
    receiver.groups = ()
    output = TimedOutput(settings.clock_hz)
    live = Layer(plain.pixel_map, plain.timeline, stream=stream)
    # The sender is another process, as it is in use.
    with (
        get_context("fork").Pool(1) as sender,
        running(settings, output, (live,)) as player,
    ):
        receiver.on_change = player.show_packet
        ports.attach(receiver)
        used = time.process_time()
        sent = sender.apply(send_frames, (address,))
        used = time.process_time() - used
        ports.detach(receiver)
    shown = (output.times[bisect(output.times, moment)] - moment for moment in sent)
    return median(shown), used / SECONDS


def packing() -> list[float]:
    """Return the time to pack 1,000 LEDs as E1.31: the sacn library's, and ours."""
    frame = bytes(range(250)) * 12
    ours = E131Packer(read_destination({"host": HOST, "protocol": "e131"}), 3, 3000)
    theirs = [DataPacket((1,) * 16, "sacn", 1 + number) for number in range(6)]

    def with_sacn() -> None:
        for number, packet in enumerate(theirs):
            packet.dmxData = tuple(frame[510 * number : 510 * (number + 1)])
            packet.sequence_increase()
            bytes(packet.getBytes())

    return microseconds(with_sacn, lambda: ours.pack(frame))


def network() -> None:
    """Send and receive on loopback, at 60 fps."""
    for protocol in ("ddp", "e131"):
        rate, _ = sending(protocol, 10_000)
        report(
            f"{protocol} out, 10,000 LEDs", f"{rate:.1f} fps", "60", met=rate >= 59.5
        )
        rounds = [
            (sending(protocol, 1000)[1], *receiving(protocol)) for _ in range(ROUNDS)
        ]
        sent, delay, received = map(Rounds.of, zip(*rounds, strict=True))
        figure = f"{1000 * delay:.2f} ms"
        report(f"{protocol} in, to the wire", figure, "within 3 ms", met=delay < 0.003)
        for way, share in (("out", sent), ("in", received)):
            what, figure = f"{protocol} {way}, 1,000 LEDs", f"{share:.1%} of a core"
            report(what, figure, "under 5%", met=share < 0.05)
    theirs, ours = packing()
    figure = f"{ours:.1f} us, {theirs / ours:.0f}x faster than sacn's {theirs:.0f} us"
    report("e131 packing", figure, "10x", met=theirs >= 10 * ours)
