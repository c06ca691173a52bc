"""Parses colors as people and templates type them."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from functools import lru_cache
from itertools import islice
import re
from typing import Any, Final

from homeassistant.exceptions import ServiceValidationError
from homeassistant.util import color as color_util

from ..config.emitters import kelvin_color
from ..const import LOWEST_TYPED_KELVIN, MAX_WHITE_KELVIN
from ..engine.color.palettes import MAX_OWN_COLORS
from ..engine.wire.chips import MAX_LEDS
from ..util.errors import quoted, refusal
from .names import aliases_of, find_name, letters

# Three to five whole values from 0 to 255, as the engine's `Color` takes them.
type TypedColor = tuple[int, ...]

_MAX_COLOR_TEXT: Final = 64
_MAX_BREAKS_A_COLOR: Final = 8
_HEX: Final = re.compile(r"(?:#|0x)?((?:[0-9a-f]{2}){3,5})|#([0-9a-f]{3})")
_NUMBERS: Final = re.compile(r"(?:rgbw{0,2})?\s*[\[(]?([\d\s.,]+)[\])]?")
_KELVIN: Final = re.compile(r"(\d{4,5})\s*(?:°?\s*k|kelvin)")
_KELVINS: Final = range(LOWEST_TYPED_KELVIN, MAX_WHITE_KELVIN + 1)
_NAMED_WHITES: Final = {"warmwhite": 2700, "coolwhite": 4000, "coldwhite": 6500}
_VALUE: Final = r"(?:\d{1,5}(?:\.\d*)?|\.\d+)"
# A line whose commas are those of one color.
_ONE_COLOR: Final = re.compile(rf"[\s,]*{_VALUE}(?:\s*,\s*{_VALUE}){{2,4}}[\s,]*")
# All up to the next semicolon or line break that is not in brackets.
_LINE: Final = re.compile(r"(?:[\[(][^\[\]()]*+[\])]|[^;\r\n])++")
# One color in a line of several: a bracketed group, or all up to the next comma.
_LISTED: Final = re.compile(r"[^,\[\]()]*[\[(][^\[\]()]*[\])][^,]*|[^,]+")


def parse_color(value: Any) -> TypedColor:
    """Return the values of a name, a temperature, a hex code or a list."""
    try:
        if isinstance(value, str) and len(value) <= _MAX_COLOR_TEXT:
            return _parse_text(value)
        if isinstance(value, list | tuple):
            return _parse_numbers(value)
    except (TypeError, ValueError, OverflowError):
        pass
    raise refusal("invalid_color", value=quoted(value))


def parse_background(value: Any) -> TypedColor | None:
    """Return a look's background, or None for black and for `none`."""
    if find_name(value, ["none"]):
        return None
    try:
        color = parse_color(value)
    except ServiceValidationError as err:
        raise refusal("invalid_background", value=quoted(value)) from err
    return color if any(color) else None


def parse_colors(value: Any, limit: int = MAX_LEDS) -> list[TypedColor]:
    """Return the colors in a list, in a text of several, or in a single color.

    This runs on the event loop, for up to 10,000 colors, so it has to stay quick.
    """
    if isinstance(value, str):
        value = _split(value, limit)
    if not isinstance(value, list | tuple) or not value:
        raise refusal("no_colors")
    if len(value) > limit:
        raise refusal("too_many_colors", limit=limit)
    with suppress(TypeError, ValueError, OverflowError):
        return [_parse_numbers(value)]
    return list(map(parse_color, value))


def parse_own_colors(value: Any) -> tuple[TypedColor, ...]:
    """Return the few colors of the palette `custom`."""
    return tuple(parse_colors(value, MAX_OWN_COLORS))


def hex_code(color: Sequence[float]) -> str:
    """Return a color as text such as `#ff0000`."""
    return f"#{bytes(map(round, color)).hex()}"


def hex_codes(colors: Iterable[Sequence[float]]) -> str:
    """Return colors as text that reads back as the same colors."""
    return ", ".join(map(hex_code, colors))


def _split(text: str, limit: int) -> list[str]:
    if len(text) > limit * _MAX_COLOR_TEXT:
        raise refusal("too_many_colors", limit=limit)
    text = text.strip()
    inside = text[1:-1]
    # Brackets round the whole list, not those of its first and last colors.
    if text[:1] + text[-1:] in ("[]", "()") and not re.match(
        r"[^\[(\])]*[\])]", inside
    ):
        text = inside
    # Blank lines give no colors, so they need a limit of their own.
    if sum(map(text.count, ";\r\n")) > _MAX_BREAKS_A_COLOR * limit:
        raise refusal("too_many_colors", limit=limit)
    parts: list[str] = []
    for line in _LINE.findall(text):
        if "," not in line or _is_one_color(line):
            parts += () if line.isspace() else (line.strip(),)
        else:
            listed = filter(None, (each[0].strip() for each in _LISTED.finditer(line)))
            parts += islice(listed, limit + 1)
        if len(parts) > limit:
            raise refusal("too_many_colors", limit=limit)
    return parts


def _is_one_color(line: str) -> bool:
    return len(line) <= _MAX_COLOR_TEXT and _ONE_COLOR.fullmatch(line) is not None


# Pictures repeat their colors, and names are slow to look up.
@lru_cache(maxsize=1024)
def _parse_text(typed: str) -> TypedColor:
    text = typed.strip(" \t\r\n'\"").lower()
    if match := _HEX.fullmatch(text):
        return tuple(
            bytes.fromhex(match[1] or "".join(2 * digit for digit in match[2]))
        )
    if match := _NUMBERS.fullmatch(text):
        return _parse_numbers(match[1].replace(",", " ").split())
    name = letters(aliases_of("color").get(letters(text), text))
    match = _KELVIN.fullmatch(text)
    kelvin = int(match[1]) if match else _NAMED_WHITES.get(name)
    if kelvin is not None and kelvin in _KELVINS:
        return tuple(map(round, kelvin_color(kelvin)))
    return tuple(color_util.color_name_to_rgb(name))


def _parse_numbers(values: Sequence[Any]) -> TypedColor:
    if not 3 <= len(values) <= 5:
        raise ValueError
    kinds = set(map(type, values))
    # A string of six digits is a hex code, however small a number it spells.
    if bool in kinds or (str in kinds and any(map(_is_hex_code, values))):
        raise ValueError
    # bytes() refuses what lies outside 0 to 255.
    return tuple(bytes(values if kinds == {int} else map(round, map(float, values))))


def _is_hex_code(value: object) -> bool:
    return type(value) is str and len(value) > 5 and bool(_HEX.fullmatch(value.strip()))
