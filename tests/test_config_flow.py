"""Adding a strip, and the color test."""

import errno
from itertools import permutations
from pathlib import Path
import re

import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry

from homeassistant.helpers import device_registry as dr

from .helpers.flow import Flow
from .helpers.strip import DOMAIN, Strip
from .helpers.translations import FLOWS, assert_described, assert_error
from custom_components.spi_led_strip.flows import wiring

COLORS = ("red", "green", "blue", "white")


@pytest.fixture
def flow(hass, host):
    return Flow(hass, host)


async def test_the_buses_found_are_offered(flow, host, make_strip):
    await make_strip()
    (host.dev / "spidev3.0").write_text("not a device")
    field, selector = list((await flow.open())["data_schema"].schema.items())[1]
    nodes = ["spidev0.0", "spidev0.1", "spidev1.0", "spidev2.0"]
    assert selector.config["options"] == [*map(host.path, nodes), "Network", "Virtual"]
    assert field.default() == host.path("spidev1.0")


@pytest.mark.parametrize(
    ("kind", "advice"),
    [
        ("pi", "not enabled on this Raspberry Pi.*dtparam=spi=on"),
        ("container", "--device /dev/spidev0.0"),
        ("yellow", "never be enabled on a Yellow.*choose Network"),
        ("other", "If it has none.*choose Network"),
        ("taken", "dtoverlay=spi1-1cs"),
    ],
)
async def test_with_no_free_bus_the_form_opens_empty_and_says_what_to_do(
    hass, flow, host, make_strip, tmp_path, monkeypatch, kind, advice
):
    for node in host.dev.iterdir():
        if kind != "taken" or node.name != "spidev0.0":
            node.unlink()
    if kind == "taken":
        await make_strip()
    if kind != "other":
        (tmp_path / "model").write_text("Raspberry Pi Compute Module 4 Rev 1.0")
    if kind == "yellow":
        MockConfigEntry(domain="homeassistant_yellow").add_to_hass(hass)
    monkeypatch.setattr(wiring, "is_docker_env", lambda: kind == "container")
    form = await flow.open()
    assert not form["errors"]
    assert re.search(advice, form["description_placeholders"]["advice"])
    (field,) = (each for each in form["data_schema"].schema if each == "device")
    assert field.description == {"suggested_value": ""}
    # A program that leaves the device out gets through, as it always did.
    done = await flow.answer(name="New", chip="sk9822", led_count=9)
    assert done["data"]["device"] == "virtual"


async def test_a_german_home_sees_no_english(hass, flow, host):
    hass.config.language = "de"
    for node in host.dev.iterdir():
        node.unlink()
    form = await flow.open()
    assert "SPI-Bus" in form["description_placeholders"]["advice"]
    assert form["data_schema"].schema["device"].config["options"] == [
        "Netzwerk",
        "Virtuell",
    ]
    done = await flow.answer(
        name="Sofa", device="Virtuell", chip="ws2811_white", led_count=9
    )
    assert done["data"]["device"] == "virtual"
    (device,) = dr.async_entries_for_config_entry(
        dr.async_get(hass), done["result"].entry_id
    )
    assert "Weiß" in device.model

    context = {"source": "reconfigure", "entry_id": done["result"].entry_id}
    form = await flow.flows.async_init(DOMAIN, context=context)
    assert next(iter(form["data_schema"].schema)).description == {
        "suggested_value": "Virtuell"
    }


async def test_the_color_test_opens_with_no_answer(flow):
    (field,) = (await flow.start())["data_schema"].schema
    assert field.description == {"suggested_value": ""}


async def test_virtual_strips_need_no_bus(hass, flow, host):
    for name in ("Desk", "Other"):
        done = await flow.start(
            name=name, device=" Virtual ", chip="ws2812b", led_count=400
        )
        assert done["data"]["device"] == "virtual"
    red = {"entity_id": "light.desk", "rgb_color": [255, 0, 0]}
    await hass.services.async_call("light", "turn_on", red)
    await host.clock.advance(5, 1)
    assert hass.states.get("sensor.desk_current").state == "8369"
    assert not host.writes


async def test_a_choice_may_be_typed_by_its_translated_name(hass, flow):
    await hass.config.async_update(language="de")
    assert (await flow.start(device="netzwerk "))["step_id"] == "network"
    assert (await flow.start(device="Virtuell"))["data"]["device"] == "virtual"


@pytest.mark.parametrize("typed", [" {dev}/spidev0.0 ", "SPIDEV0.0", "{dev}/Strip"])
async def test_paths_as_people_type_them(hass, flow, host, typed):
    (host.dev / "Strip").symlink_to("spidev0.0")
    done = await flow.start(
        name="  Desk ", device=typed.format(dev=host.dev), test_colors=False
    )
    strip = Strip(hass, host, done["result"])
    assert done["title"] == "Desk"
    assert strip.state()["state"] == "off"
    assert len((await strip.on(transition=0)).lit) == 8


@pytest.mark.parametrize("chip", ["sk9822", "sk6812_rgbw"])
@pytest.mark.parametrize("wired", list(map("".join, permutations("rgb"))))
async def test_the_color_test_finds_the_order(hass, flow, host, chip, wired):
    wired += "w" * (chip == "sk6812_rgbw")
    step = await flow.start(chip=chip)
    for _ in range(2):
        ma = flow.shown(chip, wired).ma
        assert ma.astype(bool).sum() == 8
        assert ma.max() < 1
        step = await flow.answer(color=COLORS[ma[0].argmax()])
    assert not flow.shown(chip).lit
    assert len(host.handles) == 1
    await Strip(hass, host, step["result"]).on(rgb_color=[255, 128, 0], transition=0)
    red, green, blue, *_ = flow.shown(chip, wired).ma[0]
    assert red > green > blue == 0


@pytest.mark.parametrize("wired", ["wrgb", "wbgr", "gwrb", "bwgr"])
async def test_the_color_test_asks_again_after_white(hass, flow, host, wired):
    step = await flow.start(chip="sk6812_rgbw")
    for _ in range(3):
        assert_described("config", step)
        step = await flow.answer(
            color=COLORS[flow.shown("sk6812_rgbw", wired).ma[0].argmax()]
        )
    await Strip(hass, host, step["result"]).on(
        rgbw_color=[255, 0, 128, 60], transition=0
    )
    steps = flow.shown("sk6812_rgbw", wired).ma[0] * 256 / 20
    assert steps == pytest.approx([255, 0, 55, 12], abs=1)


async def test_white_on_a_chip_without_it_leads_to_the_cure(flow):
    await flow.start(chip="ws2812b")
    assert (await flow.answer(color="white"))["step_id"] == "wiring_help"
    assert "core_freq=250" in FLOWS["config"]["step"]["wiring_help"]["description"]


async def test_the_same_color_twice_starts_over(flow):
    await flow.start()
    first = flow.shown().ma
    await flow.answer(color="red")
    step = await flow.answer(color="red")
    assert_error("config", step, "base", "same color")
    assert step["step_id"] == "first_color"
    assert (flow.shown().ma == first).all()


@pytest.mark.parametrize(
    ("choice", "outcome"),
    [("first_color", "first_color"), ("user", "user"), ("finish", None)],
)
async def test_nothing_seen_leads_to_help(flow, choice, outcome):
    await flow.start()
    assert (await flow.answer(color="nothing"))["step_id"] == "wiring_help"
    flow.assert_dark_and_closed()
    assert (await flow.answer(next_step_id=choice)).get("step_id") == outcome
    assert bool(flow.shown().lit) == (choice == "first_color")


@pytest.mark.parametrize("ending", ["closed", "abandoned", "shutdown"])
async def test_the_color_test_always_ends_dark(hass, flow, host, ending):
    step = await flow.start()
    assert flow.shown().lit
    if ending == "closed":
        flow.flows.async_abort(step["flow_id"])
    elif ending == "shutdown":
        hass.bus.async_fire("homeassistant_stop")
    await host.clock.advance(301 if ending == "abandoned" else 0.1)
    flow.assert_dark_and_closed()


@pytest.mark.parametrize("answers_before", [0, 1])
async def test_the_newer_of_two_flows_gets_the_bus(hass, flow, host, answers_before):
    await flow.start()
    if answers_before:
        await flow.answer(color="green")
    newer = Flow(hass, host)
    await newer.start()
    assert len(host.handles) == 1
    await newer.answer(color="blue")
    await newer.answer(color="green")
    assert_error("config", await flow.answer(color="red"), "device", '"Desk" already')
    assert len(host.handles) == len(hass.config_entries.async_entries(DOMAIN)) == 1


async def test_a_bus_that_fails_in_the_color_test(flow, host):
    host.open_errors["spidev0.0"] = errno.ENXIO
    assert_error("config", await flow.start(), "device", "no SPI bus")
    host.open_errors.clear()
    host.write_errors["spidev0.0"] = errno.EIO
    await flow.start()
    assert_error("config", await flow.answer(color="nothing"), "device", "Input/output")
    assert not host.handles


@pytest.mark.parametrize(
    ("changes", "field", "message"),
    [
        ({"name": "  "}, "name", "1 to 100"),
        ({"name": "x" * 101}, "name", "1 to 100"),
        ({"led_count": 0}, "led_count", "at least 1"),
        ({"led_count": 8.5}, "led_count", "whole number"),
        ({"led_count": "nan"}, "led_count", "whole number"),
        ({"led_count": 10_001}, "led_count", "at most 10000 SK9822"),
        ({"chip": "sk9826", "led_count": 1025}, "led_count", "at most 1024 SK9826"),
        ({"chip": "sk6822", "led_count": 4094}, "led_count", "at most 4093 SK6822"),
        ({"chip": "ws2812b", "led_count": 324}, "led_count", "323 LEDs.*bufsiz=65536"),
        ({"max_current_ma": 7}, "max_current_ma", "8 mA even when dark"),
        ({"max_current_ma": -1}, "max_current_ma", "from 0"),
        ({"device": "spidev9.0"}, "device", "dtparam=spi=on"),
        ({"device": "/dev/null"}, "device", "not an SPI bus"),
        ({"device": " "}, "device", "Choose a bus"),
        ({"device": "a\0b"}, "device", "not an SPI bus"),
        ({"device": "spidev0.1"}, "device", '"Taken" already uses'),
    ],
    ids=lambda value: str(value)[:40],
)
async def test_refusals_name_the_cause(flow, host, make_strip, changes, field, message):
    await make_strip(name="Taken")
    good = {
        "name": "New",
        "device": host.path("spidev1.0"),
        "led_count": 8,
        "test_colors": False,
    }
    assert_error("config", await flow.start(**good | changes), field, message)
    assert (await flow.answer(**good))["type"] == "create_entry"


async def test_the_number_of_leds_opens_empty_and_is_asked_for(flow, host):
    fields = (await flow.open())["data_schema"].schema
    (marker,) = (each for each in fields if each == "led_count")
    assert type(marker).__name__ == "Optional"
    assert not marker.description
    step = await flow.answer(name="Desk", device=host.path(), chip="sk9822")
    assert_error("config", step, "led_count", "at least 1")


async def test_no_permission(flow, monkeypatch):
    real_open = Path.open

    def deny(path, *args, **kwargs):
        if path.name == "spidev0.0":
            raise PermissionError(errno.EACCES, "Permission denied")
        return real_open(path, *args, **kwargs)

    monkeypatch.setattr(Path, "open", deny)
    assert_error("config", await flow.start(), "device", "may not open.*group")


async def test_an_unreadable_bufsiz_counts_as_4096(flow, host):
    host.bufsiz_file.unlink()
    step = await flow.start(chip="ws2812b", led_count=400)
    assert_error("config", step, "led_count", "at most 4096")


PI_3, PI_4 = "core_freq=250", "core_freq=500\ncore_freq_min=500"


@pytest.mark.parametrize("test_colors", [True, False])
@pytest.mark.parametrize(
    ("file", "text", "lines"),
    [
        ("model", "Raspberry Pi 3 Model B Plus Rev 1.3\0", PI_3),
        ("model", "Raspberry Pi Zero 2 W Rev 1.0\0", PI_3),
        ("model", "Raspberry Pi 400 Rev 1.0\0", PI_4),
        ("model", "Raspberry Pi Compute Module 4 Rev 1.1\0", PI_4),
        ("cpuinfo", "model name\t: ARMv8\nModel\t\t: Raspberry Pi 4 Model B\n", PI_4),
    ],
)
async def test_a_pi_3_or_4_warns_before_the_first_frame(
    flow, host, tmp_path, test_colors, file, text, lines
):
    (tmp_path / file).write_text(text)
    step = await flow.start(chip="ws2812b", test_colors=test_colors)
    assert step["step_id"] == "steady_clock"
    warning = FLOWS["config"]["step"]["steady_clock"]["description"]
    assert f"```\n{lines}\n```" in warning.format(**step["description_placeholders"])
    assert not host.writes
    await flow.answer()
    assert bool(flow.shown("ws2812b").lit) == test_colors


@pytest.mark.parametrize(
    ("model", "changes"),
    [
        ("Raspberry Pi 5 Model B Rev 1.0", {}),
        ("Raspberry Pi 500 Rev 1.0", {}),
        ("Hardkernel ODROID-N2", {}),
        ("Raspberry Pi 4 Model B", {"chip": "sk9822"}),
        ("Raspberry Pi 4 Model B", {"device": "virtual"}),
    ],
)
async def test_others_get_no_warning(flow, tmp_path, model, changes):
    (tmp_path / "model").write_text(model)
    step = await flow.start(**{"chip": "ws2812b", "test_colors": False} | changes)
    assert step["type"] == "create_entry"


@pytest.mark.parametrize("overtaken", [False, True])
async def test_a_reconfigure_warns_before_it_applies(flow, strip, tmp_path, overtaken):
    (tmp_path / "model").write_text("Raspberry Pi 4 Model B")
    flow.step = await strip.reconfigure(chip="ws2812b", led_count=5)
    assert flow.step["step_id"] == "steady_clock"
    assert strip.entry.data["chip"] == "sk9822"
    if overtaken:
        await strip.add_segment("Tip", 8, 2)
        assert_error("config", await flow.answer(), "led_count", "Tip")
    else:
        await flow.answer()
        assert len(flow.shown("ws2812b").ma) == 5
