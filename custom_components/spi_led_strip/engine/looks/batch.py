"""Commands that are given together, by one call or one scene."""

from collections import defaultdict
from math import inf
from typing import Final, NamedTuple

from .effects import EFFECTS
from .fade_styles import crossing_of
from .layers import StripLayers
from .state import Aspect, SegmentState
from .timeline import Timeline

# Closer than this is float noise.
_IN_STEP_SECONDS: Final = 1e-6


class _Step(NamedTuple):
    """A light's change within a batch, and the timeline that it starts from."""

    before: Timeline
    duration: float
    # None while the segment has been given settings alone.
    named: Aspect | None


class Batch:
    """Applies commands at one moment, with the same result in any order.

    A scene sets a light and its settings in separate calls, and only the light's has
    the transition. So each call takes the segment's last step again, with more in it.
    """

    def __init__(self, layers: StripLayers, now: float) -> None:
        """Start with no command."""
        self.now = now
        self._layers = layers
        self._steps: dict[str, _Step] = {}

    @property
    def settled_at(self) -> float:
        """Return when the last of the batch's fades is over."""
        return self.now + max(
            (step.duration for step in self._steps.values()), default=0
        )

    def command(
        self, key: str, state: SegmentState, duration: float, named: Aspect
    ) -> None:
        """Fade a light to a state. `named` is what the call asked for by name."""
        last = self._steps.get(key)
        before = self._layers.timeline(key)
        if last and last.named is None:
            before = last.before
        if Aspect.PATTERN in named and before.effect_has_ended(self.now):
            named |= Aspect.RESTART
        self._steps[key] = _Step(before, duration, named)
        self._take_step(key, state)

    def adjust(self, key: str, state: SegmentState, duration: float) -> None:
        """Change a segment's settings, as part of its light's command if it has one."""
        self._steps.setdefault(key, _Step(self._layers.timeline(key), duration, None))
        self._take_step(key, state)

    def align_effects(self) -> None:
        """Put segments that were given one endless effect at one moment of it."""
        alike: defaultdict[str, dict[str, Timeline]] = defaultdict(dict)
        for key, step in self._steps.items():
            timeline = self._layers.timeline(key)
            effect = timeline.state.effect
            named = step.named and Aspect.PATTERN in step.named
            if named and timeline.state.on and EFFECTS[effect].lasts == inf:
                alike[effect][key] = timeline
        for timelines in alike.values():
            furthest = max(each.effect_time(self.now) for each in timelines.values())
            for key, timeline in timelines.items():
                if timeline.effect_time(self.now) < furthest - _IN_STEP_SECONDS:
                    aligned = timeline.at_effect_time(furthest, self.now)
                    self._layers.set_timeline(key, aligned)

    def _take_step(self, key: str, state: SegmentState) -> None:
        before, duration, named = self._steps[key]
        crossing = crossing_of(state.fade_style, self._layers.pixel_map(key))
        self._layers.set_timeline(
            key,
            before.adjust(state, self.now, duration)
            if named is None
            else before.change(state, self.now, duration, named, crossing),
        )
