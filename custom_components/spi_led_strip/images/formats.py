"""Which file formats are read, and how to recognize some that are not."""

import re
from typing import Final

from PIL import features

# As Pillow names them. GIFs are not among them, since `gif.py` opens those.
PILLOW_FORMATS: Final = (
    *("PNG", "JPEG", "WEBP", "BMP"),
    *(["AVIF"] if "avif" in features.modules and features.check("avif") else []),
)
_HEAD_BYTES: Final = 4096
_AVIF_BRANDS: Final = {b"avif", b"avis"}
_HEIC_BRANDS: Final = {b"heic", b"heix", b"hevc", b"hevx", b"mif1", b"msf1"}
# The root element, after any byte order mark, declaration, comment or document type.
_SVG: Final = re.compile(
    rb"(\xef\xbb\xbf)?(\s|<\?.*?\?>|<!--.*?-->)*+<(!DOCTYPE\s+)?svg\b", re.DOTALL
)
# "BM", the sizes and an offset, and then the length of the header.
_BMP: Final = re.compile(rb"BM.{13}\0\0\0", re.DOTALL)


def unreadable_format(data: bytes, error: Exception) -> str | None:
    """Return the name of a file's format, if that is why Pillow raised an error."""
    head = data[:_HEAD_BYTES]
    if head[4:8] == b"ftyp":
        end = min(int.from_bytes(head[:4]), len(head))
        brands = {head[at : at + 4] for at in range(8, end, 4)}
        # Both kinds may have the brand `mif1`.
        if brands & _AVIF_BRANDS:
            return None if "AVIF" in PILLOW_FORMATS else "AVIF"
        return "HEIC" if brands & _HEIC_BRANDS else None
    if _BMP.match(head) and str(error).startswith("Unsupported BMP"):
        return "BMP"
    return "SVG" if _SVG.match(head) else None
