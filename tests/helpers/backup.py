"""A backup of Home Assistant, during which our files have to stay as they are."""

import asyncio

from custom_components.spi_led_strip import backup


class Backup:
    """Tells the integration of a backup, as Home Assistant's manager does."""

    def __init__(self, hass, host):
        self._hass, self._host = hass, host
        self._at_first = None

    @property
    def is_running(self):
        return self._at_first is not None

    async def begin(self):
        await backup.async_pre_backup(self._hass)
        self._at_first = self._files()
        # Writers wait from now on, so waiting for every task would never end.
        self._hass.async_block_till_done = self._wait_for_what_can_run

    def check_files_are_at_rest(self):
        assert not self.is_running or self._files() == self._at_first

    def forget(self):
        """Stop watching, without telling the integration."""
        self.check_files_are_at_rest()
        self._at_first = None
        del self._hass.async_block_till_done

    async def end(self):
        self.forget()
        await backup.async_post_backup(self._hass)
        await self._host.clock.settle()

    def _files(self):
        paths = self._host.storage.glob("*")
        return {path.name: (path.stat().st_ino, path.read_bytes()) for path in paths}

    async def _wait_for_what_can_run(self, wait_background_tasks=False):
        hass = self._hass
        while True:
            await asyncio.sleep(0)
            running = hass._tasks | hass._background_tasks
            if jobs := [each for each in running if not isinstance(each, asyncio.Task)]:
                await asyncio.wait(jobs)
            elif not hass.loop._ready:
                return
