"""Starts and stops players from the event loop, never waiting long for a bus."""

import asyncio
from contextlib import suppress
from typing import Final

from .engine.compositor import Scene
from .engine.encoders import wire_seconds
from .engine.errors import BusError, Fault
from .engine.outputs import create_output
from .engine.player import HUNG_SECONDS, Player
from .engine.settings import Settings

_STOP_GRACE_SECONDS: Final = 1


async def async_start_player(settings: Settings, scene: Scene) -> Player:
    """Return a player whose bus is open, or raise BusError."""
    player = Player(settings, create_output(settings), scene)
    player.start()
    error: BusError | None = BusError(Fault.BUS_HUNG, settings.device)
    try:
        with suppress(TimeoutError):
            async with asyncio.timeout(HUNG_SECONDS):
                error = await asyncio.wrap_future(player.opened)
    finally:
        # Also when cancelled: nobody else will ever stop this player.
        if error:
            player.stop(leds_to_keep=settings.led_count)
    if error:
        raise error
    return player


async def async_stop_player(player: Player, leds_to_keep: int = 0) -> None:
    """Stop a player. One that hangs is left to finish when its write returns."""
    player.stop(leds_to_keep)
    if (error := player.error) and error.fault is Fault.BUS_HUNG:
        return
    # Long enough for the frame under way and the last one.
    patience = _STOP_GRACE_SECONDS + 2 * wire_seconds(player.settings)
    with suppress(TimeoutError):
        async with asyncio.timeout(patience):
            await asyncio.wrap_future(player.closed)
