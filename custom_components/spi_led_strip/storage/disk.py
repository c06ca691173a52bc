"""Atomic file writes, which survive a power cut. They block."""

from collections.abc import Callable
import os
from pathlib import Path
from typing import Final

from ..const import DOMAIN, LOGGER

# It is fixed, so that what a power cut leaves behind can be found.
_TEMPORARY_SUFFIX: Final = ".tmp"


def write_whole(
    path: Path, text: str, make_room: Callable[[], None] = lambda: None
) -> None:
    """Write a file wholly or not at all. `make_room` is called just before it lands."""
    temporary = path.with_name(path.name + _TEMPORARY_SUFFIX)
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


def delete(path: Path) -> None:
    """Delete a file if it exists, and only log a failure."""
    try:
        path.unlink(missing_ok=True)
    except OSError as err:
        LOGGER.warning("Cannot delete %s: %s", path.name, err)


def delete_half_written(folder: Path) -> None:
    """Delete the temporary files of our writes that were cut short."""
    for path in folder.glob(f"{DOMAIN}.*{_TEMPORARY_SUFFIX}"):
        delete(path)
