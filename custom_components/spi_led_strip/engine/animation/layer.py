"""A layer, which is the unit that the compositor draws."""

from dataclasses import dataclass, field
from math import inf

from ..pixels.pixel_map import PixelMap
from ..sound.recording import Recording
from .flash_guard import FlashGuard
from .signals import Signals
from .stream import Stream
from .timeline import Timeline


@dataclass(frozen=True, slots=True, eq=False)
class Layer:
    """A timeline, and the LEDs that it covers while it is on."""

    pixel_map: PixelMap
    timeline: Timeline
    # It is drawn from `since` until `until`.
    until: float = inf
    since: float = -inf
    # Where there is one, its pixels are drawn in place of an effect.
    stream: Stream | None = None
    # What a clock shows. It is handed in, since only Home Assistant knows the zone.
    time_of_day: str = "00:00"
    # What the strip's sound input hears, if it has one.
    recording: Recording | None = None
    # The present values of all that the light and its alerts follow.
    signals: Signals = field(default_factory=dict)
    # The segment's own. Each new layer takes it over, so that no command resets it.
    flash_guard: FlashGuard = field(default_factory=FlashGuard)


# Everything on the strip, bottom layer first.
type Layers = tuple[Layer, ...]
