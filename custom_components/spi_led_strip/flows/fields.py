"""Form fields, and the checks that more than one form makes."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from math import ceil, nan
from typing import Any, Literal

import voluptuous as vol

from homeassistant.const import CONF_NAME
from homeassistant.data_entry_flow import section
from homeassistant.helpers.selector import (
    FileSelector,
    FileSelectorConfig,
    NumberSelector,
    NumberSelectorConfig,
    NumberSelectorMode,
    SelectSelector,
    SelectSelectorConfig,
    SelectSelectorMode,
    TextSelector,
    TextSelectorConfig,
)

from ..config.options import CONF_MAX_CURRENT, CURRENT_LIMITS
from ..const import MAX_NAME_LENGTH
from ..engine.wire.settings import PlayerSettings
from ..util.characters import whole_characters
from ..util.errors import ParseError


class FormError(Exception):
    """A validation error, with the field and the translation key to show."""

    def __init__(self, field: str, key: str, **placeholders: object) -> None:
        """Name the field at fault, or `base`, and the translation."""
        super().__init__(key)
        self.field = field
        self.key = key
        self.placeholders = {name: str(value) for name, value in placeholders.items()}


@contextmanager
def errors_on(field: str) -> Iterator[None]:
    """Turn a ParseError into a FormError on a field."""
    try:
        yield
    except ParseError as err:
        raise FormError(field, err.key, **err.placeholders) from err


def number_box(unit: str | None = None, step: Literal[1, "any"] = 1) -> NumberSelector:
    """Return a box for a number.

    It has no limits of its own, since a selector's errors are not translated.
    """
    config = NumberSelectorConfig(mode=NumberSelectorMode.BOX, step=step)
    if unit:
        config["unit_of_measurement"] = unit
    return NumberSelector(config)


class _Slider(NumberSelector):
    """A slider whose limits are checked by the form, so that the error is translated.

    A slider has to declare its limits, and Home Assistant has no option to leave
    them unchecked.
    """

    def __call__(self, data: Any) -> Any:
        return vol.Coerce(float)(data)


def slider(lowest: float, highest: float) -> NumberSelector:
    """Return a slider for a whole number."""
    return _Slider(
        NumberSelectorConfig(min=lowest, max=highest, mode=NumberSelectorMode.SLIDER)
    )


class _RemovableFile(FileSelector):
    """A file selector that takes the empty id that is sent for a removed file."""

    def __call__(self, data: Any) -> str:
        return super().__call__(data) if data else ""


def any_file() -> FileSelector:
    """Return a selector for an optional file, whatever its name."""
    return _RemovableFile(FileSelectorConfig(accept="*/*"))


def empty_at_first(field: str) -> Any:
    """Return vol.Optional, so that a required number's box opens empty and not at 0."""
    return vol.Optional(field)


def collapsed(
    sections: Mapping[str, Mapping[str, Any]],
    values: Mapping[str, Any],
    defaults: Mapping[str, Any],
    error: FormError | None,
    also_usual: Mapping[str, Any] | None = None,
) -> dict[Any, Any]:
    """Return sections of rare fields, which a program may leave out whole.

    One is open only if it is at fault, or in use. A field is in use if it has neither
    its default nor its value in `also_usual`.
    """
    shown = {**defaults, **values}
    usual = {**defaults, **(also_usual or {})}
    in_use = {
        field
        for field, value in shown.items()
        if value not in (defaults.get(field), usual.get(field))
    }
    if error:
        in_use.add(error.field)

    def marker(field: str) -> Any:
        return vol.Optional(field, description={"suggested_value": shown.get(field)})

    return {
        vol.Optional(name): section(
            vol.Schema({marker(field): each for field, each in selectors.items()}),
            {"collapsed": in_use.isdisjoint(selectors)},
        )
        for name, selectors in sections.items()
    }


def flattened(
    answers: Mapping[str, Any],
    sections: Mapping[str, Iterable[str]],
    present: Mapping[str, Any],
) -> dict[str, Any]:
    """Merge the sections' fields into one dict. A missing section keeps its values."""
    flat = {name: value for name, value in answers.items() if name not in sections}
    for name, fields in sections.items():
        given = answers.get(name, present)
        flat |= {field: given[field] for field in fields if field in given}
    return flat


def typed_text(*, multiline: bool = False) -> Any:
    """Return a box for a text. Programs may send a number or a list instead."""
    config = TextSelectorConfig(multiline=multiline)
    return vol.All(vol.Coerce(str), TextSelector(config))


def dropdown(options: Iterable[object], translation_key: str) -> Any:
    """Return a list of translated choices. Programs may send a number as a number."""
    config = SelectSelectorConfig(
        options=[str(option) for option in options],
        mode=SelectSelectorMode.DROPDOWN,
        translation_key=translation_key,
    )
    return vol.All(vol.Coerce(str), SelectSelector(config))


def read_whole(
    answers: Mapping[str, Any], field: str, lowest: int, highest: int | None = None
) -> int:
    """Return a field as a whole number within limits."""
    value = float(answers.get(field, nan))
    if highest is None:
        if not value.is_integer() or value < lowest:
            raise FormError(field, "too_small", lowest=lowest)
    elif not value.is_integer() or not lowest <= value <= highest:
        raise FormError(field, "out_of_range", lowest=lowest, highest=highest)
    return int(value)


def read_numbers(
    answers: Mapping[str, Any],
    limits: Mapping[str, tuple[float, float]],
    error: str | None = None,
) -> dict[str, Any]:
    """Validate the given numbers. Where the lower limit is an int, so is the value.

    Unless `error` is given, each has an error text of its own.
    """
    numbers = {}
    for field, (lowest, highest) in limits.items():
        if (value := answers.get(field)) is None:
            continue
        kind = type(lowest)
        if not lowest <= value <= highest or kind(value) != value:
            raise FormError(
                field,
                error or f"invalid_{field}",
                lowest=f"{lowest:g}",
                highest=highest,
            )
        numbers[field] = kind(value)
    return numbers


def read_name(answers: Mapping[str, Any]) -> str:
    """Return the name, without stray white space."""
    name = " ".join(whole_characters(answers.get(CONF_NAME, "")).split())
    if not 0 < len(name) <= MAX_NAME_LENGTH:
        raise FormError(CONF_NAME, "invalid_name", limit=MAX_NAME_LENGTH)
    return name


def read_current_limit(answers: Mapping[str, Any]) -> int:
    """Return the supply's limit, or 0 for none."""
    if CONF_MAX_CURRENT not in answers:
        return 0
    return read_whole(answers, CONF_MAX_CURRENT, *CURRENT_LIMITS)


def check_idle_current(settings: PlayerSettings, field: str = CONF_MAX_CURRENT) -> None:
    """Raise FormError if the current limit is below the dark strip's idle current."""
    idle_ma = ceil(round(settings.idle_ma, 3))
    if 0 < settings.max_current_ma < idle_ma:
        raise FormError(
            field, "limit_below_idle", idle_ma=idle_ma, limit_ma=settings.max_current_ma
        )
