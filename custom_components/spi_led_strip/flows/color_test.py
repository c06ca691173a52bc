"""Lights one wire channel at a time, so that the user can name its color."""

from dataclasses import replace
from time import monotonic
from typing import Final

from homeassistant.const import EVENT_HOMEASSISTANT_STOP
from homeassistant.core import CALLBACK_TYPE, HomeAssistant
from homeassistant.helpers.event import async_call_later
from homeassistant.util.hass_dict import HassKey

from ..const import ABANDONED_SECONDS, DOMAIN
from ..engine.looks.layers import Layer
from ..engine.looks.pixel_map import PixelMap
from ..engine.looks.state import SegmentState
from ..engine.looks.timeline import Timeline
from ..engine.player import Player
from ..engine.wire.faults import BusError
from ..engine.wire.settings import PlayerSettings
from ..playback.players import async_start_player, async_stop_player

# Under 1 mA an LED, in case the supply is weak.
_BRIGHTNESS: Final = 64

# By bus id.
_RUNNING: HassKey[dict[str, "ColorTest"]] = HassKey(f"{DOMAIN}_color_tests")


async def async_end_color_test(hass: HomeAssistant, bus_id: str | None) -> None:
    """End whichever flow's test has a bus, so that the newest user of it wins."""
    if bus_id and (test := hass.data.get(_RUNNING, {}).get(bus_id)):
        await test.async_end()


class ColorTest:
    """One flow's test. It may be shown again after it has ended."""

    def __init__(
        self, hass: HomeAssistant, bus_id: str, settings: PlayerSettings
    ) -> None:
        """Prepare a strip on which red, green and blue are the wire's channels."""
        self._hass = hass
        self._bus_id = bus_id
        self._settings = replace(settings, color_order="rgbw"[: settings.leds.channels])
        if settings.destination:
            # Someone is waiting for the answer, so no error is ridden out.
            impatient = replace(settings.destination, patience_seconds=0)
            self._settings = replace(self._settings, destination=impatient)
        self._player: Player | None = None
        self._unsubscribes: list[CALLBACK_TYPE] = []

    @property
    def error(self) -> BusError | None:
        """Return why the test is not reaching the strip, if it is not."""
        return self._player.error if self._player else None

    async def async_show(self, channel: int) -> None:
        """Light every LED dimly in one wire channel. Raises BusError."""
        settings = self._settings
        color = tuple(255 * (each == channel) for each in range(settings.leds.channels))
        state = SegmentState(on=True, brightness=_BRIGHTNESS, color=color)
        timeline = Timeline.at_rest(settings, state, monotonic())

        await async_end_color_test(self._hass, self._bus_id)
        self._player = await async_start_player(
            self._hass, settings, (Layer(PixelMap(0, settings.led_count), timeline),)
        )
        self._hass.data.setdefault(_RUNNING, {})[self._bus_id] = self
        self._unsubscribes += [
            async_call_later(self._hass, ABANDONED_SECONDS, self.async_end),
            self._hass.bus.async_listen(EVENT_HOMEASSISTANT_STOP, self.async_end),
        ]

    async def async_end(self, _: object = None) -> None:
        """Leave the strip dark and the bus closed."""
        while self._unsubscribes:
            self._unsubscribes.pop()()
        if (player := self._player) is None:
            return
        await async_stop_player(self._hass, player)
        if self._player is player:
            self._player = None
            if self._hass.data[_RUNNING].get(self._bus_id) is self:
                del self._hass.data[_RUNNING][self._bus_id]
