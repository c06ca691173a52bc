"""A pretend /dev, with a spidev library and a driver that record what is written."""

from collections import defaultdict
import errno
import os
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
        # What the library read at its first write.
        self.library_bufsiz = None
        for name in ("spidev0.0", "spidev0.1", "spidev1.0", "spidev2.0", "spidev10.0"):
            self.plug(name)
        # All by the node's name.
        self.writes = defaultdict(list)
        self.open_errors = {}
        self.write_errors = {}
        self.modes = defaultdict(lambda: 2)
        self.clocks = defaultdict(lambda: 125_000_000)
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

    def sleep(self, seconds):
        self.stopwatch_time += seconds + self.delay()

    def check_plugged(self, name):
        if not (self.dev / name).exists():
            raise _os_error(errno.ESHUTDOWN)

    def ioctl(self, handle, request, argument):
        """Answer the requests of linux/spi/spidev.h, by their direction and number."""
        assert handle in self.handles
        assert (request >> 8 & 0xFF, request >> 16 & 0x3FFF) == (
            ord("k"),
            memoryview(argument).nbytes,
        )
        self.check_plugged(handle.name)
        setting = {4: self.clocks, 5: self.modes}[request & 0xFF]
        if request >> 30 == 1:
            (setting[handle.name],) = argument
        else:
            argument[0] = setting[handle.name]

    def transfer(self, name, data):
        self.check_plugged(name)
        # Only the chip select may be other than plain, since no strip sees it.
        assert self.modes[name] & ~0x44 == 0
        if len(data) > self.bufsiz:
            raise _os_error(errno.EMSGSIZE)
        if code := self.write_errors.get(name):
            raise _os_error(code)
        self.clock.block_until(lambda: name not in self.hung)
        hz, writes, size = self.clocks[name], self.writes[name], len(data)
        self.sleep(8 * size / hz * self.slowness)
        if self._is_split[name]:
            data = writes.pop().data + data
        self._is_split[name] = size == self.library_bufsiz
        writes.append(Write(self.clock.now, hz, data))


class FakeSpiDev:
    """The spidev library's class, on a Host. Like the real one, it caches its clock."""

    def __init__(self, host):
        self._host, self._hz, self.name, self.bits_per_word = host, 0, None, 0

    def open(self, bus, chip_select):
        host, self.name = self._host, f"spidev{bus}.{chip_select}"
        # The real one stays open too when it fails halfway.
        host.handles.append(self)
        host.clock.block_until(lambda: f"open {self.name}" not in host.hung)
        if code := host.open_errors.get(self.name):
            raise _os_error(code)
        self._hz = host.clocks[self.name]

    def close(self):
        if self in self._host.handles:
            self._host.handles.remove(self)

    def fileno(self):
        return self

    @property
    def max_speed_hz(self):
        return self._hz

    @max_speed_hz.setter
    def max_speed_hz(self, hz):
        if hz != self._hz:
            self._hz = self._host.clocks[self.name] = hz

    def writebytes2(self, data):
        host = self._host
        assert self in host.handles
        assert self.bits_per_word == 8
        step = host.library_bufsiz = host.library_bufsiz or min(host.bufsiz, 65_535)
        for at in range(0, len(data), step):
            host.transfer(self.name, data[at : at + step])
