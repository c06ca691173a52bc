"""A whole look as JSON, for saved states, presets and the `look` of `save_preset`."""

from collections.abc import Mapping
from typing import Any

import voluptuous as vol

from ..config.emitters import kelvin_color
from ..engine.color.converter import Color
from ..engine.effects import PIXELS, TEXT
from ..engine.model.follow import Drives
from ..engine.model.look import EFFECT_OF_FIELD, FOLLOW_FIELDS, WHITE, Look
from ..util.errors import quoted, refusal
from .following import check_following, with_default_part
from .look_fields import IMAGE_FIELDS, LOOK_FIELDS
from .validators import MALFORMED


def write_look(look: Look) -> dict[str, Any]:
    """Return every field that has a value. A temperature stands for its color."""
    return {
        name: field.write(value)
        for name, field in LOOK_FIELDS.items()
        if (value := getattr(look, name)) is not None
        and value is not False
        and not (name == "color" and look.kelvin)
        and not (name in IMAGE_FIELDS and not value.pixels)
    }


def write_preset(look: Look) -> dict[str, Any]:
    """Return a look without the fields that belong to other effects."""
    used = look.used_fields
    return {name: value for name, value in write_look(look).items() if name in used}


def read_preset(given: Any, *, is_stored: bool = False) -> Look:
    """Return the look in a mapping that was typed or is from a file, or refuse."""
    if not isinstance(given, Mapping) or "effect" not in given:
        raise refusal("invalid_look", value=quoted(given))
    values = {}
    for name, value in given.items():
        try:
            field = LOOK_FIELDS[name]
            values[name] = (field.read if is_stored else field.parse)(value)
        except (vol.Invalid, *MALFORMED) as err:
            raise _bad_field(name) from err
    values = _with_following_settled(values)
    for name, effect in EFFECT_OF_FIELD.items():
        is_needed = values["effect"] == effect and (name != "icon" or name in values)
        if (name in values) != is_needed:
            raise _bad_field(name)
    if values.keys() >= {"color", "kelvin"}:
        raise refusal("color_or_kelvin")
    look = look_of(values)
    if look.effect == PIXELS and look.is_blank:
        raise _bad_field("paint")
    if look.effect_seconds and not look.ends:
        raise _bad_field("effect_seconds")
    check_following(look)
    return look


def _with_following_settled(values: dict[str, Any]) -> dict[str, Any]:
    """Drop an entity that drives nothing. One that drives the text needs no `text`."""
    if "drives" in values and values["drives"] is None:
        return {
            name: each for name, each in values.items() if name not in FOLLOW_FIELDS
        }
    look = look_of(values)
    if look.effect == TEXT and look.drives is Drives.TEXT and "text" not in values:
        return values | {"text": look.text, "shows_value": True}
    return values


def look_of(values: Mapping[str, Any]) -> Look:
    """Build a look from validated values, and ignore keys that are not its fields."""
    own = {name: values[name] for name in LOOK_FIELDS if name in values}
    own["color"] = color_of(own.get("color"), own.get("kelvin"))
    return with_default_part(Look(**own))


def color_of(color: Color | None, kelvin: int | None) -> Color:
    """Return the color of a record that has a color, a temperature or neither."""
    return kelvin_color(kelvin) if kelvin else color or WHITE


def _bad_field(name: object) -> Exception:
    return refusal(
        "invalid_look_field", field=quoted(name), known=", ".join(LOOK_FIELDS)
    )
