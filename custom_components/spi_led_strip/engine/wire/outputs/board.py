"""Which board the host is, and whether its SPI clock needs to be held steady."""

from contextlib import suppress
from pathlib import Path
import re
from typing import Final

DEVICE_TREE_MODEL = Path("/proc/device-tree/model")
# A container that may not read the device tree can still read this.
CPUINFO = Path("/proc/cpuinfo")

# The lines of config.txt for the boards whose SPI clock follows an idle core down.
_STEADY_CLOCK: Final = {
    r"(Compute Module )?3|Zero 2": ("core_freq=250",),
    r"(Compute Module )?4|400": ("core_freq=500", "core_freq_min=500"),
}


def read_model() -> str | None:
    """Return the board's name, if it has one. This blocks."""
    for path, pattern in (
        (DEVICE_TREE_MODEL, r"(.+)"),
        (CPUINFO, r"(?m)^Model\s*:(.+)"),
    ):
        with suppress(OSError):
            if found := re.search(pattern, path.read_text("utf-8", "replace")):
                return found[1].strip("\0 ")
    return None


def steady_clock_lines(model: str | None) -> tuple[str, ...]:
    """Return what a board's config.txt needs for a one-wire strip, if anything."""
    for pattern, lines in _STEADY_CLOCK.items():
        if re.match(rf"Raspberry Pi ({pattern})(?!\d)", model or ""):
            return lines
    return ()
