"""Writes GIFs and animated PNGs byte by byte, with frames that Pillow cannot make."""

from struct import pack
from typing import NamedTuple
import zlib

import numpy as np

from .images import COLORS

# "." is transparent, and "h" is half-transparent white.
INKS = {name: (*color, 255) for name, color in COLORS.items()} | {
    ".": (255, 255, 255, 0),
    "h": (255, 255, 255, 128),
}
KEEP, CLEAR, RESTORE = range(3)


class Patch(NamedTuple):
    letters: str
    left: int = 0
    top: int = 0
    disposal: int = KEEP
    blends: bool = True
    # In hundredths of a second.
    time: int = 30

    @property
    def size(self):
        rows = self.letters.split()
        return (len(rows[0]), len(rows)) if rows else (0, 0)


def gif(size, *patches):
    """Return a GIF whose background color is white."""
    names = list(INKS)
    file = b"GIF89a" + pack("<2H3B", *size, 0x82, names.index("w"), 0)
    file += b"".join(bytes(ink[:3]) for ink in INKS.values()).ljust(24, b"\0")
    for patch in patches:
        flags = (patch.disposal + 1) << 2 | ("." in patch.letters)
        file += b"!\xf9" + pack("<2BH2B", 4, flags, patch.time, names.index("."), 0)
        file += b"," + pack("<4HB", patch.left, patch.top, *patch.size, 0)
        # Codes of 4 bits. Clearing the table before each pixel keeps them that short.
        codes = [8 | names.index(each) << 4 for each in patch.letters if each != " "]
        file += bytes([3, len(codes) + 1, *codes, 9, 0])
    return file + b";"


def apng_chunks(size, *patches):
    """Return the kind and body of each chunk of an animated PNG."""
    chunks = [(b"IHDR", pack(">2I5B", *size, 8, 6, 0, 0, 0))]
    chunks.append((b"acTL", pack(">2I", len(patches), 0)))
    for number, patch in enumerate(patches):
        control = pack(
            ">5I", max(2 * number - 1, 0), *patch.size, patch.left, patch.top
        )
        control += pack(">2H2B", patch.time, 0, patch.disposal, patch.blends)
        rows = ([INKS[each] for each in row] for row in patch.letters.split())
        pixels = zlib.compress(b"".join(b"\0" + bytes(np.uint8(row)) for row in rows))
        data = (b"fdAT", pack(">I", 2 * number) + pixels)
        chunks += [(b"fcTL", control), data if number else (b"IDAT", pixels)]
    return [*chunks, (b"IEND", b"")]


def png_of(chunks):
    return b"\x89PNG\r\n\x1a\n" + b"".join(
        pack(">I", len(body)) + kind + body + pack(">I", zlib.crc32(kind + body))
        for kind, body in chunks
    )


def apng(size, *patches):
    return png_of(apng_chunks(size, *patches))
