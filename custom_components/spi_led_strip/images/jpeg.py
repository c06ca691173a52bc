"""Walks the markers of a JPEG, which tell what decoding it would cost. This blocks."""

import re
from typing import Final, NamedTuple

_SIGNATURE: Final = b"\xff\xd8\xff"
_START_OF_SCAN, _END_OF_IMAGE = 0xDA, 0xD9
# Not a stuffed byte, padding, or one of the markers that have no segment.
_MARKER: Final = re.compile(rb"\xff[^\x00\x01\xd0-\xd8\xff]")
# A search holds the GIL, so each covers only this much.
_SEARCH_BYTES: Final = 2**18


class Outline(NamedTuple):
    """How many scans a JPEG has, and whether it has its end marker."""

    scans: int
    has_end: bool


def read_outline(data: bytes) -> Outline:
    """Count a JPEG's scans. Any other file has none.

    Segments are skipped by their lengths, and the walk stops at the end marker, since
    comments, thumbnails and an appended video may contain any bytes.
    """
    at = scans = 0
    while data.startswith(_SIGNATURE) and at < len(data):
        if not (marker := _MARKER.search(data, at, at + _SEARCH_BYTES + 1)):
            at += _SEARCH_BYTES
            continue
        at, code = marker.end(), marker[0][1]
        if code == _END_OF_IMAGE:
            return Outline(scans, has_end=True)
        scans += code == _START_OF_SCAN
        at += int.from_bytes(data[at : at + 2])
    return Outline(scans, has_end=False)
