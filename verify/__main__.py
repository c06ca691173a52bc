"""Has other people's software judge what the engine sends and reads.

The software is fetched from this machine's Debian mirror into .venv/verify, and runs
there with no network but loopback. c64cast comes from PyPI. Nothing is installed.
"""

import argparse
from collections.abc import Callable
from functools import partial
import os
import subprocess
import sys
from typing import Final

from . import c64cast, emulator
from .debian import ROOT, System

WORK: Final = ROOT / ".venv" / "verify"
_JUDGES: Final = (
    "dash",
    "python3-numpy",
    "python3-ifaddr",
    "python3-spidev",
    "iproute2",
    "sigrok-cli",
    "tshark",
    "qlcplus",
)


def run_inside(module: str) -> bool:
    """Run one of the checks in `inside`, beside its judge, and return if it passed."""
    system = System(WORK / "judges", _JUDGES)
    # The other plugins of QLC+ look for devices and peers.
    for plugin in system.folder.glob("usr/lib/**/plugins/qlcplus/*.so"):
        if plugin.name != "libe131.so":
            plugin.unlink()
    system.add_project()
    command = system.isolated("python3", "-m", f"inside.{module}")
    return subprocess.run(command, check=False).returncode == 0


CHECKS: Final[dict[str, Callable[[], bool]]] = {
    **{name: partial(run_inside, name) for name in ("sigrok", "tshark", "qlcplus")},
    "c64cast": partial(c64cast.run, WORK),
    "kernel": partial(emulator.run_guest, WORK),
}


def main() -> None:
    """Run the checks that were named, or all of them."""
    parser = argparse.ArgumentParser(prog="script/verify", description=__doc__)
    parser.add_argument("checks", nargs="*", choices=CHECKS, help="all by default")
    names = parser.parse_args().checks or list(CHECKS)
    if os.geteuid() != 0:
        parser.error("this needs root, for chroot and unshare")
    failed = []
    for name in names:
        print(f"== {name}", flush=True)
        if not CHECKS[name]():
            failed.append(name)
    sys.exit(f"Failed: {', '.join(failed)}" if failed else 0)


main()
