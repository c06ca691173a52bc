"""Fits a light's state to its segment's present shape and its strip's emitters."""

from dataclasses import replace

from .color_modes import Emitters
from .engine.color.converter import Color
from .engine.looks.effects import NO_EFFECT, PIXELS, effects_for
from .engine.looks.paint import Paint
from .engine.looks.pixel_map import PixelMap
from .engine.looks.state import SegmentState


def fitted_state(
    state: SegmentState, pixel_map: PixelMap, emitters: Emitters, picture: Paint | None
) -> SegmentState:
    """Return the nearest state that a light can show.

    `picture` is the saved picture that the state names, uncropped, if it still exists.
    Where nothing of the effect or the paint is left, the light shows its plain color.
    """
    whole = picture or state.paint
    color, kelvin = _fitted_color(emitters, state.color, state.kelvin)
    fitted = replace(
        state,
        color=color,
        kelvin=kelvin,
        last_lit=_fitted_color(emitters, *state.last_lit),
        paint=whole.fitted(pixel_map.columns, pixel_map.rows),
        picture=state.picture if picture else None,
    )
    had_light = state.effect == PIXELS and (state.picture or not whole.is_dark)
    if state.effect not in effects_for(pixel_map) or (
        had_light and fitted.paint.is_dark
    ):
        return fitted.with_effect(NO_EFFECT)
    return fitted


def _fitted_color(
    emitters: Emitters, color: Color, kelvin: int | None
) -> tuple[Color, int | None]:
    return emitters.temperature(kelvin) if kelvin else (emitters.fitted(color), None)
