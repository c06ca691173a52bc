"""Checks that a segment can show what a call asks for."""

from typing import Any

from ..engine.looks.effects import EFFECTS
from ..engine.looks.palettes import CUSTOM_PALETTE
from ..engine.looks.state import LightState
from ..engine.looks.text.banner import MIN_COLUMNS, is_all_left_out
from ..entity import SegmentEntity
from ..errors import quoted, refusal


def with_named_effect(
    light: SegmentEntity, state: LightState, value: Any
) -> LightState:
    """Return a state with whatever a name in the `effect_list` stands for."""
    return state.with_choice(
        light.repertoire.resolve(value, state.look, light.entity_id)
    )


def with_color_shown(state: LightState) -> LightState:
    """Return an alert with its effect drawn in its color. Paint is refused."""
    if state.look.shows_color:
        return state
    if not EFFECTS[state.look.effect].takes_colors:
        raise refusal("color_not_shown", effect=state.effect_name)
    return state.with_fields(palette=CUSTOM_PALETTE, colors=(state.look.color,))


def check_text_shows(light: SegmentEntity, text: str) -> None:
    """Refuse a text of which a panel would show nothing, such as a lone emoji."""
    if is_all_left_out(text, light.pixel_map.rows):
        raise refusal("nothing_to_show", entity_id=light.entity_id, value=quoted(text))


def check_room_for_icon(light: SegmentEntity) -> None:
    """Refuse a panel that has no room for text beside a square."""
    if light.pixel_map.columns < (columns := light.pixel_map.rows + MIN_COLUMNS):
        raise refusal("no_room_for_icon", entity_id=light.entity_id, columns=columns)
