"""The table of a look's fields, from which actions, entities, files and the card work.

A new field of `Look` needs one row here.
"""

from collections.abc import Callable
from typing import Any, Final, NamedTuple

import voluptuous as vol

from homeassistant.helpers import config_validation as cv

from ..const import DAY_SECONDS, MAX_WHITE_KELVIN, MIN_KELVIN
from ..engine.color.palettes import MAX_OWN_COLORS, PALETTE_NAMES
from ..engine.effects import EFFECT_NAMES
from ..engine.effects.text.banner import MAX_TEXT
from ..engine.model.follow import Drives
from ..engine.pixels.paint import Paint
from . import following, validators
from .colors import hex_code, parse_background, parse_color, parse_own_colors
from .image_json import read_image
from .names import effect_name, palette_name
from .paint_json import read_paint, write_paint
from .validators import stored_number, stored_whole

type _Convert = Callable[[Any], Any]


def _unchanged(value: Any) -> Any:
    return value


class LookField(NamedTuple):
    """How one field of a `Look` is parsed, stored and shown."""

    # Parses a value as people type it, or raises a translated error.
    parse: _Convert
    # Validates a value from a file, strictly.
    read: _Convert
    # Returns the value for a file.
    write: _Convert = _unchanged
    # Returns the value for the card, if the card is sent the field.
    for_card: _Convert | None = None
    # The lowest and the highest value of a number.
    limits: tuple[int, int] | None = None
    # Whether `set_effect` takes the field under its own name.
    is_setting: bool = False
    # Returns the value with a function applied to each color in it.
    map_colors: Callable[[_Convert, Any], Any] | None = None


def _whole(name: str, lowest: int, highest: int, **columns: Any) -> LookField:
    """Return the row of a whole number."""
    return LookField(
        validators.rounded(name, lowest, highest),
        stored_whole(lowest, highest),
        limits=(lowest, highest),
        **columns,
    )


def _range_end(name: str) -> LookField:
    """Return the row of one end of a followed number's range."""
    limit = following.MAX_RANGE_END
    return LookField(
        following.range_end(name),
        stored_number(-limit, limit),
        for_card=_unchanged,
        is_setting=True,
    )


_STORED_COLOR: Final = vol.All(
    [stored_whole(0, 255)], vol.Length(3, 5), vol.Coerce(tuple)
)
# A stored file names its images. Whoever reads or writes it loads or saves them.
IMAGE_FIELDS: Final = ("image", "icon")

LOOK_FIELDS: Final = {
    "effect": LookField(effect_name, vol.In(EFFECT_NAMES), for_card=_unchanged),
    "effect_seconds": LookField(
        validators.seconds("effect_seconds", 1, DAY_SECONDS), stored_number(1, 2**20)
    ),
    "speed": _whole("speed", 0, 100, for_card=_unchanged, is_setting=True),
    "intensity": _whole("intensity", 0, 100, for_card=_unchanged, is_setting=True),
    "palette": LookField(
        palette_name, vol.In(PALETTE_NAMES), for_card=_unchanged, is_setting=True
    ),
    "colors": LookField(
        parse_own_colors,
        vol.All([_STORED_COLOR], vol.Length(1, MAX_OWN_COLORS), vol.Coerce(tuple)),
        write=lambda colors: [list(color) for color in colors],
        for_card=lambda colors: [hex_code(color) for color in colors],
        is_setting=True,
        map_colors=lambda convert, colors: tuple(map(convert, colors)),
    ),
    "color": LookField(parse_color, _STORED_COLOR, write=list),
    "kelvin": _whole("kelvin", MIN_KELVIN, MAX_WHITE_KELVIN),
    "text": LookField(
        validators.text, vol.All(str, vol.Length(max=MAX_TEXT)), for_card=_unchanged
    ),
    "paint": LookField(read_paint, read_paint, write=write_paint),
    "image": LookField(
        read_image,
        vol.Schema(Paint),
        # The frames are not sent, so this is how the card learns of another image.
        for_card=lambda image: image.digest if image.pixels else None,
    ),
    "icon": LookField(read_image, vol.Schema(Paint)),
    "backwards": LookField(
        validators.flag("backwards"),
        vol.Schema(bool),
        for_card=_unchanged,
        is_setting=True,
    ),
    "background": LookField(
        parse_background,
        _STORED_COLOR,
        write=list,
        for_card=lambda color: color and hex_code(color),
        is_setting=True,
        map_colors=lambda convert, color: color and convert(color),
    ),
    "follow": LookField(
        following.followed_entity, cv.entity_id, for_card=_unchanged, is_setting=True
    ),
    "attribute": LookField(
        following.attribute_name,
        vol.All(str, vol.Length(1, following.MAX_ATTRIBUTE)),
        for_card=_unchanged,
        is_setting=True,
    ),
    "low": _range_end("low"),
    "high": _range_end("high"),
    "drives": LookField(
        following.driven_part,
        vol.Coerce(Drives),
        write=str,
        for_card=_unchanged,
        is_setting=True,
    ),
    "shows_value": LookField(
        validators.flag("shows_value"), vol.Schema(bool), for_card=_unchanged
    ),
}
# The fields whose colors have to suit a strip's emitters. `color` is not among them,
# because it is checked and fitted together with `kelvin`.
COLOR_FIELDS: Final = {
    name: field.map_colors for name, field in LOOK_FIELDS.items() if field.map_colors
}
