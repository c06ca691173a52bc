"""Cuts a GIF into the patches of its frames. This blocks."""

from functools import partial
from io import BytesIO
from struct import pack, unpack_from
from typing import Final

from PIL import Image

from . import limits
from .animation import Animation, Disposal, Patch

SIGNATURES: Final = (b"GIF87a", b"GIF89a")
_IMAGE, _EXTENSION, _TRAILER = b",", b"!", b";"
_GRAPHIC_CONTROL: Final = b"!\xf9"
_HAS_PALETTE, _INTERLACED, _HAS_TRANSPARENCY = 0x80, 0x40, 0x01
# Some programs write 4 for 3, and browsers allow for that.
_DISPOSALS: Final = {2: Disposal.CLEAR, 3: Disposal.RESTORE, 4: Disposal.RESTORE}
# A graphic control block's flags, hundredths of a second, and transparent index.
_NO_CONTROL: Final = (0, 0, 0)


def read_gif(data: bytes) -> Animation:
    """Return a GIF's animation. Raise if it is past a limit, damaged or cut short."""
    width, height, flags = unpack_from("<HHB", data, 6)
    shared_palette = _palette(data, 13, flags)
    at, control = 13 + len(shared_palette), _NO_CONTROL
    patches: list[Patch] = []
    while (kind := data[at : at + 1]) != _TRAILER:
        if kind == _IMAGE:
            patch, at = _read_patch(data, at + 1, shared_palette, control)
            patches.append(patch)
            limits.check_frames(len(patches))
            control = _NO_CONTROL
        elif kind == _EXTENSION:
            if data.startswith(_GRAPHIC_CONTROL, at):
                control = unpack_from("<BHB", data, at + 3)
            at = _end_of_blocks(data, at + 2)
        elif kind == b"\0":
            # Some programs leave a stray one between blocks.
            at += 1
        else:
            raise ValueError(f"{kind!r} at {at}")
    # As in browsers, the canvas grows for the first frame, and later ones are clipped.
    first = patches[0]
    size = (
        max(width, first.left + first.size[0]),
        max(height, first.top + first.size[1]),
    )
    limits.check_sizes([size] * len(patches))
    limits.check_sizes([each.size for each in patches])
    return Animation(size, patches)


def _read_patch(
    data: bytes, at: int, shared_palette: bytes, control: tuple[int, int, int]
) -> tuple[Patch, int]:
    """Return the patch whose image descriptor is at an offset, and where it ends."""
    left, top, width, height, flags = unpack_from("<4HB", data, at)
    palette = _palette(data, at + 9, flags)
    start = at + 9 + len(palette)
    end = _end_of_blocks(data, start + 1)
    control_flags, hundredths, index = control
    header = SIGNATURES[0] + pack("<HH3x", width, height)
    header += _IMAGE + pack("<4xHHB", width, height, flags & _INTERLACED)
    transparent = index if control_flags & _HAS_TRANSPARENCY else None
    pixels = memoryview(data)[start:end]
    patch = Patch(
        left,
        top,
        (width, height),
        10 * hundredths,
        _DISPOSALS.get(control_flags >> 2 & 7, Disposal.KEEP),
        blends=True,
        open=partial(_open, header, pixels, palette or shared_palette, transparent),
    )
    return patch, end


def _open(
    header: bytes, pixels: memoryview, palette: bytes, transparent: int | None
) -> Image.Image:
    """Decode one frame. Its header has no palette, so Pillow gives plain indices."""
    image = Image.open(BytesIO(b"".join((header, pixels, _TRAILER))), formats=["GIF"])
    image.load()
    # An index past the palette's end is black.
    image.putpalette(palette.ljust(3 * 256, b"\0"))
    if transparent is not None:
        image.info["transparency"] = transparent
    return image


def _palette(data: bytes, at: int, flags: int) -> bytes:
    return data[at : at + (6 << (flags & 7))] if flags & _HAS_PALETTE else b""


def _end_of_blocks(data: bytes, at: int) -> int:
    """Return the offset after a row of sub-blocks, each of which has its length."""
    while length := data[at]:
        at += length + 1
    return at + 1
