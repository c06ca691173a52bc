"""A form whose segment or strip has changed or gone meanwhile ends with a message."""

import asyncio

import pytest

from ..helpers.network import HOST
from ..helpers.stall import stalled
from ..helpers.strip import DOMAIN, LIGHT, LIVE
from ..helpers.translations import FLOWS
from custom_components.spi_led_strip.engine.wire.inputs.ports import Ports

MEANWHILE = {
    "rewired": lambda strip: strip.reconfigure(chip="sk9826"),
    "removed": lambda strip: strip.remove(),
}


def assert_ended(kind, result):
    assert result["type"] == "abort"
    assert "nothing was saved" in FLOWS[kind]["abort"][result["reason"]]


@pytest.mark.parametrize(
    "meanwhile",
    [
        *MEANWHILE.values(),
        lambda strip: strip.delete(LIGHT),
        lambda strip: strip.segment_form(LIGHT, name="Desk", start=2, length=3),
    ],
    ids=[*MEANWHILE, "deleted", "edited"],
)
async def test_a_segments_form(hass, strip, meanwhile):
    form = await strip.segment_form(LIGHT)
    await meanwhile(strip)
    before = [each.as_dict() for each in strip.entry.subentries.values()]
    flows, answers = hass.config_entries.subentries, {"name": "Late", "length": 1}
    assert_ended("segment", await flows.async_configure(form["flow_id"], answers))
    assert [each.as_dict() for each in strip.entry.subentries.values()] == before


async def test_a_form_that_is_overtaken_while_its_port_is_tried(
    hass, strip, socket_enabled
):
    answers = {"port": await strip.add_input(), "stream": {"listen_on": HOST}}
    forms = {name: await strip.segment_form(LIVE, "live_input") for name in "AB"}
    flows, submits = hass.config_entries.subentries, []
    with stalled(Ports, "check") as began:
        for name, form in forms.items():
            submit = flows.async_configure(form["flow_id"], answers | {"name": name})
            submits.append(asyncio.create_task(submit))
            await began.wait()
            began.clear()
    results = await asyncio.gather(*submits)
    reasons = {each["reason"]: name for name, each in zip(forms, results, strict=True)}
    assert_ended("live_input", results[list(forms).index(reasons["overtaken"])])
    saved = strip.entry.subentries[strip.subentry_id(LIVE)]
    assert saved.title == reasons["reconfigure_successful"]


@pytest.mark.parametrize("tunes", [False, True])
@pytest.mark.parametrize(
    "meanwhile",
    [*MEANWHILE.values(), lambda strip: strip.configure(max_fps=10)],
    ids=[*MEANWHILE, "edited"],
)
async def test_the_options(hass, strip, meanwhile, tunes):
    flows = hass.config_entries.options
    form = await flows.async_init(strip.entry.entry_id)
    if tunes:
        await flows.async_configure(form["flow_id"], {"leds": {"tune_white": True}})
    await meanwhile(strip)
    assert_ended("options", await flows.async_configure(form["flow_id"], {}))


@pytest.mark.parametrize("device", [None, "network", "virtual"])
@pytest.mark.parametrize("meanwhile", MEANWHILE.values(), ids=MEANWHILE)
async def test_reconfiguring(hass, strip, host, tmp_path, meanwhile, device):
    (tmp_path / "model").write_text("Raspberry Pi 4 Model B")
    flows = hass.config_entries.flow
    context = {"source": "reconfigure", "entry_id": strip.entry.entry_id}
    form = await flows.async_init(DOMAIN, context=context)
    # The first form, the controller's, or the warning about the clock is left open.
    answers = {"device": device or host.path(), "chip": "ws2812b", "led_count": 5}
    if device != "virtual":
        await flows.async_configure(form["flow_id"], answers)
        answers = {"host": "127.0.0.1"} if device else {}
    await meanwhile(strip)
    assert_ended("config", await flows.async_configure(form["flow_id"], answers))
