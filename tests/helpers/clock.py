"""A clock that tests move by hand, for the event loop and the players alike."""

import asyncio
import threading

from pytest_homeassistant_custom_component.common import async_fire_time_changed_exact

# A little longer than a frame at the default rate.
FRAME = 0.02


def player_threads():
    return [t for t in threading.enumerate() if t.name.startswith("spi_led_strip")]


class Clock:
    """Time moves only while every player is waiting, so runs repeat exactly."""

    def __init__(self, hass, freezer):
        self.now = 1000.0
        self._hass = hass
        self._freezer = freezer
        self._changed = threading.Condition()
        self._waiting = {}

    def __call__(self):
        return self.now

    def block_until(self, ready):
        """Park the calling player thread."""
        with self._changed:
            self._waiting[threading.current_thread()] = ready
            self._changed.notify_all()
            self._changed.wait_for(ready)
            del self._waiting[threading.current_thread()]

    def wake(self):
        with self._changed:
            self._changed.notify_all()

    def wait_for_players(self):
        with self._changed:
            self._changed.notify_all()
            while any(
                thread not in self._waiting or self._waiting[thread]()
                for thread in player_threads()
            ):
                self._changed.wait(0.001)

    async def settle(self):
        """Let the loop and the players finish what they have to do at this moment."""
        await self._hass.async_block_till_done()
        self.wait_for_players()
        await asyncio.sleep(0)
        await self._hass.async_block_till_done(wait_background_tasks=True)
        self.wait_for_players()

    def jump(self, seconds):
        """Move on without waiting for the loop's tasks."""
        self.wait_for_players()
        self.now += seconds
        self._freezer.tick(seconds)
        self.wait_for_players()
        async_fire_time_changed_exact(self._hass)

    async def advance(self, seconds=FRAME, step=None):
        """Move on, all at once or in steps."""
        await self.settle()
        steps = round(seconds / step) if step else 1
        for _ in range(steps):
            self.jump(seconds / steps)
            await self.settle()


class ClockBell:
    """Stands in for the bell that a player sleeps on."""

    def __init__(self, clock):
        self._clock = clock
        self._rang = False

    def ring(self):
        self._rang = True
        self._clock.wake()

    def wait(self, seconds):
        deadline = self._clock.now + seconds
        self._clock.block_until(lambda: self._rang or self._clock.now >= deadline)
        self._rang = False
