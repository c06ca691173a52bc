"""Starts and stops players from the event loop, never waiting long for a bus."""

import asyncio
from contextlib import suppress
from typing import Final

from homeassistant.config_entries import ConfigEntryState
from homeassistant.const import CONF_DEVICE
from homeassistant.core import HomeAssistant, callback
from homeassistant.util.hass_dict import HassKey

from ..const import DOMAIN
from ..engine.looks.layers import Layers
from ..engine.player import HUNG_SECONDS, Player
from ..engine.wire.encoders import wire_seconds
from ..engine.wire.faults import BusError, Fault
from ..engine.wire.outputs import VIRTUAL, create_output
from ..engine.wire.settings import PlayerSettings

_STOP_GRACE_SECONDS: Final = 1

# The devices on which a stopped player still hangs.
_HUNG: HassKey[set[str]] = HassKey(f"{DOMAIN}_hung")


async def async_start_player(
    hass: HomeAssistant, settings: PlayerSettings, layers: Layers
) -> Player:
    """Return a player whose bus is open, or raise BusError."""
    hung = BusError(Fault.BUS_HUNG, settings.place)
    # A second player would hang too, and cost a thread at every try.
    if settings.place in hass.data.get(_HUNG, ()):
        raise hung
    player = Player(settings, create_output(settings), layers)
    player.start()
    try:
        async with asyncio.timeout(HUNG_SECONDS):
            error = await asyncio.wrap_future(player.opened)
    except (TimeoutError, asyncio.CancelledError) as err:
        player.stop(leds_to_keep=settings.led_count)
        _async_leave_behind(hass, player)
        if isinstance(err, TimeoutError):
            raise hung from err
        raise
    if error:
        raise error
    return player


async def async_stop_player(
    hass: HomeAssistant, player: Player, leds_to_keep: int = 0
) -> None:
    """Stop a player. One that hangs is left to finish when its write returns."""
    player.stop(leds_to_keep)
    if not (player.error and player.error.fault is Fault.BUS_HUNG):
        # Long enough for the frame under way and the last one.
        patience = _STOP_GRACE_SECONDS + 2 * wire_seconds(player.settings)
        with suppress(TimeoutError):
            async with asyncio.timeout(patience):
                await asyncio.wrap_future(player.closed)
    _async_leave_behind(hass, player)


@callback
def _async_leave_behind(hass: HomeAssistant, player: Player) -> None:
    """Keep new players off a device until this one ends, and then retry its strip."""
    device = player.settings.place
    if player.closed.done() or device == VIRTUAL:
        return

    @callback
    def async_release() -> None:
        hass.data[_HUNG].discard(device)
        for entry in hass.config_entries.async_entries(DOMAIN):
            waiting = entry.state is ConfigEntryState.SETUP_RETRY
            if waiting and entry.data[CONF_DEVICE] == device and not hass.is_stopping:
                hass.config_entries.async_schedule_reload(entry.entry_id)

    def on_closed(_: object) -> None:
        with suppress(RuntimeError):  # The loop may have closed by now.
            hass.loop.call_soon_threadsafe(async_release)

    hass.data.setdefault(_HUNG, set()).add(device)
    player.closed.add_done_callback(on_closed)
