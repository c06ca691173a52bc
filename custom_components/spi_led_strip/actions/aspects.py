"""Which parts of a look the fields of a call name."""

from collections.abc import Iterable
from functools import reduce
from operator import or_
from typing import Final

from homeassistant.components.light import (
    ATTR_BRIGHTNESS,
    ATTR_BRIGHTNESS_PCT,
    ATTR_COLOR_TEMP_KELVIN,
    ATTR_EFFECT,
    ATTR_RGB_COLOR,
    ATTR_RGBW_COLOR,
    ATTR_RGBWW_COLOR,
)

from ..const import ATTR_DURATION
from ..engine.looks.state import NOTHING, Aspect

_ASPECTS: Final[dict[str, Aspect]] = {
    ATTR_BRIGHTNESS: Aspect.BRIGHTNESS,
    ATTR_BRIGHTNESS_PCT: Aspect.BRIGHTNESS,
    ATTR_COLOR_TEMP_KELVIN: Aspect.COLOR,
    ATTR_DURATION: Aspect.PATTERN | Aspect.RESTART,
    ATTR_EFFECT: Aspect.PATTERN,
    ATTR_RGB_COLOR: Aspect.COLOR,
    ATTR_RGBW_COLOR: Aspect.COLOR,
    ATTR_RGBWW_COLOR: Aspect.COLOR,
}


def named_aspects(fields: Iterable[str]) -> Aspect:
    """Return the parts of a look that a call with these fields names."""
    return reduce(or_, (_ASPECTS.get(field, NOTHING) for field in fields), NOTHING)
