"""Has c64cast, which sends WLED's audio sync, judge how we read that format."""

from importlib import import_module
import os
from pathlib import Path
import random
import socket
import subprocess
import sys
from threading import Event
from time import monotonic
from types import SimpleNamespace
from typing import Any, Final

from custom_components.spi_led_strip.engine.sound.recording import Recording
from custom_components.spi_led_strip.engine.wire.inputs.ports import Ports
from custom_components.spi_led_strip.engine.wire.inputs.sound_receiver import (
    SoundReceiver,
)
from custom_components.spi_led_strip.engine.wire.protocols import audio_sync

_PACKAGE: Final = "c64cast==0.4.0"
_HOST: Final = "127.0.0.1"


def run(work: Path) -> bool:
    """Fetch its sender, without its dependencies, and return whether all holds."""
    if not (folder := work / _PACKAGE).exists():
        install = ["pip", "install", "--quiet", "--no-deps", "--python", sys.executable]
        uv = os.environ.get("UV", "uv")
        subprocess.run([uv, *install, "--target", folder, _PACKAGE], check=True)
    sys.path.append(str(folder))
    theirs = import_module("c64cast.wled.wled_sync")
    verdicts = _of_packets(theirs) | _of_sender(theirs)
    for name, holds in verdicts.items():
        print("ok  " if holds else "FAIL", name)
    passed = sum(verdicts.values())
    print(f"{passed} passed, {len(verdicts) - passed} failed", flush=True)
    return passed == len(verdicts)


def _note(level: float, hertz: float, onset: float = 0) -> SimpleNamespace:
    """Return one sounding voice, as c64cast describes it."""
    gates = (True, False, False)
    return SimpleNamespace(
        level=level, onset=onset, voice_freqs=(hertz, 0, 0), voice_gates=gates
    )


def _of_packets(theirs: Any) -> dict[str, bool]:
    def read(level: float, hertz: float, *, is_peak: bool = False) -> Any:
        return audio_sync.parse(
            theirs.build_audio_sync_packet(_note(level, hertz), is_peak)
        )

    seeded = random.Random(30)
    levels = [seeded.random() for _ in range(1000)]
    # The middles of its bands, which run from 40 Hz to 10 kHz in even ratios.
    rising = [read(1, 40 * 250 ** ((band + 0.5) / 16)).bands for band in range(16)]
    return {
        "the group and the port": (audio_sync.GROUP, audio_sync.SoundSource.port)
        == (theirs.WLED_MULTICAST_GROUP, theirs.WLED_DEFAULT_PORT),
        "1,000 loudnesses": all(
            abs(read(each, 440).loudness - 255 * each) < 0.001 for each in levels
        ),
        "rising notes light the bands in order": rising
        == [bytes(band) + b"\xff" + bytes(15 - band) for band in range(16)],
        "peaks": read(1, 440, is_peak=True).is_peak and not read(1, 440).is_peak,
    }


def _of_sender(theirs: Any) -> dict[str, bool]:
    """Let its own thread send a note that is struck three times, on loopback."""
    with socket.socket(type=socket.SOCK_DGRAM) as probe:
        probe.bind((_HOST, 0))
        source = audio_sync.SoundSource(port=probe.getsockname()[1], listen_on=_HOST)
    receiver, ports, done = SoundReceiver(source, Recording()), Ports(), Event()
    receiver.groups = ()
    notes = iter([_note(0.6, 50, onset=step % 25 < 4) for step in range(70)])
    sender = theirs.WledAudioSyncBroadcaster(
        lambda: next(notes, None) or done.set(), host=_HOST, port=source.port
    )
    try:
        ports.attach(receiver)
        sender.start()
        done.wait(10)
    finally:
        sender.stop()
        ports.detach(receiver)
    sound = receiver.recording.at(monotonic(), 1)
    loudest = sound.levels.max(axis=0).tolist()
    return {
        "every packet is taken": receiver.counts["received"]
        == receiver.counts.total()
        == 70,
        "a peak that is held is one beat": len(sound.beats) == 3,
        "the loudness and the bass are recorded": loudest == [153, 153, *[0] * 15],
    }
