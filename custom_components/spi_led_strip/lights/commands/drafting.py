"""Applies the fields that several commands share to a draft, and checks them."""

from functools import partial
from typing import Final

from homeassistant.components.light import (
    ATTR_BRIGHTNESS,
    ATTR_BRIGHTNESS_PCT,
    ATTR_COLOR_TEMP_KELVIN,
    ATTR_EFFECT,
    ATTR_RGB_COLOR,
)

from ...const import ATTR_COLORS, ATTR_FADE_STYLE, ATTR_MEDIA, ATTR_SPEED, ATTR_TEXT
from ...engine.color.converter import WARM
from ...engine.color.palettes import CUSTOM_PALETTE, DEFAULT_PALETTE
from ...engine.effects import NO_EFFECT
from ...engine.effects.text.banner import MIN_COLUMNS, is_all_left_out
from ...engine.model.follow import Drives
from ...engine.model.look import FOLLOW_FIELDS
from ...engine.model.state import MAX_BRIGHTNESS
from ...engine.pixels.paint import NO_PAINT
from ...parsing.colors import TypedColor
from ...parsing.look_fields import COLOR_FIELDS, LOOK_FIELDS
from ...util.errors import quoted, refusal
from ..call import Fields
from ..draft import Draft
from ..segment_controller import SegmentController
from .following import apply_following

# The field with `colors` as they were typed, for the entity that shows them.
TYPED_COLORS: Final = "typed_colors"
# The field that says that a person has picked the effect, and not a scene or a script.
IS_PICKED: Final = "is_picked"
# The field that says that the effect is named only so as to change what it shows.
IS_EDIT: Final = "is_edit"
# The fields that a call sets in a look as they are, under their own names.
_PLAIN_FIELDS: Final = LOOK_FIELDS.keys() - {ATTR_EFFECT, ATTR_SPEED, *FOLLOW_FIELDS}
_EITHER_OR: Final = (
    (ATTR_BRIGHTNESS, ATTR_BRIGHTNESS_PCT),
    (ATTR_RGB_COLOR, ATTR_COLOR_TEMP_KELVIN),
)


def given_brightness(fields: Fields) -> int | None:
    """Return the brightness that a call gives in either form, if it gives one."""
    if (percent := fields.get(ATTR_BRIGHTNESS_PCT)) is None:
        return fields.get(ATTR_BRIGHTNESS)
    return max(round(MAX_BRIGHTNESS * float(percent) / 100), int(percent > 0))


def apply_fields(segment: SegmentController, draft: Draft, fields: Fields) -> None:
    """Apply an action's effect, color, settings and brightness."""
    for pair in _EITHER_OR:
        if all(each in fields for each in pair):
            raise refusal("_or_".join(pair))
    # First, so that the other fields apply on top of a preset.
    if ATTR_EFFECT in fields:
        apply_effect(segment, draft, fields)
    _apply_color(segment, draft, fields)
    if ATTR_COLORS in fields:
        draft.set_look(palette=CUSTOM_PALETTE)
    if ATTR_TEXT in fields:
        draft.set_look(icon=NO_PAINT)
    apply_settings(segment, draft, fields)
    # Last, so that no other part of the same call ends it.
    apply_following(segment.owner.hass, draft, fields)
    if brightness := given_brightness(fields):
        draft.set_brightness(brightness)


def apply_effect(segment: SegmentController, draft: Draft, fields: Fields) -> None:
    """Choose whatever a name in the light's `effect_list` stands for."""
    look, name = draft.state.look, fields[ATTR_EFFECT]
    choice = segment.library.resolve(name, look, segment.entity_id)
    if fields.get(IS_PICKED):
        draft.pick(choice)
    elif fields.get(IS_EDIT):
        draft.edit(choice)
    else:
        draft.choose(choice)


def apply_settings(segment: SegmentController, draft: Draft, fields: Fields) -> None:
    """Set the fields that are a look's own, and the fade style, and nothing else."""
    for name, map_colors in COLOR_FIELDS.items():
        if name in fields:
            map_colors(partial(check_white_channel, segment), fields[name])
    if ATTR_TEXT in fields:
        _check_text_fits(segment, fields[ATTR_TEXT], has_icon=ATTR_MEDIA in fields)
    draft.set_look(**{name: fields[name] for name in _PLAIN_FIELDS if name in fields})
    if ATTR_COLORS in fields:
        draft.set_state(typed_colors=fields.get(TYPED_COLORS))
    if ATTR_SPEED in fields:
        draft.set_speed(fields[ATTR_SPEED])
    if ATTR_FADE_STYLE in fields:
        draft.set_state(fade_style=fields[ATTR_FADE_STYLE])


def check_white_channel(segment: SegmentController, *colors: TypedColor) -> None:
    """Refuse a color with more white values than the strip has white emitters."""
    color, emitters = max(colors, key=len), segment.emitters
    if not emitters.can_drive(color):
        key = "one_white_channel" if WARM in emitters.letters else "no_white_channel"
        raise refusal(key, entity_id=segment.entity_id, value=list(color))


def _apply_color(segment: SegmentController, draft: Draft, fields: Fields) -> None:
    if color := fields.get(ATTR_RGB_COLOR):
        check_white_channel(segment, color)
        draft.set_color(color)
    elif kelvin := fields.get(ATTR_COLOR_TEMP_KELVIN):
        draft.set_color(*segment.emitters.temperature(kelvin))
    else:
        return
    if ATTR_EFFECT not in fields:
        draft.stop_following(Drives.COLOR, Drives.PICTURE)
    # Any other palette would hide the color.
    draft.set_look(palette=DEFAULT_PALETTE)
    if draft.state.playlist and ATTR_EFFECT not in fields:
        draft.choose(NO_EFFECT)


def _check_text_fits(segment: SegmentController, text: str, *, has_icon: bool) -> None:
    """Refuse a text of which nothing would show, or a panel too narrow for an icon."""
    pixel_map, entity_id = segment.pixel_map, segment.entity_id
    if is_all_left_out(text, pixel_map.rows):
        raise refusal("nothing_to_show", entity_id=entity_id, value=quoted(text))
    if has_icon and pixel_map.columns < (columns := pixel_map.rows + MIN_COLUMNS):
        raise refusal("no_room_for_icon", entity_id=entity_id, columns=columns)
