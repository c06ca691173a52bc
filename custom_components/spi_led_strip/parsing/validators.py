"""Validators for numbers, times, flags and text, with translated errors.

Each field has error texts of its own, since only those can name it by its label in
the reader's language.
"""

from collections.abc import Callable
from contextlib import suppress
from typing import Any, Final

import voluptuous as vol

from homeassistant.helpers import config_validation as cv

from ..engine.effects.text.banner import MAX_TEXT
from ..util.characters import whole_characters
from ..util.errors import quoted, refusal

# What a parser raises when it is given data of the wrong shape.
MALFORMED: Final = (AttributeError, KeyError, TypeError, ValueError)


def stored_whole(lowest: int, highest: int) -> Any:
    """Return a strict validator for a whole number in a file."""
    return vol.All(int, vol.Range(lowest, highest), vol.Coerce(int))


def stored_number(lowest: float, highest: float) -> Any:
    """Return a strict validator for any number in a file."""
    return vol.All(vol.Any(int, float), vol.Range(lowest, highest))


def text(value: Any) -> str:
    """Return a text to show. Templates turn some texts into numbers."""
    with suppress(vol.Invalid):
        if len(shown := cv.string(value)) <= MAX_TEXT:
            return whole_characters(shown)
    raise refusal("invalid_text", limit=MAX_TEXT, value=quoted(value))


def number(field: str, lowest: float, highest: float) -> Callable[[Any], float]:
    """Return a validator for a number in a range."""

    def validate(value: Any) -> float:
        with suppress(TypeError, ValueError, OverflowError):
            if not isinstance(value, bool) and lowest <= float(value) <= highest:
                return float(value)
        raise refusal(
            f"{field}_out_of_range",
            value=quoted(value),
            lowest=lowest,
            highest=highest,
        )

    return validate


def rounded(field: str, lowest: int, highest: int) -> Callable[[Any], int]:
    """Return a validator for a whole number. Templates often give fractions."""
    in_range = number(field, lowest, highest)
    return lambda value: round(in_range(value))


def seconds(field: str, lowest: float, highest: float) -> Callable[[Any], float]:
    """Return a validator for seconds, or for a time period such as `0:01:30`."""
    in_range = number(field, lowest, highest)

    def validate(value: Any) -> float:
        if isinstance(value, dict) or (isinstance(value, str) and ":" in value):
            with suppress(vol.Invalid, OverflowError):
                value = cv.time_period(value).total_seconds()
        return in_range(value)

    return validate


def flag(field: str) -> Callable[[Any], bool]:
    """Return a validator for true or false."""

    def validate(value: Any) -> bool:
        with suppress(vol.Invalid):
            return cv.boolean(value)
        raise refusal(f"{field}_not_a_flag", value=quoted(value))

    return validate
