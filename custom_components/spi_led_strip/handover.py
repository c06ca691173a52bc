"""What a strip leaves behind at unload, for the setup or removal that follows.

Home Assistant does not say why it unloads an entry. So the LEDs stay lit, which
makes a reload invisible, and a removal darkens them afterwards.
"""

from contextlib import suppress
from dataclasses import dataclass

from homeassistant.config_entries import ConfigEntry, ConfigEntryState
from homeassistant.core import HomeAssistant, callback
from homeassistant.util.hass_dict import HassKey

from .const import DOMAIN
from .engine.errors import BusError, Fault
from .engine.player import Player
from .engine.stack import Stack
from .playback import async_start_player, async_stop_player

# By entry id.
HANDOVERS: HassKey[dict[str, "Handover"]] = HassKey(f"{DOMAIN}_handovers")


@dataclass(kw_only=True)
class Handover:
    """A stopped player, and the motion that it was showing."""

    player: Player
    stack: Stack
    left_lit: bool
    _reload_pending: bool = False

    @callback
    def async_check_bus_released(
        self, hass: HomeAssistant, entry: ConfigEntry, device: str
    ) -> None:
        """Raise while the old player hangs on the device, and retry once it ends.

        A second player would hang too, and cost a thread at every reload.
        """
        if self.player.closed.done() or device != self.player.settings.device:
            return

        @callback
        def async_retry() -> None:
            if entry.state is ConfigEntryState.SETUP_RETRY and not hass.is_stopping:
                hass.config_entries.async_schedule_reload(entry.entry_id)

        def on_closed(_: object) -> None:
            with suppress(RuntimeError):  # The loop may have closed by now.
                hass.loop.call_soon_threadsafe(async_retry)

        if not self._reload_pending:
            self._reload_pending = True
            self.player.closed.add_done_callback(on_closed)
        raise BusError(Fault.BUS_HUNG, device)

    async def async_darken(self) -> None:
        """Switch off the LEDs that were left lit, if their bus still works."""
        if not self.left_lit:
            return
        if not self.player.closed.done():
            self.player.stop()
            return
        with suppress(BusError):
            await async_stop_player(await async_start_player(self.player.settings, ()))
