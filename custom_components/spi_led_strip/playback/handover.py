"""What a stopped strip leaves for the setup or the removal that follows."""

from collections.abc import Mapping
from dataclasses import dataclass

from ..engine.looks.layers import StripLayers
from ..engine.player import Player
from ..engine.wire.inputs.receiver import Receiver


@dataclass(frozen=True, kw_only=True)
class Handover:
    """A stopped player, and the layers that it was showing.

    Home Assistant does not say why it unloads an entry. So the LEDs stay lit, which
    makes a reload invisible, and a removal darkens them afterwards.
    """

    player: Player
    layers: StripLayers
    # Of the live inputs, by subentry id.
    receivers: Mapping[str, Receiver]
    left_lit: bool
