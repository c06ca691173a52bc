"""The layers of one strip, in order."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from functools import partial
from math import inf

from ..effects import CLOCKS
from ..effects.text.banner import scroll_time, text_pass_seconds
from ..model.follow import Follow, Value
from ..model.overlay import Overlay
from ..model.state import LightState
from ..pixels.pixel_map import PixelMap
from ..pixels.ranges import highest_in
from ..render_settings import RenderSettings
from ..sound.recording import Recording
from .alerts import Alerts, Appearance
from .flash_guard import FlashGuard
from .glides import EffectClock, Odometer
from .layer import Layer, Layers
from .patterns import Mix, Pattern
from .signals import NO_SIGNALS, Signals, Speed, Text, written
from .stream import Stream
from .timeline import Timeline
from .tracks import Fade


class StripLayers:
    """Each light's timeline and alerts, from which the player gets snapshots."""

    def __init__(self, settings: RenderSettings) -> None:
        """Start with no light. `configure` adds them."""
        self._settings = settings
        # By the light's key, bottom first.
        self._layers: dict[str, Layer] = {}
        self._alerts: dict[str, Alerts] = {}
        # The alerts as layers, made when they are first needed after a change.
        self._alert_layers: Layers | None = None
        self._time_of_day = "00:00"
        self._recording: Recording | None = None

    def configure(
        self,
        settings: RenderSettings,
        pixel_maps: Mapping[str, PixelMap],
        streams: Mapping[str, Stream],
        recording: Recording | None,
        states: Mapping[str, LightState],
        now: float,
    ) -> None:
        """Take new settings, and each light's pixel map, oldest first, and state.

        The fades and effects of lights that are still there carry on, and so do the
        alerts that still fit.
        """
        layers = {}
        # The sort is stable, so the later of two equals lies on top.
        for key in sorted(
            pixel_maps, key=lambda k: (k in streams, -pixel_maps[k].led_count)
        ):
            pixel_map, state = pixel_maps[key], states[key]
            old = self._layers.get(key)
            layers[key] = Layer(
                pixel_map,
                old.timeline.fitted(settings, pixel_map, state, now)
                if old
                else Timeline.at_rest(settings, state, now),
                stream=streams.get(key),
                recording=recording,
                signals=old.signals if old else {},
                flash_guard=old.flash_guard if old else FlashGuard(),
            )
        self._settings, self._layers, self._recording = settings, layers, recording
        self._alerts = {key: self._alerts.get(key) or Alerts() for key in layers}
        for key, pixel_map in pixel_maps.items():
            self.change_alerts(key).keep_only(partial(_fits, pixel_map), now)

    @property
    def dark_from(self) -> float:
        """Return when nothing is left to show, unless a command or a packet comes."""
        latest = -inf
        for key, layer in self._layers.items():
            own = min(
                layer.timeline.dark_from,
                layer.stream.dark_from if layer.stream else inf,
            )
            if (latest := max(latest, own, self._alerts[key].over_at)) == inf:
                break
        return latest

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
        self._layers[key] = replace(self._layers[key], timeline=timeline)

    def alerts(self, key: str) -> Alerts:
        """Return a light's alerts and messages, to be read."""
        return self._alerts[key]

    def change_alerts(self, key: str) -> Alerts:
        """Return a light's alerts and messages, to be changed."""
        self._alert_layers = None
        return self._alerts[key]

    def follows(self, now: float) -> dict[str, set[Follow]]:
        """Return what each light and its alerts follow, where that is anything."""
        found = {}
        for key, layer in self._layers.items():
            state = layer.timeline.state
            follows = state.follows if state.on and layer.timeline.follows else set()
            for overlay in self._alerts[key].overlays(now):
                follows |= overlay.as_state().follows
            if follows:
                found[key] = follows
        return found

    def set_value(self, key: str, follow: Follow, value: Value, fade: Fade) -> None:
        """Move a value that a light follows, and forget those that it has left."""
        layer, now = self._layers[key], fade.began
        overlays = self._alerts[key].overlays(now)
        needed = layer.timeline.follows.union(
            *(each.as_state().follows for each in overlays)
        )
        signals = {name: each for name, each in layer.signals.items() if name in needed}
        old = signals.get(follow) or NO_SIGNALS[follow.drives]
        signal = old.towards(value, fade)
        if isinstance(old, Text) and isinstance(signal, Text):
            alerts = (
                self._alert_layer(key, each) for each in self._alerts[key].appearances()
            )
            origins = _scroll_origins((layer, *alerts), follow, old, value, now)
            signal = replace(signal, origins=dict(origins))
        self._layers[key] = replace(layer, signals=signals | {follow: signal})
        if overlays:
            self._alert_layers = None

    def delay(self, seconds: float) -> None:
        """Move every fade, alert and message into the future. Effects run on."""
        for key, layer in self._layers.items():
            self.set_timeline(key, layer.timeline.delayed(seconds))
            self.change_alerts(key).delay(seconds)

    def skip_to_end(self, now: float) -> None:
        """Finish every fade, alert and stream."""
        for key, layer in self._layers.items():
            if layer.stream:
                layer.stream.ends_at = -inf
            self.change_alerts(key).clear_all()
            self.set_timeline(key, layer.timeline.finished(now))

    def set_time_of_day(self, time: str) -> bool:
        """Set the clocks, and return whether one of them is showing another time."""
        before, self._time_of_day = self._time_of_day, time
        if time == before:
            return False
        if any(map(_has_clock, self._alert_layers or ())):
            self._alert_layers = None
            return True
        return any(map(_has_clock, self._layers.values()))

    def snapshot(self, now: float) -> Layers:
        """Return the layers. Those that did not change keep their identity."""
        for key, layer in self._layers.items():
            if layer.time_of_day != self._time_of_day and _has_clock(layer):
                self._layers[key] = replace(layer, time_of_day=self._time_of_day)
            odometer = _odometer(layer.timeline.state, layer.signals)
            if odometer is not layer.timeline.clock.odometer:
                self.set_timeline(key, layer.timeline.paced(odometer, now))
        if self._alert_layers is None:
            self._alert_layers = tuple(
                self._alert_layer(key, appearance)
                for key, alerts in self._alerts.items()
                for appearance in alerts.appearances()
            )
        return (*self._layers.values(), *self._alert_layers)

    def _alert_layer(self, key: str, appearance: Appearance) -> Layer:
        light, state = self._layers[key], appearance.overlay.as_state()
        began, odometer = appearance.began, _odometer(state, light.signals)
        # The layer is made anew for each value, so any odometer alone keeps time.
        since = 0 if odometer else began
        timeline = replace(
            Timeline.at_rest(self._settings, state, began),
            # With an origin of its own, it shares no scroll position with another.
            clock=EffectClock(since, began, state.look.effect_rate, odometer),
            mix=Mix.at_rest(Pattern.of(state, began)),
        )
        return Layer(
            appearance.overlay.pixel_map_on(light.pixel_map),
            timeline,
            appearance.until,
            appearance.since,
            time_of_day=self._time_of_day,
            recording=self._recording,
            signals=light.signals,
            flash_guard=self._alerts[key].flash_guard,
        )


def _odometer(state: LightState, signals: Signals) -> Odometer | None:
    """Return what sets the pace of a state's effect, if that follows a speed."""
    signal = (
        signals.get(follow) if signals and (follow := state.look.following) else None
    )
    return signal.odometer if isinstance(signal, Speed) else None


def _scroll_origins(
    layers: Iterable[Layer], follow: Follow, old: Text, value: Value, now: float
) -> Iterator[tuple[tuple[str, float], float]]:
    """Yield the `origins` that let the texts which show a new value scroll on."""
    for layer in layers:
        reading = layer.timeline.clock.read(now)
        for each in layer.timeline.moment(now).ingredients:
            pattern = each.pattern
            if follow not in pattern.follows:
                continue
            old_pass, new_pass = (
                text_pass_seconds(shown.text, layer.pixel_map, shown.paint)
                for shown in (written(pattern, old.value), written(pattern, value))
            )
            origin = old.origin_of(pattern)
            if old_pass != new_pass and (time := (reading - origin) * each.rate) > 0:
                origin = reading - scroll_time(time, old_pass, new_pass) / each.rate
            yield (pattern.text, pattern.origin), origin


def _fits(pixel_map: PixelMap, overlay: Overlay) -> bool:
    if overlay.pixels:
        return highest_in(overlay.pixels) < pixel_map.pixel_count
    return Pattern.of(overlay.as_state()).fits(pixel_map)


def _has_clock(layer: Layer) -> bool:
    return any(
        not each.effects.isdisjoint(CLOCKS) for each in layer.timeline.mix.patterns
    )
