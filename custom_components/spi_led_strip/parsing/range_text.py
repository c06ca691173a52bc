"""Reads and writes lists of LEDs or pixels, such as `0-59, 80, 299-215`."""

from itertools import pairwise
import re
from typing import Final

from ..engine.pixels.ranges import Ranges
from ..engine.wire.chips import MAX_LEDS
from ..util.errors import ParseError, quoted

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


def write_ranges(ranges: Ranges) -> str:
    """Return ranges as people type them."""
    return ", ".join(
        str(first) if first == last else f"{first}-{last}" for first, last in ranges
    )
