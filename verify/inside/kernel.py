"""Runs the engine on a real kernel's spidev and Raspberry Pi drivers, emulated."""

from collections.abc import Callable
from contextlib import closing
import errno
from hashlib import sha256
import os
from pathlib import Path
import re
import subprocess
import sys
import time

import spidev

from engine.player import Player, Program
from engine.wire.chips import CHIPS
from engine.wire.encoders import frame_size
from engine.wire.faults import BusError, Fault
from engine.wire.outputs import board, buses
from engine.wire.outputs.spi import SpiOutput
from engine.wire.settings import PlayerSettings

from .rig import DOCS, check, frame_of, layers, note, picture_for, strip, until

TRACING, NODE = Path("/sys/kernel/tracing"), "/dev/spidev0.0"
# The spidev library sends at most this many bytes at once, whatever `bufsiz` is.
LIBRARY_LIMIT = 65_535


def shell(command: str) -> None:
    """Run a command that has to succeed."""
    subprocess.run(command, shell=True, check=True)


def transfers() -> list[int]:
    """Return the lengths that the kernel's tracepoint has seen since the last call."""
    trace = TRACING / "trace"
    found = re.findall(r"spi_transfer_start: spi\S+ \S+ len=(\d+)", trace.read_text())
    trace.write_text("")
    return [int(length) for length in found]


def refusal(call: Callable[[], object]) -> BusError | None:
    """Return the error that a call raises, if any."""
    try:
        call()
    except BusError as err:
        return err
    return None


def send(
    settings: PlayerSettings, meanwhile: Callable[[], object] = lambda: None
) -> tuple[bytes, list[int]]:
    """Open a bus, let something happen, and send. Return the frame and transfers."""
    frame = frame_of(settings, picture_for(settings))
    with closing(SpiOutput(settings)) as output:
        output.open()
        meanwhile()
        transfers()
        output.write(frame)
    # The host looks for these bytes, at this clock, among those at the controller.
    name = settings.chip.name.replace(" ", "_")
    print("sent", name, settings.clock_hz, len(frame), sha256(frame).hexdigest())
    return frame, transfers()


def documented_limits() -> dict[str, tuple[int, int]]:
    """Return each chip's most LEDs, and its most with a `bufsiz` of 4096."""
    keys = {chip.name: key for key, chip in CHIPS.items()}
    table = (DOCS / "performance.md").read_text().split("## The wire's limits")[1]
    rows = [line.split("|")[1:-1] for line in table.splitlines() if line[:1] == "|"]
    return {
        keys[name.strip()]: (int(most.replace(",", "")), int(small.replace(",", "")))
        for names, _, _, most, _, small in rows[2:]
        for name in names.split(",")
    }


def check_at_limit(key: str, count: int, bufsiz: int) -> None:
    """Send a strip's frame, which only a clocked chip may get in several transfers."""
    settings = strip(key, count)
    frame, lengths = send(settings)
    most = len(frame) if settings.chip.latches_on_pause else min(bufsiz, LIBRARY_LIMIT)
    wanted = [len(frame[at : at + most]) for at in range(0, len(frame), most)]
    check(f"{key} x{count}", lengths == wanted, f"transfers of {lengths}")


def check_past_limit(key: str, most: int) -> None:
    """Refuse one LED too many, where the kernel would refuse the frame too."""
    error, code = refusal(SpiOutput(strip(key, most + 1)).open), None
    with Path(NODE).open("wb", 0) as file:
        try:
            file.write(bytes(frame_size(CHIPS[key], most + 1)))
        except OSError as err:
            code = err.errno
    is_ours = error and (error.fault, error.details["max_leds"]) == (
        Fault.BUFSIZ_TOO_SMALL,
        str(most),
    )
    check(
        f"{key} x{most + 1} is refused, as by the kernel",
        is_ours and code == errno.EMSGSIZE,
    )


def check_boards() -> None:
    """Recognize this board, and every Raspberry Pi that the kernel has a tree for."""
    check(
        "this board", (model := board.read_model()) == "Raspberry Pi 3 Model B", model
    )
    for line in Path("/opt/models").read_text().splitlines():
        tree, model = line.split(" ", 1)
        lines = board.steady_clock_lines(model)
        wanted = {"bcm2837": 1, "bcm2711": 2, "bcm2712": 0}[tree[:7]]
        check(f"config.txt for {model}", len(lines) == wanted, lines)
    check("sysfs shows that this controller has no DMA", buses.lacks_dma(NODE))


def check_nodes() -> None:
    """Find the nodes, and name the fault of each that cannot be used."""
    found = [node.path.name for node in buses.find_nodes()]
    has_internal = Path("/dev/spidev10.0").exists()
    check(
        "discovery",
        found == ["spidev0.0", "spidev0.1", "spidev1.0"] and has_internal,
        found,
    )
    shell(
        "cd /dev; ln -s spidev0.1 leds; mknod spidev5.0 c 153 20; mknod spidev6.0 c 1 3"
    )
    check(
        "a link is followed", buses.resolve_node("/dev/leds").path.name == "spidev0.1"
    )
    for device, fault in (
        ("/dev/spidev3.0", Fault.BUS_MISSING),
        ("/dev/spidev5.0", Fault.BUS_MISSING),
        ("/dev/spidev6.0", Fault.NOT_SPIDEV),
        ("/dev/null", Fault.NOT_SPIDEV),
    ):
        error = refusal(SpiOutput(strip("sk9822", 1, device=device)).open)
        check(f"{device} is refused", error and error.fault is fault, error)
    shell("cd /dev; rm leds spidev5.0 spidev6.0")
    os.seteuid(1000)
    error = refusal(lambda: buses.probe(NODE, CHIPS["sk9822"], 1))
    os.seteuid(0)
    check(
        "another user is refused", error and error.fault is Fault.NO_PERMISSION, error
    )


def check_other_programs() -> None:
    """Keep our clock and mode, whatever is set on the node while we have it open."""
    for count, (bus, name, value) in enumerate(
        (
            (0, "max_speed_hz", 500_000),
            (0, "mode", 3),
            (0, "threewire", True),
            (1, "lsbfirst", True),
        ),
        11,
    ):
        with closing(spidev.SpiDev(bus, 0)) as other:
            settings = strip("ws2812b", count, device=f"/dev/spidev{bus}.0")
            with closing(SpiOutput(settings)) as output:
                if bus == 0:
                    send(settings, lambda n=name, v=value: setattr(other, n, v))
                else:
                    # Only spi-gpio takes this flag, and QEMU does not trace its bytes.
                    output.open()
                    setattr(other, name, value)
                    output.write(frame_of(settings))
        with closing(spidev.SpiDev(bus, 0)) as other:
            is_plain = not (other.mode or other.threewire or other.lsbfirst)
        check(f"the mode is plain after another program set {name}", is_plain)


def check_unbinding(driver: str, device: str, key: str, effect: str) -> None:
    """Take a driver away under a running player, and give it back."""
    files, settings = (
        len(list(Path("/proc/self/fd").iterdir())),
        strip(key, 30, max_fps=20),
    )
    player = Player(
        Program(settings, layers(settings, effect=effect)), SpiOutput(settings)
    )
    player.start()
    assert until(lambda: player.frames_sent, 30)
    Path(f"/sys/bus/{driver}/unbind").write_text(device)
    noticed, error = until(lambda: player.error, 10), player.error
    time.sleep(1.5)
    Path(f"/sys/bus/{driver}/bind").write_text(device)
    transfers()
    back, seen = until(lambda: not player.error, 10), transfers()
    player.stop()
    player.closed.result(10)
    leaked = len(list(Path("/proc/self/fd").iterdir())) - files
    check(
        f"unbinding {device} under {key} with {effect}",
        error and error.fault is Fault.BUS_MISSING and back and seen and not leaked,
        f"noticed in {noticed} s, back in {back} s",
    )


def check_default_boot() -> None:
    """Run all that does not need a larger `bufsiz`."""
    note("Linux", os.uname().release, "with Python", sys.version.split()[0])
    check_boards()
    check_nodes()
    check("the default bufsiz", buses.read_bufsiz() == 4096)
    check("every chip is in the manual", documented_limits().keys() == CHIPS.keys())
    for key, (_, most) in documented_limits().items():
        check_at_limit(key, most, 4096)
        if CHIPS[key].latches_on_pause:
            check_past_limit(key, most)
    check_at_limit("sk6822", 1, 4096)
    for hz in (100_000, 30_000_000):
        send(strip("sk9822", 7, clock_hz=hz))
    # The device tree gives this node 500 kHz at most.
    send(strip("ws2812b", 9, device="/dev/spidev0.1"))
    check_other_programs()
    for bound in (
        ("spi/drivers/spidev", "spi0.0"),
        ("platform/drivers/spi-bcm2835", "3f204000.spi"),
    ):
        for playing in (
            ("ws2812b", "rainbow"),
            ("sk9822", "rainbow"),
            ("sk9822", "off"),
        ):
            check_unbinding(*bound, *playing)


def main() -> None:
    """Run the checks for this boot."""
    (TRACING / "events/spi/spi_transfer_start/enable").write_text("1")
    print("core", Path("/sys/kernel/debug/clk/vpu/clk_rate").read_text().strip())
    if "spidev.bufsiz" in Path("/proc/cmdline").read_text():
        check("bufsiz from the command line", buses.read_bufsiz() == 65_536)
        for key, (most, _) in documented_limits().items():
            check_at_limit(key, most, 65_536)
    else:
        check_default_boot()
    warnings = re.search(r"WARNING:|Oops|BUG:|timed out", subprocess.getoutput("dmesg"))
    check("the kernel logged no warning", not warnings)
    print("guest done")


main()
