"""One strip's connection to its power switch, if it has one."""

from collections.abc import Callable
from math import inf

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback

from ...config.entry import PowerConfig
from ...engine import clock
from ...util.issues import async_set_repair
from .switch import Load, PowerSwitch, switches


class Supply:
    """Tells a strip's switch when there is light, and the strip when there is power."""

    def __init__(
        self,
        hass: HomeAssistant,
        entry: ConfigEntry,
        on_power: Callable[[bool], object],
        on_cut: Callable[[], object],
    ) -> None:
        """Start with no switch.

        `on_power` is told whether the LEDs have power, and `on_cut` is called when
        someone turns the switch off.
        """
        self._hass = hass
        self._entry = entry
        self._on_power = on_power
        self._on_cut = on_cut
        self._connection: tuple[PowerSwitch, Load] | None = None
        self._has_failed = False

    @callback
    def async_configure(self, config: PowerConfig, *, is_lit: bool) -> None:
        """Take new options. A switch that they no longer name is left as it is."""
        if self._connection and self._connection[0].entity_id != config.switch:
            switch, load = self._connection
            self._connection = None
            switch.loads.remove(load)
            switch.async_update()
        if self._connection is None:
            self._async_take_power(True, False)
        if config.switch is None:
            return
        if self._connection is None:
            switch = switches(self._hass).get(config.switch) or PowerSwitch(
                self._hass, config.switch
            )
            load = Load(
                config=config,
                on_power=self._async_take_power,
                on_cut=self._async_cut,
                # There may have been light until just now, before a restart.
                dark_since=inf if is_lit else clock.monotonic(),
            )
            self._connection = switch, load
            switch.loads.append(load)
        self._connection[1].config = config
        self._connection[0].async_update()

    @callback
    def async_set_lit(self, is_lit: bool) -> None:
        """Tell the switch whether the strip shows anything, or is about to."""
        if self._connection and is_lit != (self._connection[1].dark_since == inf):
            switch, load = self._connection
            load.dark_since = inf if is_lit else clock.monotonic()
            switch.async_update()

    @callback
    def async_leave(self) -> None:
        """Disconnect from the switch, which still turns off after its delay."""
        self.async_set_lit(False)
        if self._connection:
            switch, load = self._connection
            self._connection, load.is_gone, self._has_failed = None, True, False
            switch.async_update()

    @callback
    def _async_cut(self) -> None:
        if self._connection:
            self._on_power(False)
            self._on_cut()

    @callback
    def _async_take_power(self, is_powered: bool, has_failed: bool) -> None:
        self._on_power(is_powered)
        if has_failed != self._has_failed:
            self._has_failed = has_failed
            switch = self._connection[0].entity_id if self._connection else None
            facts = {"switch": str(switch)} if has_failed else None
            async_set_repair(self._hass, self._entry, "power_switch", facts)
