"""Every effect, by the name that users know it by."""

from typing import Final

from . import chases, drifts, glitter, nature, particles, pulses, still
from .stage import Effect, Stage

__all__ = ["EFFECTS", "EFFECT_NAMES", "NO_EFFECT", "PIXELS", "Effect", "Stage"]

NO_EFFECT: Final = "off"
PIXELS: Final = "pixels"

EFFECTS: Final[dict[str, Effect]] = {
    name: effect
    for family in (still, pulses, drifts, nature, chases, glitter, particles)
    for name, effect in family.EFFECTS.items()
}
EFFECT_NAMES: Final = (NO_EFFECT, *sorted(EFFECTS.keys() - {NO_EFFECT}))
