"""A pretend /dev, and a kernel driver that records what is written."""

from collections import defaultdict
import ctypes
import errno
import os
import struct
from typing import NamedTuple

NODE = "spidev0.0"

FAULTS = {
    "unplugged": (lambda host: host.unplug(), lambda host: host.plug()),
    "failing": (
        lambda host: host.write_errors.update({NODE: errno.EIO}),
        lambda host: host.write_errors.clear(),
    ),
    "hung": (lambda host: host.hung.add(NODE), lambda host: host.hung.clear()),
}


class Write(NamedTuple):
    at: float
    hz: int
    data: bytes


def _os_error(code):
    return OSError(code, os.strerror(code))


class Host:
    """Four buses, ways to make them fail, and a folder for stored files."""

    def __init__(self, folder, clock):
        self.clock = clock
        self.dev = folder.resolve() / "dev"
        self.dev.mkdir()
        self.storage = folder / ".storage"
        self.storage.mkdir()
        self.bufsiz_file = folder / "bufsiz"
        self.set_bufsiz(4096)
        for name in ("spidev0.0", "spidev0.1", "spidev1.0", "spidev2.0", "spidev10.0"):
            self.plug(name)
        # All by the node's name.
        self.writes = defaultdict(list)
        self.open_errors = {}
        self.write_errors = {}
        self.modes = defaultdict(lambda: 2)
        # Whether the last transfer was as long as can be, so that its frame goes on.
        self._is_split = defaultdict(bool)
        self.hung = set()
        # Writes and short sleeps take no time on the test's clock, but do on this one.
        self.stopwatch_time, self.slowness, self.delay = 0, 1, lambda: 0
        self.handles = []

    def path(self, name="spidev0.0"):
        return str(self.dev / name)

    def plug(self, name="spidev0.0"):
        (self.dev / name).touch()

    def unplug(self, name="spidev0.0"):
        (self.dev / name).unlink()

    def set_bufsiz(self, size):
        self.bufsiz = size
        self.bufsiz_file.write_text(f"{size}\n")

    O_RDWR, O_CLOEXEC = os.O_RDWR, os.O_CLOEXEC

    def open(self, path, flags):
        """Stand in for `os.open`."""
        handle = _Handle(path.name)
        self.handles.append(handle)
        self.clock.block_until(lambda: f"open {handle.name}" not in self.hung)
        if code := self.open_errors.get(handle.name):
            self.handles.remove(handle)
            raise _os_error(code)
        return handle

    def sleep(self, seconds):
        self.stopwatch_time += seconds + self.delay()

    def close(self, handle):
        self.handles.remove(handle)

    def ioctl(self, handle, request, argument):
        """Answer the requests of linux/spi/spidev.h, by their direction and number."""
        assert handle in self.handles
        assert (request >> 8 & 0xFF, request >> 16 & 0x3FFF) == (
            ord("k"),
            len(argument),
        )
        if not (self.dev / handle.name).exists():
            raise _os_error(errno.ESHUTDOWN)
        match request >> 30, request & 0xFF:
            case 2, 5:
                return struct.pack("I", self.modes[handle.name])
            case 1, 5:
                (self.modes[handle.name],) = struct.unpack("I", argument)
            case 1, 0:
                self._transfer(handle.name, *struct.unpack("QQIIHB5x", argument))
            case _:
                raise _os_error(errno.ENOTTY)
        return argument

    def _transfer(self, name, address, into, size, hz, delay, bits):
        # Only the chip select may be other than plain, since no strip sees it.
        assert (self.modes[name] & ~0x44, into, delay, bits) == (0, 0, 0, 8)
        if size > self.bufsiz:
            raise _os_error(errno.EMSGSIZE)
        if code := self.write_errors.get(name):
            raise _os_error(code)
        self.clock.block_until(lambda: name not in self.hung)
        self.sleep(8 * size / hz * self.slowness)
        data, writes = ctypes.string_at(address, size), self.writes[name]
        if self._is_split[name]:
            data = writes.pop().data + data
        self._is_split[name] = size == self.bufsiz
        writes.append(Write(self.clock.now, hz, data))


class _Handle:
    def __init__(self, name):
        self.name = name
