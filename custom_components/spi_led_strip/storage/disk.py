"""Atomic file writes, which survive a power cut. They block."""

from collections.abc import Callable
import os
from pathlib import Path


def temporary_path(path: Path) -> Path:
    """Return a file's temporary path. It is fixed, so a leftover can be removed."""
    return path.with_name(f"{path.name}.tmp")


def write_whole(
    path: Path, text: str, make_room: Callable[[], None] = lambda: None
) -> None:
    """Write a file wholly or not at all. `make_room` is called just before it lands."""
    temporary = temporary_path(path)
    path.parent.mkdir(exist_ok=True)
    try:
        with temporary.open("w", encoding="utf-8", errors="replace") as file:
            file.write(text)
            file.flush()
            os.fsync(file.fileno())
        make_room()
        temporary.replace(path)
    finally:
        temporary.unlink(missing_ok=True)
    # The new name survives a power cut only once the folder is on disk too.
    folder = os.open(path.parent, os.O_RDONLY)
    try:
        os.fsync(folder)
    finally:
        os.close(folder)
