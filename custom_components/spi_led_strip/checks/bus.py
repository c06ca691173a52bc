"""Repairs for a bus that takes frames, but may garble a one-wire strip's timing."""

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback

from ..engine.player import Player
from ..engine.wire.outputs.buses import lacks_dma
from ..issues import async_set_repair


class BusRepairs:
    """Raises and clears `no_dma` and `slow_clock` for one running strip."""

    def __init__(self, hass: HomeAssistant, entry: ConfigEntry, player: Player) -> None:
        """Leave the repairs from before a reload as they are, for now."""
        self._hass = hass
        self._entry = entry
        self._device = player.settings.device
        is_one_wire = player.settings.chip.waveform is not None
        self._stopwatch = player.stopwatch if is_one_wire else None
        self._was_slow: bool | None = None

    async def async_check_dma(self) -> None:
        """Look the bus up in sysfs."""
        is_lacking = False
        if self._stopwatch:
            is_lacking = await self._hass.async_add_executor_job(
                lacks_dma, self._device
            )
        async_set_repair(self._hass, self._entry, "no_dma", {} if is_lacking else None)

    @callback
    def async_check_clock(self) -> None:
        """Follow what the timing of the writes has shown."""
        stopwatch = self._stopwatch
        is_slow = stopwatch.is_slow if stopwatch else False
        if is_slow is None or is_slow == self._was_slow:
            return
        self._was_slow = is_slow
        facts = {"ratio": f"{stopwatch.ratio:.1f}"} if stopwatch and is_slow else None
        async_set_repair(self._hass, self._entry, "slow_clock", facts)
