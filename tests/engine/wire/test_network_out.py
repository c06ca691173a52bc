"""Strips on other controllers."""

import errno
import json
import socket
from threading import Event
from unittest.mock import AsyncMock

# Diagnostics would import it under the frozen clock, which it does not survive.
import aiohasupervisor  # noqa: F401
import numpy as np
import pytest
from pytest_homeassistant_custom_component.common import (
    MockConfigEntry,
    async_capture_events,
)
from pytest_homeassistant_custom_component.components.diagnostics import (
    get_diagnostics_for_config_entry,
)
import sacn
from sacn.messages.data_packet import DataPacket
from zeroconf import AddressResolver

from homeassistant.components import zeroconf

from ...helpers.flow import Flow
from ...helpers.network import HOST, free_port, udp
from ...helpers.room import WARM, color_error, linear
from ...helpers.strip import DOMAIN, RED, RemoteStrip
from ...helpers.translations import assert_described, assert_error
from custom_components.spi_led_strip.engine.wire.outputs import lookup
from custom_components.spi_led_strip.runtime import mdns as local_names

RAMP = [[n % 256, 255 - n % 256, 64 + n // 256] for n in range(600)]
NO_PROFILE = {"leds": {"color_profile": "none"}}
LINEAR = {"curve": "linear"}


@pytest.fixture
def names(monkeypatch):
    """Stand in for the name server."""
    names, real, refresh = (
        {"wled.local": HOST},
        socket.getaddrinfo,
        lookup.Lookup.refresh,
    )

    def getaddrinfo(host, *args, **kwargs):
        host = names.get(host, host)
        if not host.startswith(("127.", "::1")):
            raise socket.gaierror
        return real(host, *args, **kwargs)

    monkeypatch.setattr(socket, "getaddrinfo", getaddrinfo)
    # The clock must not move on while a lookup is under way.
    monkeypatch.setattr(lookup.Lookup, "refresh", lambda self, _=0: refresh(self, 5))
    return names


@pytest.mark.parametrize("chip", ["ws2812b", "sk9826", "sk9822_ec20"])
async def test_ddp_frames_are_8_bit_rgb_whatever_the_chip(
    make_remote, controller, chip
):
    strip = await make_remote(chip, 10_000, options=LINEAR)
    controller.packets()
    await strip.call("set_pixels", colors=RAMP, start=9400)
    assert controller.frames()[-1].tolist() == [[0, 0, 0]] * 9400 + RAMP


async def test_dithering_and_the_white_led(make_remote, controller):
    strip = await make_remote("ws2814", 60, options=NO_PROFILE)
    await strip.on(rgb_color=WARM, brightness=3)
    frame = controller.frames(4)[-1]
    assert color_error(frame, WARM) < 0.01
    assert frame[:, 3].any()


@pytest.mark.parametrize("effect", ["off", "rainbow"])
async def test_with_srgb_the_limit_goes_by_the_decoded_light(
    make_remote, controller, effect
):
    strip = await make_remote(
        "ws2812b", 100, options=NO_PROFILE, stream={"encoding": "srgb"}
    )
    await strip.on(rgb_color=WARM)
    assert (controller.frames()[-1] == WARM).all()
    await strip.on(effect=effect)
    await strip.configure(max_current_ma=700)
    light = linear(controller.frames()[-1])
    assert 690 < 100 + light.sum() * 20 * 255 / 256 <= 700
    assert effect != "off" or color_error(light, WARM) < 0.002


@pytest.mark.parametrize(
    ("chip", "size", "slots"),
    [("ws2812b", "510", 510), ("ws2812b", 512, 512), ("sk6812_rgbw", "510", 512)],
)
async def test_sacn_reads_our_universes(make_remote, controller, chip, size, slots):
    stream = {"universe": 7, "universe_size": size}
    strip = await make_remote(chip, 200, options=LINEAR, protocol="e131", stream=stream)
    colors = [[*color, 9][: 3 + chip.endswith("w")] for color in RAMP[:200]]
    await strip.call("set_pixels", colors=colors)
    await strip.reload()
    packets = [DataPacket.make_data_packet(each) for each in controller.packets()]
    first, second = packets[-2:]
    assert (first.universe, second.universe, first.priority) == (7, 8, 100)
    wanted = np.ravel(colors).tolist()
    assert list(first.dmxData[:slots] + second.dmxData)[: len(wanted)] == wanted
    assert len({each.cid for each in packets}) == 1
    assert set(np.diff([each.sequence for each in packets[::2]])) == {1}


async def test_a_real_sacn_receiver_gets_the_light(hass, make_remote):
    port, arrived = free_port(), Event()
    receiver = sacn.sACNreceiver(HOST, port)
    receiver.register_listener(
        "universe", lambda p: p.dmxData[:3] == (255, 0, 0) and arrived.set(), universe=1
    )
    receiver.start()
    try:
        await (await make_remote(protocol="e131", port=port)).on(rgb_color=RED)
        assert await hass.async_add_executor_job(arrived.wait, 10)
    finally:
        receiver.stop()


async def test_a_still_frame_is_resent_once_or_twice_a_second(make_remote, controller):
    strip = await make_remote()
    controller.packets()
    await strip.clock.advance(10, 0.1)
    assert 10 <= len(controller.frames()) <= 20


async def test_release_falls_silent_only_when_off(make_remote, controller):
    strip = await make_remote(protocol="e131", stream={"when_off": "release"})
    await strip.clock.advance(3, 0.5)
    assert not controller.packets()
    await strip.on(rgb_color=[0, 0, 0])
    await strip.clock.advance(3, 0.5)
    assert len(controller.packets()) >= 3
    await strip.on(rgb_color=RED)
    controller.packets()
    await strip.off()
    packets = [DataPacket.make_data_packet(each) for each in controller.packets()]
    assert [each.option_StreamTerminated for each in packets] == [0, 0, 0, 1, 1, 1]
    assert not any(any(each.dmxData) for each in packets)
    await strip.clock.advance(3, 0.5)
    await strip.remove()
    assert not controller.packets()


@pytest.mark.parametrize("when_off", ["hold", "release"])
async def test_a_removed_strip_is_left_dark(make_remote, controller, when_off):
    strip = await make_remote(stream={"when_off": when_off})
    await strip.on()
    await strip.remove()
    assert not controller.frames()[-1].any()


@pytest.mark.parametrize(
    "how", ["off_at_start", "goes_away", "moves", "loses_its_name"]
)
async def test_an_outage_is_one_log_line_and_no_flapping(
    hass, make_remote, controller, names, caplog, monkeypatch, how
):
    monkeypatch.setattr(socket.socket, "connect", socket.SocketType.connect)
    strip = await make_remote(host="wled.local")
    await strip.on(rgb_color=RED, effect="breathe" if how == "goes_away" else "off")
    caplog.clear()
    controller.socket.close()
    if how == "loses_its_name":
        names.clear()
    if how in ("off_at_start", "loses_its_name"):
        await strip.reload()
    await strip.clock.advance(23, 0.5)
    events = async_capture_events(hass, "state_changed")
    await strip.clock.advance(10, 0.5)
    assert strip.state()["state"] == "unavailable"
    assert not events

    names["wled.local"] = "127.0.0.2" if how == "moves" else HOST
    controller.socket = udp(names["wled.local"], controller.port)
    # Up to a second goes by before the name is looked up again.
    await strip.clock.advance(6, 0.2)
    assert strip.state()["state"] == "on"
    assert controller.frames()[-1][:, 0].all()
    ours = [r for r in caplog.records if DOMAIN in r.name and r.levelname != "DEBUG"]
    assert [record.levelname for record in ours] == ["ERROR", "INFO"]


@pytest.mark.parametrize("when_off", ["hold", "release"])
@pytest.mark.parametrize("away", [12, 19])
async def test_a_command_is_kept_while_a_controller_restarts(
    make_remote, controller, caplog, when_off, away
):
    strip = await make_remote(stream={"when_off": when_off})
    await strip.on(rgb_color=RED)
    caplog.clear()
    controller.socket.close()
    await strip.clock.advance(away - 1, 0.5)
    await strip.off()
    await strip.clock.advance(1, 0.5)
    controller.socket = udp(HOST, controller.port)
    await strip.clock.advance(6, 0.5)
    assert strip.state()["state"] == "off"
    assert {frame.any() for frame in controller.frames()} == {False}
    await strip.clock.advance(2, 0.5)
    assert bool(controller.packets()) == (when_off == "hold")
    assert not [
        r for r in caplog.records if DOMAIN in r.name and r.levelname != "DEBUG"
    ]


async def test_a_released_controller_may_be_switched_off(
    make_remote, controller, caplog
):
    strip = await make_remote(stream={"when_off": "release"})
    await strip.on()
    controller.socket.close()
    await strip.off()
    await strip.clock.advance(30, 0.5)
    assert strip.state()["state"] == "off"
    assert "is unavailable" not in caplog.text


@pytest.mark.parametrize(
    ("call", "code", "state"),
    [
        ("send", errno.EHOSTUNREACH, "unavailable"),
        ("connect", errno.ENETUNREACH, "unavailable"),
        ("send", errno.ENOBUFS, "off"),
    ],
)
async def test_errors_of_the_network(
    hass, hass_client, make_remote, monkeypatch, call, code, state
):
    strip, real = await make_remote(), getattr(socket.socket, call)

    def fail(connection, argument):
        if connection.type == socket.SOCK_DGRAM:
            raise OSError(code, "Failed")
        return real(connection, argument)

    monkeypatch.setattr(socket.socket, call, fail)
    await strip.reload()
    await strip.clock.advance(23, 0.5)
    assert strip.state()["state"] == state
    found = await get_diagnostics_for_config_entry(hass, hass_client, strip.entry)
    assert HOST not in json.dumps(found)
    assert ("unreachable" in str(found["running"]["error"])) == (state != "off")


@pytest.mark.parametrize(
    ("typed", "stored"),
    [
        (" 127.0.0.1 ", HOST),
        ("http://127.0.0.1/", HOST),
        ("HTTPS://WLED.local.:8080/settings?x=1", "wled.local"),
        ("wled.local:80/", "wled.local"),
        ("0:0:0:0:0:0:0:1", "::1"),
        ("http://[::1]:80/", "::1"),
    ],
)
async def test_hosts_as_people_paste_them(start_remote, names, typed, stored):
    step = await start_remote(host=typed, stream={"when_off": "release"})
    assert step["data"]["host"] == stored


@pytest.mark.parametrize(
    ("changes", "field", "message"),
    [
        *(
            ({"host": host}, "host", "name or the address")
            for host in (
                "",
                "a b",
                "127.0.0.999",
                "127.1",
                "[",
                "x" * 3000,
                "0.0.0.0",
                "239.1.1.1",
            )
        ),
        ({"host": "nowhere.local"}, "host", "No address was found for nowhere"),
        ({"port": 65_536}, "port", "1 to 65535"),
        ({"stream": {"universe": 0}}, "stream", "1 to 63999"),
        ({"stream": {"universe": 63_999}}, "stream", "reach universe 64000"),
        ({"stream": {"universe": 4}}, "host", '"Taken" already'),
        ({"stream": {"universe": 6}, "host": "wled.local"}, "host", '"Taken" already'),
        ({"protocol": "ddp"}, "host", '"Taken" already'),
    ],
    ids=lambda value: str(value)[:40],
)
async def test_refusals_name_the_cause(start_remote, names, changes, field, message):
    strip = {"count": 200, "protocol": "e131"}
    await start_remote(**strip, name="Taken", stream={"universe": 5})
    assert_error("config", await start_remote(**strip | changes), field, message)
    assert (await start_remote(**strip, stream={"universe": 7}))[
        "type"
    ] == "create_entry"


async def test_known_controllers_are_offered_and_any_other_is_taken(
    hass, host, controller
):
    for domain, data in (
        ("wled", {"host": "127.0.0.5"}),
        ("esphome", {"host": "porch.local"}),
        ("esphome", {}),
        ("hue", {"host": "127.0.0.6"}),
    ):
        MockConfigEntry(domain=domain, title=domain.title(), data=data).add_to_hass(
            hass
        )
    flow = Flow(hass, host)
    step = await flow.start(device="network", test_colors=False)
    assert step["data_schema"].schema["host"].config["options"] == [
        {"value": "127.0.0.5", "label": "Wled (127.0.0.5)"},
        {"value": "porch.local", "label": "Esphome (porch.local)"},
    ]
    assert (await flow.answer(host=HOST, port=controller.port))[
        "type"
    ] == "create_entry"


@pytest.mark.parametrize("host_name", ["porch.local", "wled.local"])
async def test_a_name_in_local_is_asked_of_zeroconf_and_of_the_system(
    hass, start_remote, controller, names, monkeypatch, host_name
):
    class Responder(AddressResolver):
        async def async_request(self, *args):
            if self.server == "porch.local.":
                self.addresses = [socket.inet_aton(HOST)]

    hass.config.components.add("zeroconf")
    monkeypatch.setattr(zeroconf, "async_get_async_instance", AsyncMock())
    monkeypatch.setattr(local_names, "AddressResolver", Responder)
    assert (await start_remote(host=host_name))["type"] == "create_entry"
    assert controller.frames()


async def test_the_color_test(hass, host, start_remote, controller):
    flows, step = hass.config_entries.flow, await start_remote("sk9822", test=True)
    step = await flows.async_configure(step["flow_id"], {"color": "nothing"})
    assert step["step_id"] == "network_help"
    step = await flows.async_configure(step["flow_id"], {"next_step_id": "network"})
    assert_described("config", step)
    await flows.async_configure(
        step["flow_id"], {"host": HOST, "port": controller.port}
    )
    for channel, seen in enumerate(("green", "red")):
        await host.clock.advance()
        assert controller.frames()[-1][0].argmax() == channel
        step = await flows.async_configure(step["flow_id"], {"color": seen})
    await RemoteStrip(hass, host, step["result"]).on(rgb_color=RED, transition=0)
    assert controller.frames()[-1][0].tolist() == [0, 255, 0]


@pytest.mark.parametrize("problem", ["refuses", "already sends"])
async def test_a_problem_in_the_color_test(
    hass, host, start_remote, controller, problem
):
    if problem == "refuses":
        controller.socket.close()
    step = await start_remote(test=True)
    if problem != "refuses":
        await start_remote(name="Quicker")
    await host.clock.advance()
    step = await hass.config_entries.flow.async_configure(
        step["flow_id"], {"color": "red"}
    )
    assert_error("config", step, "host", problem)


async def test_a_strip_moves_between_a_bus_and_the_network(
    hass, host, strip, controller
):
    await strip.configure(color_order="grb", max_level=9, max_fps=30)
    await strip.on(rgb_color=RED)
    entities, flows = hass.states.async_entity_ids(), hass.config_entries.flow
    wiring = dict(strip.entry.data)

    for _ in range(2):
        context = {"source": "reconfigure", "entry_id": strip.entry.entry_id}
        step = await flows.async_init(DOMAIN, context=context)
        await flows.async_configure(step["flow_id"], wiring | {"device": "network"})
        await flows.async_configure(
            step["flow_id"], {"host": HOST, "port": controller.port}
        )
        await strip.clock.advance()
    assert controller.frames()[-1].tolist() == [RED] * 10
    assert not strip.shown.lit
    assert not host.handles
    form = await hass.config_entries.options.async_init(strip.entry.entry_id)
    assert not {"dimming", "max_level", "clock_hz"} & set(form["data_schema"].schema)

    step = await flows.async_init(DOMAIN, context=context)
    await flows.async_configure(step["flow_id"], wiring)
    await strip.clock.advance()
    assert not controller.frames()[-1].any()
    assert strip.shown.ma[:, 0].all()
    assert (strip.entry.data, strip.entry.options["max_fps"]) == (wiring, 30)
    assert sorted(hass.states.async_entity_ids()) == sorted(entities)
