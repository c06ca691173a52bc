"""Starts and stops players from the event loop, never waiting long for a bus."""

import asyncio
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager, suppress
from dataclasses import replace
from functools import partial
from typing import Final

from homeassistant.config_entries import ConfigEntryState
from homeassistant.const import CONF_DEVICE
from homeassistant.core import HomeAssistant, callback

from ..const import DOMAIN
from ..engine.looks.layers import Layers
from ..engine.player import HUNG_SECONDS, Player
from ..engine.wire.encoders import wire_seconds
from ..engine.wire.faults import BusError, Fault
from ..engine.wire.outputs import VIRTUAL, create_output
from ..engine.wire.settings import PlayerSettings
from ..mdns import resolve_name
from .shared import async_get_shared

_STOP_GRACE_SECONDS: Final = 1


@asynccontextmanager
async def async_playing(
    hass: HomeAssistant,
    settings: PlayerSettings,
    layers: Layers,
    before_stop: Callable[[Player], int] = lambda _: 0,
) -> AsyncIterator[Player]:
    """Run a player with its bus open, or raise BusError. It is stopped on the way out.

    `before_stop` is called however the player ends, also if its bus never opened. It
    returns how many of the first LEDs keep their light.
    """
    hung = BusError(Fault.BUS_HUNG, settings.place)
    # A second player would hang too, and cost a thread at every try.
    if settings.place in async_get_shared(hass).hung_devices:
        raise hung
    output = create_output(settings, partial(resolve_name, hass))
    player = Player(settings, output, layers)
    player.start()
    try:
        try:
            async with asyncio.timeout(HUNG_SECONDS):
                error = await asyncio.wrap_future(player.opened)
        except TimeoutError as err:
            raise hung from err
        if error:
            raise error
        yield player
    finally:
        player.stop(before_stop(player))
        try:
            await _async_wait_until_closed(player)
        finally:
            _async_leave_behind(hass, player)


async def async_darken_stopped_strip(hass: HomeAssistant, entry_id: str) -> None:
    """Drop a strip's handover, and switch off the LEDs that it left lit."""
    handover = async_get_shared(hass).handovers.pop(entry_id, None)
    if handover is None or not handover.left_lit:
        return
    # A player that still hangs does it itself, once its write returns.
    handover.player.stop(leds_to_keep=0)
    settings = handover.player.settings
    if settings.destination and not handover.player.latest.frame.composite.off:
        # A new player would not know that it has a controller to darken.
        holding = replace(settings.destination, releases=False)
        settings = replace(settings, destination=holding)
    with suppress(BusError):
        async with async_playing(hass, settings, ()):
            pass


async def _async_wait_until_closed(player: Player) -> None:
    """Wait for the frame under way and the last one, unless the player hangs."""
    if not (player.error and player.error.fault is Fault.BUS_HUNG):
        patience = _STOP_GRACE_SECONDS + 2 * wire_seconds(player.settings)
        with suppress(TimeoutError):
            async with asyncio.timeout(patience):
                await asyncio.wrap_future(player.closed)


@callback
def _async_leave_behind(hass: HomeAssistant, player: Player) -> None:
    """Keep new players off a device until this one ends, and then retry its strip."""
    device, hung_devices = player.settings.place, async_get_shared(hass).hung_devices
    if player.closed.done() or device == VIRTUAL:
        return

    @callback
    def async_release() -> None:
        hung_devices.discard(device)
        for entry in hass.config_entries.async_entries(DOMAIN):
            waiting = entry.state is ConfigEntryState.SETUP_RETRY
            if waiting and entry.data[CONF_DEVICE] == device and not hass.is_stopping:
                hass.config_entries.async_schedule_reload(entry.entry_id)

    def on_closed(_: object) -> None:
        with suppress(RuntimeError):  # The loop may have closed by now.
            hass.loop.call_soon_threadsafe(async_release)

    hung_devices.add(device)
    player.closed.add_done_callback(on_closed)
