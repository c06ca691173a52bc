"""A segment's look as a function of time.

A timeline is immutable and complete: it holds whatever fade is under way. So the
player may skip any number of them and still draw the newest one correctly.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from math import inf
from typing import Final, NamedTuple, Self

import numpy as np

from ..curve import DARK, Doubles, Light
from ..tuning import Tuning
from .effects import EFFECTS, NO_EFFECT, PIXELS
from .palettes import DEFAULT_PALETTE
from .state import SegmentState

# A slow change is drawn this many times, which is finer than the eye or 13 bits.
_STEPS: Final = 4096
# Bounds the work of a frame when fades keep being interrupted.
_MAX_PATTERNS: Final = 8


class Pattern(NamedTuple):
    """What is drawn, apart from its color and brightness."""

    effect: str = NO_EFFECT
    intensity: int = 0
    palette: str = DEFAULT_PALETTE
    paint: bytes = b""
    # The reading of the effect clock when the effect began.
    origin: float = 0


# Each pattern's share is [weight, weight x lightness, weight x lightness x hue...].
# In that form any fade, and any fade from the middle of a fade, is a straight line.
# The weight that is missing from 1 belongs to the layers below.
type Mix = dict[Pattern, Doubles]


class Ingredient(NamedTuple):
    """One pattern of a mix, ready to draw."""

    pattern: Pattern
    weight: float
    luminance: Light
    hue: Light


class EffectClock(NamedTuple):
    """Effect time, which runs at a tenth of real time up to ten times it."""

    since: float
    reading: float
    speed: int

    @property
    def rate(self) -> float:
        """Return effect seconds for each real second."""
        return float(10 ** (self.speed / 50 - 1))

    def read(self, now: float) -> float:
        """Return the effect time."""
        return self.reading + (now - self.since) * self.rate


@dataclass(frozen=True, eq=False, kw_only=True)
class Timeline:
    """A fade from one mix to the look of a state."""

    tuning: Tuning
    state: SegmentState
    clock: EffectClock
    start: Mix
    target: Mix
    began: float = -inf
    duration: float = 0

    @classmethod
    def at_rest(
        cls, tuning: Tuning, state: SegmentState, now: float, age: float = 0
    ) -> Self:
        """Show a state whose effect began `age` seconds ago."""
        return cls(
            tuning=tuning,
            state=state,
            clock=EffectClock(now - age, 0, state.speed),
            start={},
            target=_look(tuning, state, 0),
        )

    def fade_to(self, state: SegmentState, now: float, duration: float) -> Self:
        """Head for a state from wherever the light is now."""
        start = _simplified(self._mix(now))
        reading = self.clock.read(now)
        # An effect that can still be seen carries on instead of starting over.
        origins = {pattern.effect: pattern.origin for pattern in start}
        target = _look(self.tuning, state, origins.get(state.effect, reading))
        return replace(
            self,
            state=state,
            clock=EffectClock(now, reading, state.speed),
            start=start,
            target=target,
            began=now,
            duration=max(0, duration),
        )

    def adjust(self, state: SegmentState, now: float, duration: float) -> Self:
        """Change speed, intensity or palette. A fade under way keeps its pace."""
        if now == self.began:
            # Part of the same scene as the command that began the fade.
            return self.fade_to(state, now, self.duration)
        if not self._fading(now):
            return self.fade_to(state, now, duration)
        start, target = self.start, self.target
        for old in self.target:
            start = _merged(start, old, _pattern(state, old.origin))
            target = _look(self.tuning, state, old.origin)
        clock = EffectClock(now, self.clock.read(now), state.speed)
        return replace(self, state=state, clock=clock, start=start, target=target)

    def age(self, now: float) -> float:
        """Return how long the effect would have run for at its present speed."""
        reading = self.clock.read(now)
        origin = next((pattern.origin for pattern in self.target), reading)
        return (reading - origin) / self.clock.rate

    def ingredients(self, now: float) -> list[Ingredient]:
        """Return what there is to draw."""
        return self._prepare(self._mix(now)) if self._fading(now) else self._final

    def next_change(self, now: float) -> float:
        """Return when to draw again: now for an endless effect, never once still."""
        soonest = inf
        if self._fading(now):
            soonest = min(now + self.duration / _STEPS, self.began + self.duration)
        for pattern in self._patterns(now):
            lasts = EFFECTS[pattern.effect].lasts
            if lasts == inf:
                return now
            if self._running(pattern, now):
                soonest = min(soonest, now + lasts / _STEPS / self.clock.rate)
        return soonest

    def animated(self, now: float) -> bool:
        """Return whether an effect is changing the look, as opposed to a fade."""
        return any(self._running(pattern, now) for pattern in self._patterns(now))

    def _running(self, pattern: Pattern, now: float) -> bool:
        age = max(self.clock.read(now) - pattern.origin, 0)
        return age < EFFECTS[pattern.effect].lasts

    @cached_property
    def _final(self) -> list[Ingredient]:
        return self._prepare(self.target)

    def _prepare(self, mix: Mix) -> list[Ingredient]:
        return [
            Ingredient(
                pattern,
                float(share[0]),
                np.asarray(
                    self.tuning.curve.luminance(share[1] / share[0]), np.float32
                ),
                (share[2:, None] / max(share[1], DARK)).astype(np.float32),
            )
            for pattern, share in mix.items()
        ]

    def _fading(self, now: float) -> bool:
        return self.duration > 0 and now < self.began + self.duration

    def _patterns(self, now: float) -> Mix:
        return self.start | self.target if self._fading(now) else self.target

    def _mix(self, now: float) -> Mix:
        if not self._fading(now):
            return self.target
        done = max(now - self.began, 0) / self.duration
        mix = {}
        for pattern in self._patterns(now):
            start = self.start.get(pattern, 0.0)
            share = np.asarray(start + (self.target.get(pattern, 0.0) - start) * done)
            if share[0] > 0:
                mix[pattern] = share
        return mix


def _pattern(state: SegmentState, origin: float) -> Pattern:
    """Return the pattern, without the settings that its effect ignores."""
    if state.effect == NO_EFFECT:
        return Pattern()
    if state.effect == PIXELS:
        return Pattern(PIXELS, paint=state.paint)
    return Pattern(state.effect, state.intensity, state.palette, origin=origin)


def _look(tuning: Tuning, state: SegmentState, origin: float) -> Mix:
    """Return the mix that shows a state."""
    if not state.on:
        return {}
    curve, channels = tuning.curve, tuning.leds.channels
    color: Doubles = np.ones(channels)
    if state.shows_color:
        color = curve.to_light(np.divide(state.color, 255))
        if len(color) < channels:
            color = np.append(color - color.min(), color.min())
    peak = color.max()
    lightness = curve.lightness(peak * curve.luminance(state.brightness / 255))
    hue = color / max(peak, DARK)
    return {_pattern(state, origin): np.array([1, lightness, *(lightness * hue)])}


def _merged(mix: Mix, old: Pattern, new: Pattern) -> Mix:
    """Return the mix with one pattern's share given to another."""
    merged = dict(mix)
    if (share := merged.pop(old, None)) is not None:
        merged[new] = merged.get(new, 0.0) + share
    return merged


def _simplified(mix: Mix) -> Mix:
    """Fold the faintest pattern of a crowded mix into the one that followed it."""
    if len(mix) < _MAX_PATTERNS:
        return mix
    faintest, follower = min(pairwise(mix), key=lambda pair: mix[pair[0]][0])
    return _merged(mix, faintest, follower)
