"""Drives the engine without Home Assistant, and keeps the score."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
import random
import re
import socket
import subprocess
import sys
import time
from typing import Any, NoReturn

from engine.animation.layer import Layer, Layers
from engine.animation.stream import Stream
from engine.animation.timeline import Timeline
from engine.color.converter import COLD, RGB, WARM
from engine.color.correction import Correction
from engine.color.curve import Curve, Encoding
from engine.model.look import WHITE, Look
from engine.model.state import LightState
from engine.pixels.paint import Paint, pixels_of
from engine.pixels.shapes import line
from engine.render.pipeline import Pipeline
from engine.render_settings import Dimming
from engine.wire.chips import CHIPS
from engine.wire.encoders import create_encoder
from engine.wire.protocols.transport import Destination
from engine.wire.settings import PlayerSettings

DOCS = Path("/opt/docs")
# For each pixel, the value of each of its emitters, by their letters.
type Picture = list[dict[str, int]]

_results: list[bool] = []


def check(name: str, holds: object, detail: object = "") -> None:
    """Print and count a verdict."""
    _results.append(bool(holds))
    print("ok  " if holds else "FAIL", name, detail, flush=True)


def note(*words: object) -> None:
    """Print something that is worth knowing, and is no verdict."""
    print("note", *words, flush=True)


def finish() -> NoReturn:
    """Print the score, and exit with it."""
    print(f"{sum(_results)} passed, {_results.count(False)} failed", flush=True)
    sys.exit(not (_results and all(_results)))


def until(condition: Callable[[], object], seconds: float) -> float | None:
    """Return how long it took for something to hold, or None if it never did."""
    began = time.monotonic()
    while not condition():
        if time.monotonic() > began + seconds:
            return None
        time.sleep(0.01)
    return max(round(time.monotonic() - began, 2), 0.01)


def bring_loopback_up() -> None:
    """Turn loopback on, after making sure that there is no other interface."""
    assert [name for _, name in socket.if_nameindex()] == ["lo"]
    subprocess.run(["ip", "link", "set", "lo", "up"], check=True)


def strip(
    key: str, count: int, destination: Destination | None = None, **changes: Any
) -> PlayerSettings:
    """Return a strip on the linear curve, where values reach the wire unchanged."""
    chip = CHIPS[key].remote() if destination else CHIPS[key]
    settings = PlayerSettings(
        device="network" if destination else "/dev/spidev0.0",
        destination=destination,
        chip=chip,
        leds=chip.leds,
        led_count=count,
        color_order=chip.color_order,
        clock_hz=chip.waveform.clock_hz if chip.waveform else chip.default_clock_hz,
        max_fps=60,
        max_level=chip.default_max_level,
        max_current_ma=0,
        dimming=Dimming.PWM,
        curve=Curve.LINEAR,
        encoding=Encoding.LINEAR,
        dithering=True,
        lowest_value=1,
        correction=Correction(),
        white_balance=WHITE,
        whites=((255, 167, 87), WHITE) if COLD in chip.leds.emitters else (WHITE,),
    )
    return replace(settings, **changes)


def picture_for(settings: PlayerSettings, seed: int = 0) -> Picture:
    """Return random pixels, in which each emitter takes every value once in 256."""
    seeded, emitters = random.Random(seed), settings.leds.emitters
    values = {letter: seeded.sample(range(256), 256) for letter in emitters}
    return [
        {letter: values[letter][led % 256] for letter in emitters}
        for led in range(settings.led_count)
    ]


def layers(
    settings: PlayerSettings,
    picture: Picture | None = None,
    stream: Stream | None = None,
    *,
    effect: str = "pixels",
    on: bool = True,
) -> Layers:
    """Return one layer over the whole strip, which is on and shows a picture."""
    colors = [
        tuple(pixel.get(letter, 0) for letter in RGB + COLD + WARM)
        for pixel in picture or ()
    ]
    paint = Paint(pixels_of(colors), settings.led_count)
    state = LightState(on=on, look=Look(effect=effect, paint=paint))
    timeline = Timeline.at_rest(settings, state, 0)
    return (Layer(line(range(settings.led_count)), timeline, stream=stream),)


def frame_of(settings: PlayerSettings, picture: Picture | None = None) -> bytes:
    """Return the frame that the engine makes of a picture."""
    pipeline = Pipeline(settings, create_encoder(settings).encode)
    return pipeline.render(layers(settings, picture), 0).data


def wire_bytes(key: str, picture: Picture) -> bytes:
    """Return a picture's values in the order that the manual gives for a chip."""
    row = rf"(?m)^\| `{key}`[^|]*\|[^|]*\| ([^|]+) \|"
    order = re.findall(row, (DOCS / "chips.md").read_text())[0].lower()
    if order.startswith("zones"):
        return bytes(pixel[WARM] for pixel in picture) + bytes(-len(picture) % 3)
    return bytes(pixel.get(letter, 0) for pixel in picture for letter in order)


def stream_bytes(key: str, picture: Picture) -> bytes:
    """Return what a controller has to be sent: pixels, or a white chip's own bytes."""
    if CHIPS[key].leds.emitters in ("rgb", "rgbw"):
        return bytes(value for pixel in picture for value in pixel.values())
    data = wire_bytes(key, picture)
    return data + bytes(-len(data) % 3)
