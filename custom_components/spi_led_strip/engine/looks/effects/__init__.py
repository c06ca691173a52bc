"""Every effect, by the name that users know it by."""

from typing import Final

# Importing a family registers its effects.
from . import chases, drifts, glitter, nature, particles, pulses, still  # noqa: F401
from .registry import EFFECTS, Effect
from .stage import Stage

__all__ = ["EFFECTS", "EFFECT_NAMES", "NO_EFFECT", "PIXELS", "Effect", "Stage"]

NO_EFFECT: Final = "off"
PIXELS: Final = "pixels"

EFFECT_NAMES: Final = (NO_EFFECT, *sorted(EFFECTS.keys() - {NO_EFFECT}))
