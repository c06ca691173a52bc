"""Reads and writes lists of LEDs or pixels, such as `0-59, 80, 299-215`."""

from itertools import pairwise
import re
from typing import Any, Final

from ..const import ATTR_PIXELS
from ..engine.pixels.ranges import Ranges
from ..engine.wire.chips import MAX_LEDS
from ..util.errors import ParseError, quoted, refusal

# Room to name every LED by itself, with spaces to spare.
_MAX_CHARACTERS: Final = 10 * MAX_LEDS
# Quotes come with a list that a program sends. Phones turn `..` and `--` into the rest.
_IGNORED: Final = re.compile(r"""[\[\](){}'"]""")
_JOINER: Final = re.compile(r"\.\.|[-\N{EN DASH}\N{EM DASH}\N{HORIZONTAL ELLIPSIS}]")
_RANGE: Final = re.compile(r"(\d{1,9})(?:-(\d{1,9}))?", re.ASCII)


def parse_ranges(field: str, text: str) -> Ranges:
    """Return the ranges in a text, or raise ParseError with a key for that field."""
    if len(text) > _MAX_CHARACTERS:
        raise ParseError(f"{field}_too_long", limit=_MAX_CHARACTERS)
    ranges: list[tuple[int, int]] = []
    for row in _IGNORED.sub(" ", text).splitlines():
        joined = "-".join(each.strip() for each in _JOINER.split(row))
        for word in re.findall(r"[^\s,;]+", joined):
            if not (match := _RANGE.fullmatch(word)):
                raise ParseError(f"invalid_{field}", value=quoted(word))
            ranges.append((int(match[1]), int(match[2] or match[1])))
    for (_, highest), (lowest, _) in pairwise(sorted(map(sorted, ranges))):
        if lowest <= highest:
            raise ParseError(f"{field}_twice", number=lowest)
    return tuple(ranges)


def pixel_ranges(value: Any) -> Ranges:
    """Validate an action's `pixels`: a number, a text, or a list of those."""
    parts = value if isinstance(value, list | tuple) else [value]
    # The action editor and templates give whole numbers as floats.
    text = ",".join(
        f"{each:.0f}" if isinstance(each, float) and each.is_integer() else str(each)
        for each in parts[:_MAX_CHARACTERS]
    )
    try:
        ranges = parse_ranges(ATTR_PIXELS, text)
    except ParseError as err:
        raise refusal(err.key, **err.placeholders) from err
    if not ranges:
        raise refusal("invalid_pixels", value=quoted(value))
    return ranges


def write_ranges(ranges: Ranges) -> str:
    """Return ranges as people type them."""
    return ", ".join(
        str(first) if first == last else f"{first}-{last}" for first, last in ranges
    )
