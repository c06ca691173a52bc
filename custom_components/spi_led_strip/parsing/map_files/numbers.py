"""Reads the numbers in a map, and holds it to its limits."""

from math import isfinite
import re
from typing import Final

from ...engine.wire.chips import MAX_LEDS
from ...util.errors import ParseError, quoted

# With a decimal point or a decimal comma, and perhaps an exponent.
_NUMBER: Final = re.compile(
    r"[-+\N{MINUS SIGN}]?(\d+(\.\d*|,\d+)?|\.\d+)([eE][-+]?\d+)?", re.ASCII
)
_TO_PYTHON: Final = str.maketrans(",\N{MINUS SIGN}", ".-")
# Far past any LED or cell, and small enough for every kind of storage.
_MAX_WHOLE: Final = 10**9
# WLED's largest matrix.
_MAX_FILE_PIXELS: Final = 255 * 255


def is_number(text: str) -> bool:
    """Return whether a text is a number as a spreadsheet or a program writes it."""
    return _NUMBER.fullmatch(text) is not None


def read_number(value: object, line: int) -> float:
    """Return the finite number in a cell's text or in a JSON value."""
    if value in ("", None):
        raise ParseError("map_missing_number", line=line)
    number = value
    if isinstance(value, str) and is_number(value):
        number = float(value.translate(_TO_PYTHON))
    if isinstance(number, float) and isfinite(number):
        return number
    raise ParseError("map_bad_number", line=line, value=quoted(value))


def read_whole(value: object, line: int) -> int:
    """Return a whole number of at least 0, such as an index or a width."""
    number = read_number(value, line)
    if number.is_integer() and 0 <= number <= _MAX_WHOLE:
        return int(number)
    raise ParseError("map_bad_index", line=line, value=quoted(number))


def check_led_count(count: int) -> None:
    """Refuse a file as soon as it is known to have too many LEDs."""
    if count > MAX_LEDS:
        raise ParseError("map_too_many_leds", limit=MAX_LEDS)


def check_pixel_count(count: int) -> None:
    """Refuse a ledmap with too many pixels, or a model that fills too many cells."""
    if count > _MAX_FILE_PIXELS:
        raise ParseError("map_too_many_pixels", limit=_MAX_FILE_PIXELS)
