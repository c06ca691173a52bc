"""What images cost on a panel of 100 by 100."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from io import BytesIO
from pathlib import Path
from tempfile import NamedTemporaryFile
import time
from typing import Any

import numpy as np
from PIL import Image

from homeassistant.exceptions import ServiceValidationError

from .image_store import many_images
from .measure import in_new_process, microseconds, report
from .network import running
from .workloads import animation, panel_frame, strip
from custom_components.spi_led_strip.engine.animation.layer import Layer
from custom_components.spi_led_strip.engine.animation.timeline import Timeline
from custom_components.spi_led_strip.engine.model.look import Look
from custom_components.spi_led_strip.engine.model.state import LightState
from custom_components.spi_led_strip.engine.pixels.paint import Paint
from custom_components.spi_led_strip.engine.pixels.shapes import panel
from custom_components.spi_led_strip.engine.wire.outputs import create_output
from custom_components.spi_led_strip.images.decoding import Target, decode
from custom_components.spi_led_strip.images.formats import PILLOW_FORMATS
from custom_components.spi_led_strip.images.limits import MAX_BYTES

SCAN = b"\xff\xda"
SIDE = 100
PANEL = Target((SIDE, SIDE))


def picture(
    mode: str, size: tuple[int, int], seed: int = 0, detail: int = 8
) -> Image.Image:
    """Return blocks of random colors, which are small enough as a file."""
    values = np.random.default_rng(seed).integers(0, 256, (detail, detail, 4), np.uint8)
    return Image.fromarray(values).convert(mode).resize(size, Image.Resampling.NEAREST)


def file_of(kind: str, first: Image.Image, *more: Image.Image, **options: Any) -> bytes:
    """Return the file of a picture, or of several frames."""
    frames = {"save_all": True, "append_images": more} if more else {}
    first.save(file := BytesIO(), kind, **frames, **options)
    return file.getvalue()


def frames(count: int, side: int) -> list[Image.Image]:
    """Return different frames, each partly transparent."""
    return [picture("RGBA", (side, side), seed) for seed in range(count)]


def with_scans(count: int) -> bytes:
    """Return a progressive JPEG of 64 megapixels, with its last scan repeated."""
    file = file_of("JPEG", picture("L", (8000, 8000)), progressive=True)
    last = file[file.rindex(SCAN) : -2]
    return file[:-2] + last * (count - file.count(SCAN)) + file[-2:]


# The files within the limits that take the most memory. Each is padded to 20 MB.
WORST: dict[str, Callable[[], bytes]] = {
    "JPEG, 64 MP, progressive, 4:2:2": lambda: file_of(
        "JPEG", picture("RGB", (8000, 8000)), progressive=True, subsampling=1
    ),
    "JPEG, 60 MP, progressive, 4:4:4": lambda: file_of(
        "JPEG", picture("RGB", (8000, 7500)), progressive=True, subsampling=0
    ),
    "JPEG, 45 MP, progressive, CMYK": lambda: file_of(
        "JPEG", picture("CMYK", (7500, 6000)), progressive=True
    ),
    "PNG, 6 frames of 16 MP": lambda: file_of(
        "PNG", *frames(6, 4000), disposal=2, blend=1, compress_level=1
    ),
    "GIF, 6 frames of 16 MP": lambda: file_of("GIF", *frames(6, 4000), disposal=3),
    "WebP, 6 frames of 16 MP": lambda: file_of(
        "WEBP", *frames(6, 4000), lossless=True, method=0
    ),
    "BMP, 16 MP": lambda: file_of("BMP", picture("P", (4000, 4000))),
    "GIF, 1,000 frames of 0.1 MP": lambda: file_of("GIF", *frames(1000, 316)),
    "JPEG, 64 MP, 100 scans": lambda: with_scans(100),
}
if "AVIF" in PILLOW_FORMATS:
    WORST |= {
        "AVIF, 13 MP": lambda: file_of(
            "AVIF", *frames(1, 3600), speed=10, subsampling="4:4:4"
        ),
        "AVIF, 33 frames of 3 MP": lambda: file_of(
            "AVIF", *frames(33, 1730), speed=10, subsampling="4:4:4"
        ),
    }


def _decode_file(path: str) -> None:
    decode(Path(path).read_bytes(), [PANEL])


def cost_of(data: bytes) -> tuple[float, float]:
    """Return the megabytes and the seconds that a new process takes to decode."""
    with NamedTemporaryFile() as file:
        Path(file.name).write_bytes(data)
        return in_new_process(_decode_file, file.name)


def frames_drawn(image: Paint, seconds: float) -> int:
    """Return how many frames a player draws of an image, after its first."""
    settings = strip(leds=SIDE * SIDE)
    state = LightState(on=True, look=Look(effect="image", image=image))
    timeline = Timeline.at_rest(settings, state, time.monotonic())
    layers = (Layer(panel(range(SIDE * SIDE), SIDE, wiring="rows_zigzag"), timeline),)
    with running(settings, create_output(settings), layers) as player:
        seen, end = [player.latest], time.monotonic() + seconds
        while time.monotonic() < end:
            seen += [player.latest] * (player.latest is not seen[-1])
            time.sleep(0.002)
    return len(seen) - 1


def images() -> None:
    """Images on a panel of 100x100."""
    photo = file_of("JPEG", picture("RGB", (4032, 3024), detail=600), quality=90)

    def thumbnail() -> None:
        with Image.open(BytesIO(photo)) as image:
            image.draft("RGB", PANEL.size)
            image.thumbnail(PANEL.size)

    theirs, ours = microseconds(thumbnail, lambda: decode(photo, [PANEL]))
    megabytes, _ = cost_of(photo)
    figure = f"{ours / 1000:.0f} ms, {ours / theirs:.2f}x Pillow's; {megabytes:.0f} MB"
    met = (ours <= 2 * theirs) & (megabytes < 50)
    report("JPEG, 12 MP", figure, "at most 2x; under 50 MB", met=met)
    for name, make in WORST.items():
        megabytes, seconds = cost_of(make().ljust(MAX_BYTES, b"\0"))
        figure = f"{megabytes:.0f} MB, {seconds:.1f} s"
        report(name, figure, "under 400 MB", met=megabytes < 400)
    endless, began = with_scans(2000), time.monotonic()
    with suppress(ServiceValidationError):
        decode(endless, [PANEL])
    took = time.monotonic() - began
    report("JPEG, 2,000 scans", f"{took * 1000:.0f} ms", "under 1 s", met=took < 1)
    many_images(file_of("BMP", picture("RGB", (2000, 2000))), PANEL)

    rainbow, took = microseconds(
        panel_frame(SIDE, "rainbow"), panel_frame(SIDE, "image")
    )
    figure = f"{took:.0f} us, {took / rainbow:.2f}x rainbow"
    report("an animation's frame", figure, "at most 1x", met=took <= rainbow)
    slow = replace(animation(SIDE), milliseconds=(500,) * 50)
    drawn = frames_drawn(slow, 3.2)
    report("frames drawn for 6 of the file's", str(drawn), "6", met=drawn == 6)
    drawn = frames_drawn(Paint.of_rgb(slow.rgb[: 3 * SIDE * SIDE], SIDE), 3)
    report("frames drawn of a still image", str(drawn), "0", met=drawn == 0)
