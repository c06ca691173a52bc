"""A segment's effects by name: those that are built in, and its saved pictures."""

from dataclasses import replace
from typing import Any

from ..engine.looks.effects import EFFECTS, effects_for
from ..engine.looks.palettes import CUSTOM_PALETTE
from ..engine.looks.state import SegmentState
from ..engine.looks.text.banner import MIN_COLUMNS, MIN_ROWS, is_all_left_out
from ..entity import SegmentEntity
from ..errors import quoted, refusal
from ..parsing.names import built_in_effect, find_name, nearest_names


def effect_names(light: SegmentEntity) -> list[str]:
    """Return what a segment offers."""
    return [*effects_for(light.pixel_map), *light.picture_names]


def check_effect_fits(light: SegmentEntity, name: str) -> None:
    """Refuse an effect that a segment has no room for."""
    if name in effects_for(light.pixel_map):
        return
    if light.pixel_map.width:
        raise refusal(
            "no_room_for_text",
            entity_id=light.entity_id,
            columns=MIN_COLUMNS,
            rows=MIN_ROWS,
        )
    raise refusal("needs_a_matrix", effect=name, entity_id=light.entity_id)


def with_named_effect(
    light: SegmentEntity, state: SegmentState, value: Any
) -> SegmentState:
    """Return a state with the effect or the picture that a value means."""
    # A picture comes first, so that it outlives a later effect of the same name.
    if name := find_name(value, light.picture_names):
        paint = light.picture(name)
        if paint.is_dark:
            raise refusal(
                "picture_outside", name=quoted(name), entity_id=light.entity_id
            )
        return state.with_picture(name, paint)
    if name := built_in_effect(value):
        check_effect_fits(light, name)
        return state.with_effect(name)
    known = nearest_names(value, effect_names(light))
    raise refusal("unknown_effect", value=quoted(value), known=known)


def with_color_shown(look: SegmentState) -> SegmentState:
    """Return an alert with its effect drawn in its color. Paint is refused."""
    if look.shows_color:
        return look
    if not EFFECTS[look.effect].takes_colors:
        raise refusal("color_not_shown", effect=look.picture or look.effect)
    return replace(look, palette=CUSTOM_PALETTE, colors=(look.color,))


def check_text_shows(light: SegmentEntity, text: str) -> None:
    """Refuse a text of which a panel would show nothing, such as a lone emoji."""
    if is_all_left_out(text, light.pixel_map):
        raise refusal("nothing_to_show", entity_id=light.entity_id, value=quoted(text))
