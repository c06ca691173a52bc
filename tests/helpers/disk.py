"""A disk that can stall or be full."""

from contextlib import contextmanager
import errno
import os
import threading


class Disk:
    """Stands in for `os.fsync`, which every write of a stored file ends with."""

    def __init__(self):
        self._answers, self._is_full = threading.Event(), False
        self._answers.set()

    def fsync(self, descriptor):
        assert self._answers.wait(10)
        if self._is_full:
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    @contextmanager
    def stalled(self):
        self._answers.clear()
        try:
            yield
        finally:
            self._answers.set()

    @contextmanager
    def full(self):
        self._is_full = True
        try:
            yield
        finally:
            self._is_full = False
