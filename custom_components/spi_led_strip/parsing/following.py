"""Parses the fields with which a look follows an entity, and checks that they fit."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from typing import Any, Final

import voluptuous as vol

from homeassistant.core import split_entity_id
from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers import config_validation as cv

from ..const import PICTURE_DOMAINS
from ..engine.effects import EFFECTS, NO_EFFECT, PLAYLIST, TEXT
from ..engine.model.follow import Drives
from ..engine.model.look import Look
from ..util.characters import whole_characters
from ..util.errors import quoted, refusal
from . import validators
from .names import aliases_of, find_name

MAX_ATTRIBUTE: Final = 255
# Any whole number up to here is exact as a float.
MAX_RANGE_END: Final = 10**15
# For `follow` and for `drives`: stop following.
NOTHING: Final = "none"


def followed_entity(value: Any) -> str | None:
    """Return an entity id, or None for `none`."""
    if value == "" or find_name(value, [NOTHING]):
        return None
    with suppress(vol.Invalid):
        return cv.entity_id(cv.string(value).strip())
    raise refusal("invalid_follow", value=quoted(value))


def attribute_name(value: Any) -> str | None:
    """Return the name of an attribute, or None for an empty one."""
    with suppress(vol.Invalid):
        name = whole_characters(cv.string("" if value is None else value)).strip()
        if len(name) <= MAX_ATTRIBUTE:
            return name or None
    raise refusal("invalid_attribute", value=quoted(value), limit=MAX_ATTRIBUTE)


def range_end(field: str) -> Callable[[Any], float | None]:
    """Return a validator for `low` or `high`. An empty one is the entity's own."""
    in_range = validators.number(field, -MAX_RANGE_END, MAX_RANGE_END)
    return lambda value: None if value in (None, "") else in_range(value)


def driven_part(value: Any) -> Drives | None:
    """Return the part that a name means, or None for `none`."""
    if name := find_name(value, [*Drives, NOTHING], aliases_of("drives")):
        return None if name == NOTHING else Drives(name)
    raise refusal("unknown_drives", value=quoted(value), known=", ".join(Drives))


def with_default_part(look: Look) -> Look:
    """Return a look whose entity drives the usual part, unless it names another."""
    if look.drives or not look.follow:
        return look
    drives = {TEXT: Drives.TEXT, NO_EFFECT: Drives.COLOR}.get(
        look.effect, Drives.INTENSITY
    )
    return replace(look, drives=Drives.PICTURE if _may_have_picture(look) else drives)


def check_following(look: Look) -> None:
    """Refuse a look whose entity could not drive the part that it is meant to."""
    if not look.follow:
        if look != look.not_following:
            raise refusal("follow_missing")
        return
    if look.low is not None and look.low == look.high:
        raise refusal("empty_range", value=quoted(look.low))
    if look.effect == PLAYLIST and look.drives is not Drives.PICTURE:
        raise refusal("playlist_follows_pictures")
    effect = EFFECTS[look.drawn_effect]
    is_possible = {
        Drives.SPEED: not (effect.ends or effect.hears),
        Drives.COLOR: effect.tinted,
        Drives.TEXT: look.effect == TEXT,
        Drives.PICTURE: _may_have_picture(look),
    }
    if look.drives and not is_possible.get(look.drives, True):
        raise refusal(
            f"cannot_drive_{look.drives}", effect=look.effect, entity_id=look.follow
        )
    if look.shows_value and look.drives is not Drives.TEXT:
        raise refusal("cannot_drive_text", effect=look.effect, entity_id=look.follow)


def can_follow(look: Look) -> bool:
    """Return whether `check_following` passes a look."""
    with suppress(ServiceValidationError):
        check_following(look)
        return True
    return False


def _may_have_picture(look: Look) -> bool:
    domain = split_entity_id(look.follow)[0] if look.follow else None
    return domain in PICTURE_DOMAINS and not look.attribute
