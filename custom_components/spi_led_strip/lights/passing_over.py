"""The rule for a call that reaches some lights which cannot do what it asks."""

from collections.abc import Callable, Iterable
from typing import Final

from homeassistant.exceptions import ServiceValidationError

from .call import Call
from .controller import LightController

# It says the least about what else is wrong with a call.
_LAST_RESORT: Final = "needs_a_matrix"


def for_each_able[Light: LightController, T](
    call: Call, lights: Iterable[Light], check: Callable[[Light], T]
) -> dict[Light, T]:
    """Return what `check` gives for each light, without those for which it refuses.

    A refusal is raised if the call names that light, or if every light refuses.
    """
    results: dict[Light, T] = {}
    refusals = []
    for light in lights:
        try:
            results[light] = check(light)
        except ServiceValidationError as err:
            if light.entity_id in call.named:
                raise
            refusals.append(err)
    if refusals and not results:
        raise min(refusals, key=lambda each: each.translation_key == _LAST_RESORT)
    return results
