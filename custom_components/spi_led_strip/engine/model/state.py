"""A light's state: what it has been asked to show."""

from dataclasses import dataclass, field, replace
from enum import Flag, auto
from typing import Any, Final, NamedTuple, Self

from .. import clock
from ..color.converter import Color
from ..effects import NO_EFFECT, PIXELS, PLAYLIST
from ..pixels.paint import Paint
from .fade_style import FadeStyle
from .follow import Drives, Follow
from .look import WHITE, Look
from .playlist import Playlist, PlaylistStep

MAX_BRIGHTNESS: Final = 255


class Aspect(Flag):
    """The parts of a state that fade separately."""

    POWER = auto()
    BRIGHTNESS = auto()
    PATTERN = auto()
    COLOR = auto()
    # Named along with PATTERN: the effect starts from its beginning.
    RESTART = auto()


NOTHING: Final = Aspect(0)
EVERYTHING: Final = ~Aspect.RESTART


class SleepTimer(NamedTuple):
    """When a light turns off, and for how many seconds before that it fades."""

    # On the monotonic clock, and as the Unix time that people are shown.
    ends_at: float
    wall_time: float
    fade: float

    @classmethod
    def starting(cls, unix_time: float, seconds: float, fade: float) -> Self:
        """Return a timer that runs out in some seconds. `unix_time` is the present."""
        return cls(clock.monotonic() + seconds, unix_time + seconds, fade)

    @property
    def seconds_left(self) -> float:
        """Return how long the timer has to run. It is negative once it has run out."""
        return self.ends_at - clock.monotonic()


class Settings(NamedTuple):
    """The parts of a state that a preset brings, and that leave with it."""

    speed: int
    intensity: int
    palette: str
    colors: tuple[Color, ...]
    typed_colors: str | None


@dataclass(frozen=True, slots=True)
class Picture:
    """The saved picture that a light shows."""

    name: str
    # Fitted to the light. A light whose paint differs loses the name.
    paint: Paint


@dataclass(frozen=True, slots=True)
class Preset:
    """The preset that a light shows."""

    name: str
    # Trimmed, and fitted to the light. A light whose look differs loses the name.
    look: Look


# The saved thing that a light's look comes from.
type Source = Picture | Preset | Playlist
# What a name in a light's `effect_list` stands for. A built-in effect is its name.
type Choice = str | Source


@dataclass(frozen=True, slots=True, kw_only=True)
class LightState:
    """What one light was asked to show. It is all remembered while the light is off."""

    on: bool = False
    brightness: int = MAX_BRIGHTNESS
    look: Look = field(default_factory=Look)
    source: Source | None = None
    fade_style: FadeStyle = FadeStyle.FADE
    sleep_timer: SleepTimer | None = None
    # The look's own colors as they were typed, until they change in another way.
    typed_colors: str | None = "red, white"
    # While the look's color is black: the color and temperature that it replaced.
    last_lit: tuple[Color, int | None] = field(default=(WHITE, None), compare=False)
    # What it had before the first of the presets whose settings it has now.
    own_settings: Settings | None = None
    # Of a live input that follows its stream: the present stream was turned off.
    hides_stream: bool = False

    @property
    def effect_name(self) -> str:
        """Return the name of the source, or else that of the built-in effect."""
        return self.source.name if self.source else self.look.effect

    @property
    def playlist(self) -> Playlist | None:
        """Return the source, if it is a playlist."""
        return self.source if isinstance(self.source, Playlist) else None

    @property
    def follows(self) -> set[Follow]:
        """Return all that its look and its playlist's steps follow."""
        steps = self.playlist.follows if self.playlist else frozenset()
        return {*steps, own} if (own := self.look.following) else set(steps)

    @property
    def settings(self) -> Settings:
        """Return the present settings."""
        look = self.look
        return Settings(
            look.speed, look.intensity, look.palette, look.colors, self.typed_colors
        )

    def with_look(self, look: Look) -> Self:
        """Return the state with another look, and with the same source."""
        old = self.look
        return replace(
            self,
            look=look,
            typed_colors=self.typed_colors if look.colors == old.colors else None,
            last_lit=(old.color, old.kelvin) if any(old.color) else self.last_lit,
        )

    def with_fields(self, **values: Any) -> Self:
        """Return the state with some fields of its look replaced."""
        return self.with_look(replace(self.look, **values))

    def with_color(self, color: Color, kelvin: int | None = None) -> Self:
        """Return the state in a color, which may stand for a temperature."""
        return self.with_fields(color=tuple(color), kelvin=kelvin)

    def with_effect(self, effect: str) -> Self:
        """Return the state with a built-in effect, and so with no source."""
        return replace(self, look=self.look.with_effect(effect), source=None)

    def with_choice(self, choice: Choice) -> Self:
        """Return the state showing an effect, a picture, a preset or a playlist."""
        match choice:
            case str():
                return self.with_effect(choice)
            case Picture():
                state = self.with_effect(PIXELS).with_fields(paint=choice.paint)
            case Preset():
                state = self.with_look(choice.look.over(self.look))
            case Playlist():
                # The light's own settings stay, for when the playlist ends.
                look = replace(self.look, effect=PLAYLIST, effect_seconds=None)
                is_kept = look.drives is Drives.PICTURE
                state = self.with_look(look if is_kept else look.not_following)
        return replace(state, source=choice)

    def with_step(self, step: PlaylistStep) -> Self:
        """Return the state showing one step, in place of the whole playlist."""
        if step.preset_name:
            return self.with_choice(Preset(step.preset_name, step.look))
        look = replace(step.look, color=self.look.color, kelvin=self.look.kelvin)
        return replace(self.with_look(look.over(self.look)), source=None)

    def without_stale_source(self) -> Self:
        """Return the state without its source, if the look is no longer that one's."""
        look = self.look
        match self.source:
            case Picture(paint=paint) if not look.shows_paint(paint):
                return replace(self, source=None)
            case Preset(look=saved) if look.trimmed != saved:
                return replace(self, source=None)
        return self

    def turned_on(self) -> Self:
        """Return the state on, and without a black color or blank paint."""
        state = self if any(self.look.color) else self.with_color(*self.last_lit)
        if state.look.is_blank:
            state = state.with_effect(NO_EFFECT)
        return replace(state, on=True)

    def turned_off(self) -> Self:
        """Return the state off. A sunrise, a sunset or a countdown is then over."""
        state = self.with_effect(NO_EFFECT) if self.on and self.look.ends else self
        return replace(state, on=False, sleep_timer=None)

    def as_alert(self) -> "LightState":
        """Return what an alert starts from: a blink in this color, at the defaults."""
        own = self.turned_on().look
        look = Look(
            effect="blink",
            color=own.color,
            paint=own.paint,
            image=own.image,
            text=own.text,
        )
        return LightState(on=True, brightness=self.brightness, look=look)
