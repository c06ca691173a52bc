"""Repairs and log lines for a bus that fails, or garbles a one-wire strip's timing."""

from typing import Final

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback

from ...const import LOGGER
from ...engine.wire.faults import BusError, Fault
from ...engine.wire.outputs.buses import lacks_dma
from ...engine.wire.settings import PlayerSettings
from ...util.errors import translated
from ...util.issues import async_set_repair

_FAULTS_WITH_A_REPAIR: Final = (Fault.BUFSIZ_TOO_SMALL, Fault.NO_PERMISSION)


@callback
def async_report_bus_error(
    hass: HomeAssistant, entry: ConfigEntry, error: BusError | None
) -> None:
    """Raise the repair for a strip's present bus error, and clear those for others."""
    for fault in _FAULTS_WITH_A_REPAIR:
        facts = error.details if error and error.fault is fault else None
        async_set_repair(hass, entry, fault.value, facts)


@callback
def async_report_outage(
    hass: HomeAssistant,
    entry: ConfigEntry,
    before: BusError | None,
    error: BusError | None,
) -> None:
    """Log the beginning and the end of an outage, and keep its repair up to date."""
    if (before and before.fault) == (error and error.fault):
        return
    if error is None:
        LOGGER.info("%s is available again", entry.title)
    elif before is None:
        LOGGER.error("%s is unavailable: %s", entry.title, translated(error))
    async_report_bus_error(hass, entry, error)


@callback
def async_report_slow_clock(
    hass: HomeAssistant, entry: ConfigEntry, ratio: float | None
) -> None:
    """Raise the repair for writes that take `ratio` times too long. None clears it."""
    facts = {"ratio": f"{ratio:.1f}"} if ratio else None
    async_set_repair(hass, entry, "slow_clock", facts)


async def async_check_dma(
    hass: HomeAssistant, entry: ConfigEntry, settings: PlayerSettings
) -> None:
    """Raise the repair for a one-wire strip on a bus without DMA, or clear it."""
    is_one_wire = settings.chip.waveform is not None
    is_lacking = is_one_wire and await hass.async_add_executor_job(
        lacks_dma, settings.device
    )
    async_set_repair(hass, entry, "no_dma", {} if is_lacking else None)
