"""What a strip draws, and how fast it plays."""

from typing import Final, NamedTuple

from .player import Player

# Read every 5 s, a moving strip is then sampled once a minute, despite any jitter.
_MOVING_SECONDS: Final = 57.5
# A mean over less than this may say little about an effect.
_TELLING_SECONDS: Final = 2


class Readings(NamedTuple):
    """One sample of a strip's sensors."""

    current_ma: int
    power_w: float
    frame_rate: int


class Meter:
    """Samples a player's running totals: soon after a command, and seldom otherwise."""

    def __init__(self, player: Player, now: float) -> None:
        """Take a first sample."""
        self._player = player
        self.readings = Readings(0, 0, 0)
        self.follow_command(now, now)
        self.update(now)

    def follow_command(self, now: float, settled_at: float) -> None:
        """Forget the light before a command. Sample next time, and after its fade."""
        self._start_period(now)
        self._due = now
        self._telling_at = max(now, settled_at) + _TELLING_SECONDS

    def update(self, now: float) -> None:
        """Take a sample, if one is due."""
        latest = self._player.latest
        moving = latest.frame.composite.animated
        if moving and now < self._due:
            return
        seconds = now - self._since
        draw_ma, frame_rate = latest.frame.limited.draw_ma, self.readings.frame_rate
        if seconds >= 1:
            frame_rate = round((latest.frame_count - self._frame_count) / seconds)
            # The mean of the whole period keeps the sum of energy right.
            if moving:
                draw_ma = (latest.charge_at(now) - self._charge_mas) / seconds
        settings = self._player.settings
        current_ma = round(draw_ma + settings.idle_ma)
        power_w = round(current_ma * settings.leds.supply_volts / 1000, 3)
        self.readings = Readings(current_ma, power_w, frame_rate)
        self._start_period(now)
        self._due = now + _MOVING_SECONDS
        if now < self._telling_at:
            self._due = min(self._due, self._telling_at)

    def _start_period(self, now: float) -> None:
        latest = self._player.latest
        self._since = now
        self._charge_mas = latest.charge_at(now)
        self._frame_count = latest.frame_count
