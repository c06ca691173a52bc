"""A strip's devices, their names and their areas."""

import pytest

from homeassistant.helpers import device_registry as dr, entity_registry as er

from ..helpers.flow import Flow
from ..helpers.strip import LIGHT, Strip, place
from ..helpers.translations import repairs

BUTTON = "button.desk_all_off"


@pytest.fixture
async def new(hass, host):
    """Return a strip that was added through its form."""
    step = await Flow(hass, host).start(test_colors=False)
    strip = Strip(hass, host, step["result"])
    await strip.configure(transition=0)
    return strip


def devices(strip):
    registry = dr.async_get(strip.hass)
    return dr.async_entries_for_config_entry(registry, strip.entry.entry_id)


def device_of(hass, entity):
    return dr.async_get(hass).async_get(er.async_get(hass).async_get(entity).device_id)


async def test_a_new_strip_is_one_device_with_its_light(hass, new):
    (device,) = devices(new)
    assert device_of(hass, LIGHT) == device_of(hass, BUTTON) == device
    assert (device.name, device.model) == ("Desk", "SK9822")
    assert (await new.on(None, device_id=device.id)).lit
    await new.reload()
    assert [each.id for each in devices(new)] == [device.id]


async def test_a_released_strip_keeps_a_device_for_its_light(hass, strip):
    assert device_of(hass, LIGHT) != device_of(hass, BUTTON)


@pytest.mark.parametrize("kind", ["new", "released"])
async def test_a_rename_reaches_a_first_light_that_had_the_name(new, make_strip, kind):
    strip, light = new, LIGHT
    if kind == "released":
        strip, light = await make_strip(node="spidev1.0", name="Old"), "light.old"
    await strip.rename("Pantry")
    assert strip.state(light)["friendly_name"] == "Pantry"
    await strip.segment_form(light, name="Worktop", length=8)
    await strip.rename("Larder")
    assert strip.state(light)["friendly_name"] == "Worktop"


async def test_the_device_outlives_its_light_and_takes_the_next(hass, new):
    (device,) = devices(new)
    tip = await new.add_segment("Tip", 6, 2)
    await new.delete(LIGHT)
    assert device_of(hass, BUTTON).id == device.id
    assert (await new.on(tip)).lit == [6, 7]
    assert not repairs(hass)
    await new.delete(tip)
    assert "Desk has no light" in repairs(hass)[0]
    other = await new.add_segment("Other", 0, 8)
    assert device_of(hass, other).id != device.id
    await new.delete(other)
    await new.add_segment("Desk", 0, 8)
    assert device_of(hass, LIGHT).id == device.id
    assert [each.name for each in devices(new)] == ["Desk"]
    assert not repairs(hass)


async def test_a_first_light_with_another_name_parts_from_the_strip(hass, new):
    right, shared = await new.add_segment("Right", 4, 4), device_of(hass, LIGHT)
    place(hass, "Den", LIGHT)
    entities = set(hass.states.async_entity_ids())
    await new.segment_form(LIGHT, name="Left", length=4)
    for _ in range(2):
        names = [new.state(each)["friendly_name"] for each in (LIGHT, BUTTON)]
        assert names == ["Left", "Desk All off"]
        assert (await new.on(None, device_id=shared.id)).lit == [0, 1, 2, 3]
        assert set(hass.states.async_entity_ids()) == entities
        await new.reload()

    def areas():
        return [device_of(hass, each).area_id for each in (LIGHT, right, BUTTON)]

    place(hass, "Porch", LIGHT)
    await new.clock.advance()
    assert areas() == ["porch", "den", "den"]
    await new.delete(LIGHT)
    assert sorted(each.name for each in devices(new)) == ["Desk", "Right"]
    assert new.state(BUTTON)["state"] != "unavailable"


async def test_the_strips_new_device_moves_its_lights_at_once(hass, new):
    await new.segment_form(LIGHT, name="Left", length=4)
    place(hass, "Attic", BUTTON)
    await new.clock.advance()
    assert device_of(hass, LIGHT).area_id == "attic"
    await new.rename("Loft")
    assert new.state(BUTTON)["friendly_name"] == "Loft All off"


@pytest.mark.parametrize(("given", "kept"), [("Hob", "Hob"), ("left", "Desk")])
async def test_the_name_that_the_device_was_given_stays_the_strips(
    hass, new, given, kept
):
    dr.async_get(hass).async_update_device(
        device_of(hass, LIGHT).id, name_by_user=given
    )
    await new.segment_form(LIGHT, name="Left", length=4)
    names = [new.state(each)["friendly_name"] for each in (LIGHT, BUTTON)]
    assert names == ["Left", f"{kept} All off"]


async def test_a_device_that_2_2_0_named_after_its_light_stays_shared(hass, new):
    await new.disable()
    (first,), (device,) = new.entry.subentries.values(), devices(new)
    hass.config_entries.async_update_subentry(new.entry, first, title="Left")
    dr.async_get(hass).async_update_device(device.id, name="Left")
    await new.enable()
    assert [each.id for each in devices(new)] == [device.id]


async def test_the_strips_area_reaches_its_lights(hass, new, socket_enabled):
    loose, placed = [await new.add_segment(name, 0, 2) for name in ("Loose", "Placed")]
    place(hass, "Porch", placed)
    place(hass, "Den", BUTTON)
    await new.add_segment("Later", 4, 2)
    await new.add_input()
    rows = er.async_entries_for_config_entry(er.async_get(hass), new.entry.entry_id)
    later = next(
        e.entity_id for e in rows if e.domain == "light" and "later" in e.entity_id
    )
    live = next(e.entity_id for e in rows if e.translation_key == "live_input")

    def areas():
        return [device_of(hass, each).area_id for each in (loose, later, live, placed)]

    assert areas() == ["den", "den", "den", "porch"]
    await new.on([LIGHT, loose, later], brightness=200)
    assert not (await new.off(None, area_id="den")).lit
    place(hass, "Attic", BUTTON)
    await new.clock.advance()
    assert areas() == ["attic", "attic", "attic", "porch"]

    dr.async_get(hass).async_update_device(device_of(hass, loose).id, area_id=None)
    await new.reload()
    assert areas()[0] is None
