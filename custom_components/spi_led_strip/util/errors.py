"""Translated errors."""

from collections.abc import Callable, Coroutine
from functools import wraps
import reprlib
from traceback import clear_frames
from typing import Any

from homeassistant.exceptions import ConfigEntryNotReady, ServiceValidationError

from ..const import DOMAIN
from ..engine.wire.faults import BusError
from .characters import whole_characters

_BRIEF = reprlib.Repr(maxlevel=2, maxlist=5, maxtuple=5, maxstring=60)


class ParseError(Exception):
    """Text that cannot be read, with the translation key that says why."""

    def __init__(self, key: str, **placeholders: object) -> None:
        """Store the arguments. A form or an action turns them into its own error."""
        super().__init__(key)
        self.key = key
        self.placeholders = placeholders


def quoted(value: object) -> str:
    """Return a shortened repr of a value, for an error message."""
    if isinstance(value, float) and value.is_integer() and abs(value) < 2**53:
        value = int(value)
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


def drops_locals[**P, T](
    function: Callable[P, Coroutine[Any, Any, T]],
) -> Callable[P, Coroutine[Any, Any, T]]:
    """Free the local variables in the traceback of any refusal that a function raises.

    An automation's traces keep its errors, and with them would keep whole images.
    """

    @wraps(function)
    async def async_call(*args: P.args, **kwargs: P.kwargs) -> T:
        try:
            return await function(*args, **kwargs)
        except ServiceValidationError as err:
            cause: BaseException | None = err
            while cause:
                clear_frames(cause.__traceback__)
                cause = cause.__cause__ or cause.__context__
            raise

    return async_call


def translated(error: BusError) -> ConfigEntryNotReady:
    """Return a bus error as a translated ConfigEntryNotReady."""
    return ConfigEntryNotReady(
        translation_domain=DOMAIN,
        translation_key=error.fault.value,
        translation_placeholders=error.details,
    )
