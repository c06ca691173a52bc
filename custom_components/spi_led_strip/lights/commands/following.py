"""Applies the fields with which a call has a look follow an entity."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Final

from homeassistant.components.light import ATTR_EFFECT
from homeassistant.core import HomeAssistant

from ...const import ATTR_DRIVES, ATTR_FOLLOW, ATTR_TEXT
from ...engine.model.follow import Drives, Follow
from ...engine.model.look import FOLLOW_FIELDS, Look
from ...following.values import range_of
from ...parsing.following import check_following, with_default_part
from ...util.errors import quoted, refusal
from ..call import Call, Fields
from ..draft import Draft
from ..library import async_get_library
from ..segment_controller import SegmentController
from ..targets import async_check_may_read

_NUMBERS: Final = (Drives.INTENSITY, Drives.SPEED, Drives.COLOR)


def apply_following(hass: HomeAssistant, draft: Draft, fields: Fields) -> None:
    """Start, change or stop following. Without `follow`, the other fields change it."""
    given = {name: fields[name] for name in FOLLOW_FIELDS if name in fields}
    if not (given and draft.may_follow):
        return
    look = draft.state.look
    if _stops(fields):
        look = look.not_following
    else:
        starts = ATTR_FOLLOW in given
        new = with_default_part(
            replace(look.not_following if starts else look, **given)
        )
        is_bare = look.shows_value
        if starts or look.drives is not Drives.TEXT:
            is_bare = ATTR_TEXT not in fields
        look = replace(new, shows_value=is_bare and new.drives is Drives.TEXT)
        check_following(look)
        if follow := look.following:
            _check_entity(hass, follow)
    draft.follow_as(look)


async def async_check_may_follow(
    call: Call, segments: Iterable[SegmentController]
) -> None:
    """Refuse a caller who starts or changes following without the right to read."""
    if call.fields.keys().isdisjoint(FOLLOW_FIELDS) or _stops(call.fields):
        return
    for segment in segments:
        if entity_id := call.fields.get(ATTR_FOLLOW, _followed_after(segment, call)):
            await async_check_may_read(call, entity_id)


def _stops(fields: Fields) -> bool:
    """Return whether a call gives `none` for the entity or for its part."""
    return any(
        name in fields and not fields[name] for name in (ATTR_FOLLOW, ATTR_DRIVES)
    )


def _followed_after(segment: SegmentController, call: Call) -> str | None:
    """Return the entity of the preset that a call names, or else the light's."""
    presets = async_get_library(call.hass).presets
    name = (
        presets.find(call.fields[ATTR_EFFECT]) if ATTR_EFFECT in call.fields else None
    )
    preset = presets.by_name.get(name or "")
    return (preset if isinstance(preset, Look) else segment.state.look).follow


def _check_entity(hass: HomeAssistant, follow: Follow) -> None:
    if (state := hass.states.get(follow.entity_id)) is None:
        raise refusal("follow_not_found", entity_id=follow.entity_id)
    low, high = range_of(follow, state)
    if follow.drives in _NUMBERS and low == high:
        raise refusal("empty_range", value=quoted(low))
