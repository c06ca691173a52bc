"""What a strip leaves behind at unload, for the setup or removal that follows.

Home Assistant does not say why it unloads an entry. So the LEDs stay lit, which
makes a reload invisible, and a removal darkens them afterwards.
"""

from contextlib import suppress
from dataclasses import dataclass, replace

from homeassistant.core import HomeAssistant
from homeassistant.util.hass_dict import HassKey

from ..const import DOMAIN
from ..engine.looks.layers import StripLayers
from ..engine.player import Player
from ..engine.wire.faults import BusError
from .players import async_start_player, async_stop_player


@dataclass(frozen=True, kw_only=True)
class Handover:
    """A stopped player, and the motion that it was showing."""

    player: Player
    layers: StripLayers
    left_lit: bool

    async def async_darken(self, hass: HomeAssistant) -> None:
        """Switch off the LEDs that were left lit, if their bus still works."""
        if not self.left_lit:
            return
        # A player that still hangs does it itself, once its write returns.
        self.player.stop(leds_to_keep=0)
        settings = self.player.settings
        if settings.destination and not self.player.latest.frame.composite.off:
            # A new player would not know that it has a controller to darken.
            holding = replace(settings.destination, releases=False)
            settings = replace(settings, destination=holding)
        with suppress(BusError):
            player = await async_start_player(hass, settings, ())
            await async_stop_player(hass, player)


# By entry id.
HANDOVERS: HassKey[dict[str, Handover]] = HassKey(f"{DOMAIN}_handovers")
