"""Checks that a segment can show what a call asks for."""

from typing import Any

from ..engine.looks.effects import EFFECT_NAMES, EFFECTS, IMAGE
from ..engine.looks.palettes import CUSTOM_PALETTE
from ..engine.looks.state import LightState
from ..engine.looks.text.banner import MIN_COLUMNS, MIN_ROWS, is_all_left_out
from ..entity import SegmentEntity
from ..errors import quoted, refusal
from ..parsing.names import nearest_names


def with_named_effect(
    light: SegmentEntity, state: LightState, value: Any
) -> LightState:
    """Return a state with whatever a name in the `effect_list` stands for."""
    repertoire, entity_id = light.repertoire, light.entity_id
    if (name := repertoire.find(value)) is None:
        known = nearest_names(value, repertoire.names(state))
        raise refusal("unknown_effect", value=quoted(value), known=known)
    if choice := repertoire.choice(name):
        state = choice(state)
        if state.look.effect == IMAGE and not state.look.image.pixels:
            raise refusal("no_image", entity_id=entity_id)
        return state
    if name in repertoire.picture_names:
        raise refusal("picture_outside", name=quoted(name), entity_id=entity_id)
    if name not in EFFECT_NAMES:
        raise refusal("preset_does_not_fit", name=quoted(name), entity_id=entity_id)
    if EFFECTS[name].hears:
        raise refusal("needs_a_sound_input", effect=name, entity_id=entity_id)
    if light.pixel_map.width:
        raise refusal(
            "no_room_for_text", entity_id=entity_id, columns=MIN_COLUMNS, rows=MIN_ROWS
        )
    raise refusal("needs_a_matrix", effect=name, entity_id=entity_id)


def with_color_shown(state: LightState) -> LightState:
    """Return an alert with its effect drawn in its color. Paint is refused."""
    if state.look.shows_color:
        return state
    if not EFFECTS[state.look.effect].takes_colors:
        raise refusal("color_not_shown", effect=state.effect_name)
    return state.with_fields(palette=CUSTOM_PALETTE, colors=(state.look.color,))


def check_text_shows(light: SegmentEntity, text: str) -> None:
    """Refuse a text of which a panel would show nothing, such as a lone emoji."""
    if is_all_left_out(text, light.pixel_map):
        raise refusal("nothing_to_show", entity_id=light.entity_id, value=quoted(text))


def check_room_for_icon(light: SegmentEntity) -> None:
    """Refuse a panel that has no room for text beside a square."""
    if light.pixel_map.columns < (columns := light.pixel_map.rows + MIN_COLUMNS):
        raise refusal("no_room_for_icon", entity_id=light.entity_id, columns=columns)
