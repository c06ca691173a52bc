"""Finds the effect, palette or picture that a typed name means."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from difflib import get_close_matches
from functools import cache, lru_cache
from itertools import chain
import re
from typing import Any, Final
from unicodedata import category, normalize

import voluptuous as vol

from homeassistant.helpers import config_validation as cv

from ..const import MAX_PLAYLIST_STEPS, MAX_SAVED_NAME
from ..engine.color.palettes import PALETTE_NAMES
from ..engine.effects import EFFECT_NAMES, NO_EFFECT
from ..engine.model.fade_style import FadeStyle
from ..engine.pixels.scaling import Fit
from ..util.characters import whole_characters
from ..util.errors import quoted, refusal
from ..util.localize import choice_labels

# A light group passes on what other makers call no effect.
_MORE_ALIASES: Final = {"effect": dict.fromkeys(("false", "none", "solid"), NO_EFFECT)}
_MOST_NEAR_NAMES: Final = 5
_MAX_STEPS_TEXT: Final = 4 * MAX_SAVED_NAME * MAX_PLAYLIST_STEPS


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


@cache
def aliases_of(selector: str) -> dict[str, str]:
    """Return a selector's choices, by the comparison keys of their labels."""
    labels = choice_labels()[selector] | _MORE_ALIASES.get(selector, {})
    return {letters(label): choice for label, choice in labels.items()}


def _one_of(names: Sequence[str], selector: str) -> Callable[[Any], str]:
    """Return a validator for a selector's choices, which also takes their labels."""

    def validate(value: Any) -> str:
        if name := find_name(value, names, aliases_of(selector)):
            # The choices may be an enum's members, which a label's plain text is not.
            return names[names.index(name)]
        known = nearest_names(value, names)
        raise refusal(f"unknown_{selector}", value=quoted(value), known=known)

    return validate


palette_name: Final = _one_of(PALETTE_NAMES, "palette")
effect_name: Final = _one_of(EFFECT_NAMES, "effect")
fade_style_name: Final = _one_of(list(FadeStyle), "fade_style")
fit_name: Final = _one_of(list(Fit), "fit")


def saved_name(value: Any) -> str:
    """Return the name of a picture, a preset or a playlist, with tidy spacing."""
    with suppress(vol.Invalid):
        name = " ".join(whole_characters(cv.string(value)).split())
        if len(name) <= MAX_SAVED_NAME and _is_visible(name):
            return name
    raise refusal("invalid_picture_name", limit=MAX_SAVED_NAME, value=quoted(value))


def built_in_effect(value: Any) -> str | None:
    """Return the built-in effect that a value means, if any."""
    return find_name(value, EFFECT_NAMES, aliases_of("effect"))


def alert_id(value: Any) -> str:
    """Return an alert's id, which is the same in any letter case or spacing."""
    with suppress(vol.Invalid):
        if len(text := cv.string(value)) <= MAX_SAVED_NAME and letters(text):
            return letters(text)
    raise refusal("invalid_alert_id", limit=MAX_SAVED_NAME, value=quoted(value))


def typed_steps(typed: Any, is_saved: Callable[[str], object]) -> list[Any]:
    """Return a playlist's steps from a list or a text.

    A line that is a saved name is one step, and any other is split at its commas.
    """
    if isinstance(typed, str) and len(typed) <= _MAX_STEPS_TEXT:
        lines = typed.splitlines()
        parts = ([line] if is_saved(line) else line.split(",") for line in lines)
        typed = list(filter(None, map(str.strip, chain.from_iterable(parts))))
    if not isinstance(typed, list | tuple) or not 2 <= len(typed) <= MAX_PLAYLIST_STEPS:
        raise refusal("playlist_length", limit=MAX_PLAYLIST_STEPS)
    return list(typed)


def _is_visible(name: str) -> bool:
    """Return whether a name has more than spacing, control and format characters."""
    return any(category(each) not in ("Cc", "Cf") for each in letters(name))
