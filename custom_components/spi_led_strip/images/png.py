"""Cuts an animated PNG into the patches of its frames. This blocks."""

from collections.abc import Iterator
from functools import partial
from io import BytesIO
from itertools import count
from struct import pack, unpack_from
from typing import Final
from zlib import crc32

from PIL import Image

from ..engine.pixels.scaling import Size
from . import limits
from .animation import Animation, Disposal, Patch

SIGNATURE: Final = b"\x89PNG\r\n\x1a\n"
_DISPOSALS: Final = (Disposal.KEEP, Disposal.CLEAR, Disposal.RESTORE)
# What a frame's pixels cannot be read without, apart from the header.
_SHARED_CHUNKS: Final = (b"PLTE", b"tRNS")
_HEAD_CHUNKS: Final = (b"IHDR", b"acTL", *_SHARED_CHUNKS)
_CHECKED_CHUNKS: Final = (*_HEAD_CHUNKS, b"fcTL")


def read_png(data: bytes) -> Animation | None:
    """Return a PNG's animation, or None if it is still.

    Raise if it is past a limit, or if the animation is damaged or cut short.
    """
    head = _head(data)
    size: Size = unpack_from(">II", head[b"IHDR"])
    limits.check_sizes([size])
    if not (declared := int.from_bytes(head.get(b"acTL", b"")[:4])):
        return None
    limits.check_frames(declared)
    frames, exif = _frames(data, declared)
    limits.check_sizes([size] * len(frames))
    return Animation(size, [_patch(*each, head, size) for each in frames], exif)


def scale_color_key(image: Image.Image, data: bytes) -> None:
    """Give an opened PNG's transparent color the 8 bits that its pixels now have.

    Pillow scales only the pixels of gray with 2 or 4 bits, and of RGB with 16. So a
    color that differs from a 16-bit key only in its low bytes is transparent too.
    """
    head = _head(data)
    depth, key = head[b"IHDR"][8], head.get(b"tRNS", b"")
    if image.mode == "L" and len(key) == 2:
        highest = 2**depth - 1
        image.info["transparency"] = (key[1] & highest) * 255 // highest
    elif image.mode == "RGB" and depth == 16 and len(key) == 6:
        image.info["transparency"] = tuple(key[::2])


def _head(data: bytes) -> dict[bytes, bytes]:
    """Return the first chunk of each kind that we need from before the pixels."""
    head: dict[bytes, bytes] = {}
    for kind, body in _chunks(data):
        if kind == b"IDAT":
            break
        if kind in _HEAD_CHUNKS:
            head.setdefault(kind, body)
    return head


def _chunks(data: bytes) -> Iterator[tuple[bytes, bytes]]:
    """Yield each chunk's kind and body."""
    at = len(SIGNATURE)
    while at + 8 <= len(data):
        length, kind = unpack_from(">I4s", data, at)
        body, at = data[at + 8 : at + 8 + length], at + length + 12
        # Pillow is given new checksums, and so would not notice damage in these.
        if kind in _CHECKED_CHUNKS and data[at - 4 : at] != _checksum(kind, body):
            raise ValueError(f"a damaged {kind!r}")
        yield kind, body


def _checksum(kind: bytes, body: bytes | bytearray) -> bytes:
    return crc32(body, crc32(kind)).to_bytes(4)


def _frames(data: bytes, declared: int) -> tuple[list[tuple[bytes, bytearray]], bytes]:
    """Return each frame's control chunk and compressed pixels, and the file's EXIF."""
    frames: list[tuple[bytes, bytearray]] = []
    sequence, exif = count(), b""
    for kind, body in _chunks(data):
        if kind == b"IEND" or (kind == b"fcTL" and len(frames) == declared):
            break
        if kind in (b"fcTL", b"fdAT") and int.from_bytes(body[:4]) != next(sequence):
            raise ValueError("chunks out of order")
        if kind == b"fcTL":
            frames.append((body, bytearray()))
        elif kind == b"fdAT":
            frames[-1][1].extend(body[4:])
        # Pixels before any control chunk are for programs that know no animation.
        elif kind == b"IDAT" and frames:
            frames[-1][1].extend(body)
        elif kind == b"eXIf":
            exif = body
    if len(frames) < declared:
        raise ValueError(f"{len(frames)} of {declared} frames")
    return frames, exif


def _patch(
    control: bytes, pixels: bytearray, head: dict[bytes, bytes], canvas: Size
) -> Patch:
    width, height, left, top, numerator, denominator, disposal, blends = unpack_from(
        ">4x4I2HB?", control
    )
    if left + width > canvas[0] or top + height > canvas[1]:
        raise ValueError("a frame lies outside")
    chunks: dict[bytes, bytes | bytearray] = {
        b"IHDR": pack(">II", width, height) + head[b"IHDR"][8:],
        **{kind: head[kind] for kind in _SHARED_CHUNKS if kind in head},
        b"IDAT": pixels,
        b"IEND": b"",
    }
    milliseconds = 1000 * numerator / (denominator or 100)
    return Patch(
        left,
        top,
        (width, height),
        milliseconds,
        _DISPOSALS[disposal],
        blends,
        partial(_open, chunks),
    )


def _open(chunks: dict[bytes, bytes | bytearray]) -> Image.Image:
    """Open the still PNG that some chunks make up."""
    file = BytesIO()
    file.write(SIGNATURE)
    for kind, body in chunks.items():
        file.writelines((pack(">I", len(body)), kind, body, _checksum(kind, body)))
    image = Image.open(file, formats=["PNG"])
    scale_color_key(image, file.getvalue())
    return image
