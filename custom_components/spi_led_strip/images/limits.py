"""How large an image may be, so that decoding it stays under 400 MB."""

from struct import unpack_from
from typing import Final

from PIL.JpegImagePlugin import JpegImageFile

from ..const import MAX_IMAGE_FRAMES
from ..util.errors import refusal

MAX_BYTES: Final = 20_000_000
MEGAPIXELS: Final = 16
JPEG_MEGAPIXELS: Final = 64
# A progressive JPEG is held whole, in two bytes for each value of each of its channels.
_PROGRESSIVE_MILLION_VALUES: Final = 180
_ALL_FRAMES_MEGAPIXELS: Final = 100
# As in a JPEG and a GIF. Pillow's memory for each row would pass the limit.
_MAX_SIDE: Final = 65_535


def check_bytes(count: int) -> None:
    """Refuse a file that is too long."""
    if count > MAX_BYTES:
        raise refusal("image_too_many_bytes", limit=MAX_BYTES // 10**6)


def check_size(
    width: int, height: int, frames: int = 1, megapixels: int = MEGAPIXELS
) -> None:
    """Refuse an image that has too many pixels or frames."""
    if width * height > megapixels * 10**6:
        raise refusal("image_too_many_pixels", limit=megapixels)
    if max(width, height) > _MAX_SIDE:
        raise refusal("image_too_long", limit=_MAX_SIDE)
    if frames > MAX_IMAGE_FRAMES:
        raise refusal("image_too_many_frames", limit=MAX_IMAGE_FRAMES)
    if width * height * frames > _ALL_FRAMES_MEGAPIXELS * 10**6:
        raise refusal("image_too_many_in_all", limit=_ALL_FRAMES_MEGAPIXELS)


def check_jpeg(image: JpegImageFile) -> None:
    """Refuse a JPEG that has too many pixels for the way in which it is stored."""
    most = JPEG_MEGAPIXELS
    if image.info.get("progressive"):
        samples = [across * down for _, across, down, _ in image.layer]
        most = min(most, _PROGRESSIVE_MILLION_VALUES * max(samples) // sum(samples))
    check_size(*image.size, megapixels=most)


def check_before_opening(data: bytes) -> None:
    """Check the formats of which Pillow may fill a frame as it opens the file."""
    if data.startswith((b"GIF87a", b"GIF89a")):
        _check_gif(data)
    elif data.startswith(b"\x89PNG") and data[12:16] == b"IHDR":
        check_size(*unpack_from(">II", data, 16))


def _check_gif(data: bytes) -> None:
    """Refuse a GIF that is past a limit, or raise if it is cut short.

    Pillow learns a GIF's size and length only as it decodes each frame, and takes a
    missing end for the last frame.
    """
    width, height, flags = unpack_from("<HHB", data, 6)
    at, frames = 13 + _palette_bytes(flags), 0
    while (kind := data[at : at + 1]) != b";":
        if kind == b",":
            left, top, across, down, flags = unpack_from("<4HB", data, at + 1)
            width, height = max(width, left + across), max(height, top + down)
            check_size(width, height, frames := frames + 1)
            at += 11 + _palette_bytes(flags)
        elif kind == b"!":
            at += 2
        elif kind == b"\0":
            # Some programs leave a stray one between blocks.
            at += 1
            continue
        else:
            raise ValueError(f"{kind!r} at {at}")
        while length := data[at]:
            at += length + 1
        at += 1


def _palette_bytes(flags: int) -> int:
    return 6 << (flags & 7) if flags & 0x80 else 0
