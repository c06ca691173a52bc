"""A light's state and its running fades, as a function of time.

A timeline is immutable and complete: it holds whatever fades are under way. So the
player may skip any number of them and still draw the newest one correctly.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from math import inf
from typing import Final, NamedTuple, Self

import numpy as np

from ..color.converter import Color
from ..color.correction import ColorProfile
from ..color.curve import DARK, Doubles, LightArray
from ..effects import EFFECTS
from ..model.follow import Follow
from ..model.playlist import PlaylistStep
from ..model.state import EVERYTHING, NOTHING, Aspect, LightState
from ..pixels.pixel_map import PixelMap
from ..render_settings import RenderSettings
from .glides import EffectClock, Odometer
from .patterns import Mix, Pattern
from .tracks import Fade, Track
from .wipe_masks import WipeMask

_DAY_SECONDS: Final = 86_400


class Ingredient(NamedTuple):
    """One visible pattern at one moment, with its weight, brightness and color."""

    pattern: Pattern
    # Its share of the frame, which is under 1 while patterns cross-fade.
    weight: float
    # What its pixels are multiplied by, for the light's brightness.
    luminance: LightArray
    # The light's color, with its strongest channel at 1.
    hue: LightArray
    # The luminance for the light's brightness alone, without that of a dark color.
    dimming: float
    # Its effect's seconds for each of the timeline's, which differ in a playlist.
    rate: float = 1

    @property
    def undimmed_by_color(self) -> "Ingredient":
        """Return it with a dark color in `hue`, so that it dims no other color."""
        hue = self.hue * np.float32(self.luminance.item() / self.dimming)
        return self._replace(luminance=np.array(self.dimming, np.float32), hue=hue)

    @property
    def is_full(self) -> bool:
        """Return whether the brightness leaves the pixels as they are."""
        return bool(self.luminance.item() == 1)


class Moment(NamedTuple):
    """What a timeline shows, and from when until when that stays the same."""

    ingredients: list[Ingredient]
    since: float
    until: float
    # Whether it hides the layers below wholly, so that `cover_at` need not be asked.
    is_opaque: bool = False


@dataclass(frozen=True, eq=False, kw_only=True)
class Timeline:
    """A light's state, and the four tracks that are fading toward it."""

    settings: RenderSettings
    state: LightState
    clock: EffectClock
    # 1 for on, and 0 for off. What is missing from 1 belongs to the layers below.
    cover: Track
    brightness: Track
    mix: Mix
    # The color's own lightness, and then its hue times that.
    color: Track

    @classmethod
    def at_rest(
        cls, settings: RenderSettings, state: LightState, now: float, age: float = 0
    ) -> Self:
        """Return a timeline with no fade, whose effect began `age` seconds ago."""
        return cls(
            settings=settings,
            state=state,
            clock=EffectClock(now - age, 0, state.look.effect_rate),
            cover=Track.at_rest(np.array([state.on], np.float64)),
            brightness=Track.at_rest(np.array([state.brightness / 255])),
            mix=Mix.at_rest(Pattern.of(state)),
            color=Track.at_rest(_color(settings, state.look.color)),
        )

    def change(
        self,
        state: LightState,
        now: float,
        duration: float,
        named: Aspect,
        wipe: WipeMask | None = None,
    ) -> Self:
        """Return the timeline that fades to a state over `duration` seconds.

        Only the parts that differ, or that the command `named`, start a new fade.
        With a `wipe`, turning on or off passes over the LEDs one after another.
        """
        named |= self._altered(state)
        cover, brightness = self.cover, self.brightness
        mix, color = self.mix, self.color
        left = self._sleep_level(now)
        if left < 1 and _sleep_fade(state) != self._sleep_fade:
            # The light goes on from its present level, whether up or down.
            cover, named = Track.at_rest(cover.at(now) * left), named | Aspect.POWER
        fade = Fade(now, duration)
        # An even fade-in is a rise in brightness, so a new brightness takes it over.
        rising = cover.fade.running(now) and not cover.wipe
        if Aspect.POWER in named or (rising and Aspect.BRIGHTNESS in named):
            cover = cover.towards(np.array([state.on], np.float64), fade, wipe)
            fade = fade.scaled(cover.start.max(), state.on)
        if Aspect.BRIGHTNESS in named:
            brightness = brightness.towards(np.array([state.brightness / 255]), fade)
            fade = fade.scaled(brightness.start[0], brightness.target[0])
        if Aspect.PATTERN in named:
            seen = mix.at(now) if fade.start_seen else {}
            carried = seen if self._may_carry_on(state, named) else {}
            origins = {pattern.subject: pattern.origin for pattern in carried}
            origin = origins.get(Pattern.of(state).subject, self.clock.read(now))
            mix = mix.towards(Pattern.of(state, origin), fade)
            tinted = sum(weight for each, weight in seen.items() if each.tinted)
            fade = fade.scaled(tinted, mix.target.tinted)
            # A color that was being held for a pattern's fade follows the new one.
            if not color.fade.target_seen:
                named |= Aspect.COLOR
        if Aspect.COLOR in named:
            color = color.towards(_color(self.settings, state.look.color), fade)
        return replace(
            self,
            state=state,
            clock=self._clock_for(state, now),
            cover=cover,
            brightness=brightness,
            mix=mix,
            color=color,
        )

    def adjust(self, state: LightState, now: float, duration: float) -> Self:
        """Change an effect's settings, without cutting a fade short."""
        if not state.on:
            return replace(self, state=state)
        is_new = Pattern.of(state).subject != self.mix.target.subject
        if is_new or not self.mix.weights.fade.running(now):
            return self.change(state, now, duration, NOTHING)
        mix = self.mix.swapped(Pattern.of(state, self.mix.target.origin))
        return replace(self, state=state, clock=self._clock_for(state, now), mix=mix)

    def finished(self, now: float) -> Self:
        """Return the timeline with every fade over."""
        return self.change(self.state, now, 0, EVERYTHING)

    def fitted(
        self,
        settings: RenderSettings,
        pixel_map: PixelMap,
        state: LightState,
        now: float,
    ) -> Self:
        """Return the timeline for new settings and a new shape. Its fades go on.

        `state` is the light's state as it fits those.
        """
        if state.on != self.state.on:
            return self.at_rest(settings, state, now)
        timeline = self if state == self.state else self.adjust(state, now, 0)
        cover, mix, color = timeline.cover, timeline.mix, timeline.color
        # A wipe under way has a value for each of the old LEDs.
        delays = cover.wipe.delays if cover.wipe else cover.start
        if len(delays) not in (1, len(pixel_map.index_map)):
            cover = Track(cover.start.mean(keepdims=True), cover.target, cover.fade)
        if not all(each.fits(pixel_map) for each in mix.patterns):
            mix = Mix.at_rest(Pattern.of(state, mix.target.origin))
        start = color.start
        if settings.converter != self.settings.converter:
            start = _color(settings, _color_of(self.settings, start))
        color = Track(start, _color(settings, state.look.color), color.fade)
        return replace(timeline, settings=settings, cover=cover, mix=mix, color=color)

    def paced(self, odometer: Odometer | None, now: float) -> Self:
        """Return the timeline whose effect goes on by an odometer, or by real time."""
        if odometer is self.clock.odometer:
            return self
        return replace(self, clock=self.clock.changed(now, self.clock.rate, odometer))

    def delayed(self, seconds: float) -> Self:
        """Return the timeline with its fades moved into the future."""
        return replace(
            self,
            cover=self.cover.delayed(seconds),
            brightness=self.brightness.delayed(seconds),
            mix=self.mix._replace(weights=self.mix.weights.delayed(seconds)),
            color=self.color.delayed(seconds),
        )

    def fading_brightness(self, now: float) -> int | None:
        """Return the brightness that a fade has reached, if a lit light is fading."""
        rising = self.cover.fade.running(now) and not self.cover.wipe
        if not (self.state.on and (rising or self.brightness.fade.running(now))):
            return None
        level = self.brightness.at(now)[0] * (self.cover.at(now).max() if rising else 1)
        return max(round(255 * float(level)), 1)

    def effect_time(self, now: float) -> float:
        """Return the seconds of effect time since the effect began."""
        return self.clock.read(now) - self.mix.target.origin

    def effect_has_ended(self, now: float) -> bool:
        """Return whether the effect has an end, as a sunset does, and is past it."""
        effect = EFFECTS[self.mix.target.effect]
        return effect.ends and self.effect_time(now) >= effect.lasts

    def at_effect_time(self, effect_time: float, now: float) -> Self:
        """Return the timeline with its newly named effect at another moment of it."""
        origin = self.clock.read(now) - effect_time
        return replace(self, mix=self.mix.redirected(Pattern.of(self.state, origin)))

    def age(self, now: float) -> float:
        """Return the effect time in real seconds, at the present speed."""
        age = self.effect_time(now) / self.clock.rate
        # An effect that has run backwards past its start has no end, so any age suits.
        return age % _DAY_SECONDS if age < -1 else age

    def moment(self, now: float) -> Moment:
        """Return what to draw at a time. A light that is off has no ingredients."""
        moment = self._latest[0]
        if not (moment.since <= now < moment.until or now == moment.since):
            moment = self._latest[0] = self._prepare(now)
        return moment

    def cover_at(self, now: float) -> Doubles:
        """Return how far it hides the layers below, from 0 to 1."""
        return self.cover.at(now) * self._sleep_level(now)

    def playlist_step(self, now: float) -> PlaylistStep:
        """Return the step of the state's playlist that is seen most, or comes first."""
        assert self.state.playlist is not None
        steps, *_ = self.state.playlist.at(
            self.effect_time(now) if self.state.on else 0
        )
        return max(steps, key=lambda each: each.weight).step

    @property
    def dark_from(self) -> float:
        """Return when the light will have faded out. One that is on never has."""
        if self.state.on:
            return inf
        fade = self.cover.fade
        return fade.began + fade.duration if self.cover.start.any() else -inf

    @cached_property
    def follows(self) -> set[Follow]:
        """Return what its state follows, and what the patterns that fade out do."""
        follows = self.state.follows
        for pattern in self.mix.patterns:
            follows.update(
                pattern.follows, pattern.playlist.follows if pattern.playlist else ()
            )
        return follows

    @cached_property
    def settled_at(self) -> float:
        """Return when the last fade is over."""
        return max(fade.began + fade.duration for fade in self._fades)

    @cached_property
    def _sleep_fade(self) -> Fade | None:
        return _sleep_fade(self.state)

    @cached_property
    def _fades(self) -> set[Fade]:
        tracks = (self.cover, self.brightness, self.mix.weights, self.color)
        return {track.fade for track in tracks}

    @cached_property
    def _latest(self) -> list[Moment]:
        """Return a cell for the newest moment, so that a steady light is made once."""
        return [Moment([], inf, inf)]

    def _sleep_level(self, now: float) -> float:
        """Return the level of the sleep timer's fade, which falls from 1 to 0."""
        return 1 - self._sleep_fade.progress(now) if self._sleep_fade else 1

    def _prepare(self, now: float) -> Moment:
        since, until = self.settled_at, inf
        if now < since:
            since, until = now, min(fade.next_change(now) for fade in self._fades)
        is_opaque = not self.cover.fade.running(now)
        if (sleep := self._sleep_fade) and now < sleep.began:
            until = min(until, sleep.began)
        elif sleep:
            since, until, is_opaque = now, min(until, sleep.next_change(now)), False
        if not self.cover_at(now).any():
            return Moment([], since, until)
        brightness, color = self.brightness.at(now)[0], self.color.at(now)
        ingredients = []
        for pattern, weight in self.mix.at(now).items():
            if not pattern.playlist:
                ingredients.append(self._ingredient(pattern, weight, brightness, color))
                continue
            time = self.clock.read(now) - pattern.origin
            steps, first, last = pattern.playlist.at(time)
            since = max(since, now - (time - first) / self.clock.rate)
            until = min(until, now + (last - time) / self.clock.rate)
            for step, began, share in steps:
                own = (
                    _color(self.settings, step.look.color)
                    if step.preset_name
                    else color
                )
                drawn = Pattern.of_look(step.look, pattern.origin + began).within(
                    pattern
                )
                ingredient = self._ingredient(drawn, weight * share, brightness, own)
                ingredients.append(ingredient._replace(rate=step.look.effect_rate))
        return Moment(ingredients, since, until, is_opaque)

    def _ingredient(
        self, pattern: Pattern, weight: float, brightness: float, color: Doubles
    ) -> Ingredient:
        hue = (color[1:, None] / max(color[0], DARK)).astype(np.float32)
        plain, of_color = self.settings.curve.luminance([brightness, color[0]])
        luminance = plain
        if pattern.paint.pixels:
            # A dark color dims a text, but not its icon.
            hue *= of_color
        elif pattern.tinted:
            luminance = plain * of_color
        return Ingredient(
            pattern, weight, np.asarray(luminance, np.float32), hue, float(plain)
        )

    def _may_carry_on(self, state: LightState, named: Aspect) -> bool:
        """Return whether a state's effect goes on from where it can still be seen.

        A playlist, or an effect with an end, does so only if it was never stopped or
        replaced.
        """
        is_running = (
            self.state.on and self.mix.target.subject == Pattern.of(state).subject
        )
        has_end = state.look.ends or state.playlist is not None
        return Aspect.RESTART not in named and (is_running or not has_end)

    def _altered(self, state: LightState) -> Aspect:
        """Return the aspects in which a new state differs from the present one."""
        old = self.state
        # Off always wins, and turning on again starts from wherever it left things.
        if not (old.on and state.on):
            return EVERYTHING
        altered = NOTHING
        if state.brightness != old.brightness:
            altered |= Aspect.BRIGHTNESS
        if state.look.color != old.look.color:
            altered |= Aspect.COLOR
        if Pattern.of(state) != Pattern.of(old):
            altered |= Aspect.PATTERN
        return altered

    def _clock_for(self, state: LightState, now: float) -> EffectClock:
        if not state.on or state.look.effect_rate == self.clock.rate:
            return self.clock
        return self.clock.changed(now, state.look.effect_rate, self.clock.odometer)


def _sleep_fade(state: LightState) -> Fade | None:
    """Return the fade with which a state's sleep timer ends, if it has one."""
    timer = state.sleep_timer
    return (
        Fade(timer.ends_at - timer.fade, timer.fade) if timer and timer.fade else None
    )


def _color(settings: RenderSettings, color: Color) -> Doubles:
    """Return a color as the color track holds it."""
    converter = settings.converter
    # Home Assistant's color wheel sends its colors with the whites at 0.
    if converter.correction.profile is not ColorProfile.NONE and not any(color[3:]):
        color = color[:3]
    light = converter.light_of(color)
    peak = light.max()
    held: Doubles = np.append(1, light / max(peak, DARK)) * settings.curve.lightness(
        peak
    )
    return held


def _color_of(settings: RenderSettings, held: Doubles) -> Color:
    """Return the sRGB color that a value of the color track stands for."""
    light = held[1:, None] / max(held[0], DARK) * settings.curve.luminance(held[0])
    return tuple(255 * settings.curve.to_color(settings.converter.to_rgb(light)[:, 0]))
