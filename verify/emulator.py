"""Boots Debian's arm64 kernel in QEMU's Raspberry Pi 3, and runs `inside.kernel` there.

The guest prints a digest of each frame that it sends. Here, each is looked for among
the bytes that the real drivers wrote to the emulated SPI controller.
"""

from collections.abc import Iterable, Iterator
from hashlib import sha256
from pathlib import Path
import re
import shutil
import subprocess
from threading import Thread
import time
from typing import Final

from .debian import System, run, unpack

_HERE: Final = Path(__file__).parent
_TOOLS: Final = (
    "qemu-system-arm",
    "device-tree-compiler",
    "cpio",
    "kmod",
    "liblzma5",
    "python3",
)
_GUEST: Final = ("python3-numpy", "python3-spidev", "busybox", "kmod")
_KERNEL_FILES: Final = (
    "./boot/*",
    "*/broadcom/bcm2*-rpi-*.dtb",
    "*/drivers/spi/*",
    "*/modules.builtin*",
    "*/modules.order",
)
_BOOTS: Final = ("", "spidev.bufsiz=65536")
_BOOT_SECONDS: Final = 900
# The controller's registers, by their offsets, and the bit that starts a transfer.
_CONTROL, _FIFO, _DIVIDER = 0, 4, 8
_ACTIVE: Final = 0x80

# Compiling out here is much faster than in the guest.
_PACK_INITRD: Final = """
mount --bind "$0" "$1/guest" && cd "$1/guest"
chroot "$1" python3 -m compileall -q -x /tests?/ \
  /guest/usr/lib/python3.13 /guest/usr/lib/python3 /guest/opt >&2
find . -path ./usr/share -prune -o -name tests -prune -o -print |
  chroot "$1" cpio -o -H newc --quiet -D /guest >"$1/initrd"
"""


class Controller:
    """What was written to the SPI controller, from QEMU's trace."""

    def __init__(self) -> None:
        """Start with nothing sent."""
        self.wire = bytearray()
        # The clock's divider and the SPI mode, by where on the wire a transfer began.
        self.starts: dict[int, tuple[int, int]] = {}

    def read(self, trace: Iterable[str]) -> None:
        """Follow a trace to its end."""
        divider, is_active = 0, False
        for line in trace:
            if "'bcm2835-spi'" not in line:
                continue
            address, value = (
                int(n, 16) for n in re.findall(r"(?:addr|value) (\S+)", line)
            )
            if address & 0xFF == _FIFO:
                self.wire.append(value & 0xFF)
            elif address & 0xFF == _DIVIDER:
                divider = value
            elif address & 0xFF == _CONTROL:
                if value & _ACTIVE and not is_active:
                    self.starts[len(self.wire)] = divider, value >> 2 & 3
                is_active = bool(value & _ACTIVE)

    def find(self, size: int, digest: str, after: int) -> int | None:
        """Return where a frame with some digest begins, at or after a place."""
        later = (at for at in self.starts if at >= after)
        found = (
            at
            for at in later
            if sha256(self.wire[at : at + size]).hexdigest() == digest
        )
        return next(found, None)


def run_guest(work: Path) -> bool:
    """Boot with the default `bufsiz` and with a larger one. Return whether all held."""
    tools, guest = (
        System(work / "emulator", _TOOLS),
        System(work / "guest", _GUEST, "arm64"),
    )
    kernel = _build(tools, guest)
    print(run(*tools.isolated("qemu-system-aarch64", "--version")).splitlines()[0])
    lines = [line for extra in _BOOTS for line in _judge(*_boot(tools, kernel, extra))]
    passed, failed = (
        sum(line.startswith(word) for line in lines) for word in ("ok", "FAIL")
    )
    print(*lines, f"{passed} passed, {failed} failed", sep="\n", flush=True)
    return not failed


def _build(tools: System, guest: System) -> str:
    """Make the device tree and the initial file system. Return the kernel's path."""
    linux = tools.folder / "linux"
    if not (linux / "lib").is_symlink():
        linux.mkdir(exist_ok=True)
        depends = guest.apt("apt-cache", "depends", "linux-image-arm64")
        guest.apt(
            "apt-get",
            "download",
            re.findall(r"Depends: (linux-image\S+)", depends)[0],
            cwd=linux,
        )
        unpack(next(linux.glob("*.deb")), linux, "--wildcards", *_KERNEL_FILES)
        (linux / "lib").symlink_to("usr/lib")

    def tool(*command: str | Path) -> str:
        inside = (
            f"/{c.relative_to(tools.folder)}" if isinstance(c, Path) else c
            for c in command
        )
        return run(*tools.isolated(*inside))

    modules = next((linux / "usr/lib/modules").iterdir())
    tool("depmod", "-b", linux, modules.name)
    shutil.copytree(
        modules, guest.folder / "usr/lib/modules" / modules.name, dirs_exist_ok=True
    )
    guest.add_project()
    shutil.copy(_HERE / "init", guest.folder)
    trees = sorted(linux.rglob("bcm2*-rpi-*.dtb"))
    models = (f"{tree.name} {tool('fdtget', tree, '/', 'model')}" for tree in trees)
    (guest.folder / "opt/models").write_text("".join(models))

    pi_3 = next(tree for tree in trees if tree.name == "bcm2837-rpi-3-b.dtb")
    source = tool("dtc", "-q", "-I", "dtb", "-O", "dts", pi_3)
    (tools.folder / "pi.dts").write_text(source + (_HERE / "pi.dts").read_text())
    tool("dtc", "-q", "-o", "/pi.dtb", "/pi.dts")
    (tools.folder / "guest").mkdir(exist_ok=True)
    run("unshare", "--mount", "sh", "-ec", _PACK_INITRD, guest.folder, tools.folder)
    return f"/linux/boot/vmlinuz-{modules.name}"


def _boot(tools: System, kernel: str, extra: str) -> tuple[list[str], Controller]:
    """Run the guest to its end, and return its console's lines and what it sent."""
    console, controller = tools.folder / "console", Controller()
    console.write_text("")
    command = tools.isolated(
        *("qemu-system-aarch64", "-M", "raspi3b", "-nic", "none"),
        *("-display", "none", "-monitor", "none", "-serial", "file:/console"),
        # The guest's clock counts instructions, so a busy host causes no timeout.
        *("-icount", "shift=1,sleep=off", "-d", "trace:memory_region_ops_write"),
        *("-kernel", kernel, "-dtb", "/pi.dtb", "-initrd", "/initrd"),
        *("-append", f"console=ttyAMA0 loglevel=1 {extra}"),
    )
    deadline = time.monotonic() + _BOOT_SECONDS
    with subprocess.Popen(
        command, stdin=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True
    ) as qemu:
        reader = Thread(target=controller.read, args=(qemu.stderr,))
        reader.start()
        try:
            while qemu.poll() is None and time.monotonic() < deadline:
                if re.search(b"guest ended|Kernel panic", console.read_bytes()):
                    break
                time.sleep(1)
        finally:
            qemu.terminate()
            reader.join()
    return console.read_text(errors="replace").splitlines(), controller


def _judge(console: list[str], controller: Controller) -> Iterator[str]:
    """Yield the guest's own verdicts, and one for each frame that it says it sent."""
    core_hz = after = 0
    for line in console:
        if line.startswith(("ok ", "FAIL", "note")):
            yield line
        elif line.startswith("core "):
            core_hz = int(line.split()[1])
        elif line.startswith("sent "):
            _, name, hz, size, digest = line.split()
            if (at := controller.find(int(size), digest, after)) is None:
                yield f"FAIL {name}: its {size} bytes did not reach the controller"
                continue
            (divider, mode), after = controller.starts[at], at + int(size)
            # The driver takes the least even divider that is not too fast.
            holds = mode == 0 and core_hz / divider <= int(hz) < core_hz / (divider - 2)
            verdict = "ok  " if holds else "FAIL"
            clock_hz = core_hz // divider
            yield f"{verdict} the controller got {name}'s {size} bytes at {clock_hz} Hz"
    if "guest done" not in console:
        yield "\n".join(["FAIL the guest did not finish:", *console[-30:]])
