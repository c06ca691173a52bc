"""One strip's place on its power switch, if it has one."""

from collections.abc import Callable
from functools import partial
from math import inf
from typing import Final

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.util.hass_dict import HassKey

from ..config import PowerConfig
from ..const import DOMAIN
from ..engine import clock
from ..issues import async_set_repair
from .switch import Load, PowerSwitch

# By entity id.
_SWITCHES: Final[HassKey[dict[str, PowerSwitch]]] = HassKey(f"{DOMAIN}_switches")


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
        self._place: tuple[PowerSwitch, Load] | None = None
        self._has_failed = False

    @callback
    def async_configure(self, config: PowerConfig, *, is_lit: bool) -> None:
        """Take new options. A switch that they no longer name is left as it is."""
        if self._place and self._place[1].config.switch != config.switch:
            switch, load = self._place
            self._place = None
            switch.loads.remove(load)
            switch.async_update()
        if self._place is None:
            self._async_take_power(True, False)
        if config.switch is None:
            return
        if self._place is None:
            switches = self._hass.data.setdefault(_SWITCHES, {})
            if config.switch not in switches:
                forget = partial(switches.pop, config.switch)
                switches[config.switch] = PowerSwitch(self._hass, config.switch, forget)
            load = Load(
                config=config,
                on_power=self._async_take_power,
                on_cut=self._async_cut,
                # There may have been light until just now, before a restart.
                dark_since=inf if is_lit else clock.monotonic(),
            )
            self._place = switches[config.switch], load
            self._place[0].loads.append(load)
        self._place[1].config = config
        self._place[0].async_update()

    @callback
    def async_set_lit(self, is_lit: bool) -> None:
        """Say whether the strip shows anything, or is about to."""
        if self._place and is_lit != (self._place[1].dark_since == inf):
            switch, load = self._place
            load.dark_since = inf if is_lit else clock.monotonic()
            switch.async_update()

    @callback
    def async_leave(self) -> None:
        """Let the switch go, for a strip that has been darkened for good."""
        self.async_set_lit(False)
        if self._place:
            switch, load = self._place
            self._place, load.is_gone, self._has_failed = None, True, False
            switch.async_update()

    @callback
    def _async_cut(self) -> None:
        if self._place:
            self._on_power(False)
            self._on_cut()

    @callback
    def _async_take_power(self, is_powered: bool, has_failed: bool) -> None:
        self._on_power(is_powered)
        if has_failed != self._has_failed:
            self._has_failed = has_failed
            switch = self._place[1].config.switch if self._place else None
            facts = {"switch": str(switch)} if has_failed else None
            async_set_repair(self._hass, self._entry, "power_switch", facts)
