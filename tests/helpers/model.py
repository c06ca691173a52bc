"""What the manual says that a strip shows, with none of the integration's code.

The stateful test tells this model of each event, and compares it with the real strip.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from math import inf
from typing import NamedTuple

import numpy as np

from .strip import WHITE, luminance

PLAYLIST, STEPS, HOLD = "Party", ("Ruby", "Jade"), 6
# An alert or a playlist may begin this much later or earlier, for the power's sake.
# An alert pauses each time that the power comes up, so it may end later still.
SLACK = 0.6
NEVER = inf
BLACK = (0, 0, 0)


class Look(NamedTuple):
    effect: str = "off"
    color: tuple = tuple(WHITE)
    intensity: int = 50
    backwards: bool = False
    background: tuple | None = None
    # The entity that drives the intensity of `progress`.
    follow: str | None = None

    def with_effect(self, effect, keeps):
        own = self if keeps and effect == self.effect else Look(*self[:3])
        return own._replace(effect=effect)

    def within(self, playlist):
        return self._replace(
            backwards=self.backwards != playlist.backwards,
            background=self.background or playlist.background,
        )


class Alert(NamedTuple):
    number: int
    color: tuple
    brightness: int
    until: float
    pixels: list | None


@dataclass
class Light:
    # In the order of its pixels.
    leds: Sequence
    on: bool = False
    brightness: int = 255
    look: Look = field(default_factory=Look)
    # Of the preset or the playlist that shows.
    name: str | None = None
    # The intensity that returns when a preset is left.
    own_intensity: int | None = None
    # The color of the last image.
    image: tuple = ()
    began: float = 0
    sleeps_at: float = NEVER
    # Also while the light is off, for an earlier call that is still to turn it on.
    asked_to_sleep_at: float = NEVER
    alerts: dict = field(default_factory=dict)
    # By the number of each call that waits for an image: the parts named since then.
    waiting: dict = field(default_factory=dict)

    def named(self, *parts, before=inf):
        for number, later in self.waiting.items():
            if number < before:
                later.update(parts)

    def turn_off(self):
        self.on, self.sleeps_at = False, NEVER
        self.named("power")

    def set_timer(self, ends_at, before=inf):
        self.sleeps_at, self.asked_to_sleep_at = ends_at if self.on else NEVER, ends_at
        self.named("timer", before=before)

    def clear_alerts(self):
        self.alerts = {}
        self.named("alerts")


class Model:
    def __init__(self, clock, lights):
        self.clock, self.presets, self.has_playlist = clock, {}, False
        self.lights = {name: Light(leds) for name, leds in lights.items()}
        self.level = 0
        self.is_enabled, self._calls, self._slept_at = True, 0, 0

    def next_number(self):
        self._calls += 1
        return self._calls

    def turn_on(self, light, brightness=None, rgb_color=None, effect=None):
        was_playing = light.on and light.name == PLAYLIST
        light.on = True
        light.named("power")
        if brightness:
            light.brightness = brightness
            light.set_timer(NEVER)
            light.named("brightness")
        if rgb_color and effect:
            light.look = light.look._replace(color=rgb_color)
        elif rgb_color:
            self.change(light, color=rgb_color)
            if light.look.effect not in ("off", "progress"):
                effect = "off"
        if effect:
            self._choose(light, effect, is_picked=not (brightness or rgb_color))
        if effect or rgb_color:
            light.named("effect")
        if not was_playing:
            light.began = self.clock.now

    def _choose(self, light, effect, is_picked):
        own = light.own_intensity
        if effect in self.presets:
            light.own_intensity = light.look.intensity if own is None else own
            light.look, light.name = self.presets[effect], effect
        elif effect == PLAYLIST:
            light.look = light.look.with_effect(effect, keeps=True)
            light.name = PLAYLIST
        else:
            if is_picked and light.name and own is not None:
                light.look = light.look._replace(intensity=own)
            light.look = light.look.with_effect(effect, keeps=not light.name)
            light.name = light.own_intensity = None

    def change(self, light, **settings):
        look = light.look._replace(**settings)
        if look.intensity != light.look.intensity:
            light.own_intensity, look = None, look._replace(follow=None)
        if look != light.look and light.name != PLAYLIST:
            light.name = None
        light.look = look

    def show_image(self, light, number, color, brightness=None, **alert):
        """Apply a call whose image has arrived. An alert has a duration."""
        later = light.waiting.pop(number)
        if alert:
            name, duration = alert.get("id"), alert["duration"]
            if later.isdisjoint({"alerts", ("alert", name)}):
                level = brightness or light.brightness
                self.alert(light, name, color, duration, level, number)
            return
        takes_timer = "timer" in later and not light.on
        if takes_timer and light.asked_to_sleep_at <= self.clock.now:
            later.add("power")
        parts = {"power", "effect", "image", brightness and "brightness"} - later
        light.named(*parts, before=number)
        if "power" in parts:
            light.began = light.began if light.on else self.clock.now
            light.on = True
            if takes_timer:
                light.sleeps_at = light.asked_to_sleep_at
        if "effect" in parts:
            light.look, light.name = light.look.with_effect("image", True), None
            light.own_intensity = None
        if "image" in parts:
            light.image = color
        if brightness and "brightness" in parts:
            light.brightness = brightness
            if "timer" not in later:
                light.set_timer(NEVER, before=number)

    def alert(
        self, light, name, color, duration, brightness=255, number=None, pixels=None
    ):
        number = number or self.next_number()
        light.alerts[name] = Alert(
            number, color, brightness, self.clock.now + duration, pixels
        )
        light.named(("alert", name), before=number)

    def forget_playlist(self):
        """Leave each light that plays it on its present step."""
        self.has_playlist = False
        for light in self.lights.values():
            if light.name == PLAYLIST and self.is_enabled:
                light.name = self.step(light)

    def enable(self):
        """Leave plain light where a playlist was forgotten meanwhile."""
        self.is_enabled = True
        for light in self.lights.values():
            if light.name == PLAYLIST and not self.has_playlist:
                light.name, light.look = None, light.look.with_effect("off", False)

    def catch_up(self):
        """Follow the sleep timers and the presets, as an enabled strip does."""
        for light in self.lights.values() if self.is_enabled else ():
            if light.sleeps_at <= self.clock.now:
                light.turn_off()
                self._slept_at = self.clock.now
            if light.name in self.presets:
                light.look = self.presets[light.name]
                if light.own_intensity is None:
                    light.own_intensity = Look().intensity
            elif light.name != PLAYLIST:
                light.name = None

    def step(self, light):
        """Return the name of the present step of a light's playlist."""
        age = self.clock.now - light.began if light.on else 0
        return STEPS[int(age // HOLD) % len(STEPS)]

    def is_between_steps(self, light):
        age = self.clock.now - light.began
        is_playing = light.on and light.name == PLAYLIST
        return is_playing and age > SLACK and (age + SLACK) % HOLD < 2 * SLACK

    @property
    def is_settled(self):
        """Return whether no timer, alert or playlist's step ends just about now."""
        return self.clock.now > self._slept_at and not any(
            self.is_between_steps(light)
            or any(
                -SLACK < self.clock.now - a.until < 3 * SLACK
                for a in light.alerts.values()
            )
            for light in self.lights.values()
        )

    @property
    def is_lit(self):
        return self.is_enabled and any(
            light.on or self._top_alert(light) for light in self.lights.values()
        )

    def milliamps(self):
        """Return what each emitter of each LED draws. Smaller lights lie on top."""
        light_of_leds = np.zeros((10, 3))
        lights = sorted(self.lights.values(), key=lambda light: -len(light.leds))
        for light in (each for each in lights if each.on):
            look = light.look
            if light.name == PLAYLIST:
                look = self.presets[self.step(light)].within(look)
            count = len(light.leds)
            intensity = self.level if look.follow else look.intensity
            share = intensity / 100 if look.effect == "progress" else 1
            filled = (share * count - np.arange(count)).clip(0, 1)
            filled = filled[::-1] if look.backwards else filled
            color = light.image if look.effect == "image" else look.color
            darkness = 1 - filled
            light_of_leds[light.leds] = np.outer(
                filled, _linear(color, light.brightness)
            ) + np.outer(darkness, _linear(look.background or BLACK, light.brightness))
        for light in lights:
            if alert := self._top_alert(light):
                leds = [light.leds[each] for each in alert.pixels or ()] or light.leds
                light_of_leds[leds] = _linear(alert.color, alert.brightness)
        return light_of_leds * 19.04 * self.is_enabled

    def _top_alert(self, light):
        running = (a for a in light.alerts.values() if self.clock.now < a.until)
        return max(running, default=None)


def _linear(color, brightness):
    srgb = np.array(color) / 255
    linear = np.where(srgb > 0.04045, ((srgb + 0.055) / 1.055) ** 2.4, srgb / 12.92)
    return linear * luminance(brightness)
