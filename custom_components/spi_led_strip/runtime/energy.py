"""Adds up the energy that a strip uses, for its sensor."""

from typing import Final, NamedTuple

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback
from homeassistant.exceptions import HomeAssistantError

from ..const import LOGGER
from ..engine import clock
from ..engine.player import LatestFrame
from ..engine.strip import Status
from ..storage.energy import EnergyStore

_SAVE_SECONDS: Final = 60
_MILLIJOULES_PER_WH: Final = 3_600_000


class _Sample(NamedTuple):
    """A player's running total of charge, at a monotonic time."""

    time: float
    charge_mas: float


class EnergyCounter:
    """Integrates the current of a strip's frames. It has no timer of its own.

    A total is published only after it has been saved, so a power cut cannot make the
    sensor run backwards. If saving fails, it is published anyway and tried again.
    """

    def __init__(
        self, hass: HomeAssistant, entry: ConfigEntry, on_change: CALLBACK_TYPE
    ) -> None:
        """Start at zero. `on_change` is called when `watt_hours` has grown."""
        self._hass = hass
        self._store = EnergyStore(hass, entry)
        self._on_change = on_change
        self.watt_hours = 0
        self._counted_wh = 0.0
        self._last: _Sample | None = None
        self._save_at = 0.0
        self._saves_under_way = 0
        self._has_failed = self._must_load_after_save = False

    async def async_load(self) -> None:
        """Take the saved total, unless the one in memory is ahead of it.

        During a save, which a backup can hold up, this returns at once and the file is
        read afterwards, since reading also raises or clears the file's repair.
        """
        self._must_load_after_save = self._saves_under_way > 0
        if not self._must_load_after_save:
            saved = await self._store.async_load()
            self.watt_hours = max(self.watt_hours, saved)
            self._counted_wh = max(self._counted_wh, self.watt_hours)

    @callback
    def async_cancel_load(self) -> None:
        """Drop a read that is waiting for a save to end."""
        self._must_load_after_save = False

    async def async_remove(self) -> None:
        """Delete the saved total."""
        await self._store.async_remove()

    @callback
    def async_start(self) -> None:
        """Count from the first frame of a strip that has just been opened."""
        now = clock.monotonic()
        self._last, self._save_at = _Sample(now, 0), now + _SAVE_SECONDS

    @callback
    def async_stop(self) -> None:
        """Stop counting, and save the whole watt-hours that are not saved yet."""
        self._last = None
        self._async_save_if_needed()

    @callback
    def async_count(self, latest: LatestFrame | None, status: Status) -> None:
        """Add the energy since the last call, and save it if that is due."""
        if latest is None or (last := self._last) is None:
            return
        now, settings = clock.monotonic(), latest.settings
        self._last = _Sample(now, latest.charge_at(now))
        if status.error is None:
            # The player's total has every frame, also those between two readings.
            charge_mas = max(self._last.charge_mas - last.charge_mas, 0)
            # The reading is zero while the strip's power switch is off.
            if status.readings.current_ma:
                charge_mas += settings.idle_ma * (now - last.time)
            millijoules = charge_mas * settings.leds.supply_volts
            self._counted_wh += millijoules / _MILLIJOULES_PER_WH
        if now >= self._save_at and not self._saves_under_way:
            self._async_save_if_needed()

    @callback
    def _async_save_if_needed(self) -> None:
        watt_hours = int(self._counted_wh)
        if watt_hours > self.watt_hours or self._has_failed:
            self._saves_under_way += 1
            self._hass.async_create_task(self._async_save(watt_hours))

    async def _async_save(self, watt_hours: int) -> None:
        try:
            await self._store.async_save(watt_hours)
        except HomeAssistantError as err:
            if not self._has_failed:
                LOGGER.warning("Cannot save the energy total: %s", err)
            self._has_failed = True
        else:
            self._has_failed = False
        finally:
            self._saves_under_way -= 1
        self.watt_hours = watt_hours
        self._save_at = clock.monotonic() + _SAVE_SECONDS
        self._on_change()
        if self._must_load_after_save:
            await self.async_load()
