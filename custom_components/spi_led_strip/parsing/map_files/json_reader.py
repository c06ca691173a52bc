"""Walks through JSON, so that a fault in its content can be given a line."""

from collections.abc import Iterator
import json
import re
from typing import Any, Final

from ...util.errors import ParseError

# White space and comments.
BLANK: Final = r"(?:\s++|(?:#|//)[^\n]*+)*+"
_BLANK: Final = re.compile(BLANK)
_DECODER: Final = json.JSONDecoder(parse_int=float)


class JsonReader:
    """A position in a text, which is always at the start of a value or a delimiter.

    Files that are written by hand have comments and trailing commas, so those pass.
    Every number is a float.
    """

    def __init__(self, text: str) -> None:
        """Start at the first value."""
        self.line = 1
        self._text, self._offset = text, 0
        self._move_to(0)

    @property
    def next_character(self) -> str:
        """Return the character at the position, or nothing at the end."""
        return self._text[self._offset : self._offset + 1]

    def value(self) -> Any:
        """Read a whole value."""
        try:
            value, end = _DECODER.raw_decode(self._text, self._offset)
        except json.JSONDecodeError as err:
            raise ParseError("map_bad_json", line=err.lineno) from err
        except RecursionError as err:
            raise self._fault() from err
        self._move_to(end)
        return value

    def elements(self) -> Iterator[None]:
        """Read an array. The caller reads each of its values in turn."""
        return self._between("[", "]")

    def members(self) -> Iterator[str]:
        """Read an object and yield its keys. The caller reads each one's value."""
        for _ in self._between("{", "}"):
            if self.next_character != '"':
                raise self._fault()
            key = self.value()
            self._expect(":")
            yield key

    def check_is_at_end(self) -> None:
        """Refuse anything after the outermost value."""
        if self.next_character:
            raise self._fault()

    def _between(self, opening: str, closing: str) -> Iterator[None]:
        self._expect(opening)
        while self.next_character != closing:
            yield
            if self.next_character != closing:
                self._expect(",")
        self._expect(closing)

    def _expect(self, delimiter: str) -> None:
        if self.next_character != delimiter:
            raise self._fault()
        self._move_to(self._offset + 1)

    def _move_to(self, offset: int) -> None:
        """Go to an offset, and on past whatever is blank."""
        blank = _BLANK.match(self._text, offset)
        end = blank.end() if blank else offset
        self.line += self._text.count("\n", self._offset, end)
        self._offset = end

    def _fault(self) -> ParseError:
        return ParseError("map_bad_json", line=self.line)
