"""Translated errors."""

import reprlib

from homeassistant.exceptions import ConfigEntryNotReady, ServiceValidationError

from ..const import DOMAIN
from ..engine.wire.faults import BusError
from .characters import whole_characters

_BRIEF = reprlib.Repr(maxlevel=2, maxlist=5, maxtuple=5, maxstring=60)


def quoted(value: object) -> str:
    """Return a shortened repr of a value, for an error message."""
    return _BRIEF.repr(value)


def refusal(key: str, **placeholders: object) -> ServiceValidationError:
    """Return a translated ServiceValidationError."""
    return ServiceValidationError(
        translation_domain=DOMAIN,
        translation_key=key,
        translation_placeholders={
            name: whole_characters(str(value)) for name, value in placeholders.items()
        },
    )


def translated(error: BusError) -> ConfigEntryNotReady:
    """Return a bus error as a translated ConfigEntryNotReady."""
    return ConfigEntryNotReady(
        translation_domain=DOMAIN,
        translation_key=error.fault.value,
        translation_placeholders=error.details,
    )
