"""Has tshark's dissector read the E1.31 packets that the network output sends."""

import socket
import subprocess
from typing import NamedTuple
from xml.etree.ElementTree import Element, fromstring

from engine.wire.outputs import create_output
from engine.wire.protocols.transport import Destination, PixelProtocol, Transport

from .rig import (
    bring_loopback_up,
    check,
    finish,
    frame_of,
    note,
    picture_for,
    stream_bytes,
    strip,
)

PORT, CAPTURE = 5568, "/tmp/packets.pcapng"
TERMINATED = 0x40


class Case(NamedTuple):
    """A strip, and the number of bytes that each of its universes has to hold."""

    key: str
    count: int
    universe: int = 1
    universe_size: int = 510
    slots: int = 510
    host: str = "127.0.0.1"
    frames: int = 2


# The dissector reads six levels for its summary, and calls fewer malformed.
CASES = (
    Case("ws2812b", 2, frames=300),
    Case("ws2812b", 170),
    Case("ws2812b", 172, universe=63_998),
    Case("ws2812b", 400, universe=255, universe_size=512, slots=512),
    Case("sk6812_rgbw", 300, universe=7, slots=512, host="::1"),
    Case("sk9822", 10_000),
    Case("ws2811_white", 700),
    Case("ws2811_cct", 200),
    Case("ws2805", 200),
    Case("fw1906", 200),
)


class Dissected:
    """One packet, as tshark understood it."""

    def __init__(self, packet: Element) -> None:
        """Take a packet of tshark's PDML."""
        self._packet = packet

    def texts(self, name: str, part: str = "show") -> list[str]:
        """Return every field of some name."""
        fields = self._packet.iter("field")
        return [each.get(part, "") for each in fields if each.get("name") == name]

    def number(self, name: str) -> int:
        """Return the first field of some name, as a number."""
        return int(self.texts(name)[0], 0)

    @property
    def levels(self) -> bytes:
        """Return the universe's levels, which the first of their fields spans."""
        return bytes.fromhex(self.texts("acn.dmx.data", "value")[0])

    @property
    def is_sound(self) -> bool:
        """Return whether its lengths and header are right, and tshark has no remark."""
        names = (each.get("name", "") for each in self._packet.iter())
        payload = self.number("udp.length") - 8
        lengths = [int(each) for each in self.texts("acn.pdu.length")]
        return (
            not any(name.startswith(("_ws.expert", "_ws.malformed")) for name in names)
            and lengths == [payload - 16, payload - 38, payload - 115]
            and self.number("acn.dmx.count") == len(self.levels) + 1
            and self.texts("acn.dmx.source_name")[0] == "Home Assistant"
            and self.number("acn.dmx.priority") == 100
            and self.number("acn.dmx.start_code2") == 0
        )


def dissect() -> list[Dissected]:
    """Return the packets in the capture."""
    options = ("--enable-heuristic", "acn", "-o", "acn.dmx_enable:TRUE", "-T", "pdml")
    pdml = subprocess.check_output(
        ["tshark", "-n", "-r", CAPTURE, *options], stderr=subprocess.DEVNULL
    )
    return [Dissected(packet) for packet in fromstring(pdml).iter("packet")]


def check_case(case: Case) -> None:
    """Send some pictures and then fall silent, and compare every packet."""
    transport = Transport(
        protocol=PixelProtocol.E131,
        port=PORT,
        universe=case.universe,
        universe_size=case.universe_size,
    )
    destination = Destination(host=case.host, transport=transport, releases=True)
    settings = strip(case.key, case.count, destination)
    pictures = [picture_for(settings, seed) for seed in range(case.frames)]
    sent = [(stream_bytes(case.key, picture), 0) for picture in pictures]
    dark = bytes(len(sent[0][0]))
    sent += [(dark, 0)] * 3 + [(dark, TERMINATED)] * 3
    wanted = [
        (
            case.universe + at // case.slots,
            number % 256,
            options,
            data[at : at + case.slots],
        )
        for number, (data, options) in enumerate(sent)
        for at in range(0, len(data), case.slots)
    ]

    limits = ("-c", str(len(wanted)), "-a", "duration:20", "-B", "16")
    command = [
        "dumpcap",
        "-q",
        "-i",
        "lo",
        "-f",
        f"udp port {PORT}",
        *limits,
        "-w",
        CAPTURE,
    ]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as capture:
        assert any(line.startswith("File:") for line in capture.stderr or ())
        output = create_output(settings)
        output.open()
        for picture in pictures:
            output.write(frame_of(settings, picture))
        output.write_off(dark)
        output.close()
        capture.wait()

    packets = dissect()
    # A destination that was used before carries its sequence on.
    first = packets[0].number("acn.dmx.seq_number")
    got = [
        (
            each.number("acn.dmx.universe"),
            (each.number("acn.dmx.seq_number") - first) % 256,
            each.number("acn.dmx.options"),
            each.levels,
        )
        for each in packets
    ]
    has_one_id = len({each.texts("acn.cid")[0] for each in packets}) == 1
    check(
        f"{case.key} x{case.count} to {case.host}, universe {case.universe}",
        got == wanted and has_one_id and all(each.is_sound for each in packets),
        f"{len(packets)} packets",
    )


def main() -> None:
    """Check each case, with a socket that takes the packets."""
    bring_loopback_up()
    note(subprocess.getoutput("tshark --version 2>/dev/null").splitlines()[0])
    with socket.socket(socket.AF_INET6, socket.SOCK_DGRAM) as sink:
        sink.bind(("::", PORT))
        for case in CASES:
            check_case(case)
    finish()


main()
