"""Restarts, and the formats that every later release must open."""

from copy import deepcopy
import json

import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry

from homeassistant.config_entries import ConfigEntryDisabler
from homeassistant.core import CoreState
from homeassistant.helpers import entity_registry as er

from ..helpers.strip import BLUE, LIGHT, RED, Strip
from ..helpers.translations import ROOT

FIXTURES = ROOT / "tests" / "fixtures"
ENTRY = json.loads((FIXTURES / "entry_v1.json").read_bytes())
STORE = json.loads((FIXTURES / "store_v1.json").read_bytes())
STORE_V2 = json.loads((FIXTURES / "store_v2.json").read_bytes())
STORE_V3 = json.loads((FIXTURES / "store_v3.json").read_bytes())
STORE_V3_2 = json.loads((FIXTURES / "store_v3_2.json").read_bytes())
PICTURES = json.loads((FIXTURES / "pictures_v1.json").read_bytes())
PICTURES_V2 = json.loads((FIXTURES / "pictures_v2.json").read_bytes())
DESK, SHELF, BAR = (each["subentry_id"] for each in ENTRY["subentries"])


@pytest.fixture
def store():
    return deepcopy(STORE)


@pytest.fixture
def boot(hass, host, store):
    """Return a function that starts Home Assistant on the released formats."""

    async def start(chip="sk9822", pictures=None, **options):
        for file in filter(None, (store, pictures)):
            (host.storage / file["key"]).write_text(json.dumps(file))
        entry = MockConfigEntry(
            **{
                k: v
                for k, v in ENTRY.items()
                if k not in ("data", "options", "subentries")
            },
            data=ENTRY["data"] | {"device": host.path(), "chip": chip},
            options=ENTRY["options"] | options,
            subentries_data=ENTRY["subentries"],
        )
        entry.add_to_hass(hass)
        hass.set_state(CoreState.not_running)
        await hass.config_entries.async_setup(entry.entry_id)
        hass.set_state(CoreState.running)
        hass.bus.async_fire("homeassistant_started")
        await host.clock.advance()
        return Strip(hass, host, entry)

    return start


def on_lights(hass):
    return {s.entity_id for s in hass.states.async_all("light") if s.state == "on"}


@pytest.mark.parametrize(
    "file", [STORE, STORE_V2, STORE_V3, STORE_V3_2], ids=["v1", "v2", "v3", "v3.2"]
)
async def test_each_version_opens_whole_before_the_first_frame(hass, boot, store, file):
    store.update(deepcopy(file))
    strip = await boot()
    first = strip.frames()[0]
    assert first.lit == [0, 2]
    assert first.ma[0] == pytest.approx([2.15, 0, 0], abs=0.02)
    assert first.ma[2] == pytest.approx([0, 0, 1.69], abs=0.02)
    assert strip.writes[0].hz == 2_000_000
    assert on_lights(hass) == {LIGHT}

    assert (await strip.on("light.bar", transition=0)).lit == [0, 2, 8, 11]
    assert strip.state("light.bar")["rgb_color"] == (0, 255, 90)
    await strip.on("light.shelf")
    assert (
        strip.state("light.shelf").items()
        >= {"color_temp_kelvin": 2700, "brightness": 33, "effect": "twinkle"}.items()
    )
    assert strip.state("select.shelf_palette")["state"] == "ice"
    assert strip.state("number.shelf_speed")["state"] == "12"
    assert strip.state("number.shelf_intensity")["state"] == "80"


@pytest.mark.parametrize("file", [STORE, STORE_V2], ids=["v1", "v2"])
async def test_old_versions_are_written_back_at_once(boot, store, file):
    store.update(deepcopy(file))
    strip = await boot(pictures=PICTURES)
    assert strip.stored(".pictures") == PICTURES_V2
    written = strip.stored()
    for key, record in written["data"]["segments"].items():
        record["effect_began"] = STORE["data"]["segments"][key]["effect_began"]
        record["effect_age"] = 0
    assert written == STORE_V3_2 | {"minor_version": 5}


async def test_version_1_gives_the_same_light_on_rgbw(boot, store):
    records = store["data"]["segments"]
    records[DESK] |= {"brightness": 255, "paint": "ffffff00ff0000ff"}
    records[BAR] |= {"brightness": 255, "effect": "off", "color": [255, 128, 128]}
    strip = await boot(
        "sk6812_rgbw",
        color_order="grbw",
        clock_hz=3_000_000,
        max_current_ma=0,
        white_balance=[255, 255, 255],
    )
    steps = (await strip.on("light.bar", transition=0)).ma * 256 / 20
    assert steps[:2].tolist() == [[255, 255, 255, 0], [255, 0, 0, 255]]
    assert steps[8] == pytest.approx([250, 0, 0, 255], abs=1)


@pytest.mark.parametrize(
    ("on_start", "lights"),
    [("off", set()), ("on", {LIGHT, "light.shelf", "light.bar"})],
)
async def test_on_start_applies_once_however_late_the_bus(
    hass, host, boot, on_start, lights
):
    host.unplug()
    strip = await boot(on_start=on_start)
    host.plug()
    await strip.clock.advance(20)
    assert on_lights(hass) == lights
    assert bool(strip.frames()[0].lit) == bool(lights)
    await strip.call("light.toggle")
    await strip.configure(curve="linear")
    assert on_lights(hass) == lights ^ {LIGHT}


@pytest.mark.parametrize("on_stop", ["off", "keep"])
async def test_on_stop(hass, host, make_strip, on_stop):
    strip = await make_strip(on_stop=on_stop)
    await strip.on(rgb_color=BLUE, transition=60)
    await strip.call("alert", duration=60, rgb_color=RED)
    strip.stop_home_assistant()
    hass.bus.async_fire("homeassistant_final_write")
    await strip.clock.settle()
    blue = 17.93 if on_stop == "keep" else 0
    assert strip.shown.ma[0] == pytest.approx([0, 0, blue], abs=0.01)
    assert not host.handles
    assert strip.stored()["data"]["segments"]["desk"]["on"]


async def test_a_stream_of_commands_is_saved_in_few_writes(strip):
    saved = set()
    for second in range(1, 41):
        await strip.on(brightness=second)
        await strip.clock.advance(0.98)
        file = strip.file().exists() and strip.stored()
        brightness = file["data"]["segments"]["desk"]["brightness"] if file else 0
        assert second - brightness < 10
        saved.add(brightness)
    assert len(saved) <= 6


@pytest.mark.parametrize(
    ("field", "value", "entity", "attribute", "fallback"),
    [
        ("effect", "withdrawn", LIGHT, "effect", "off"),
        ("effect", {}, LIGHT, "effect", "off"),
        ("brightness", 0, LIGHT, "brightness", 255),
        ("color", [1, 2], LIGHT, "rgb_color", (255, 255, 255)),
        ("color", "red", LIGHT, "rgb_color", (255, 255, 255)),
        ("kelvin", 5, LIGHT, "color_mode", "rgb"),
        ("speed", 1e99, "number.desk_speed", "state", "50"),
        ("palette", 7, "select.desk_palette", "state", "default"),
        ("paint", "not hex", LIGHT, "effect", "off"),
        ("paint", "ff0000", LIGHT, "effect", "pixels"),
        ("paint", "ff000000" * 99, LIGHT, "effect", "pixels"),
        ("effect_began", "never", LIGHT, "effect", "pixels"),
    ],
    ids=lambda value: str(value)[:16],
)
async def test_a_damaged_value_falls_back_alone(
    boot, store, field, value, entity, attribute, fallback
):
    store["data"]["segments"][DESK][field] = value
    strip = await boot()
    assert strip.state(entity)[attribute] == fallback
    assert strip.state()["state"] == "on"
    assert strip.state("number.desk_intensity")["state"] == "61"
    assert bool(strip.shown.lit) == (value != "ff0000")


@pytest.mark.parametrize(
    "damage",
    [
        {"data": [1]},
        {"data": {"segments": 5}},
        {"data": {"segments": {DESK: []}}},
        {"version": 99},
    ],
    ids=str,
)
async def test_a_damaged_file_never_stops_setup(boot, store, damage):
    store.update(damage)
    strip = await boot()
    assert strip.state()["state"] == "off"
    assert len((await strip.on(transition=0)).lit) == 12


async def test_deleting_deletes_the_record(hass, boot):
    strip = await boot()
    hass.config_entries.async_remove_subentry(strip.entry, SHELF)
    await strip.clock.advance()
    assert set(strip.stored()["data"]["segments"]) == {DESK, BAR}
    await strip.on(brightness=9)
    await strip.remove()
    await strip.clock.advance(20)
    assert not strip.file().exists()
    assert not strip.shown.lit


async def test_a_sunrise_carries_on_through_a_change_of_curve(strip):
    await strip.on(effect="sunrise")
    await strip.clock.advance(400)
    await strip.configure(curve="linear")
    assert strip.shown.ma.min() > 10


async def test_a_reload_carries_a_fade_on(strip):
    await strip.on(rgb_color=RED, transition=10)
    await strip.clock.advance(5)
    await strip.reload()
    assert strip.shown.ma[0, 0] / 18 == pytest.approx(0.184, abs=0.01)


async def test_a_disabled_strip_is_dark_and_comes_back(hass, host, strip):
    before = await strip.on(rgb_color=BLUE)
    entries = hass.config_entries
    await entries.async_set_disabled_by(strip.entry.entry_id, ConfigEntryDisabler.USER)
    assert not strip.shown.lit
    assert not host.handles
    await entries.async_set_disabled_by(strip.entry.entry_id, None)
    await strip.clock.advance()
    assert (strip.shown.ma == before.ma).all()


async def test_a_disabled_light_is_dark(hass, strip):
    await strip.on()
    disabled = er.RegistryEntryDisabler.USER
    er.async_get(hass).async_update_entity(LIGHT, disabled_by=disabled)
    await strip.clock.advance()
    assert not strip.shown.lit
    await strip.reload()
    assert not strip.shown.lit


async def test_a_light_disabled_while_its_strip_waits_stays_dark(hass, host, strip):
    await strip.on()
    host.unplug()
    await strip.reload()
    disabled = er.RegistryEntryDisabler.USER
    er.async_get(hass).async_update_entity(LIGHT, disabled_by=disabled)
    first = len(strip.writes)
    host.plug()
    await strip.clock.advance(10)
    assert {len(frame.lit) for frame in strip.frames(first)} == {0}


@pytest.mark.parametrize(
    ("damage", "lit"),
    [
        ({}, [1]),
        (PICTURES_V2, [1]),
        ({"data": {DESK: {"Flag": 7}}}, []),
        ({"data": {DESK: [], "gone": {}}}, []),
        ({"data": 5}, []),
    ],
    ids=str,
)
async def test_saved_pictures_open(boot, store, damage, lit):
    store.update(deepcopy(STORE_V2))
    store["data"]["segments"][DESK] |= {"picture": "Flag", "paint": None}
    strip = await boot(pictures=PICTURES | damage)
    assert strip.shown.lit == (lit or list(range(12)))
    assert strip.state()["effect"] == ("Flag" if lit else "off")
