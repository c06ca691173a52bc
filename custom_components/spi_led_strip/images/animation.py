"""Puts the frames of a GIF or an animated PNG together as a browser does. This blocks.

Pillow decodes each frame's own pixels. Its compositing is not used, since it fills a
GIF's cleared areas with a color, and gets an APNG's blending and disposal wrong.
"""

from collections.abc import Callable, Iterator, Sequence
from enum import Enum, auto
from typing import Final, NamedTuple

import numpy as np
from PIL import Image

from ..engine.pixels.scaling import Size

# Only so many of a frame's pixels are converted at one time.
_BAND_PIXELS: Final = 2**17
_CLEAR: Final = (0, 0, 0, 0)


class Disposal(Enum):
    """What happens to a patch's rectangle before the next patch is drawn."""

    KEEP = auto()
    CLEAR = auto()
    RESTORE = auto()


class Patch(NamedTuple):
    """The rectangle of the canvas that one frame draws."""

    left: int
    top: int
    size: Size
    milliseconds: float
    disposal: Disposal
    # Whether it is blended over the canvas, rather than replacing it.
    blends: bool
    open: Callable[[], Image.Image]


class Frame(NamedTuple):
    """A whole picture, which is valid until the next is asked for, and its time."""

    image: Image.Image
    milliseconds: float


class Animation(NamedTuple):
    """A canvas that starts transparent, and the patches that are drawn on it."""

    size: Size
    patches: Sequence[Patch]
    exif: bytes = b""

    def read_exif(self) -> Image.Exif:
        """Parse the EXIF, which may raise if it is damaged."""
        (tags := Image.Exif()).load(self.exif)
        return tags

    def frames(self) -> Iterator[Frame]:
        """Yield the canvas after each patch."""
        canvas = Image.new("RGBA", self.size, _CLEAR)
        for patch in self.patches:
            box = _visible_box(patch, self.size)
            below = canvas.crop(box) if patch.disposal is Disposal.RESTORE else _CLEAR
            if all(patch.size):
                _draw(patch, canvas)
            yield Frame(canvas, patch.milliseconds)
            if patch.disposal is not Disposal.KEEP:
                canvas.paste(below, box)
            # Otherwise two such copies would be in memory at once.
            del below


def bands(image: Image.Image, width: int = 0) -> Iterator[tuple[int, Image.Image]]:
    """Yield a few rows at a time, with the number of the first.

    `width` is that of the result that is made from them, if it is wider.
    """
    rows = max(_BAND_PIXELS // max(image.width, width), 1)
    for top in range(0, image.height, rows):
        yield top, image.crop((0, top, image.width, min(top + rows, image.height)))


def to_rgba(image: Image.Image) -> Image.Image:
    """Convert an image to 8-bit RGBA."""
    if not image.mode.startswith("I"):
        return image.convert("RGBA")
    # Pillow would clip 16-bit gray to 8 bits, and not scale it.
    gray = np.asarray(image)
    alpha = 255 * (gray != image.info.get("transparency"))
    return Image.fromarray(np.dstack([gray >> 8] * 3 + [alpha]).astype(np.uint8))


def _visible_box(patch: Patch, canvas: Size) -> tuple[int, int, int, int]:
    """Return a patch's left, top, right and bottom edges, clipped to the canvas."""
    (width, height), (across, down) = canvas, patch.size
    left, top = min(patch.left, width), min(patch.top, height)
    return left, top, min(left + across, width), min(top + down, height)


def _draw(patch: Patch, canvas: Image.Image) -> None:
    draw = canvas.alpha_composite if patch.blends else canvas.paste
    with patch.open() as image:
        for top, band in bands(image):
            draw(to_rgba(band), (patch.left, patch.top + top))
