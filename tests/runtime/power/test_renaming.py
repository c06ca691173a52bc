"""A power switch is followed through a change of its entity id."""

import pytest

from homeassistant.components.switch import SwitchEntity
from homeassistant.helpers import entity_registry as er, issue_registry as ir

from ...helpers.images import add_entity
from ...helpers.translations import repairs

OLD, NEW = "switch.supply", "switch.plug"


class Plug(SwitchEntity):
    _attr_name = _attr_unique_id = "Supply"
    _attr_is_on = _attr_should_poll = False

    async def async_turn_on(self):
        self._attr_is_on = True
        self.async_write_ha_state()

    async def async_turn_off(self):
        self._attr_is_on = False
        self.async_write_ha_state()


@pytest.fixture
async def strip(hass, host, make_strip):
    await add_entity(hass, "switch", Plug())
    return await make_strip(power_switch=OLD, power_on_delay=1, power_off_delay=1)


async def rename(strip):
    er.async_get(strip.hass).async_update_entity(OLD, new_entity_id=NEW)
    await strip.clock.advance()


async def test_a_lit_strip_keeps_its_power_and_its_switch(hass, strip):
    await strip.on(effect="rainbow")
    await strip.clock.advance(2, 1)
    raised = []
    hass.bus.async_listen(ir.EVENT_REPAIRS_ISSUE_REGISTRY_UPDATED, raised.append)
    await rename(strip)
    assert await strip.watch(0.1)
    assert (strip.state(NEW)["state"], strip.state()["state"]) == ("on", "on")
    await strip.off()
    await strip.clock.advance(2, 1)
    assert (strip.state(NEW)["state"], raised) == ("off", [])


async def test_a_disabled_strip_has_the_new_id_too(hass, strip):
    await strip.disable()
    await rename(strip)
    await strip.enable()
    await strip.on()
    await strip.clock.advance(2, 1)
    assert (strip.state(NEW)["state"], repairs(hass)) == ("on", [])
    assert strip.shown.lit
