"""A look that shows above the lights, as an alert or as a form's preview."""

from typing import NamedTuple, Self

from ..pixels.pixel_map import PixelMap
from ..pixels.ranges import Ranges, numbers_in
from .look import Look
from .playlist import Playlist
from .state import MAX_BRIGHTNESS, LightState


class Overlay(NamedTuple):
    """A look at a brightness. It changes no light's state."""

    look: Look
    brightness: int = MAX_BRIGHTNESS
    # The steps to play, where the look's effect is `playlist`.
    playlist: Playlist | None = None
    # The only pixels that it shows on, as if they were a line. Empty is all.
    pixels: Ranges = ()

    @classmethod
    def of(cls, state: LightState, pixels: Ranges = ()) -> Self:
        """Return the overlay that shows the same as a lit state."""
        return cls(state.look, state.brightness, state.playlist, pixels)

    def pixel_map_on(self, light: PixelMap) -> PixelMap:
        """Return the pixel map on which it is drawn, above a light with its pixels."""
        return light.only(numbers_in(self.pixels)) if self.pixels else light.opaque

    def as_state(self) -> LightState:
        """Return the state of a light that would show the same."""
        return LightState(
            on=True, brightness=self.brightness, look=self.look, source=self.playlist
        )
