"""Keeps a live input that has just a panel's LEDs and layout in step with the panel."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, Final

from homeassistant.config_entries import ConfigEntry

from ..config.entry import subentries_of
from ..config.shape import Shape
from ..const import (
    CONF_FOLLOWS_SEGMENT,
    CONF_KEEPS_LENGTH,
    CONF_LEDS,
    CONF_LENGTH,
    CONF_MAP,
    CONF_REVERSE,
    CONF_START,
    SUBENTRY_LIVE_INPUT,
    SUBENTRY_SEGMENT,
)
from .live_input import check_input_fits
from .shape import MATRIX_FIELDS

_SPAN_FIELDS: Final = (
    CONF_START,
    CONF_LENGTH,
    CONF_LEDS,
    CONF_KEEPS_LENGTH,
    CONF_REVERSE,
)
_SHARED_FIELDS: Final = (*_SPAN_FIELDS, *MATRIX_FIELDS)


def following_inputs(
    entry: ConfigEntry, segment_id: str, new: Mapping[str, Any]
) -> dict[str, dict[str, Any]]:
    """Return the new data of the inputs that follow a segment's edit, by subentry id.

    Raises FormError if one of them could not follow.
    """
    # An input takes no map, and a ledmap's width means nothing without one.
    taken = _SPAN_FIELDS if CONF_MAP in new else _SHARED_FIELDS
    changed = {
        key: {name: value for name, value in data.items() if name not in _SHARED_FIELDS}
        | {name: new[name] for name in taken if name in new}
        | {CONF_FOLLOWS_SEGMENT: segment_id}
        for key, data in subentries_of(entry, SUBENTRY_LIVE_INPUT).items()
        if _followed_segment(entry, data) == segment_id
    }
    for data in changed.values():
        check_input_fits(data)
    return changed


def _followed_segment(entry: ConfigEntry, live_input: Mapping[str, Any]) -> str | None:
    """Return the subentry id of the segment that an input follows, if there is one.

    It has to have the input's LEDs and layout. The one that the input followed last
    comes first, even if that is a line by now. Otherwise it is the oldest panel, and
    a see-through one only if there is no other.
    """
    shape = Shape.from_data(live_input)
    matching = {
        key: segment
        for key, data in subentries_of(entry, SUBENTRY_SEGMENT).items()
        if replace(segment := Shape.from_data(data), see_through=False) == shape
    }
    last: str | None = live_input.get(CONF_FOLLOWS_SEGMENT)
    if last in matching:
        return last
    if not shape.width:
        return None
    return min(matching, key=lambda key: matching[key].see_through, default=None)
