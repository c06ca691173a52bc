"""Reads positions as a JSON array or object, and reads and writes WLED's ledmap."""

from itertools import batched
import re
from typing import Final

from ...config.maps import Ledmap, Map
from ...engine.wire.chips import MAX_LEDS
from ...util.errors import ParseError, quoted
from .json_reader import BLANK, JsonReader
from .numbers import (
    check_led_count,
    check_pixel_count,
    is_number,
    read_number,
    read_whole,
)
from .position_rows import Row, position_list

_MAX_COORDINATES: Final = 3
# An object, an array of arrays, or one flat array. Several flat ones are a table.
_JSON: Final = re.compile(rf"{BLANK}(?:\{{|\[{BLANK}[\[{{]|\[[^\[\]]*+\]?{BLANK}\Z)")
_WRITTEN_PER_LINE: Final = 20


def is_json(text: str) -> bool:
    """Return whether a text is meant to be JSON."""
    return _JSON.match(text) is not None


def read_json(text: str, led_count: int) -> Map:
    """Return the map of a segment of so many LEDs."""
    reader = JsonReader(text)
    found = (
        _read_object(reader) if reader.next_character == "{" else _read_array(reader)
    )
    reader.check_is_at_end()
    if not isinstance(found, Ledmap):
        return position_list(found, led_count)
    if not any(0 <= each < led_count for each in found.indices):
        raise ParseError("map_no_leds")
    return found


def write_ledmap(ledmap: Ledmap) -> str:
    """Return a ledmap as JSON, with a line for each of its rows."""
    sizes = {"width": ledmap.width, "height": ledmap.height}
    head = "".join(f'"{name}": {size}, ' for name, size in sizes.items() if size)
    rows = batched(ledmap.indices, ledmap.width or _WRITTEN_PER_LINE, strict=False)
    body = ",\n".join(", ".join(map(str, row)) for row in rows)
    return f'{{{head}"map": [\n{body}\n]}}'


def _read_array(reader: JsonReader) -> list[Row]:
    rows: list[Row] = []
    for _ in reader.elements():
        if not rows and reader.next_character not in "[{":
            raise ParseError("map_flat_list")
        rows.append(_read_row(reader))
        check_led_count(len(rows))
    return rows


def _read_object(reader: JsonReader) -> Ledmap | list[Row]:
    """Return a ledmap, or else the positions under each LED's index."""
    rows: list[Row] = []
    indices: tuple[int, ...] | None = None
    # By key: the line and the value.
    others: dict[str, tuple[int, object]] = {}
    for key in reader.members():
        if key == "map" and indices is None:
            indices = _read_indices(reader)
        elif is_number(key) and reader.next_character == "[":
            rows.append(_read_row(reader, read_whole(key, reader.line)))
        elif key in others or key == "map":
            raise ParseError("map_bad_json", line=reader.line)
        else:
            others[key] = reader.line, reader.value()
        check_led_count(len(rows) + len(others))
    if indices is not None:
        return _ledmap(indices, others)
    for key, (line, value) in others.items():
        if is_number(key):
            raise _no_position(value, line)
        raise ParseError("map_unknown_key", line=line, value=quoted(key))
    return rows


def _read_row(reader: JsonReader, led: int | None = None) -> Row:
    row = Row(reader.line, [], led)
    if reader.next_character != "[":
        raise _no_position(reader.value(), row.line)
    for _ in reader.elements():
        line = reader.line
        if len(row.position) == _MAX_COORDINATES:
            raise ParseError("map_extra_number", line=line)
        row.position.append(read_number(reader.value(), line))
    return row


def _no_position(value: object, line: int) -> ParseError:
    if value is None or isinstance(value, float):
        return ParseError("map_missing_number", line=line)
    return ParseError("map_bad_number", line=line, value=quoted(value))


def _read_indices(reader: JsonReader) -> tuple[int, ...]:
    """Return a ledmap's list, with -1 for whatever no segment could have."""
    indices = []
    for _ in reader.elements():
        line = reader.line
        if not (number := read_number(reader.value(), line)).is_integer():
            raise ParseError("map_bad_index", line=line, value=quoted(number))
        indices.append(int(number) if 0 <= number < MAX_LEDS else -1)
        check_pixel_count(len(indices))
    return tuple(indices)


def _ledmap(indices: tuple[int, ...], others: dict[str, tuple[int, object]]) -> Ledmap:
    width, height = (
        read_whole(value, line) if value is not None else 0
        for line, value in (others.get(key, (0, None)) for key in ("width", "height"))
    )
    check_pixel_count(max(width, 1) * max(height, 1))
    return Ledmap(indices, width, height)
