"""The layers of one strip, in order."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from math import inf

from ..render_settings import RenderSettings
from .effects import CLOCKS, effects_for
from .pixel_map import PixelMap
from .state import SegmentState
from .stream import Stream
from .timeline import Timeline


@dataclass(frozen=True, slots=True, eq=False)
class Layer:
    """A timeline, and the LEDs that it covers while it is on."""

    pixel_map: PixelMap
    timeline: Timeline
    until: float = inf
    # Where there is one, its pixels are drawn in place of an effect.
    stream: Stream | None = None
    # What a clock shows. It is handed in, since only Home Assistant knows the zone.
    time_of_day: str = "00:00"


# Everything on the strip, bottom layer first.
type Layers = tuple[Layer, ...]


class StripLayers:
    """Each light's timeline and alert, from which the player gets snapshots."""

    def __init__(self, settings: RenderSettings) -> None:
        """Start with no light. `configure` adds them."""
        self._settings = settings
        # By the light's key, bottom first.
        self._layers: dict[str, Layer] = {}
        self._alerts: dict[str, Layer] = {}
        self._time_of_day = "00:00"

    def configure(
        self,
        settings: RenderSettings,
        pixel_maps: Mapping[str, PixelMap],
        streams: Mapping[str, Stream],
        states: Mapping[str, SegmentState],
        now: float,
    ) -> None:
        """Take new settings, and each light's pixel map, oldest first, and state.

        The fades and effects of lights that are still there carry on, and so do the
        alerts that still fit.
        """
        layers, alerts = {}, {}
        # The sort is stable, so the later of two equals lies on top.
        for key in sorted(
            pixel_maps, key=lambda k: (k in streams, -pixel_maps[k].length)
        ):
            pixel_map, state = pixel_maps[key], states[key]
            timeline = (
                self.timeline(key).fitted(settings, pixel_map, state, now)
                if key in self._layers
                else Timeline.at_rest(settings, state, now)
            )
            layers[key] = Layer(pixel_map, timeline, stream=streams.get(key))
            alert = self._alerts.get(key)
            if alert and (look := alert.timeline.state).effect in effects_for(
                pixel_map
            ):
                timeline = alert.timeline.fitted(settings, pixel_map, look, now)
                alerts[key] = Layer(pixel_map, timeline, alert.until)
        self._settings, self._layers, self._alerts = settings, layers, alerts

    def is_on(self, key: str) -> bool:
        """Return whether a light exists and is on. Any thread may ask."""
        layer = self._layers.get(key)
        return layer is not None and layer.timeline.state.on

    def pixel_map(self, key: str) -> PixelMap:
        """Return a light's pixel map."""
        return self._layers[key].pixel_map

    def timeline(self, key: str) -> Timeline:
        """Return a light's timeline."""
        return self._layers[key].timeline

    def set_timeline(self, key: str, timeline: Timeline) -> None:
        """Replace a light's timeline."""
        old = self._layers[key]
        self._layers[key] = Layer(old.pixel_map, timeline, stream=old.stream)

    def set_alert(
        self, key: str, look: SegmentState, now: float, duration: float
    ) -> None:
        """Show a look over a segment's LEDs, above every segment, for a while."""
        timeline = Timeline.at_rest(self._settings, look, now)
        self._alerts[key] = Layer(self.pixel_map(key), timeline, now + duration)

    def clear_alert(self, key: str) -> None:
        """End a segment's alert, if it has one."""
        self._alerts.pop(key, None)

    def skip_to_end(self, now: float) -> None:
        """Finish every fade, alert and stream."""
        self._alerts.clear()
        for key, layer in self._layers.items():
            if layer.stream:
                layer.stream.ends_at = -inf
            self.set_timeline(key, layer.timeline.finished(now))

    def set_time_of_day(self, time: str) -> bool:
        """Set the clocks, and return whether one of them is showing another time."""
        before, self._time_of_day = self._time_of_day, time
        layers = (*self._layers.values(), *self._alerts.values())
        return time != before and any(map(_has_clock, layers))

    def snapshot(self) -> Layers:
        """Return the layers. Those that did not change keep their identity."""
        for layers in (self._layers, self._alerts):
            for key, layer in layers.items():
                if layer.time_of_day != self._time_of_day and _has_clock(layer):
                    layers[key] = replace(layer, time_of_day=self._time_of_day)
        return (
            *self._layers.values(),
            *(self._alerts[key] for key in self._layers if key in self._alerts),
        )


def _has_clock(layer: Layer) -> bool:
    return any(pattern.effect in CLOCKS for pattern in layer.timeline.mix.patterns)
