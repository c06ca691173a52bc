"""Keeps a live input that has just a panel's LEDs and layout in step with the panel."""

from collections.abc import Mapping
from typing import Any, Final

from homeassistant.config_entries import ConfigEntry

from ..config.entry import read_pixel_map, subentries_of
from ..const import (
    CONF_FOLLOWS_SEGMENT,
    CONF_KEEPS_LENGTH,
    CONF_LENGTH,
    CONF_REVERSE,
    CONF_START,
    SUBENTRY_LIVE_INPUT,
    SUBENTRY_SEGMENT,
)
from .live_input import check_input_fits
from .shape import MATRIX_FIELDS

_SHARED_FIELDS: Final = (
    CONF_START,
    CONF_LENGTH,
    CONF_KEEPS_LENGTH,
    CONF_REVERSE,
    *MATRIX_FIELDS,
)


def following_inputs(
    entry: ConfigEntry, old: Mapping[str, Any], new: Mapping[str, Any]
) -> dict[str, dict[str, Any]]:
    """Return the new data of the inputs that follow a segment's edit, by subentry id.

    One that has followed its panel into a line goes on following.
    Raises FormError if one of them could not follow.
    """
    panel = read_pixel_map(old).opaque
    segments = subentries_of(entry, SUBENTRY_SEGMENT).values()
    # If another segment has the same shape, the input still fits that one.
    twins = sum(read_pixel_map(each).opaque == panel for each in segments)
    if twins > 1:
        return {}
    changed = {
        key: {name: value for name, value in data.items() if name not in _SHARED_FIELDS}
        | {name: new[name] for name in _SHARED_FIELDS if name in new}
        | {CONF_FOLLOWS_SEGMENT: True}
        for key, data in subentries_of(entry, SUBENTRY_LIVE_INPUT).items()
        if read_pixel_map(data) == panel
        and (panel.width or data.get(CONF_FOLLOWS_SEGMENT))
    }
    for data in changed.values():
        check_input_fits(data)
    return changed
