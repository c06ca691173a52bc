"""Prints the figures of docs/performance.md, and whether each meets its target."""

import asyncio
from collections import defaultdict
import gc
from itertools import count
import platform
import sys
import time
import tracemalloc

import numpy as np

from . import rivals
from .earlier import ReleaseMissingError, earlier
from .following import following
from .images import images
from .measure import MISSED, UNDECIDED, judged, microseconds, report
from .music import music
from .network import network, running
from .shapes import shapes
from .workloads import (
    encoding,
    frames,
    layered,
    panel_frame,
    pipeline_of,
    playing,
    playlist_frame,
    run_frame,
    segment_cases,
    strip,
    whole_frame,
    wiping,
)
from custom_components.spi_led_strip.engine.effects import EFFECT_NAMES, effects_for
from custom_components.spi_led_strip.engine.pixels.shapes import line
from custom_components.spi_led_strip.engine.player import Player, Program
from custom_components.spi_led_strip.engine.render.ahead import FramesAhead
from custom_components.spi_led_strip.engine.wire.chips import CHIPS
from custom_components.spi_led_strip.engine.wire.encoders import (
    max_led_count,
    wire_seconds,
)
from custom_components.spi_led_strip.engine.wire.outputs import create_output

LINE_EFFECTS = effects_for(line(range(1)))


def against_rivals() -> None:
    """Beside public drivers, at 1,000 LEDs."""
    values = np.random.default_rng(1).integers(0, 256, (1000, 3))
    pixels = [tuple(pixel) for pixel in values.tolist()]
    light = np.ascontiguousarray(values.T / 255, np.float32)
    for chip, rival, targets in (
        ("sk9822", rivals.apa102_pi, (12, 5)),
        ("ws2812b", rivals.neopixel_spi, (60, 25)),
    ):
        settings = strip(chip)
        theirs, *ours = microseconds(
            rival(pixels), encoding(settings, light), playing(settings)
        )
        report(rival.__name__, f"{theirs:.0f} us")
        steps = ("encoding", "whole frame")
        for step, took, target in zip(steps, ours, targets, strict=True):
            ratio = theirs / took
            figure = f"{took:.1f} us, {ratio:.1f}x faster"
            report(f"{chip} {step}", figure, f"{target}x", met=ratio >= target)


def emitters() -> None:
    """Whole frames with a color profile, and with five emitters, at 1,000 LEDs."""
    plain, corrected, three, five = microseconds(
        whole_frame(strip()),
        whole_frame(strip(color_profile="typical", blue_trim=20)),
        whole_frame(strip("ws2812b")),
        whole_frame(strip("ws2805")),
    )
    figure = f"{corrected:.1f} us, {corrected / plain:.2f}x that without"
    report(
        "sk9822 with a profile", figure, "at most 1.1x", met=corrected <= 1.1 * plain
    )
    figure = f"{five:.1f} us, {five / three:.2f}x the ws2812b"
    report("ws2805", figure, "at most 1.67x", met=five <= 5 / 3 * three)


def effects() -> None:
    """Each effect's whole frame, at 1,000 LEDs."""
    times = microseconds(*(whole_frame(strip(), name) for name in LINE_EFFECTS))
    costs = dict(zip(LINE_EFFECTS, times, strict=True))
    for name in sorted(costs, key=lambda name: np.median(costs[name])):
        ratio = costs[name] / costs["rainbow"]
        figure = f"{costs[name]:.0f} us, {ratio:.1f}x rainbow"
        report(name, figure, "at most 5x", met=ratio <= 5)


def panels() -> None:
    """Each effect's whole frame on 32x32 beside a line's rainbow, and on 100x100."""
    for name in EFFECT_NAMES:
        rainbow, small, large = microseconds(
            whole_frame(strip()), panel_frame(32, name), panel_frame(100, name)
        )
        figure = (
            f"{small:.0f} us, {small / rainbow:.1f}x rainbow; then {large / small:.1f}x"
        )
        met = (small <= 6 * rainbow) & (large <= 12 * small)
        report(name, figure, "at most 6x; 12x", met=met)


def wipe() -> None:
    """1 wipe over another layer, at 1,000 LEDs."""
    rainbow, took = microseconds(whole_frame(strip()), wiping(strip()))
    figure = f"{took:.0f} us, {took / rainbow:.1f}x rainbow"
    report("wipe", figure, "at most 5x", met=took <= 5 * rainbow)


def playlists() -> None:
    """1 playlist's frame beside its step's own, at 1,000 LEDs."""
    for name in ("color_loop", "rainbow", "fire"):
        own, took = microseconds(
            whole_frame(strip(), name), playlist_frame(strip(), name)
        )
        figure = f"{took:.1f} us, {took / own:.2f}x"
        report(name, figure, "at most 1.1x", met=took <= 1.1 * own)


def runs() -> None:
    """400 pixels in the middle of a run of 1,000, beside a segment of 1,000."""
    for name in ("color_loop", "rainbow", "fire"):
        whole, took = microseconds(run_frame(name, 0, 0), run_frame(name, 300, 300))
        figure = f"{took:.1f} us, {took / whole:.2f}x"
        report(name, figure, "at most 1x", met=took <= whole)


def peak_megabytes(leds: int, effect: str) -> float:
    """Return the most memory that a strip takes while it plays."""
    tracemalloc.start()
    work = playing(strip(leds=leds), effect)
    # The player holds one frame while it makes the next.
    held = None
    for _ in range(120):
        held = work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    del held
    return peak / 1e6


def scale() -> None:
    """10,000 LEDs against 1,000."""
    short, long = microseconds(whole_frame(strip()), whole_frame(strip(leds=10_000)))
    figure = f"{long:.0f} us, {long / short:.1f}x"
    report("time", figure, "at most 10x", met=long <= 10 * short)
    short, long = peak_megabytes(1000, "rainbow"), peak_megabytes(10_000, "rainbow")
    figure = f"{long:.1f} MB, {long / short:.1f}x {short:.1f} MB"
    report("memory", figure, "at most 10x", met=long <= 10 * short)
    most, name = max((peak_megabytes(10_000, name), name) for name in LINE_EFFECTS)
    report(f"most memory ({name})", f"{most:.1f} MB", "under 20 MB", met=most < 20)


def growth() -> None:
    """Memory over 100,000 frames."""
    settings, moments = strip(), count(0, 1 / 60)
    layers, ahead = layered(settings), FramesAhead(pipeline_of(settings), 1 / 60)
    held = np.zeros(6, int)
    tracemalloc.start()
    for stretch in range(len(held)):
        for _ in range(20_000):
            ahead.frame(layers, next(moments))
        # How many frames are ready depends on the machine's speed, so they are dropped.
        ahead.frame(layers, next(moments), is_stale=True)
        gc.collect()
        held[stretch] = tracemalloc.get_traced_memory()[0]
    tracemalloc.stop()
    # A leak grows in every stretch. A cache or a free list that fills once does not.
    grown = 5 * np.diff(held).min()
    report("growth", f"{max(grown, 0)} bytes", "under 1 kB", met=grown < 1000)


def segments() -> None:
    """1 segment against 64, at 1,000 LEDs."""
    settings = strip()
    cases = segment_cases(settings)
    times = microseconds(*(frames(settings, layers) for layers in cases.values()))
    for name, took in zip(cases, times, strict=True):
        report(name, f"{took:.0f} us")


async def frame_rate(busy_seconds: float) -> float:
    """Return a player's frame rate while the loop works and rests by turns."""
    settings = strip()
    player = Player(Program(settings, layered(settings)), create_output(settings))
    player.start()
    await asyncio.wrap_future(player.opened)
    began, sent = time.monotonic(), player.frames_sent
    while (now := time.monotonic()) < began + 5:
        while time.monotonic() < now + busy_seconds:
            sum(range(100))
        await asyncio.sleep(busy_seconds)
    rate = (player.frames_sent - sent) / (time.monotonic() - began)
    player.stop()
    await asyncio.wrap_future(player.closed)
    return rate


def busy_loop() -> None:
    """Frame rate out of 60 with the event loop half busy, at 1,000 LEDs and 4 MHz."""
    for milliseconds in (1, 5, 10, 20, 50):
        rate = asyncio.run(frame_rate(milliseconds / 1000))
        what = f"busy for {milliseconds} ms at a time"
        report(what, f"{rate:.1f} fps", "at least 55", met=rate >= 55)


def busy_wire() -> None:
    """Share of the wire's top frame rate, at 1,000 LEDs, 4 MHz and `max_fps` 240."""
    settings = strip(max_fps=240)
    for name, layers in segment_cases(settings).items():
        with running(settings, create_output(settings), layers) as player:
            began, sent = time.monotonic(), player.frames_sent
            time.sleep(3)
            rate = (player.frames_sent - sent) / (time.monotonic() - began)
        report(name, f"{rate * wire_seconds(settings):.1%}")


def wire() -> None:
    """Top frame rates from the wire arithmetic, at the default clock."""
    for key, chip in CHIPS.items():
        longest = max_led_count(chip)
        rates = (1 / wire_seconds(strip(key, leds)) for leds in (144, 1000, longest))
        report(
            chip.name,
            "{:.0f} fps at 144 LEDs, {:.0f} at 1,000, {:.1f} at ".format(*rates)
            + f"{longest:,}; {max_led_count(chip, 4096):,} LEDs with bufsiz 4096",
        )


PARTS = (
    against_rivals,
    earlier,
    emitters,
    effects,
    panels,
    shapes,
    images,
    wipe,
    playlists,
    runs,
    scale,
    growth,
    segments,
    busy_loop,
    busy_wire,
    network,
    music,
    following,
    wire,
)

if unknown := set(sys.argv[1:]) - {part.__name__ for part in PARTS}:
    sys.exit(f"No part {min(unknown)}. Try: {' '.join(p.__name__ for p in PARTS)}")
print(f"Python {platform.python_version()}, numpy {np.__version__}, simulated bus")
by_verdict, not_measured = defaultdict(list), []
for part in PARTS:
    if part.__name__ in sys.argv[1:] or not sys.argv[1:]:
        print(part.__doc__)
        try:
            part()
        except ReleaseMissingError as err:
            print(f"  Not measured: {err}.")
            not_measured.append(part.__name__)
        for verdict, what in judged:
            by_verdict[verdict].append(f"{what} ({part.__name__})")
        judged.clear()
if not_measured:
    print(f"Not measured: {', '.join(not_measured)}")
if by_verdict[UNDECIDED]:
    print(f"Too close to call, so measure again: {'; '.join(by_verdict[UNDECIDED])}")
sys.exit(f"Missed: {'; '.join(by_verdict[MISSED])}" if by_verdict[MISSED] else 0)
