"""Commands that are given together, by one call or one scene."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from math import inf
from typing import Final, NamedTuple

from ..effects import EFFECTS, TEXT
from ..effects.text.banner import scroll_time, text_pass_seconds
from ..model.follow import Drives
from ..model.state import Aspect, LightState
from ..pixels.pixel_map import PixelMap
from .layer_stack import StripLayers
from .timeline import Timeline
from .wipe_masks import wipe_mask_of

# Closer than this is float noise.
_IN_STEP_SECONDS: Final = 1e-6


class _Change(NamedTuple):
    """A light's change within a batch, and the timeline that it starts from."""

    before: Timeline
    duration: float
    # None while the segment has been given settings alone.
    named: Aspect | None


class Batch:
    """Applies commands at one moment, with the same result in any order.

    A scene sets a light and its settings in separate calls, and only the light's has
    the transition. So each call redoes the light's last change, with more in it.
    """

    def __init__(self, layers: StripLayers, now: float) -> None:
        """Store the layers, and the moment at which every command takes effect."""
        self.now = now
        self.layers = layers
        self._changes: dict[str, _Change] = {}

    @property
    def settled_at(self) -> float:
        """Return when the last of the batch's fades is over."""
        return self.now + max(
            (change.duration for change in self._changes.values()), default=0
        )

    def command(
        self, key: str, state: LightState, duration: float, named: Aspect
    ) -> None:
        """Fade a light to a state. `named` is what the call asked for by name."""
        last = self._changes.get(key)
        before = self.layers.timeline(key)
        if last and last.named is None:
            before = last.before
        if Aspect.PATTERN in named and before.effect_has_ended(self.now):
            named |= Aspect.RESTART
        self._changes[key] = _Change(before, duration, named)
        self._apply(key, state)

    def adjust(self, key: str, state: LightState, duration: float) -> None:
        """Change a segment's settings, as part of its light's command if it has one."""
        self._changes.setdefault(
            key, _Change(self.layers.timeline(key), duration, None)
        )
        self._apply(key, state)

    def endless_effects(self) -> Iterator[tuple[str, Timeline]]:
        """Yield each light that the batch has given an endless effect by name."""
        for key, change in self._changes.items():
            timeline = self.layers.timeline(key)
            is_named = change.named and Aspect.PATTERN in change.named
            is_endless = EFFECTS[timeline.state.look.drawn_effect].lasts == inf
            has_own_pace = timeline.state.look.drives is Drives.SPEED
            if is_named and is_endless and timeline.state.on and not has_own_pace:
                yield key, timeline

    def _apply(self, key: str, state: LightState) -> None:
        before, duration, named = self._changes[key]
        pixel_map = self.layers.pixel_map(key)
        if named is None:
            after = before.adjust(state, self.now, duration)
        else:
            wipe = wipe_mask_of(state.fade_style, pixel_map)
            after = before.change(state, self.now, duration, named, wipe)
        if (offset := _scroll_time(before, state, pixel_map, self.now)) is not None:
            after = after.at_effect_time(offset, self.now)
        self.layers.set_timeline(key, after)


def align_effects(batches: Collection[Batch]) -> None:
    """Synchronize the lights that were given the same endless effect together.

    Each strip has a batch of its own. The others join the light that is furthest on.
    """
    alike: defaultdict[object, list[tuple[Batch, str, Timeline]]] = defaultdict(list)
    for batch in batches:
        for key, timeline in batch.endless_effects():
            state = timeline.state
            alike[state.look.effect, state.playlist and state.playlist.name].append(
                (batch, key, timeline)
            )
    now = max(batch.now for batch in batches)
    for lights in alike.values():
        furthest = max(timeline.effect_time(now) for _, _, timeline in lights)
        for batch, key, timeline in lights:
            if timeline.effect_time(now) < furthest - _IN_STEP_SECONDS:
                batch.layers.set_timeline(key, timeline.at_effect_time(furthest, now))


def _scroll_time(
    before: Timeline, state: LightState, pixel_map: PixelMap, now: float
) -> float | None:
    """Return the effect time for a text that replaces another, or else None."""
    old, new = before.state.look, state.look
    is_text = before.state.on and state.on and old.effect == new.effect == TEXT
    if not is_text or old.text == new.text:
        return None
    old_pass, new_pass = (
        text_pass_seconds(each.text, pixel_map, each.icon) for each in (old, new)
    )
    return scroll_time(before.effect_time(now), old_pass, new_pass)
