"""Checks action fields, with translated errors where a schema's would not be."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from functools import reduce
from operator import or_
import re
from typing import Any, Final

import voluptuous as vol

from homeassistant.components.light import (
    ATTR_BRIGHTNESS,
    ATTR_COLOR_TEMP_KELVIN,
    ATTR_EFFECT,
    ATTR_RGB_COLOR,
    ATTR_RGBW_COLOR,
)
from homeassistant.helpers import config_validation as cv

from ..engine.looks.effects import EFFECT_NAMES, NO_EFFECT
from ..engine.looks.fade_styles import FadeStyle
from ..engine.looks.palettes import PALETTE_NAMES
from ..engine.looks.state import NOTHING, Aspect
from ..errors import quoted, refusal

_MAX_NAME_TEXT: Final = 64
_ASPECTS: Final[dict[str, Aspect]] = {
    ATTR_BRIGHTNESS: Aspect.BRIGHTNESS,
    ATTR_COLOR_TEMP_KELVIN: Aspect.COLOR,
    ATTR_EFFECT: Aspect.PATTERN,
    ATTR_RGB_COLOR: Aspect.COLOR,
    ATTR_RGBW_COLOR: Aspect.COLOR,
}


def named_aspects(fields: Iterable[str]) -> Aspect:
    """Return what a call with these fields names."""
    return reduce(or_, (_ASPECTS.get(field, NOTHING) for field in fields), NOTHING)


def letters(name: str) -> str:
    """Return a name without the case and separators that people vary."""
    return re.sub(r"[\s_-]", "", name).casefold()


def _one_of(
    names: Sequence[str], error: str, aliases: Mapping[str, str] | None = None
) -> Callable[[Any], str]:
    by_letters = {letters(name): name for name in names} | dict(aliases or {})

    def validate(value: Any) -> str:
        # YAML and templates make false of a bare `off`, and null of `None`.
        text = str(value) if value is False or value is None else value
        if (
            isinstance(text, str)
            and len(text) <= _MAX_NAME_TEXT
            and (name := by_letters.get(letters(text)))
        ):
            return name
        raise refusal(error, value=quoted(value), known=", ".join(names))

    return validate


# A light group passes on what other makers call no effect.
_NO_EFFECT_ALIASES: Final = dict.fromkeys(("false", "none", "solid"), NO_EFFECT)

effect_name: Final = _one_of(EFFECT_NAMES, "unknown_effect", _NO_EFFECT_ALIASES)
palette_name: Final = _one_of(PALETTE_NAMES, "unknown_palette")
fade_style_name: Final = _one_of(list(FadeStyle), "unknown_fade_style")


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
