"""A config entry, and the LEDs at the other end of its wires."""

import json

from pytest_homeassistant_custom_component.common import MockConfigEntry

from homeassistant.config_entries import ConfigEntryDisabler
from homeassistant.core import CoreState
from homeassistant.helpers import (
    area_registry as ar,
    device_registry as dr,
    entity_registry as er,
)

from .clock import FRAME
from .network import HOST, free_port
from .wire import decode, total_ma
from custom_components.spi_led_strip.runtime.lifecycle import (
    async_get_lifecycle,
    async_load_shared_files,
)

DOMAIN = "spi_led_strip"
LIGHT, LEVEL = "light.desk", "sensor.level"
LIVE, RECEIVING = "light.live", "binary_sensor.live_receiving"
RED, GREEN, BLUE, WHITE = [255, 0, 0], [0, 255, 0], [0, 0, 255], [255, 255, 255]


def luminance(brightness):
    """Return the share of full light for a brightness, by CIE 1976."""
    lightness = 100 * brightness / 255
    return ((lightness + 16) / 116) ** 3 if lightness > 8 else lightness / 903.3


class Strip:
    def __init__(self, hass, host, entry, node="spidev0.0"):
        self.hass, self.host, self.clock, self.entry = hass, host, host.clock, entry
        self.writes = host.writes[node]
        # How the LEDs are really wired, where that is not as their sheet says.
        self.chip, self.order = entry.data["chip"], None

    def frames(self, first=0, order=None):
        return [
            decode(self.chip, w.data, w.hz, order or self.order)
            for w in self.writes[first:]
        ]

    @property
    def shown(self):
        return self.frames(-1)[0] if self.writes else None

    def file(self, suffix=""):
        return self.host.storage / f"{DOMAIN}.{self.entry.entry_id}{suffix}"

    def stored(self, suffix=""):
        return json.loads(self.file(suffix).read_bytes())

    def total_ma(self, frame):
        return total_ma(self.chip, frame.ma)

    async def call(self, action, entity=LIGHT, **data):
        """Call an action, and return the next frame."""
        domain, _, name = action.rpartition(".")
        target = {"entity_id": entity} if entity else None
        await self.hass.services.async_call(
            domain or DOMAIN, name, data, blocking=True, target=target
        )
        await self.clock.advance()
        return self.shown

    async def on(self, entity=LIGHT, **data):
        return await self.call("light.turn_on", entity, **data)

    async def off(self, entity=LIGHT, **data):
        return await self.call("light.turn_off", entity, **data)

    async def watch(self, seconds, step=FRAME):
        """Return the frames sent in the next seconds."""
        first = len(self.writes)
        await self.clock.advance(seconds, step)
        return self.frames(first)

    def state(self, entity=LIGHT):
        state = self.hass.states.get(entity)
        return {"state": state.state, **state.attributes}

    def subentry_id(self, entity=LIGHT):
        return er.async_get(self.hass).async_get(entity).config_subentry_id

    async def _submit(self, flows, form, answers):
        result = await flows.async_configure(form["flow_id"], answers)
        await self.clock.advance()
        return result

    async def segment_form(self, edit=None, kind="segment", **answers):
        flows = self.hass.config_entries.subentries
        context = {"source": "user"}
        if edit:
            context = {"source": "reconfigure", "subentry_id": self.subentry_id(edit)}
        form = await flows.async_init((self.entry.entry_id, kind), context=context)
        return await self._submit(flows, form, answers) if answers else form

    async def add_segment(self, name, start, length, **more):
        result = await self.segment_form(name=name, start=start, length=length, **more)
        assert result["type"] == "create_entry", result
        return f"light.{name.lower()}"

    async def add_shape(self, name="Shape", **placement):
        """Add a segment from the section `placement`. It has every LED by default."""
        own = {"length": self.entry.data["led_count"], "placement": placement}
        return await self.add_segment(name, 0, **own)

    async def input_form(self, edit=None, stream=None, **answers):
        answers = {"name": "Live", "port": free_port()} | answers
        stream = {"listen_on": HOST} | (stream or {})
        return await self.segment_form(edit, "live_input", stream=stream, **answers)

    async def add_input(self, **answers):
        """Add a live input on loopback, and return its port."""
        return (await self.input_form(**answers))["data"]["port"]

    async def sound_form(self, edit=None, **answers):
        own = {"name": "Sound", "port": free_port(), "listen_on": HOST}
        return await self.segment_form(edit, "sound_input", **own | answers)

    async def add_sound(self, **answers):
        """Add a sound input on loopback, and return its port."""
        return (await self.sound_form(**answers))["data"]["port"]

    async def configure(self, **options):
        flows = self.hass.config_entries.options
        return await self._submit(
            flows, await flows.async_init(self.entry.entry_id), options
        )

    async def reconfigure(self, **changes):
        flows = self.hass.config_entries.flow
        context = {"source": "reconfigure", "entry_id": self.entry.entry_id}
        form = await flows.async_init(DOMAIN, context=context)
        return await self._submit(flows, form, {**self.entry.data, **changes})

    async def rename(self, title):
        self.hass.config_entries.async_update_entry(self.entry, title=title)
        await self.clock.advance()

    async def delete(self, light):
        self.hass.config_entries.async_remove_subentry(
            self.entry, self.subentry_id(light)
        )
        await self.clock.advance()

    async def reload(self):
        await self.hass.config_entries.async_reload(self.entry.entry_id)
        await self.clock.advance()

    async def end(self, how):
        """Have the strip "removed" or "disabled"."""
        if how == "removed":
            await self.remove()
        else:
            await self.disable()

    async def disable(self):
        await self.hass.config_entries.async_set_disabled_by(
            self.entry.entry_id, ConfigEntryDisabler.USER
        )
        await self.clock.settle()

    async def enable(self):
        await self.hass.config_entries.async_set_disabled_by(self.entry.entry_id, None)
        await self.clock.advance()

    def stop_home_assistant(self):
        self.hass.set_state(CoreState.stopping)
        self.hass.bus.async_fire("homeassistant_stop")

    async def shut_down(self):
        """Stop the strip as a shutdown does, and forget all that is not on disk."""
        hass = self.hass
        hass.set_state(CoreState.stopping)
        await hass.config_entries.async_unload(self.entry.entry_id)
        lifecycle = async_get_lifecycle(hass, self.entry)
        await lifecycle.async_shut_down()
        lifecycle.async_forget()
        await self.clock.settle()
        hass.set_state(CoreState.running)

    async def restart(self, *others):
        """Set strips up from their files alone, as when Home Assistant starts."""
        for strip in (self, *others):
            await strip.shut_down()
        await async_load_shared_files(self.hass)
        self.hass.set_state(CoreState.not_running)
        for strip in (self, *others):
            if not strip.entry.disabled_by:
                await self.hass.config_entries.async_setup(strip.entry.entry_id)
        self.hass.set_state(CoreState.running)
        await self.clock.advance()

    async def remove(self):
        await self.hass.config_entries.async_remove(self.entry.entry_id)
        await self.clock.settle()


class RemoteStrip(Strip):
    """A strip whose frames are the controller's."""

    shown = None


def place(hass, area_name, *lights, **more):
    """Put lights' devices into a new area."""
    area = ar.async_get(hass).async_create(area_name, **more)
    for light in lights:
        device_id = er.async_get(hass).async_get(light).device_id
        dr.async_get(hass).async_update_device(device_id, area_id=area.id)


async def add_group(hass, lights):
    """Make a light group, as the helper does, and return its entity id."""
    options = {
        "group_type": "light",
        "name": "Pair",
        "entities": lights,
        "hide_members": False,
        "all": False,
    }
    (
        entry := MockConfigEntry(domain="group", title="Pair", options=options)
    ).add_to_hass(hass)
    assert await hass.config_entries.async_setup(entry.entry_id)
    return "light.pair"


async def leds_by_pixel(strip, light, count):
    """Return the LEDs that each of a light's first pixels lights. It is left off."""
    leds = []
    for pixel in range(count):
        colors = ["black"] * pixel + [RED] + ["black"] * (count - pixel - 1)
        shown = await strip.call("set_pixels", light, colors=colors)
        leds.append(shown.lit)
    await strip.off(light)
    return leds


def hues(frame):
    """Return a letter for the color of each LED, or a dot for a dark one."""
    return "".join(".rgybmcw"[each] for each in (frame.ma > 0) @ [1, 2, 4])


async def put(strip, value, entity=LEVEL, **attributes):
    """Set an entity's state, and return the frame once a strip has had it."""
    strip.hass.states.async_set(entity, str(value), attributes)
    await strip.clock.advance(0.2, 0.1)
    await strip.clock.advance()
    return strip.shown
