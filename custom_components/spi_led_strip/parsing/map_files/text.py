"""Decodes a map's file, tells its format from its content, and writes a map as text."""

from codecs import BOM_UTF16_BE, BOM_UTF16_LE
from contextlib import suppress
import re
from typing import Final

from ...config.maps import Ledmap, Map, PositionList, XlightsModel
from ...util.characters import whole_characters
from ...util.errors import ParseError
from .json_maps import is_json, read_json, write_ledmap
from .position_rows import position_list
from .tables import read_table, write_table
from .xlights import read_xlights, write_xlights

_MAX_MEGABYTES: Final = 2
MAX_BYTES: Final = _MAX_MEGABYTES * 1_000_000
_CONTROL_CHARACTER: Final = re.compile(r"[\x00-\x08\x0e-\x1f]")


def decode_map(file: bytes) -> str:
    """Return the text of a file in UTF-8, UTF-16 or Windows-1252."""
    _check_size(len(file))
    for encoding in _likely_encodings(file):
        with suppress(UnicodeError):
            if not _CONTROL_CHARACTER.search(text := file.decode(encoding)):
                return text
    raise ParseError("map_not_text")


def parse_map(text: str, led_count: int) -> Map:
    """Return the map in a text, for a segment of so many LEDs."""
    _check_size(len(text))
    text = (
        whole_characters(text)
        .lstrip("\N{BYTE ORDER MARK}")
        .replace("\r\n", "\n")
        .replace("\r", "\n")
    )
    if text.lstrip().startswith("<"):
        return read_xlights(text, led_count)
    if is_json(text):
        return read_json(text, led_count)
    return position_list(read_table(text), led_count)


def write_map(given: Map) -> str:
    """Return a text that gives the same map again."""
    match given:
        case PositionList():
            return write_table(given)
        case XlightsModel():
            return write_xlights(given)
        case Ledmap():
            return write_ledmap(given)


def _check_size(size: int) -> None:
    if size > MAX_BYTES:
        raise ParseError("map_too_large", limit=_MAX_MEGABYTES)


def _likely_encodings(file: bytes) -> tuple[str, ...]:
    if file.startswith((BOM_UTF16_LE, BOM_UTF16_BE)):
        return ("utf-16",)
    # Without its byte order mark, UTF-16 shows in the zeros beside ASCII characters.
    for first, encoding in enumerate(("utf-16-be", "utf-16-le")):
        if file[first::2].count(0) > 0.4 * len(file):
            return (encoding,)
    return "utf-8-sig", "cp1252"
