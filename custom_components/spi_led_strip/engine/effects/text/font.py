"""Finds or composes the glyph of any character."""

import re
from typing import Final
from unicodedata import category, normalize

import numpy as np
from numpy.typing import NDArray

from . import glyphs
from .alphabets import CYRILLIC, GREEK, SHARED_LETTERS

# Eight rows: two for accents, five for a small letter, and one for a tail.
type Glyph = NDArray[np.bool_]

ROWS: Final = 8
_BOX: Final = "\N{WHITE SQUARE}"
_CEDILLA: Final = "\N{COMBINING CEDILLA}"
_DOTLESS_I: Final = "\N{LATIN SMALL LETTER DOTLESS I}"
# Under an accent, a tall letter does without two of its rows.
_SQUEEZED_ROWS: Final = [0, 1, 3, 5, 6]
# What Unicode does not take apart into a letter that the fonts have.
_LOOKALIKES: Final = SHARED_LETTERS | str.maketrans(
    "\u2018\u2019\u201a\u201c\u201d\u201e«»\u2010\u2013\u2014\u2212\u00d7\u2044·ŁłĐđĦħẞ❤⬆⬇➡⬅",
    "'''\"\"\"<>----x/.LlÐdHhß♥↑↓→←",
)
# The blocks that hold emoji, with the joiner and the selector that go between them.
_EMOJI: Final = re.compile(
    "[\u200d\u2194-\u21aa\u231a-\u23ff\u25aa-\u27bf\u2b00-\u2bff\ufe0f\U0001f000-\U0001faff]"
)


class Font:
    """Glyphs by character, in a box of eight rows."""

    def __init__(self, sheets: str, body: range, space: int) -> None:
        """Read sheets whose pictures take the rows of `body`."""
        self.body = body
        self._glyphs: dict[str, Glyph] = {" ": np.zeros((ROWS, space), np.bool_)}
        for sheet in sheets.strip().split("\n\n"):
            characters, *rows = map(str.split, sheet.splitlines())
            for character, *picture in zip(characters, *rows, strict=True):
                glyph = np.zeros((ROWS, len(picture[0])), np.bool_)
                glyph[body] = _pixels(picture)
                self._glyphs[character] = glyph

    def glyphs(self, text: str) -> list[Glyph]:
        """Return a text's glyphs. What is missing loses its accent, or is a box.

        An emoji is only ever decoration, so one that is missing is left out.
        """
        text = _EMOJI.sub(
            lambda emoji: emoji[0] if emoji[0] in self._glyphs else "",
            normalize("NFC", text).translate(_LOOKALIKES),
        )
        characters = " ".join(text.split())
        return [glyph for each in characters for glyph in self._spelled(each)]

    def lacking(self, text: str) -> int:
        """Return how many of a text's characters would be a box, or be left out."""
        shown = [each for each in self.glyphs(text) if each is not self._glyphs[_BOX]]
        return len(text) - len(shown)

    def _spelled(self, character: str) -> list[Glyph]:
        if (glyph := self._find(character)) is not None:
            return [glyph]
        if character == "ß":
            return self.glyphs("ss")
        parts = normalize("NFKD", character).translate(_LOOKALIKES)
        # Accents, joiners and the like take no room of their own.
        letters = [each for each in parts if category(each) not in ("Mn", "Me", "Cf")]
        if parts[0] == "i" and parts[1:] in glyphs.ACCENTS:
            letters = [_DOTLESS_I]
        found = [glyph for each in letters if (glyph := self._find(each)) is not None]
        if len(found) < len(letters):
            return [self._glyphs[_BOX]]
        return [_accented(found[0], parts[1:])] if len(found) == 1 else found

    def _find(self, character: str) -> Glyph | None:
        return self._glyphs.get(character, self._glyphs.get(character.upper()))


def _pixels(picture: list[str]) -> Glyph:
    return np.array([[pixel == "#" for pixel in row] for row in picture])


def _accented(letter: Glyph, mark: str) -> Glyph:
    """Return a letter with a mark, or without if the mark is unknown."""
    if mark != _CEDILLA and mark not in glyphs.ACCENTS:
        return letter
    # An i is too thin to carry a mark.
    glyph = np.pad(letter, ((0, 0), (1, 1))) if letter.shape[1] == 1 else letter.copy()
    width = glyph.shape[1]
    if mark == _CEDILLA:
        glyph[-1, width // 2] = True
        return glyph
    if glyph[:2].any():
        glyph[2:-1] = glyph[_SQUEEZED_ROWS]
    accent = _pixels(glyphs.ACCENTS[mark][1 - width % 2].split())[:, :width]
    margin = (width - accent.shape[1]) // 2
    glyph[:2] = np.pad(accent, ((0, 0), (margin, margin)))
    return glyph


LARGE: Final = Font(f"{glyphs.LARGE}{CYRILLIC}{GREEK}", range(ROWS), space=2)
SMALL: Final = Font(glyphs.SMALL, range(2, 7), space=1)
