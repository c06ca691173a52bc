"""A look's fields, as saved states, saved presets and `get_presets` all have them."""

from collections.abc import Callable, Mapping
from typing import Any, Final, NamedTuple

import voluptuous as vol

from ..color_modes import kelvin_color
from ..const import DAY_SECONDS, MAX_WHITE_KELVIN, MIN_KELVIN
from ..engine.color.converter import Color
from ..engine.looks.effects import EFFECT_NAMES, EFFECTS, IMAGE, PIXELS, TEXT
from ..engine.looks.paint import Paint
from ..engine.looks.palettes import MAX_OWN_COLORS, PALETTE_NAMES
from ..engine.looks.state import WHITE, SegmentState
from ..engine.looks.text.banner import MAX_TEXT
from ..errors import quoted, refusal
from ..parsing import validators
from ..parsing.colors import hex_codes, parse_color, parse_own_colors
from ..parsing.names import effect_name, palette_name
from .file import MALFORMED
from .images import IMAGE_FIELDS, read_image
from .paint import read_paint, write_paint


def whole(lowest: int, highest: int) -> vol.All:
    """Return a validator for a stored whole number."""
    return vol.All(int, vol.Range(lowest, highest), vol.Coerce(int))


COLOR: Final = vol.All([whole(0, 255)], vol.Length(3, 5), vol.Coerce(tuple))
KELVIN: Final = whole(MIN_KELVIN, MAX_WHITE_KELVIN)


class Field(NamedTuple):
    """How one of a state's fields is read from a file, read as typed, and written."""

    stored: Any
    typed: Callable[[Any], Any]
    write: Callable[[Any], Any] = lambda value: value


LOOK_FIELDS: Final = {
    "effect": Field(vol.In(EFFECT_NAMES), effect_name),
    "effect_seconds": Field(
        vol.All(vol.Any(int, float), vol.Range(1, 2**20)),
        validators.seconds("effect_seconds", 1, DAY_SECONDS),
    ),
    "speed": Field(whole(0, 100), validators.rounded("speed", 0, 100)),
    "intensity": Field(whole(0, 100), validators.rounded("intensity", 0, 100)),
    "palette": Field(vol.In(PALETTE_NAMES), palette_name),
    "colors": Field(
        vol.All([COLOR], vol.Length(1, MAX_OWN_COLORS), vol.Coerce(tuple)),
        parse_own_colors,
        lambda colors: [list(color) for color in colors],
    ),
    "color": Field(COLOR, parse_color, list),
    "kelvin": Field(KELVIN, validators.rounded("kelvin", MIN_KELVIN, MAX_WHITE_KELVIN)),
    "text": Field(vol.All(str, vol.Length(max=MAX_TEXT)), validators.text),
    "paint": Field(read_paint, read_paint, write_paint),
    # Whoever reads or writes a whole file deals with the images in it.
    **dict.fromkeys(IMAGE_FIELDS, Field(vol.Schema(Paint), read_image)),
}
# The fields that a preset has only with one effect.
_OWNERS: Final = {"text": TEXT, "icon": TEXT, "paint": PIXELS, "image": IMAGE}


def write_fields(state: SegmentState) -> dict[str, Any]:
    """Return all of a state's look as JSON. A temperature stands for its color."""
    return {
        name: field.write(value)
        for name, field in LOOK_FIELDS.items()
        if (value := getattr(state, name)) is not None
        and not (name == "color" and state.kelvin)
        and not (name in IMAGE_FIELDS and not value.pixels)
    }


def write_look(look: SegmentState) -> dict[str, Any]:
    """Return a preset's look as JSON."""
    fields = write_fields(look).items()
    return {
        k: value for k, value in fields if _OWNERS.get(k, look.effect) == look.effect
    }


def read_look(given: Any, *, is_stored: bool = False) -> SegmentState:
    """Return the look in a mapping that was typed or is from a file, or refuse."""
    if not isinstance(given, Mapping) or "effect" not in given:
        raise refusal("invalid_look", value=quoted(given))
    values = {}
    for name, value in given.items():
        try:
            field = LOOK_FIELDS[name]
            values[name] = (field.stored if is_stored else field.typed)(value)
        except (vol.Invalid, *MALFORMED) as err:
            raise _bad_field(name) from err
    for name, owner in _OWNERS.items():
        is_needed = values["effect"] == owner and (name != "icon" or name in values)
        if (name in values) != is_needed:
            raise _bad_field(name)
    if values.keys() >= {"color", "kelvin"}:
        raise refusal("either_or", first="color", second="kelvin")
    if "colors" in values:
        values["colors_text"] = hex_codes(values["colors"])
    color = pop_color("", values)
    look = SegmentState(**values).with_color(*color)
    if look.effect == PIXELS and look.paint.is_dark:
        raise _bad_field("paint")
    if look.effect_seconds and not EFFECTS[look.drawn_effect].ends:
        raise _bad_field("effect_seconds")
    return look


def pop_color(prefix: str, values: dict[str, Any]) -> tuple[Color, int | None]:
    """Take a color and its temperature out of a record's values."""
    color, kelvin = (
        values.pop(f"{prefix}color", WHITE),
        values.pop(f"{prefix}kelvin", None),
    )
    return kelvin_color(kelvin) if kelvin else color, kelvin


def _bad_field(name: object) -> Exception:
    return refusal(
        "invalid_look_field", field=quoted(name), known=", ".join(LOOK_FIELDS)
    )
