"""Finds the effect, palette or picture that a typed name means."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from difflib import get_close_matches
from functools import lru_cache
import re
from typing import Any, Final
from unicodedata import normalize

import voluptuous as vol

from homeassistant.helpers import config_validation as cv

from ..const import MAX_PLAYLIST_STEPS, MAX_SAVED_NAME
from ..engine.color.palettes import PALETTE_NAMES
from ..engine.effects import EFFECT_NAMES, NO_EFFECT
from ..engine.model.fade_style import FadeStyle
from ..engine.pixels.scaling import Fit
from ..util.characters import whole_characters
from ..util.errors import quoted, refusal

# A light group passes on what other makers call no effect.
_ALIASES: Final = dict.fromkeys(("false", "none", "solid"), NO_EFFECT)
_MOST_NEAR_NAMES: Final = 5


@lru_cache(maxsize=4096)
def letters(name: str) -> str:
    """Return a name's comparison key: case-folded, with no spaces, `_` or `-`."""
    return re.sub(r"[\s_-]", "", normalize("NFC", name)).casefold()


def find_name(
    value: Any, names: Iterable[str], aliases: Mapping[str, str] | None = None
) -> str | None:
    """Return the name or alias that has the same comparison key as a value, if any."""
    # YAML and templates make false of a bare `off`, null of `None`, and numbers.
    if not isinstance(value, str | int | float | None):
        return None
    if len(typed := str(value)) > 2 * MAX_SAVED_NAME:
        return None
    wanted = letters(typed)
    found = (name for name in names if letters(name) == wanted)
    return next(found, (aliases or {}).get(wanted))


def nearest_names(value: Any, names: Iterable[str]) -> str:
    """Return a few names that are like an unknown one, with commas, for a message."""
    by_letters = {letters(name): name for name in names}
    typed = letters(quoted(value).strip("'\""))
    found = get_close_matches(typed, by_letters, _MOST_NEAR_NAMES) or get_close_matches(
        typed, by_letters, cutoff=0
    )
    return ", ".join(by_letters[each] for each in found)


def _one_of(
    names: Sequence[str], error: str, aliases: Mapping[str, str] | None = None
) -> Callable[[Any], str]:
    def validate(value: Any) -> str:
        if name := find_name(value, names, aliases):
            return name
        raise refusal(error, value=quoted(value), known=nearest_names(value, names))

    return validate


palette_name: Final = _one_of(PALETTE_NAMES, "unknown_palette")

effect_name: Final = _one_of(EFFECT_NAMES, "unknown_effect", _ALIASES)
fade_style_name: Final = _one_of(list(FadeStyle), "unknown_fade_style")
fit_name: Final = _one_of(list(Fit), "unknown_fit")


def saved_name(value: Any) -> str:
    """Return the name of a picture, a preset or a playlist, with tidy spacing."""
    with suppress(vol.Invalid):
        name = " ".join(whole_characters(cv.string(value)).split())
        if len(name) <= MAX_SAVED_NAME and letters(name):
            return name
    raise refusal("invalid_picture_name", limit=MAX_SAVED_NAME, value=quoted(value))


def built_in_effect(value: Any) -> str | None:
    """Return the built-in effect that a value means, if any."""
    return find_name(value, EFFECT_NAMES, _ALIASES)


def alert_id(value: Any) -> str:
    """Return an alert's id, which is the same in any letter case or spacing."""
    with suppress(vol.Invalid):
        if len(text := cv.string(value)) <= MAX_SAVED_NAME and letters(text):
            return letters(text)
    raise refusal("invalid_alert_id", limit=MAX_SAVED_NAME, value=quoted(value))


def typed_steps(typed: Any) -> list[Any]:
    """Return a playlist's steps from a list, or a text with commas or line breaks."""
    if isinstance(typed, str):
        parts = re.split(r"[,\n]", typed, maxsplit=2 * MAX_PLAYLIST_STEPS)
        typed = [each for each in parts if each.strip()]
    if not isinstance(typed, list | tuple) or not 2 <= len(typed) <= MAX_PLAYLIST_STEPS:
        raise refusal("playlist_length", limit=MAX_PLAYLIST_STEPS)
    return list(typed)
