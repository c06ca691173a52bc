"""Lays a text out for a panel: its font, its scale, and whether it scrolls."""

from functools import lru_cache
from typing import Final, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...pixels.paint import Paint
from ...pixels.pixel_map import PixelMap
from .font import LARGE, ROWS, SMALL, Font

MIN_ROWS: Final = len(SMALL.body)
MIN_COLUMNS: Final = 3
MAX_TEXT: Final = 255
# Of the font's own pixels, in each second of effect time.
_PIXELS_A_SECOND: Final = 14

# For each pixel, 0 where it is dark, or else the number of its letter, from 1.
type Letters = NDArray[np.uint16]


class Banner(NamedTuple):
    """A text's bitmap, laid out for one panel."""

    letters: Letters
    # The panel's pixels to each of its own, both ways.
    scale: int

    def fits(self, columns: int, rows: int) -> bool:
        """Return whether all of it can be seen at once."""
        height, width = self.letters.shape
        return bool(width * self.scale <= columns and height * self.scale <= rows)

    def pass_seconds(self, columns: int, rows: int) -> float | None:
        """Return the effect time of one pass over a panel, or None if it fits."""
        if self.fits(columns, rows):
            return None
        return float(self.letters.shape[1] + columns / self.scale) / _PIXELS_A_SECOND

    def window(self, columns: int, rows: int, time: float) -> Letters:
        """Return what a panel shows at an effect time: centered, or scrolled."""
        height, width = (side * self.scale for side in self.letters.shape)
        if self.fits(columns, rows):
            across = np.arange(columns) - (columns - width) // 2
        else:
            # It comes in from the right, and again once it has all gone.
            lap, travel = width + columns, time * _PIXELS_A_SECOND
            across = np.arange(columns) + int(travel * self.scale % lap) + 1 - columns
        down = np.arange(rows) - (rows - height) // 2
        inside = np.outer(
            (down >= 0) & (down < height), (across >= 0) & (across < width)
        )
        seen = self.letters.take(across // self.scale, axis=1, mode="clip")
        shown: Letters = seen.take(down // self.scale, axis=0, mode="clip") * inside
        return shown


@lru_cache(maxsize=32)
def set_text(text: str, columns: int, rows: int) -> Banner:
    """Lay a text out at the largest size that fits, or else sized for scrolling."""
    font = _font_for(rows)
    # A letter has to stay narrower than the panel to be read.
    scrolling = Banner(_line(font, text, rows), max(min(rows, columns) // ROWS, 1))
    sizes = [(font, scrolling._replace(scale=n)) for n in range(1, scrolling.scale + 1)]
    if font is LARGE and SMALL.lacking(text) <= LARGE.lacking(text):
        small = _line(SMALL, text, rows)
        sizes += [(SMALL, Banner(small, n)) for n in range(1, scrolling.scale + 1)]
    standing = [(font, each) for font, each in sizes if each.fits(columns, rows)]
    if not standing:
        return scrolling
    return max(standing, key=lambda each: len(each[0].body) * each[1].scale)[1]


def is_all_left_out(text: str, rows: int = ROWS) -> bool:
    """Return whether a text has characters, but a panel's font has none of them."""
    glyphs = _font_for(rows).glyphs(text)
    return bool(text.strip()) and not any(glyph.any() for glyph in glyphs)


def _font_for(rows: int) -> Font:
    return LARGE if rows >= ROWS else SMALL


def columns_for_text(columns: int, rows: int, *, has_icon: bool) -> int:
    """Return the columns at the right of an icon, or all if none has room."""
    if not has_icon or (beside := columns - rows) < MIN_COLUMNS:
        return columns
    # A dark column parts the two, where one can be spared.
    return max(beside - 1, MIN_COLUMNS)


def text_pass_seconds(text: str, pixel_map: PixelMap, icon: Paint) -> float | None:
    """Return the effect seconds of one scroll pass, or None if the text fits."""
    rows, has_icon = pixel_map.rows, bool(icon.pixels)
    size = columns_for_text(pixel_map.columns, rows, has_icon=has_icon), rows
    return set_text(text, *size).pass_seconds(*size)


def scroll_time(time: float, old_pass: float | None, new_pass: float | None) -> float:
    """Return the effect time at which a new text takes over from an old one.

    It keeps the old one's scroll position, or a value that changes often would never
    be read to its end.
    """
    if old_pass is None or new_pass is None:
        return 0
    return time % old_pass if time % old_pass < new_pass else 0


@lru_cache(maxsize=32)
def set_time(time: str, columns: int, rows: int) -> Banner:
    """Lay a time out at the largest size that fits, if need be on two lines."""
    banners = []
    for font in (LARGE, SMALL):
        for lines in ([time], time.split(":")):
            letters = _stacked([_line(font, line, ROWS) for line in lines])
            height, width = letters.shape
            if scale := min(rows // height, columns // width):
                banners.append((scale * len(font.body), Banner(letters, scale)))
    if not banners:
        return set_text(time, columns, rows)
    return max(banners, key=lambda each: each[0])[1]


def _line(font: Font, text: str, rows: int) -> Letters:
    """Return glyphs side by side, with their accents as far as there is room."""
    parts: list[Letters] = []
    number = 0
    for glyph in font.glyphs(text):
        number += bool(glyph.any())
        parts += [glyph * np.uint16(number), np.zeros((ROWS, 1), np.uint16)]
    letters: Letters = np.hstack(parts[:-1] or [np.zeros((ROWS, 1), np.uint16)])
    top, bottom = font.body.start, font.body.stop
    if letters[:top].any() and (room := min(rows - len(font.body), top)):
        # With one row for them, an accent's two are drawn over each other.
        letters[top - room] = letters[: top - room + 1].max(axis=0)
        top -= room
    if letters[bottom:].any() and bottom - top < rows:
        bottom = ROWS
    return letters[top:bottom]


def _stacked(lines: list[Letters]) -> Letters:
    """Return lines of digits one above another, a row apart and flush right."""
    width = max(line.shape[1] for line in lines)
    rows = [
        np.pad(line[line.any(axis=1)], ((1, 0), (width - line.shape[1], 0)))
        for line in lines
    ]
    return np.vstack(rows)[1:]
