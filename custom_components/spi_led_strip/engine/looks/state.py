"""What a segment has been asked to show."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from enum import Flag, auto
from typing import Final, NamedTuple, Self

from ..color.converter import Color
from .effects import EFFECTS, IMAGE, NO_EFFECT, PIXELS, PLAYLIST, TEXT
from .fade_styles import FadeStyle
from .paint import NO_PAINT, Paint
from .palettes import DEFAULT_PALETTE
from .playlist import Playlist

WHITE: Final = (255, 255, 255)


class Aspect(Flag):
    """The parts of a look that a command can name. Each has a fade of its own."""

    POWER = auto()
    BRIGHTNESS = auto()
    PATTERN = auto()
    COLOR = auto()
    # Named along with PATTERN: the effect starts from its beginning.
    RESTART = auto()


NOTHING: Final = Aspect(0)
EVERYTHING: Final = ~Aspect.RESTART


class SleepTimer(NamedTuple):
    """When a light turns off, and for how many seconds before that it sinks."""

    # On the monotonic clock, and as the Unix time that people are shown.
    ends_at: float
    wall_time: float
    fade: float


@dataclass(frozen=True, slots=True, kw_only=True)
class SegmentState:
    """One light's look, as it was asked for. The rest is remembered while it is off."""

    on: bool = False
    # Of a live input that follows its stream: the present stream was turned off.
    hides_stream: bool = False
    brightness: int = 255
    color: Color = WHITE
    # The color temperature that `color` stands for, if it was given as one.
    kelvin: int | None = None
    # While `color` is black: the color and the temperature that it replaced.
    last_lit: tuple[Color, int | None] = field(default=(WHITE, None), compare=False)
    effect: str = NO_EFFECT
    # How long an effect with an end takes, where a call has said. It outranks speed.
    effect_seconds: float | None = None
    speed: int = 50
    intensity: int = 50
    palette: str = DEFAULT_PALETTE
    # The palette `custom`, and the text that it was given as.
    colors: tuple[Color, ...] = ((255, 0, 0), WHITE)
    colors_text: str = "red, white"
    paint: Paint = NO_PAINT
    # While the effect is `pixels`: the name of the saved picture that `paint` is.
    picture: str | None = None
    # The last image that a matrix was given.
    image: Paint = NO_PAINT
    text: str = "Hello"
    icon: Paint = NO_PAINT
    fade_style: FadeStyle = FadeStyle.FADE
    sleep_timer: SleepTimer | None = None
    # The name of the preset or the playlist that is showing.
    preset: str | None = None
    # That preset's look, by which a change to it is noticed.
    preset_look: "SegmentState | None" = field(default=None, compare=False)
    # While the effect is `playlist`. A step with no `preset` is a built-in effect.
    playlist: "Playlist[SegmentState] | None" = None

    @property
    def effect_name(self) -> str:
        """Return what the effect is called: a preset, a picture or a built-in one."""
        return self.preset or self.picture or self.effect

    @property
    def look(self) -> "SegmentState":
        """Return only what a preset holds of the state."""
        return SegmentState().with_look(self)

    @property
    def drawn_effect(self) -> str:
        """Return the effect that is drawn, which a duration may make another."""
        timed = EFFECTS[self.effect].timed_as if self.effect_seconds else None
        return timed or self.effect

    @property
    def drawn_paint(self) -> Paint:
        """Return the paint, the image or the icon, if the effect shows one."""
        own = {PIXELS: self.paint, IMAGE: self.image, TEXT: self.icon}
        return own.get(self.effect, NO_PAINT)

    @property
    def shows_color(self) -> bool:
        """Return whether `color` can be seen through the effect and palette."""
        return self.effect == NO_EFFECT or (
            EFFECTS[self.effect].tinted and self.palette == DEFAULT_PALETTE
        )

    @property
    def effect_rate(self) -> float:
        """Return effect seconds for each real second: a tenth up to ten, by speed."""
        if self.effect_seconds and EFFECTS[self.drawn_effect].ends:
            return EFFECTS[self.drawn_effect].lasts / self.effect_seconds
        if self.playlist:
            return 1
        return float(10 ** (self.speed / 50 - 1))

    def with_color(self, color: Color, kelvin: int | None = None) -> Self:
        """Return the state in a color. Black remembers the one before it."""
        last_lit = (self.color, self.kelvin) if any(self.color) else self.last_lit
        return replace(self, color=tuple(color), kelvin=kelvin, last_lit=last_lit)

    def with_effect(self, effect: str) -> Self:
        """Return the state with an effect. Another one does not inherit a duration."""
        seconds = self.effect_seconds if effect == self.drawn_effect else None
        return replace(
            self,
            effect=effect,
            effect_seconds=seconds,
            picture=None,
            preset=None,
            playlist=None,
        )

    def with_picture(self, name: str, paint: Paint) -> Self:
        """Return the state with a saved picture as its effect and its present paint."""
        return replace(self.with_effect(PIXELS), picture=name, paint=paint)

    def with_look(self, look: "SegmentState") -> Self:
        """Return the state with another's effect, settings and color.

        A text with its icon, paint and an image are taken only as the effect.
        """
        return replace(
            self.with_effect(look.effect).with_color(look.color, look.kelvin),
            effect_seconds=look.effect_seconds,
            speed=look.speed,
            intensity=look.intensity,
            palette=look.palette,
            colors=look.colors,
            colors_text=self.colors_text
            if look.colors == self.colors
            else look.colors_text,
            text=look.text if look.effect == TEXT else self.text,
            icon=look.icon if look.effect == TEXT else self.icon,
            image=look.image if look.effect == IMAGE else self.image,
            paint=look.paint if look.effect == PIXELS else self.paint,
        )

    def with_preset(self, name: str, look: "SegmentState") -> Self:
        """Return the state with a preset's look and its name."""
        state = self.with_look(look)
        return replace(state, preset=name, preset_look=state.look)

    def with_playlist(self, playlist: "Playlist[SegmentState]") -> Self:
        """Return the state with a playlist as its effect. Its own settings stay."""
        return replace(
            self.with_effect(PLAYLIST), preset=playlist.name, playlist=playlist
        )

    def with_step(self, step: "SegmentState") -> Self:
        """Return the state with one of its playlist's steps in the playlist's place."""
        if step.preset:
            return self.with_preset(step.preset, step)
        return self.with_look(step.with_color(self.color, self.kelvin))

    def without_stale_name(self) -> Self:
        """Return the state without its preset's name, if its look has been changed."""
        if not self.preset or self.playlist or not self.preset_look:
            return self
        # How the same colors were typed is no change.
        look = replace(self.look, colors_text=self.preset_look.colors_text)
        return self if look == self.preset_look else replace(self, preset=None)

    def with_speed(self, speed: int) -> Self:
        """Return the state at a speed. A new one sets the pace of all but a timer."""
        sets_pace = speed != self.speed and self.drawn_effect == self.effect
        seconds = None if sets_pace else self.effect_seconds
        return replace(self, speed=speed, effect_seconds=seconds)

    def turned_on(self) -> Self:
        """Return the state on, with light to show. A call may then ask for black."""
        state = self if any(self.color) else self.with_color(*self.last_lit)
        blank = self.effect in (PIXELS, IMAGE) and self.drawn_paint.is_dark
        return replace(state.with_effect(NO_EFFECT) if blank else state, on=True)

    def turned_off(self) -> Self:
        """Return the state off. A sunrise, a sunset or a timer is then over."""
        over = self.on and EFFECTS[self.drawn_effect].ends
        return replace(
            self.with_effect(NO_EFFECT) if over else self, on=False, sleep_timer=None
        )

    def as_alert(self) -> "SegmentState":
        """Return a blink in this color, whatever the effect settings are."""
        return SegmentState(
            on=True,
            brightness=self.brightness,
            color=self.turned_on().color,
            effect="blink",
            paint=self.paint,
            image=self.image,
            text=self.text,
        )


# What a command does to a state.
type Change = Callable[[SegmentState], SegmentState]
