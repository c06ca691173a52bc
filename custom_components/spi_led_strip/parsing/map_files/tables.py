"""Reads and writes a list of positions as a table, with one LED a row."""

from collections import Counter
from collections.abc import Iterator
import csv
from io import StringIO
from itertools import islice
import re
from typing import Final, NamedTuple

from ...config.maps import PositionList
from ...util.errors import ParseError
from .numbers import check_led_count, is_number, read_number, read_whole
from .position_rows import Row

_INDEX: Final = "index"
# What each name in a header stands for.
_COLUMNS: Final = {_INDEX: _INDEX, "led": _INDEX, "u": "x", "v": "y"} | {
    axis: axis for axis in "xyz"
}
# The rows among which a title and a header are looked for, and the separator.
_FIRST_ROWS: Final = 50
# A spreadsheet's errors, such as #DIV/0! and #N/A, are not comments.
_COMMENT: Final = re.compile(r"#(?![A-Z/0]{3,5}[!?]|N/A\b)|//")
# It quotes a comment that has a comma.
_COMMENT_LINE: Final = re.compile(rf'^[ \t]*"?(?:{_COMMENT.pattern}).*', re.MULTILINE)
# Round the whole row, since accountants put a negative number in brackets.
_BRACKETED_ROW: Final = re.compile(
    r"^[ \t]*[\[(]([^\])\n]*)[\])](?=[ \t,;]*+(?:$|#|//))", re.MULTILINE
)
_UNIT_OR_COMMENT: Final = re.compile(r"[(\[#/].*", re.DOTALL)


class _Cells(NamedTuple):
    """The cells of a row, with its line in the file."""

    line: int
    cells: list[str]


def read_table(text: str) -> list[Row]:
    """Return the rows below any title and header."""
    text = _BRACKETED_ROW.sub(r"\1", _COMMENT_LINE.sub("", text))
    rows = []
    for row in _split(text, _separator(text)):
        rows.append(row)
        check_led_count(len(rows) - _FIRST_ROWS)
    if (header := _find_header(rows)) is None:
        return _read_bare(rows)
    return _read_below_header(rows[header], rows[header + 1 :])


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


def _separator(text: str) -> str:
    """Return the separator of most of the first rows that have a digit.

    It is one for the whole file, or `3,5;` in a damaged row would pass for two numbers.
    """
    rows = (each[0] for each in re.finditer(r"^[^\d\n]*+\d.*", text, re.MULTILINE))
    guesses = Counter(map(_guess_separator, islice(rows, _FIRST_ROWS)))
    return max(guesses, key=guesses.__getitem__, default=",")


def _guess_separator(row: str) -> str:
    # Quoted text and a comment may have any separator in them.
    row = re.sub(r" (#|//).*", "", re.sub(r'"[^"]*"', "0", row)).strip(" \t\n,;")
    if ";" in row:
        return ";"
    if "\t" in row and ",\t" not in row:
        return "\t"
    words = row.split()
    has_decimal_commas = len(words) > 1 and all(map(is_number, words))
    return "," if "," in row and not has_decimal_commas else " "


def _split(text: str, separator: str) -> Iterator[_Cells]:
    """Yield the rows that are not empty."""
    if separator == " ":
        text = text.replace("\t", " ")
    reader = csv.reader(StringIO(text), delimiter=separator, skipinitialspace=True)
    line = 1
    try:
        for row in reader:
            if any(row) and any(cells := [each.strip().rstrip(",;") for each in row]):
                # A stray quote makes one cell of all the rows after it.
                if reader.line_num > line and _has_rows(cells, separator):
                    raise ParseError("map_open_quote", line=line)
                yield _Cells(line, cells)
            line = reader.line_num + 1
    except csv.Error as err:
        raise ParseError("map_open_quote", line=line) from err


def _has_rows(cells: list[str], separator: str) -> bool:
    """Return whether a cell of several lines goes on with rows of numbers."""
    lines = (line for cell in cells for line in cell.split("\n")[1:])
    return any(
        sum(is_number(each.strip()) for each in line.split(separator)) > 1
        for line in lines
    )


def _column_names(row: _Cells) -> list[str | None]:
    return [
        _COLUMNS.get(_UNIT_OR_COMMENT.sub("", each).strip().lower())
        for each in row.cells
    ]


def _find_header(rows: list[_Cells]) -> int | None:
    """Return the index of the last row that names x and y, above the numbers."""
    found = None
    for index, row in enumerate(rows[:_FIRST_ROWS]):
        filled = list(filter(None, row.cells))
        if len(filled) > 1 and all(map(is_number, filled)):
            break
        if {"x", "y"} <= set(_column_names(row)):
            found = index
        elif found is not None and any(map(is_number, filled)):
            break
    return found


def _read_below_header(header: _Cells, rows: list[_Cells]) -> list[Row]:
    names = _column_names(header)
    columns = {name: index for index, name in enumerate(names) if name}
    if any(names.count(name) > 1 for name in columns):
        raise ParseError("map_bad_header", line=header.line)
    last, width = max(columns.values()), len(_trimmed(header.cells))
    found = []
    for line, given in rows:
        # Before that, a `#` belongs to some other column, such as a color.
        cells = given[:last] + _trimmed(given[last:])
        if any(map(is_number, cells[width:])):
            raise ParseError("map_extra_number", line=line)
        cells += [""] * (last + 1 - len(cells))
        position = [read_number(cells[columns[a]], line) for a in "xyz" if a in columns]
        led = read_whole(cells[columns[_INDEX]], line) if _INDEX in columns else None
        found.append(Row(line, position, led))
    return found


def _read_bare(rows: list[_Cells]) -> list[Row]:
    """Return the rows of a table that has no header, below any title."""
    rows = [_Cells(line, _trimmed(cells)) for line, cells in rows]
    first = next(
        (n for n, row in enumerate(rows) if any(map(is_number, row.cells))), None
    )
    if first is None:
        return []
    for row in rows[:first]:
        words = sum(map(bool, row.cells))
        if any(_column_names(row)) or 1 < words == sum(map(bool, rows[first].cells)):
            raise ParseError("map_bad_header", line=row.line)
    rows = [row for row in rows[first:] if row.cells]
    # A table may begin in any column of a spreadsheet.
    margin = min(next(n for n, cell in enumerate(row.cells) if cell) for row in rows)
    return [
        Row(line, [read_number(each, line) for each in cells[margin : margin + 4]])
        for line, cells in rows
    ]


def _trimmed(cells: list[str]) -> list[str]:
    """Return cells without a comment and without empty ones at the end."""
    kept = list(cells)
    for index, cell in enumerate(cells):
        if cell and (comment := _COMMENT.search(cell)):
            kept[index:] = [cell[: comment.start()].rstrip()]
            break
    while kept and not kept[-1]:
        kept.pop()
    return kept
