"""Parses colors as people and templates type them."""

from collections.abc import Iterable, Sequence, Sized
from contextlib import suppress
from itertools import islice
import re
from typing import Any, Final

from homeassistant.core import HomeAssistant
from homeassistant.util import color as color_util

from ..color_modes import kelvin_color
from ..const import LOWEST_TYPED_KELVIN, MAX_WHITE_KELVIN
from ..engine.looks.palettes import MAX_OWN_COLORS
from ..engine.wire.chips import MAX_LEDS
from ..errors import quoted, refusal
from .names import letters

# Three to five whole values from 0 to 255, as the engine's `Color` takes them.
type TypedColor = tuple[int, ...]

_MAX_COLOR_TEXT: Final = 64
# Up to here, parsing takes about a millisecond and keeps the call in its frame.
_QUICK_LENGTH: Final = 1000
_HEX: Final = re.compile(r"(?:#|0x)?((?:[0-9a-f]{2}){3,5})|#([0-9a-f]{3})")
_NUMBERS: Final = re.compile(r"(?:rgbw{0,2})?\s*[\[(]?([\d\s.,]+)[\])]?")
_KELVIN: Final = re.compile(r"(\d{4,5})\s*(?:°?\s*k|kelvin)")
_KELVINS: Final = range(LOWEST_TYPED_KELVIN, MAX_WHITE_KELVIN + 1)
_NAMED_WHITES: Final = {"warmwhite": 2700, "coolwhite": 4000, "coldwhite": 6500}
# All up to the next semicolon or line break that is not in brackets.
_LINE: Final = re.compile(r"(?:[\[(][^\[\]()]*+[\])]|[^;\r\n])++")
# One color in a line of several: a bracketed group, or all up to the next comma.
_LISTED: Final = re.compile(r"[^,\[\]()]*[\[(][^\[\]()]*[\])][^,]*|[^,]+")


def parse_color(value: Any) -> TypedColor:
    """Return the values of a name, a temperature, a hex code or a list."""
    with suppress(TypeError, ValueError, OverflowError):
        if isinstance(value, str) and len(value) <= _MAX_COLOR_TEXT:
            return _parse_text(value.strip(" \t\r\n'\"").lower())
        if isinstance(value, list | tuple):
            return _parse_numbers(value)
    raise refusal("invalid_color", value=quoted(value))


async def async_parse_colors(hass: HomeAssistant, value: Any) -> list[TypedColor]:
    """Return the colors in a list, in a text of several, or in a single color."""
    if isinstance(value, Sized) and len(value) > _QUICK_LENGTH:
        return await hass.async_add_executor_job(_parse_colors, value, MAX_LEDS)
    return _parse_colors(value, MAX_LEDS)


def parse_own_colors(value: Any) -> tuple[TypedColor, ...]:
    """Return the same for the few colors of the palette `custom`."""
    return tuple(_parse_colors(value, MAX_OWN_COLORS))


def hex_code(color: Sequence[float]) -> str:
    """Return a color as text such as `#ff0000`."""
    return f"#{bytes(map(round, color)).hex()}"


def hex_codes(colors: Iterable[Sequence[float]]) -> str:
    """Return colors as text that reads back as the same colors."""
    return ", ".join(map(hex_code, colors))


def _parse_colors(value: Any, limit: int) -> list[TypedColor]:
    if isinstance(value, str):
        value = _split(value, limit)
    if not isinstance(value, list | tuple) or not value:
        raise refusal("no_colors")
    if len(value) > limit:
        raise refusal("too_many_colors", limit=limit)
    with suppress(TypeError, ValueError, OverflowError):
        return [_parse_numbers(value)]
    return [parse_color(each) for each in value]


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
    parts = (part for line in _LINE.finditer(text) for part in _split_line(line[0]))
    # One past the limit is enough to be refused.
    return list(islice(parts, limit + 1))


def _split_line(line: str) -> Iterable[str]:
    """Return the colors in a line. Its commas may also be those of one color."""
    if len(line) <= _MAX_COLOR_TEXT:
        with suppress(ValueError, OverflowError):
            _parse_numbers(line.strip(" ,").split(","))
            return [line]
    return (match[0] for match in _LISTED.finditer(line) if not match[0].isspace())


def _parse_text(text: str) -> TypedColor:
    if match := _HEX.fullmatch(text):
        return tuple(
            bytes.fromhex(match[1] or "".join(2 * digit for digit in match[2]))
        )
    if match := _NUMBERS.fullmatch(text):
        return _parse_numbers(match[1].replace(",", " ").split())
    match = _KELVIN.fullmatch(text)
    kelvin = int(match[1]) if match else _NAMED_WHITES.get(letters(text))
    if kelvin is not None and kelvin in _KELVINS:
        return tuple(map(round, kelvin_color(kelvin)))
    return tuple(color_util.color_name_to_rgb(letters(text)))


def _parse_numbers(values: Sequence[Any]) -> TypedColor:
    if len(values) not in (3, 4, 5) or bool in map(type, values):
        raise ValueError
    # A string of six digits is a hex code, however small a number it spells.
    if any(type(each) is str and _HEX.fullmatch(each.strip()) for each in values):
        raise ValueError
    # bytes() refuses what lies outside 0 to 255.
    return tuple(bytes([round(float(each)) for each in values]))
