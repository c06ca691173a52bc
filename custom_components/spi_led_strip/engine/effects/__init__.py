"""Every effect, by the name that users know it by."""

from functools import lru_cache
from typing import Final

from ..pixels.pixel_map import PixelMap

# Importing a family is what registers its effects.
from . import (  # noqa: F401
    calm,
    chases,
    drifts,
    glitter,
    music,
    nature,
    particles,
    pulses,
    rounds,
    signs,
    still,
)
from .registry import EFFECTS, Effect
from .stage import Stage

__all__ = [
    "BARS",
    "CLOCKS",
    "EFFECTS",
    "EFFECT_NAMES",
    "GRADIENT",
    "IMAGE",
    "NO_EFFECT",
    "PIXELS",
    "PLAYLIST",
    "SUNSET",
    "TEXT",
    "Effect",
    "Stage",
    "effects_for",
]

NO_EFFECT: Final = "off"
BARS: Final = ("progress", "countdown")
GRADIENT: Final = "gradient"
CLOCKS: Final = ("clock", "clock_12h")
IMAGE: Final = "image"
PIXELS: Final = "pixels"
PLAYLIST: Final = "playlist"
SUNSET: Final = "sunset"
TEXT: Final = "text"

_UNLISTED: Final = {NO_EFFECT, PLAYLIST, *(each.timed_as for each in EFFECTS.values())}
EFFECT_NAMES: Final = (NO_EFFECT, *sorted(EFFECTS.keys() - _UNLISTED))


@lru_cache(maxsize=128)
def effects_for(pixel_map: PixelMap, *, has_sound: bool = False) -> tuple[str, ...]:
    """Return the effects that a segment can show, with or without a sound input."""
    return tuple(
        name
        for name in EFFECT_NAMES
        if EFFECTS[name].needs.are_met_by(pixel_map)
        and (has_sound or not EFFECTS[name].hears)
    )
