"""Lights one of a chip's bytes at a time, so that the user can name its color."""

import asyncio
from collections.abc import Awaitable, Callable
from contextlib import AsyncExitStack
from dataclasses import replace
from typing import Final

from homeassistant.const import EVENT_HOMEASSISTANT_STOP
from homeassistant.core import HomeAssistant
from homeassistant.helpers.event import async_call_later
from homeassistant.util.hass_dict import HassKey

from ..const import ABANDONED_SECONDS, DOMAIN
from ..engine.effects import PIXELS
from ..engine.layout import Layout
from ..engine.model.look import Look
from ..engine.model.overlay import Overlay
from ..engine.pixels.paint import Paint, pixels_of
from ..engine.pixels.shapes import line
from ..engine.strip import Preview, Strip
from ..engine.wire.faults import BusError
from ..engine.wire.settings import PlayerSettings
from ..runtime.shared_host import async_get_host

# Under 1 mA an LED, in case the supply is weak.
_BRIGHTNESS: Final = 64
_RED: Final = (255, 0, 0)
# For the zones of a white chip's first, second and third byte.
_BRIGHT_MEDIUM_DIM: Final = ((255, 0, 0), (160, 0, 0), (80, 0, 0))
# By bus id: ends the color test that a form is running there.
_RUNNING: Final[HassKey[dict[str, Callable[[], Awaitable[None]]]]] = HassKey(
    f"{DOMAIN}_color_tests"
)


async def async_end_color_test(hass: HomeAssistant, bus_id: str | None) -> None:
    """End any flow's color test on a bus, so that another flow can open it."""
    if bus_id and (end := hass.data.get(_RUNNING, {}).get(bus_id)):
        await end()


class ColorTest:
    """One flow's test. It may be shown again after it has ended."""

    def __init__(
        self, hass: HomeAssistant, bus_id: str, settings: PlayerSettings
    ) -> None:
        """Prepare the test of a strip, whatever color order its settings have."""
        self._hass = hass
        self._bus_id = bus_id
        if settings.destination:
            # Someone is waiting for the answer, so no error is ridden out.
            impatient = replace(settings.destination, patience_seconds=0)
            settings = replace(settings, destination=impatient)
        self._settings = settings
        self._strip: Strip | None = None
        self._releases = AsyncExitStack()
        # Ending waits for a start that is under way, and so cannot miss its player.
        self._lock = asyncio.Lock()

    @property
    def error(self) -> BusError | None:
        """Return why the test is not reaching the strip, if it is not."""
        return self._strip.poll().error if self._strip else None

    async def async_show(self, byte_index: int) -> None:
        """Dimly light the emitter that one byte of each pixel drives.

        Raises BusError.
        """
        settings, look = _lighting(self._settings, byte_index)
        strip = Strip(Layout(settings=settings), async_get_host(self._hass))
        preview = Preview(line(range(settings.led_count)), Overlay(look, _BRIGHTNESS))
        strip.set_preview(self._bus_id, preview)

        hass, running = self._hass, self._hass.data.setdefault(_RUNNING, {})
        while self._bus_id in running:
            await running[self._bus_id]()
        async with AsyncExitStack() as releases:
            running[self._bus_id] = self.async_end
            releases.callback(running.pop, self._bus_id)
            async with self._lock:
                releases.push_async_callback(strip.async_close)
                await strip.async_open()
                self._strip = strip
                for release in (
                    async_call_later(hass, ABANDONED_SECONDS, self.async_end),
                    hass.bus.async_listen(EVENT_HOMEASSISTANT_STOP, self.async_end),
                ):
                    releases.callback(release)
                self._releases = releases.pop_all()

    async def async_end(self, _: object = None) -> None:
        """Leave the strip dark and the bus closed."""
        async with self._lock:
            self._strip = None
            await self._releases.aclose()


def _lighting(settings: PlayerSettings, byte_index: int) -> tuple[PlayerSettings, Look]:
    """Return the settings and the look that light only one byte of each pixel.

    White zones have no colors to tell apart, so all are lit, each at its own level.
    """
    chip = settings.chip
    if chip.zones > 1:
        pixels = pixels_of(_BRIGHT_MEDIUM_DIM) * chip.chip_count(settings.led_count)
        paint = Paint(pixels, settings.led_count)
        return replace(settings, dithering=False), Look(effect=PIXELS, paint=paint)
    # Red lights the first emitter alone, also where that is a warm white.
    first = chip.leds.emitters[0]
    others = chip.color_order.replace(first, "")
    order = others[:byte_index] + first + others[byte_index:]
    return replace(settings, color_order=order), Look(color=_RED)
