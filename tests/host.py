"""A pretend /dev, and a spidev module that records what is written."""

from collections import defaultdict
import errno
import os
from typing import NamedTuple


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
        self.hung = set()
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

    def SpiDev(self):  # noqa: N802
        return _SpiDev(self)

    def write(self, handle, data):
        """Stand in for `os.write`, which is one transfer."""
        if len(data) > self.bufsiz:
            raise _os_error(errno.EMSGSIZE)
        handle.writebytes2(data)


class _SpiDev:
    def __init__(self, host):
        self._host = host
        self.mode = 2

    def open_path(self, path):
        self.name = path.rpartition("/")[2]
        # As with the real one, a failure leaves the descriptor open.
        self._host.handles.append(self)
        self._host.clock.block_until(lambda: f"open {self.name}" not in self._host.hung)
        if code := self._host.open_errors.get(self.name):
            raise _os_error(code)

    def fileno(self):
        return self

    def writebytes2(self, data):
        host = self._host
        assert self in host.handles
        assert (self.mode, self.bits_per_word) == (0, 8)
        if not (host.dev / self.name).exists():
            raise _os_error(errno.ESHUTDOWN)
        if code := host.write_errors.get(self.name):
            raise _os_error(code)
        host.clock.block_until(lambda: self.name not in host.hung)
        host.writes[self.name].append(Write(host.clock.now, self.max_speed_hz, data))

    def close(self):
        self._host.handles.remove(self)
