"""Times frames beside those of release 2.2.0, which is taken from git's history."""

from importlib import import_module, invalidate_caches
from io import BytesIO
from itertools import product
import subprocess
import sys
import tarfile
from tempfile import TemporaryDirectory
from types import ModuleType
from unittest.mock import patch

from . import workloads
from .measure import microseconds, report

RELEASE = "9f72586"
PACKAGES = ("benchmarks", "custom_components")


class ReleaseMissingError(Exception):
    """Git cannot give the release, as in a shallow clone or an unpacked archive."""


def released(module: str) -> ModuleType:
    """Import one of the release's benchmarks, with that release's engine."""
    try:
        archive = subprocess.run(
            ["git", "archive", RELEASE, *PACKAGES], capture_output=True, check=True
        )
    except (OSError, subprocess.CalledProcessError) as err:
        raise ReleaseMissingError(f"it needs git, and the commit {RELEASE}") from err
    with TemporaryDirectory() as folder, patch.dict(sys.modules):
        with tarfile.open(fileobj=BytesIO(archive.stdout)) as files:
            files.extractall(folder, filter="data")
        for name in [each for each in sys.modules if each.startswith(PACKAGES)]:
            del sys.modules[name]
        with patch.object(sys, "path", [folder, *sys.path]):
            invalidate_caches()
            return import_module(f"benchmarks.{module}")


def _cases(release: ModuleType) -> dict[str, workloads.Work]:
    cases = {
        f"{chip}, {leds} LEDs": release.playing(release.strip(chip, leds))
        for chip, leds in product(("sk9822", "ws2812b"), (150, 1000))
    }
    layers = release.segment_cases(settings := release.strip())["64 moving"]
    return cases | {"64 moving segments": release.frames(settings, layers)}


def earlier() -> None:
    """Whole frames as the player makes them, beside release 2.2.0's."""
    theirs = _cases(released("workloads"))
    for name, work in _cases(workloads).items():
        before, took = microseconds(theirs[name], work)
        figure = f"{took:.1f} us, {before / took:.2f}x as fast"
        report(name, figure, "1.3x", met=before >= 1.3 * took)
