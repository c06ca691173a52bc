"""The layers of one strip, in order."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from math import inf
from typing import NamedTuple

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


class Preview(NamedTuple):
    """A look that a form shows on some LEDs, before anything is saved."""

    pixel_map: PixelMap
    look: SegmentState
    # To try other settings for the look's color. The emitters have to be the strip's.
    settings: RenderSettings | None = None


class StripLayers:
    """Each segment's timeline and alert, from which the player gets snapshots."""

    def __init__(
        self,
        settings: RenderSettings,
        pixel_maps: Mapping[str, PixelMap],
        streams: Mapping[str, Stream],
    ) -> None:
        """Take every light's pixel map, oldest first, and the live inputs' streams."""
        self._settings = settings
        self._streams = streams
        # Bottom first. The sort is stable, so the later of two equals lies on top.
        self._pixel_maps = dict(
            sorted(
                pixel_maps.items(),
                key=lambda each: (each[0] in streams, -each[1].length),
            )
        )
        self._layers: dict[str, Layer] = {}
        self._alerts: dict[str, Layer] = {}
        self._previews: dict[str, Layer] = {}
        self._time_of_day = "00:00"

    @property
    def states(self) -> dict[str, SegmentState]:
        """Return what each light was last asked to show, by its key."""
        return {key: layer.timeline.state for key, layer in self._layers.items()}

    def pixel_map(self, key: str) -> PixelMap:
        """Return a light's pixel map."""
        return self._pixel_maps[key]

    def timeline(self, key: str) -> Timeline:
        """Return a segment's timeline."""
        return self._layers[key].timeline

    def set_timeline(self, key: str, timeline: Timeline) -> None:
        """Replace a segment's timeline."""
        self._layers[key] = Layer(
            self._pixel_maps[key], timeline, stream=self._streams.get(key)
        )

    def set_alert(
        self, key: str, look: SegmentState, now: float, duration: float
    ) -> None:
        """Show a look over a segment's LEDs, above every segment, for a while."""
        timeline = Timeline.at_rest(self._settings, look, now)
        self._alerts[key] = Layer(self._pixel_maps[key], timeline, now + duration)

    def clear_alert(self, key: str) -> None:
        """End a segment's alert, if it has one."""
        self._alerts.pop(key, None)

    def set_preview(
        self, owner: str, preview: Preview | None, now: float, duration: float
    ) -> None:
        """Show a form's preview above everything for a while, or with None end it."""
        self._previews.pop(owner, None)
        if preview:
            timeline = Timeline.at_rest(
                preview.settings or self._settings, preview.look, now
            )
            self._previews[owner] = Layer(preview.pixel_map, timeline, now + duration)

    def clear_previews(self) -> None:
        """End every preview."""
        self._previews.clear()

    def skip_to_end(self, now: float) -> None:
        """Finish every fade, alert, preview and stream."""
        for stream in self._streams.values():
            stream.ends_at = -inf
        self.clear_previews()
        self._alerts.clear()
        for key in self._layers:
            self.set_timeline(key, self.timeline(key).finished(now))

    def take_over(self, earlier: "StripLayers") -> None:
        """Carry on the fades, effects and alerts of the lights that there still are."""
        # Timelines hold light, which has its meaning for one converter.
        if earlier._settings.converter != self._settings.converter:
            return
        for mine, theirs in (
            (self._layers, earlier._layers),
            (self._alerts, earlier._alerts),
        ):
            for key in theirs.keys() & self._pixel_maps.keys():
                layer, pixel_map = theirs[key], self._pixel_maps[key]
                if not set(effects_for(layer.pixel_map)) <= set(effects_for(pixel_map)):
                    continue
                # A wipe under way has a value for each of the old LEDs.
                if layer.pixel_map.length != pixel_map.length:
                    layer = replace(layer, timeline=layer.timeline.without_wipe())
                mine[key] = replace(
                    layer, pixel_map=pixel_map, stream=self._streams.get(key)
                )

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
            *(self._layers[key] for key in self._pixel_maps),
            *(self._alerts[key] for key in self._pixel_maps if key in self._alerts),
            *self._previews.values(),
        )


def _has_clock(layer: Layer) -> bool:
    return any(pattern.effect in CLOCKS for pattern in layer.timeline.mix.patterns)
