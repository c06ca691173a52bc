"""How large an image may be, so that decoding it stays under 400 MB."""

from collections.abc import Sequence
from math import prod
from typing import Final

from PIL.JpegImagePlugin import JpegImageFile

from ..const import MAX_IMAGE_FRAMES
from ..engine.pixels.scaling import Size
from ..util.errors import refusal

MAX_BYTES: Final = 20_000_000
MEGAPIXELS: Final = 16
JPEG_MEGAPIXELS: Final = 64
# It may have 12 bits, and film grain that takes a second copy.
_AVIF_MEGAPIXELS: Final = 13
# Its decoder keeps up to eight earlier frames.
_ANIMATED_AVIF_MEGAPIXELS: Final = 3
# Each scan is a pass over all pixels, however few bytes it has. About 10 are usual.
_MAX_SCANS: Final = 100
# A JPEG of several scans is held whole, in two bytes for each value of each channel.
_PROGRESSIVE_MILLION_VALUES: Final = 180
_ALL_FRAMES_MEGAPIXELS: Final = 100
# As in a JPEG and a GIF. Pillow's memory for each row would pass the limit.
_MAX_SIDE: Final = 65_535


def check_bytes(count: int) -> None:
    """Refuse a file that is too long."""
    if count > MAX_BYTES:
        raise refusal("image_too_many_bytes", limit=MAX_BYTES // 10**6)


def check_frames(count: int) -> None:
    """Refuse an animation that has too many frames."""
    if count > MAX_IMAGE_FRAMES:
        raise refusal("image_too_many_frames", limit=MAX_IMAGE_FRAMES)


def check_sizes(frames: Sequence[Size], megapixels: int = MEGAPIXELS) -> None:
    """Refuse an image whose frames have too many pixels, alone or together."""
    if max(map(prod, frames)) > megapixels * 10**6:
        raise refusal("image_too_many_pixels", limit=megapixels)
    if max(map(max, frames)) > _MAX_SIDE:
        raise refusal("image_too_long", limit=_MAX_SIDE)
    if sum(map(prod, frames)) > _ALL_FRAMES_MEGAPIXELS * 10**6:
        raise refusal("image_too_many_in_all", limit=_ALL_FRAMES_MEGAPIXELS)


def check_avif(size: Size, frames: int) -> None:
    """Refuse an AVIF that has too many pixels."""
    most = _ANIMATED_AVIF_MEGAPIXELS if frames > 1 else _AVIF_MEGAPIXELS
    check_sizes([size], most)


def check_jpeg(image: JpegImageFile, scans: int) -> None:
    """Refuse a JPEG with too many scans, or too many pixels for how it is stored."""
    if scans > _MAX_SCANS:
        raise refusal("image_too_many_scans", limit=_MAX_SCANS)
    most = JPEG_MEGAPIXELS
    if scans > 1 or image.info.get("progressive"):
        samples = [across * down for _, across, down, _ in image.layer]
        most = min(most, _PROGRESSIVE_MILLION_VALUES * max(samples) // sum(samples))
    check_sizes([image.size], most)
