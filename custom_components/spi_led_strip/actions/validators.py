"""Checks action fields, with translated errors where a schema's would not be."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from functools import reduce
from operator import or_
import re
from typing import Any, Final
from unicodedata import normalize

import voluptuous as vol

from homeassistant.components.light import (
    ATTR_BRIGHTNESS,
    ATTR_COLOR_TEMP_KELVIN,
    ATTR_EFFECT,
    ATTR_RGB_COLOR,
    ATTR_RGBW_COLOR,
    ATTR_RGBWW_COLOR,
)
from homeassistant.helpers import config_validation as cv

from ..const import ATTR_DURATION, MAX_PICTURE_NAME
from ..engine.looks.fade_styles import FadeStyle
from ..engine.looks.palettes import PALETTE_NAMES
from ..engine.looks.state import NOTHING, Aspect
from ..engine.looks.text.banner import MAX_TEXT
from ..errors import quoted, refusal

_ASPECTS: Final[dict[str, Aspect]] = {
    ATTR_BRIGHTNESS: Aspect.BRIGHTNESS,
    ATTR_COLOR_TEMP_KELVIN: Aspect.COLOR,
    ATTR_DURATION: Aspect.RESTART,
    ATTR_EFFECT: Aspect.PATTERN,
    ATTR_RGB_COLOR: Aspect.COLOR,
    ATTR_RGBW_COLOR: Aspect.COLOR,
    ATTR_RGBWW_COLOR: Aspect.COLOR,
}


def named_aspects(fields: Iterable[str]) -> Aspect:
    """Return the parts of a look that a call with these fields names."""
    return reduce(or_, (_ASPECTS.get(field, NOTHING) for field in fields), NOTHING)


def letters(name: str) -> str:
    """Return a name without the case and separators that people vary."""
    return re.sub(r"[\s_-]", "", normalize("NFC", name)).casefold()


def find_name(
    value: Any, names: Iterable[str], aliases: Mapping[str, str] | None = None
) -> str | None:
    """Return the name that people mean by a value, if there is one."""
    # YAML and templates make false of a bare `off`, null of `None`, and numbers.
    if not isinstance(value, str | int | float | None):
        return None
    if len(typed := str(value)) > 2 * MAX_PICTURE_NAME:
        return None
    wanted = letters(typed)
    found = (name for name in names if letters(name) == wanted)
    return next(found, (aliases or {}).get(wanted))


def _one_of(names: Sequence[str], error: str) -> Callable[[Any], str]:
    def validate(value: Any) -> str:
        if name := find_name(value, names):
            return name
        raise refusal(error, value=quoted(value), known=", ".join(names))

    return validate


palette_name: Final = _one_of(PALETTE_NAMES, "unknown_palette")
fade_style_name: Final = _one_of(list(FadeStyle), "unknown_fade_style")


def picture_name(value: Any) -> str:
    """Return a name for a picture, without stray white space."""
    with suppress(vol.Invalid):
        name = " ".join(cv.string(value).split())
        if len(name) <= MAX_PICTURE_NAME and letters(name):
            return name
    raise refusal("invalid_picture_name", limit=MAX_PICTURE_NAME, value=quoted(value))


def text(value: Any) -> str:
    """Return a text to show. Templates turn some texts into numbers."""
    with suppress(vol.Invalid):
        if len(shown := cv.string(value)) <= MAX_TEXT:
            return shown
    raise refusal("invalid_text", limit=MAX_TEXT, value=quoted(value))


def number(field: str, lowest: float, highest: float) -> Callable[[Any], float]:
    """Return a validator for a number in a range."""

    def validate(value: Any) -> float:
        with suppress(TypeError, ValueError, OverflowError):
            if not isinstance(value, bool) and lowest <= float(value) <= highest:
                return float(value)
        raise refusal(
            "out_of_range",
            field=field,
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
        raise refusal("not_a_flag", field=field, value=quoted(value))

    return validate
