"""Sends E1.31 to the lighting desk QLC+, and takes what it passes on into an input."""

from contextlib import ExitStack
from dataclasses import replace
from functools import partial
from pathlib import Path
import socket
import subprocess

from engine.animation.layer import Layers
from engine.animation.stream import Stream
from engine.color.curve import Encoding
from engine.player import Player, Program
from engine.wire.inputs.pixel_receiver import PixelReceiver
from engine.wire.inputs.ports import Ports
from engine.wire.outputs import create_output
from engine.wire.outputs.output import Output
from engine.wire.protocols.ddp import DdpPacker
from engine.wire.protocols.transport import (
    Destination,
    InputSource,
    PixelProtocol,
    Transport,
)
from engine.wire.settings import PlayerSettings

from .rig import (
    bring_loopback_up,
    check,
    finish,
    frame_of,
    layers,
    picture_for,
    stream_bytes,
    strip,
    until,
)

HOST, PICTURES = "127.0.0.1", 20
DESK_PORT, INPUT_PORT = 5568, 5570
# The desk takes universes 1 to 3, and sends what it understood as 11 to 13.
UNIVERSE = """
<Universe Name="U{id}" ID="{id}" Passthrough="True">
  <Input Plugin="E1.31" UID="127.0.0.1" Line="0" Profile="None">
    <PluginParameters multicast="0" universe="{taken}"/>
  </Input>
  <Output Plugin="E1.31" UID="127.0.0.1" Line="0">
    <PluginParameters multicast="0" ucastIP="127.0.0.1" ucastPort="5570"
      universe="{sent}"/>
  </Output>
</Universe>"""
WORKSPACE = """<?xml version="1.0" encoding="UTF-8"?><!DOCTYPE Workspace>
<Workspace xmlns="http://www.qlcplus.org/Workspace" CurrentWindow="VirtualConsole">
<Creator><Name>Q Light Controller Plus</Name><Version>4.14.1</Version></Creator>
<Engine><InputOutputMap>{}</InputOutputMap></Engine></Workspace>"""
WORKSPACE_FILE = Path("/tmp/desk.qxw")


class Recorder(Output):
    """Keeps the last frame."""

    frame = b""

    def open(self) -> None:
        """Open nothing."""

    def write(self, frame: bytes) -> None:
        """Keep a frame."""
        self.frame = frame

    def close(self) -> None:
        """Close nothing."""


def play(
    stack: ExitStack, settings: PlayerSettings, output: Output, shown: Layers
) -> Player:
    """Start a player, which stops with the stack."""
    player = Player(Program(settings, shown), output)
    player.start()
    stack.callback(player.closed.result, 5)
    stack.callback(player.stop)
    return player


def check_round_trip(stack: ExitStack, key: str, count: int, size: int) -> None:
    """Send pictures through the desk, and then end the desk under both directions."""
    way = partial(Transport, protocol=PixelProtocol.E131, universe_size=size)
    destination = Destination(
        host=HOST, transport=way(port=DESK_PORT), patience_seconds=0
    )
    far = strip(key, count, destination)
    channels = far.chip.stream_channels
    # A white chip's bytes come back as the plain RGB pixels that a controller sees.
    near = strip(
        "sk6812_rgbw" if channels == 4 else "ws2812b", len(frame_of(far)) // channels
    )
    # Its frames are then the pixels as they came.
    near = replace(near, chip=near.chip.remote(), color_order=near.leds.emitters)

    command = ["qlcplus", "--nogui", "--operate", "--open", WORKSPACE_FILE]
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    desk = stack.enter_context(subprocess.Popen(command, **quiet))
    stack.callback(desk.kill)
    stream, recorder, ports = Stream(Encoding.LINEAR, 0), Recorder(), Ports()
    source = InputSource(transport=way(port=INPUT_PORT, universe=11), channels=channels)
    receiver = PixelReceiver(source, near.led_count, stream)
    shower = play(stack, near, recorder, layers(near, stream=stream, effect="off"))
    receiver.on_change = shower.show_packet
    stack.callback(ports.detach, receiver)
    ports.attach(receiver)
    assert until(lambda: receiver.counts["received"], 60), "QLC+ sends nothing"

    sender, exact = play(stack, far, create_output(far), layers(far, on=False)), 0
    for seed in range(PICTURES):
        picture = picture_for(far, seed)
        sender.show(Program(far, layers(far, picture)))
        wanted = stream_bytes(key, picture)
        exact += bool(until(lambda wanted=wanted: recorder.frame == wanted, 3))
    check(
        f"{key} x{count}, universe size {size}",
        exact == PICTURES
        and set(+receiver.counts) == {"received"}
        and not sender.error,
        f"{exact} of {PICTURES} pictures came back exactly",
    )

    desk.kill()
    ended = until(lambda: not any(recorder.frame), 5)
    check(
        "after QLC+ ends, the input lets go and the output notices",
        ended and 2 < ended < 3.5 and sender.error,
        f"{ended} s, {sender.error}",
    )


def check_own_prefix(stack: ExitStack) -> None:
    """Send from global IPv6 addresses, which exist only in this namespace."""
    own, neighbor, stranger = "3ffe:1::1", "3ffe:1::2", "3ffe:2::2"
    subprocess.run(["ip", "-6", "address", "add", f"{own}/64", "dev", "lo"], check=True)
    source = InputSource(
        transport=Transport(protocol=PixelProtocol.DDP, port=INPUT_PORT)
    )
    receiver, ports = PixelReceiver(source, 1, Stream(Encoding.LINEAR, 0)), Ports()
    stack.callback(ports.detach, receiver)
    ports.attach(receiver)
    for address, counted in ((stranger, "sender_refused"), (neighbor, "received")):
        with socket.socket(socket.AF_INET6, socket.SOCK_DGRAM) as sender:
            # IP_FREEBIND, so that the sender's address is none of the host's own.
            sender.setsockopt(socket.IPPROTO_IP, 15, 1)
            sender.bind((address, 0))
            sender.sendto(DdpPacker(3).pack(bytes(3))[0], (own, INPUT_PORT))
        seen = until(lambda counted=counted: receiver.counts[counted], 3)
        check(f"a packet from {address} to {own}/64 counts as {counted}", seen)


def main() -> None:
    """Check each kind of strip."""
    bring_loopback_up()
    universes = (UNIVERSE.format(id=n, taken=n + 1, sent=n + 11) for n in range(3))
    WORKSPACE_FILE.write_text(WORKSPACE.format("".join(universes)))
    for case in (
        ("ws2812b", 400, 510),
        ("ws2812b", 400, 512),
        ("sk6812_rgbw", 300, 510),
        ("ws2805", 250, 510),
        ("ws2811_white", 1100, 510),
    ):
        with ExitStack() as stack:
            check_round_trip(stack, *case)
    with ExitStack() as stack:
        check_own_prefix(stack)
    finish()


main()
