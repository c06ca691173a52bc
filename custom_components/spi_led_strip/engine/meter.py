"""What a strip draws, and how fast it plays."""

from typing import NamedTuple

from .player import Player
from .wire.chips import SUPPLY_VOLTS


class Readings(NamedTuple):
    """One sample of a strip's sensors."""

    current_ma: int
    power_w: float
    frame_rate: int


class Meter:
    """Samples a player's running totals."""

    def __init__(self, player: Player) -> None:
        """Start counting at the player's present frame."""
        self._player = player
        self._at = player.latest.since
        self._charge_mas = player.latest.charge_mas
        self._frame_count = player.latest.frame_count

    def read(self, now: float) -> Readings:
        """Return the readings, and start the next period."""
        latest = self._player.latest
        seconds, charge_mas = now - self._at, latest.charge_at(now)
        draw_ma, frame_rate = latest.frame.limited.draw_ma, 0.0
        if seconds >= 1:
            frame_rate = (latest.frame_count - self._frame_count) / seconds
            # One frame of a blinking strip would say little about its energy use.
            if latest.frame.composite.animated:
                draw_ma = (charge_mas - self._charge_mas) / seconds
        self._at, self._charge_mas = now, charge_mas
        self._frame_count = latest.frame_count

        current_ma = round(draw_ma + self._player.settings.idle_ma)
        return Readings(current_ma, current_ma * SUPPLY_VOLTS / 1000, round(frame_rate))
