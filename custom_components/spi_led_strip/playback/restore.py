"""Works out what each light shows when its strip starts."""

from collections.abc import Container, Mapping

from ..config import OnStart, StripConfig
from ..engine.looks.layers import StripLayers
from ..engine.looks.state import SegmentState
from ..engine.looks.timeline import Timeline
from ..storage.states import Saved
from .handover import Handover


def restore_layers(
    layers: StripLayers,
    config: StripConfig,
    saved: Mapping[str, Saved],
    handover: Handover | None,
    *,
    on_start: OnStart,
    disabled: Container[str],
    now: float,
) -> None:
    """Give every light its timeline, from its saved state or from before a reload.

    The lights in `disabled` are left dark, since nothing could turn them off.
    """
    settings = config.settings
    for key, (state, age) in saved.items():
        start = state if key in config.live_inputs else _at_start(state, on_start)
        timeline = Timeline.at_rest(settings, start, now, age if state.on else 0)
        layers.set_timeline(key, timeline)
    if handover:
        layers.take_over(handover.layers)
    for key in filter(disabled.__contains__, saved):
        dark = layers.timeline(key).state.turned_off()
        layers.set_timeline(key, Timeline.at_rest(settings, dark, now))


def _at_start(state: SegmentState, on_start: OnStart) -> SegmentState:
    if on_start is OnStart.RESTORE:
        return state
    return state.turned_on() if on_start is OnStart.ON else state.turned_off()
