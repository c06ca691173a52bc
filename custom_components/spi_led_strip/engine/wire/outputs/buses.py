"""Finds and checks the host's spidev nodes. Everything here blocks."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
import errno
from pathlib import Path
import re
from typing import Final, NamedTuple

from ..chips import Chip
from ..encoders import MAX_TRANSFER_BYTES, frame_size, max_led_count
from ..faults import BusError, Fault

DEV = Path("/dev")
BUFSIZ_FILE = Path("/sys/module/spidev/parameters/bufsiz")
CONTROLLERS = Path("/sys/class/spi_master")

NODE_NAME: Final = re.compile(r"spidev(\d+)\.(\d+)")
_DEFAULT_BUFSIZ: Final = 4096
# The kernel may round a transfer up to this before it checks that it fits.
_ALIGNMENT: Final = 128
# Wired to the boot memory of a Raspberry Pi 5, not to the header.
_INTERNAL_NODE: Final = "spidev10.0"

_FAULTS: Final[dict[int | None, Fault]] = {
    errno.EACCES: Fault.NO_PERMISSION,
    errno.EPERM: Fault.NO_PERMISSION,
    errno.ENODEV: Fault.BUS_MISSING,
    errno.ENOENT: Fault.BUS_MISSING,
    errno.ENXIO: Fault.BUS_MISSING,
    errno.ESHUTDOWN: Fault.BUS_MISSING,
    errno.ELOOP: Fault.NOT_SPIDEV,
    errno.ENAMETOOLONG: Fault.NOT_SPIDEV,
    errno.ENOTDIR: Fault.NOT_SPIDEV,
    errno.ENOTTY: Fault.NOT_SPIDEV,
}


class Node(NamedTuple):
    """A spidev node. Strips have no chip select, so a bus's nodes are one wire."""

    bus: int
    chip_select: int
    path: Path


def bus_error(device: str, error: OSError) -> BusError:
    """Return an OSError as a BusError that names the device."""
    fault = _FAULTS.get(error.errno, Fault.BUS_FAILED)
    return BusError(fault, device, reason=error.strerror or error)


@contextmanager
def bus_errors(device: str) -> Iterator[None]:
    """Raise an OSError as a BusError that names the device."""
    try:
        yield
    except OSError as err:
        raise bus_error(device, err) from err


def find_nodes() -> list[Node]:
    """Return the nodes that a strip could be wired to."""
    nodes = (_as_node(path) for path in DEV.glob("spidev*"))
    return sorted(node for node in nodes if node and node.path.name != _INTERNAL_NODE)


def resolve_node(device: str) -> Node:
    """Follow links to a spidev node, without opening anything."""
    if not device.isprintable():
        raise BusError(Fault.NOT_SPIDEV, device)
    with bus_errors(device):
        node = _as_node((DEV / device).resolve(strict=True))
    if node is None:
        raise BusError(Fault.NOT_SPIDEV, device)
    return node


def _as_node(path: Path) -> Node | None:
    match = NODE_NAME.fullmatch(path.name)
    if match and path.parent == DEV and path.is_char_device():
        return Node(int(match[1]), int(match[2]), path)
    return None


def _check_access(node: Node) -> None:
    """Open and close a node, leaving the clock of a strip that uses it alone."""
    with bus_errors(str(node.path)):
        node.path.open("r+b", buffering=0).close()


def probe(device: str, chip: Chip, led_count: int) -> Node:
    """Return a strip's node, if the strip could be driven there."""
    node = resolve_node(device)
    _check_access(node)
    check_bufsiz(device, chip, led_count)
    return node


def lacks_dma(device: str) -> bool:
    """Return whether sysfs shows that a node's controller sends without DMA."""
    with suppress(BusError, OSError):
        controller = CONTROLLERS / f"spi{resolve_node(device).bus}" / "device"
        return controller.is_dir() and not (controller / "dma:tx").exists()
    return False


def read_bufsiz() -> int:
    """Return the longest transfer that the kernel takes."""
    try:
        bufsiz = int(BUFSIZ_FILE.read_text(encoding="ascii"))
        return max(bufsiz - bufsiz % _ALIGNMENT, _ALIGNMENT)
    except (OSError, ValueError):
        return _DEFAULT_BUFSIZ


class _LibraryBufsiz:
    """The size at which the spidev library splits a frame.

    The library reads `bufsiz` once in a process, so it misses a later increase.
    """

    def __init__(self) -> None:
        self._frozen: int | None = None

    def freeze(self) -> None:
        """Note that the library is about to read `bufsiz`, unless it already has."""
        self._frozen = self._frozen or read_bufsiz()

    def read(self) -> int:
        """Return the longest frame that leaves in one transfer."""
        return min(
            read_bufsiz(), self._frozen or MAX_TRANSFER_BYTES, MAX_TRANSFER_BYTES
        )


library_bufsiz: Final = _LibraryBufsiz()


def check_bufsiz(device: str, chip: Chip, led_count: int) -> None:
    """Refuse a frame that would be split, if the strip would latch midway."""
    size, bufsiz = frame_size(chip, led_count), library_bufsiz.read()
    if chip.latches_on_pause and size > bufsiz:
        raise BusError(
            Fault.BUFSIZ_TOO_SMALL,
            device,
            frame_size=size,
            bufsiz=bufsiz,
            max_leds=max_led_count(chip, bufsiz),
        )
