"""Reads and writes a list of positions as a table, with one LED a row."""

from collections.abc import Iterable
from itertools import islice
import re
from typing import Final, NamedTuple

from ...config.maps import PositionList
from ...util.errors import ParseError, quoted
from .cells import (
    FIRST_ROWS,
    Cells,
    cleaned,
    guess_separator,
    split_rows,
    without_comment,
)
from .numbers import check_led_count, is_number, read_number, read_whole
from .position_rows import Row

_INDEX: Final = "index"
# What each name in a header stands for.
_COLUMNS: Final = {_INDEX: _INDEX, "led": _INDEX, "u": "x", "v": "y"} | {
    axis: axis for axis in "xyz"
}
_UNIT: Final = re.compile(r"\([^()]*\)|\[[^\[\]]*\]")
# Such as `# x y z`, which numpy writes, or `#,x,y`, where the `#` heads the index.
_COMMENTED_HEADER: Final = re.compile(
    r"^#([,;\t]?)((?:[ \t,;]*+(?:index|led|[xyzuv])\b){2,4})[ \t,;]*+$",
    re.MULTILINE | re.IGNORECASE,
)
_THOUSANDS: Final = re.compile(r"\W?[1-9]\d{0,2}[.,]\d{3}")
_HUNDREDS: Final = re.compile(r"\W?[1-9]\d\d")


class _Header(NamedTuple):
    """The meaning of each of a table's columns, or None for one that is ignored."""

    line: int
    names: list[str | None]
    separator: str


def read_table(given: str) -> list[Row]:
    """Return the rows below any title and header."""
    text = cleaned(given)
    header = _find_header(text)
    separator = header.separator if header else guess_separator(text)
    rows = []
    for row in split_rows(text, separator):
        if row.line > (header.line if header else 0):
            rows.append(row)
            check_led_count(len(rows) - FIRST_ROWS)
    if not header:
        rows = _below_title(rows, separator)
        header = _commented_header(given, rows[0], separator) if rows else None
    indices: list[int | None] = [None] * len(rows)
    if header:
        rows, indices = _by_name(header, rows)
    found = [
        Row(line, [read_number(each, line) for each in cells], index)
        for (line, cells), index in zip(rows, indices, strict=True)
    ]
    _check_decimal_marks(rows, separator)
    return found


def write_table(positions: PositionList) -> str:
    """Return a header and a row for each position, with every digit."""
    given = {
        _INDEX: positions.indices,
        "x": positions.x,
        "y": positions.y,
        "z": positions.z,
    }
    columns = {name: values for name, values in given.items() if values}
    rows = (
        ", ".join(repr(each).removesuffix(".0") for each in row)
        for row in zip(*columns.values(), strict=True)
    )
    return "\n".join((", ".join(columns), *rows))


def _names(cells: Iterable[str]) -> list[str | None]:
    return [
        _COLUMNS.get(re.split("[#/]", each)[0].strip(' \t",').lower()) for each in cells
    ]


def _find_header(text: str) -> _Header | None:
    """Return the last row that names x and y, above the first row of numbers."""
    found = None
    for match in islice(re.finditer(r"(?m)^[ \t,;]*+.{1,2000}", text), 2 * FIRST_ROWS):
        words = re.findall(r'[^\s,;"]+', row := match[0])
        if header := _as_header(_UNIT.sub("", row)):
            found = _Header(text.count("\n", 0, match.start()) + 1, *header)
        elif found and any(map(is_number, words)):
            # It may have been typed above rows that were pasted from elsewhere.
            if found.separator not in row or found.separator == " ":
                return found._replace(separator=guess_separator(text[match.start() :]))
            break
        elif len(words) > 1 and all(map(is_number, words)):
            break
    return found


def _as_header(row: str) -> tuple[list[str | None], str] | None:
    """Return a row's column names and their separator, if it names x and y."""
    for separator in (";", "\t", ",", None):
        names = _names(row.rstrip(" \t,;").split(separator))
        if {"x", "y"} <= set(names):
            return names, separator or " "
    return None


def _commented_header(text: str, first: Cells, separator: str) -> _Header | None:
    """Return a comment above the first row as a header, if it names its cells."""
    above = "\n".join(text.split("\n", first.line)[: first.line - 1])
    for is_index, words in _COMMENTED_HEADER.findall(above)[-1:]:
        names = _names(re.findall(r"\w+", words))
        if is_index and len(names) < len(first.cells):
            names.insert(0, _INDEX)
        if {"x", "y"} <= set(names) and len(names) == len(first.cells):
            return _Header(first.line - 1, names, separator)
    return None


def _by_name(
    header: _Header, rows: list[Cells]
) -> tuple[list[Cells], list[int | None]]:
    """Return each row's coordinates in the order x, y and z, and each one's index."""
    columns = {name: column for column, name in enumerate(header.names) if name}
    if any(header.names.count(name) > 1 for name in columns):
        raise ParseError("map_bad_header", line=header.line)
    last, index = max(columns.values()), columns.get(_INDEX)
    axes = [columns[axis] for axis in "xyz" if axis in columns]
    coordinates, indices = [], list[int | None]()
    for line, given in rows:
        # Before that, a `#` belongs to some other column, such as a color.
        cells = given[:last] + without_comment(given[last:])
        if any(map(is_number, cells[len(header.names) :])):
            raise ParseError("map_extra_number", line=line)
        cells += [""] * (last + 1 - len(cells))
        coordinates.append(Cells(line, [cells[each] for each in axes]))
        indices.append(None if index is None else read_whole(cells[index], line))
    return coordinates, indices


def _below_title(rows: list[Cells], separator: str) -> list[Cells]:
    """Return the rows of numbers in a table that has no header.

    A damaged row that passes for a title is not lost: the rows are then too few.
    """
    rows = [Cells(line, without_comment(cells)) for line, cells in rows]
    rows = [row for row in rows if row.cells]
    if separator.isspace():
        # People line columns up with several tabs.
        rows = [Cells(line, list(filter(None, cells))) for line, cells in rows]
    first = next(
        (n for n, row in enumerate(rows) if not _is_words(row, separator)), None
    )
    if first is None:
        return []
    for line, cells in rows[:first]:
        has_columns = 1 < sum(map(bool, cells)) == sum(map(bool, rows[first].cells))
        if all(_names(filter(None, cells))) or (has_columns and separator != " "):
            raise ParseError("map_bad_header", line=line)
    rows = rows[first:]
    # A table may begin in any column of a spreadsheet.
    margin = min(next(n for n, cell in enumerate(row.cells) if cell) for row in rows)
    return [Cells(line, cells[margin : margin + 4]) for line, cells in rows]


def _is_words(row: Cells, separator: str) -> bool:
    """Return whether a row has no number or, if split at spaces, begins with a word."""
    is_phrase = separator == " " and re.match(r"[^\W\d]{4}", row.cells[0])
    return bool(is_phrase) or not any(map(is_number, row.cells))


def _check_decimal_marks(rows: list[Cells], separator: str) -> None:
    """Refuse a number whose comma or point may be there to group its thousands."""
    cells = [(line, cell) for line, row in rows for cell in row]
    points, commas = ([each for each in cells if mark in each[1]] for mark in ".,")
    suspects = commas or (points if separator == ";" else [])
    if points and commas:
        suspects = [max(points[0], commas[0])]
    elif not (
        all(_THOUSANDS.fullmatch(cell) for _, cell in suspects)
        and any(_HUNDREDS.fullmatch(cell) for _, cell in cells)
    ):
        return
    for line, cell in suspects:
        raise ParseError("map_unclear_number", line=line, value=quoted(cell))
