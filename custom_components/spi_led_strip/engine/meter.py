"""Measures a strip's current, power and frame rate for its sensors."""

from typing import Final, NamedTuple

from .player import Player

# Between samples. The first is long enough for a mean that says much about an effect.
_AFTER_COMMAND_SECONDS: Final = 3
_STILL_SECONDS: Final = 5
_MOVING_SECONDS: Final = 60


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
        self._was_moving = self._is_following = False
        self._due = self._settled_at = now
        self._start_period(now)
        self.update(now)

    def follow_command(self, now: float, settled_at: float) -> None:
        """Forget the light before a command. Sample soon, and again after its fade."""
        self._start_period(now)
        self._settled_at = settled_at
        # Further commands do not put the sample off.
        if not self._is_following:
            self._is_following, self._due = True, now + _AFTER_COMMAND_SECONDS

    def update(self, now: float) -> None:
        """Take a sample, if one is due. This is to be called every second."""
        latest = self._player.latest
        moving = latest.frame.composite.animated
        if self._is_following and now <= self._due - _AFTER_COMMAND_SECONDS / 2:
            # The first moments are mostly the fade from the light before.
            self._start_period(now)
        has_stopped = self._was_moving and not moving and not self._is_following
        if now < self._due and not has_stopped:
            return
        seconds = now - self._since
        draw_ma, frame_rate = latest.frame.limited.draw_ma, self.readings.frame_rate
        if seconds >= 1:
            frame_rate = round((latest.frame_count - self._frame_count) / seconds)
            # The mean of the whole period keeps the sum of energy right.
            if moving:
                draw_ma = (latest.charge_at(now) - self._charge_mas) / seconds
        settings = latest.settings
        current_ma = round(draw_ma + settings.idle_ma)
        power_w = round(current_ma * settings.leds.supply_volts / 1000, 3)
        self.readings = Readings(current_ma, power_w, frame_rate)
        self._start_period(now)
        self._was_moving, self._is_following = moving, False
        self._due = now + (_MOVING_SECONDS if moving else _STILL_SECONDS)
        if now < self._settled_at or seconds < 1:
            settled_at = max(self._settled_at, now)
            self._due = min(self._due, settled_at + _AFTER_COMMAND_SECONDS)

    def _start_period(self, now: float) -> None:
        latest = self._player.latest
        self._since = now
        self._charge_mas = latest.charge_at(now)
        self._frame_count = latest.frame_count
