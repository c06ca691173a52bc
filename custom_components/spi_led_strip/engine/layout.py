"""The engine's configuration of one strip."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from .pixels.pixel_map import PixelMap
from .wire.inputs.live import LiveInput
from .wire.protocols.audio_sync import SoundSource
from .wire.settings import PlayerSettings


@dataclass(frozen=True, kw_only=True)
class Layout:
    """A strip's settings, and where its lights lie."""

    settings: PlayerSettings
    # The seconds of a fade for which no command gives a time.
    transition: float = 0
    # By each light's key, oldest first.
    segments: Mapping[str, PixelMap] = field(default_factory=dict)
    live_inputs: Mapping[str, LiveInput] = field(default_factory=dict)
    # There is at most one, and it has no light.
    sound_inputs: Mapping[str, SoundSource] = field(default_factory=dict)

    @cached_property
    def pixel_maps(self) -> dict[str, PixelMap]:
        """Return the pixel map of every segment and live input, by key."""
        inputs = {key: each.pixel_map for key, each in self.live_inputs.items()}
        return {**self.segments, **inputs}

    def has(self, key: str) -> bool:
        """Return whether there is a segment or an input with a key."""
        return key in self.pixel_maps or key in self.sound_inputs
