"""Form fields, and the checks that more than one form makes."""

from collections.abc import Iterable, Mapping
from math import ceil, nan
from typing import Any, Literal

import voluptuous as vol

from homeassistant.const import CONF_NAME
from homeassistant.data_entry_flow import section
from homeassistant.helpers.selector import (
    NumberSelector,
    NumberSelectorConfig,
    NumberSelectorMode,
    SelectSelector,
    SelectSelectorConfig,
    SelectSelectorMode,
)

from ..const import CONF_MAX_CURRENT, MAX_NAME_LENGTH
from ..engine.wire.settings import Settings


class FormError(Exception):
    """Why a form is shown again."""

    def __init__(self, field: str, key: str, **placeholders: object) -> None:
        """Name the field at fault, or `base`, and the translation."""
        super().__init__(key)
        self.errors = {field: key}
        self.placeholders = {name: str(value) for name, value in placeholders.items()}


def feedback(error: FormError | None, **placeholders: object) -> dict[str, Any]:
    """Return the arguments that put an error and placeholders on a form."""
    texts = {name: str(value) for name, value in placeholders.items()}
    return {
        "errors": error.errors if error else {},
        "description_placeholders": texts | (error.placeholders if error else {}),
    }


def number_box(unit: str | None = None, step: Literal[1, "any"] = 1) -> NumberSelector:
    """Return a box for a number.

    It has no limits of its own, since a selector's errors are not translated.
    """
    config = NumberSelectorConfig(mode=NumberSelectorMode.BOX, step=step)
    if unit:
        config["unit_of_measurement"] = unit
    return NumberSelector(config)


def empty_at_first(field: str) -> Any:
    """Mark a number that must be given. The frontend opens a required one at 0."""
    return vol.Optional(field)


def collapsed(
    name: str, selectors: Mapping[str, Any], values: Mapping[str, Any]
) -> dict[Any, Any]:
    """Return a section for rare fields, which a program may leave out whole."""
    fields = {
        vol.Optional(
            field, description={"suggested_value": values.get(field)}
        ): selector
        for field, selector in selectors.items()
    }
    return {vol.Optional(name): section(vol.Schema(fields), {"collapsed": True})}


def flattened(
    answers: Mapping[str, Any],
    sections: Mapping[str, Iterable[str]],
    present: Mapping[str, Any],
) -> dict[str, Any]:
    """Return answers without sections. One that was left out keeps its values."""
    flat = {name: value for name, value in answers.items() if name not in sections}
    for name, fields in sections.items():
        given = answers.get(name, present)
        flat |= {field: given[field] for field in fields if field in given}
    return flat


def dropdown(options: Iterable[str], translation_key: str) -> SelectSelector:
    """Return a list of translated choices."""
    return SelectSelector(
        SelectSelectorConfig(
            options=[str(option) for option in options],
            mode=SelectSelectorMode.DROPDOWN,
            translation_key=translation_key,
        )
    )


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


def read_name(answers: Mapping[str, Any]) -> str:
    """Return the name, without stray white space."""
    name = " ".join(answers[CONF_NAME].split())
    if not 0 < len(name) <= MAX_NAME_LENGTH:
        raise FormError(CONF_NAME, "invalid_name", limit=MAX_NAME_LENGTH)
    return name


def read_current_limit(answers: Mapping[str, Any]) -> int:
    """Return the supply's limit, or 0 for none."""
    if CONF_MAX_CURRENT not in answers:
        return 0
    return read_whole(answers, CONF_MAX_CURRENT, 0, 1_000_000)


def check_idle_current(settings: Settings, field: str = CONF_MAX_CURRENT) -> None:
    """Refuse a limit that even a dark strip would break."""
    idle_ma = ceil(round(settings.idle_ma, 3))
    if 0 < settings.max_current_ma < idle_ma:
        raise FormError(
            field, "limit_below_idle", idle_ma=idle_ma, limit_ma=settings.max_current_ma
        )
