"""Splits the text of a table into rows of cells."""

from collections import Counter
from collections.abc import Iterator
import csv
from io import StringIO
from itertools import islice
import re
from typing import Final, NamedTuple

from ...util.errors import ParseError
from .numbers import is_number

# The rows among which a title, a header and the separator are looked for.
FIRST_ROWS: Final = 50
_MAX_COLUMNS: Final = 100
# A cell with a spreadsheet's error, such as #DIV/0! or #NV, is not a comment.
_COMMENT: Final = re.compile(
    r'#(?!(?:[¡¿]?[A-Z/0.]{3,9}[!?]|N/?[ABDV])(?:[,;\t"]|$))|//', re.MULTILINE
)
# A spreadsheet quotes a comment that has a comma.
_COMMENT_LINE: Final = re.compile(rf'^[ \t]*"?(?:{_COMMENT.pattern}).*', re.MULTILINE)
# One that cannot be a cell. It goes first, since it may have quotes and separators.
_SPACED_COMMENT: Final = re.compile(
    r'^([^"\n]*?[\d,;])[ \t]++(?:# |//).*', re.MULTILINE
)
# Round the whole row, since accountants put a negative number in brackets.
_BRACKETED_ROW: Final = re.compile(
    r"^[ \t]*[\[(]([^\])\n]*)[\])](?=[ \t,;]*+(?:$|#|//))", re.MULTILINE
)
_ROW_OF_NUMBERS: Final = re.compile(r'^[ \t,;"]*+\W?\d.{0,500}', re.MULTILINE)


class Cells(NamedTuple):
    """The cells of a row, with its line in the file."""

    line: int
    cells: list[str]


def cleaned(text: str) -> str:
    """Return a table without comment lines and without brackets round its rows."""
    text = _SPACED_COMMENT.sub(r"\1", _COMMENT_LINE.sub("", text))
    return _BRACKETED_ROW.sub(r"\1", text)


def guess_separator(text: str) -> str:
    """Return the separator of most of the first rows that begin with a number.

    It is one for the whole file, or `3,5;` in a damaged row would pass for two numbers.
    """
    rows = islice(_ROW_OF_NUMBERS.finditer(text), FIRST_ROWS)
    guesses = Counter(_separator_of(row[0]) for row in rows)
    return max(guesses, key=guesses.__getitem__, default=",")


def split_rows(text: str, separator: str) -> Iterator[Cells]:
    """Yield the rows that are not empty."""
    if separator == " ":
        text = text.replace("\t", " ")
    reader = csv.reader(StringIO(text), delimiter=separator, skipinitialspace=True)
    line = 1
    try:
        for row in reader:
            if any(row) and any(
                cells := [each.strip().rstrip(",;") for each in row[:_MAX_COLUMNS]]
            ):
                # A stray quote makes one cell of all the rows after it.
                if reader.line_num > line and _has_rows(cells, separator):
                    raise ParseError("map_open_quote", line=line)
                yield Cells(line, cells)
            line = reader.line_num + 1
    except csv.Error as err:
        raise ParseError("map_open_quote", line=line) from err


def without_comment(cells: list[str]) -> list[str]:
    """Return cells up to any comment, and without empty ones at the end."""
    kept = list(cells)
    for index, cell in enumerate(cells):
        if cell and (comment := _COMMENT.search(cell)):
            kept[index:] = [cell[: comment.start()].rstrip()]
            break
    while kept and not kept[-1]:
        kept.pop()
    return kept


def _separator_of(row: str) -> str:
    row = _COMMENT.split(re.sub(r'"[^"]*"', "0", row))[0].strip(" \t,;")
    if ";" in row:
        return ";"
    if "\t" in row and ",\t" not in row:
        return "\t"
    words = row.split()
    has_decimal_commas = len(words) > 1 and all(map(is_number, words))
    return "," if "," in row and not has_decimal_commas else " "


def _has_rows(cells: list[str], separator: str) -> bool:
    """Return whether a cell of several lines goes on with rows of numbers."""
    lines = (line for cell in cells for line in cell.split("\n")[1:])
    return any(
        sum(is_number(each.strip()) for each in line.split(separator)) > 1
        for line in lines
    )
