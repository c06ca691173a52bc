"""One request to some lights, whichever way it came in."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field, replace
from itertools import count
from typing import Any, Final, Self

from homeassistant.core import Context, HomeAssistant
from homeassistant.exceptions import UnknownUser

# Validated values, under the names that the actions have for them.
type Fields = Mapping[str, Any]

_NUMBERS: Final = count()


@dataclass(frozen=True)
class Call:
    """A request's fields, who made it, and its number in the order of all requests."""

    hass: HomeAssistant
    fields: Fields = field(default_factory=dict)
    # None if Home Assistant has checked the caller's rights, or if there is no caller.
    context: Context | None = None
    # The entity ids that it gives one by one, and not through an area or a group.
    named: Collection[str] = ()
    number: int = field(default_factory=_NUMBERS.__next__)

    def with_fields(self, more: Fields) -> Self:
        """Return the same call with further fields."""
        return replace(self, fields={**self.fields, **more})

    async def async_permission_check(self, policy: str) -> Callable[[str], bool]:
        """Return a function that says whether the caller has a right to an entity."""
        if not (self.context and self.context.user_id):
            return lambda _: True
        if (user := await self.hass.auth.async_get_user(self.context.user_id)) is None:
            raise UnknownUser(context=self.context)
        return lambda entity_id: (
            user.is_admin or user.permissions.check_entity(entity_id, policy)
        )
