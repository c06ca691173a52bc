"""Works out what each light shows when its strip starts."""

from collections.abc import Container, Mapping
from dataclasses import replace

from ..config import OnStart, StripConfig
from ..engine.looks.effects import NO_EFFECT, PIXELS
from ..engine.looks.layers import StripLayers
from ..engine.looks.pixel_map import PixelMap
from ..engine.looks.state import SegmentState
from ..engine.looks.timeline import Timeline
from ..storage.pictures import PictureStore
from ..storage.states import Saved
from .handover import Handover


def restore_layers(
    layers: StripLayers,
    config: StripConfig,
    saved: Mapping[str, Saved],
    pictures: PictureStore,
    *,
    handover: Handover | None,
    on_start: OnStart,
    dark: Container[str],
    now: float,
) -> bool:
    """Give every light its timeline, from its saved state or from before a reload.

    The lights in `dark` are off, whatever they were. Returns whether any light now
    differs from its saved state.
    """
    settings, pixel_maps = config.settings, config.pixel_maps
    on_disk = {}
    for key, (stored, age) in saved.items():
        state = on_disk[key] = _fitted(stored, key, pixel_maps[key], pictures)
        start = state if key in config.live_inputs else _at_start(state, on_start)
        timeline = Timeline.at_rest(settings, start, now, age if state.on else 0)
        layers.set_timeline(key, timeline)
    if handover:
        layers.take_over(handover.layers)
    for key, state in layers.states.items():
        fitted = _fitted(state, key, pixel_maps[key], pictures)
        wanted = fitted.turned_off() if key in dark else fitted
        if wanted != state or key in dark:
            age = layers.timeline(key).age(now)
            layers.set_timeline(key, Timeline.at_rest(settings, wanted, now, age))
    return layers.states != on_disk


def _fitted(
    state: SegmentState, key: str, pixel_map: PixelMap, pictures: PictureStore
) -> SegmentState:
    """Return a state with its paint or its picture in the segment's present shape.

    If that leaves nothing of it to see, the light shows its plain color instead.
    """
    whole = pictures.paint(key, state.picture) if state.picture else state.paint
    fitted = replace(state, paint=whole.fitted(pixel_map.columns, pixel_map.rows))
    was_meant_to_be_lit = state.effect == PIXELS and (
        state.picture or not whole.is_dark
    )
    if was_meant_to_be_lit and fitted.paint.is_dark:
        return fitted.with_effect(NO_EFFECT)
    return fitted


def _at_start(state: SegmentState, on_start: OnStart) -> SegmentState:
    if on_start is OnStart.RESTORE:
        return state
    return state.turned_on() if on_start is OnStart.ON else state.turned_off()
