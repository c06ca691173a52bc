"""Live pixels from other programs."""

import json

# Diagnostics would import it under the frozen clock, which it does not survive.
import aiohasupervisor  # noqa: F401
import numpy as np
import pytest
from pytest_homeassistant_custom_component.components.diagnostics import (
    get_diagnostics_for_config_entry,
)

from homeassistant.exceptions import ServiceValidationError

from ....helpers.network import ddp, e131, free_port, udp
from ....helpers.strip import BLUE, GREEN, LIVE, RECEIVING, RED, luminance
from ....helpers.translations import assert_described, assert_error, repairs
from ....helpers.wire import steps

E131 = {"protocol": "e131"}


@pytest.fixture
async def strip(make_strip, socket_enabled):
    return await make_strip("ws2812b", 4, curve="linear")


async def test_a_stream_covers_the_strip_and_then_lets_go(strip, send):
    await strip.configure(transition=1)
    await strip.on(await strip.add_segment("Tip", 2, 1), rgb_color=BLUE, transition=0)
    port = await strip.add_input(start=1, reverse=True, stream={"first_channel": 4})
    below = steps(strip.shown)
    assert (strip.state(LIVE)["state"], strip.state(RECEIVING)["state"]) == (
        "on",
        "off",
    )

    await send(port, ddp([9] * 3 + RED + GREEN + [10, 20, 30] + [9] * 3), wait=0)
    live = [[0, 0, 0], [10, 20, 30], GREEN, RED]
    assert steps(strip.shown) == live
    assert strip.state(RECEIVING)["state"] == "on"
    first = len(strip.writes)
    await strip.reload()
    await strip.watch(2.4)
    assert all(steps(frame) == live for frame in strip.frames(first))
    await strip.watch(0.58)
    assert steps(strip.shown)[2] == pytest.approx([0, 128, 128], abs=6)
    assert strip.state(RECEIVING)["state"] == "off"
    await strip.watch(0.6)
    assert steps(strip.shown) == below


@pytest.mark.parametrize("protocol", ["ddp", "e131"])
@pytest.mark.parametrize("missed", [0, 1, 2])
@pytest.mark.parametrize("options", [{}, {"curve": "linear"}], ids=str)
async def test_a_reload_or_an_edit_does_not_blink_a_frame_of_several_packets(
    make_strip, send, protocol, missed, options
):
    strip = await make_strip(count=510)
    port, part = await strip.add_input(protocol=protocol), [255] * 510

    def frame(sequence):
        if protocol == "e131":
            return [e131(part, 1 + n, sequence) for n in range(3)]
        return [ddp(part, 510 * n, flags=0x40 | (n == 2)) for n in range(3)]

    await send(port, *frame(0), *frame(1))
    first = len(strip.writes) - 1
    await (strip.configure(**options) if options else strip.reload())
    for packet in frame(2)[missed:] + frame(3):
        await send(port, packet)
    assert {len(each.lit) for each in strip.frames(first)} == {510}


async def test_a_repeated_picture_keeps_the_stream_alive(strip, send):
    port = await strip.add_input()
    for wait in (2, 2, 2, 3, 0.1):
        await send(port, ddp(RED), wait=wait)
        assert strip.shown.lit == ([0] if wait < 2.5 else [])


async def test_home_assistant_stays_in_charge(make_strip, send):
    strip = await make_strip(count=100, max_current_ma=1000)
    port, white = await strip.add_input(), ddp([255] * 300)
    await send(port, white)
    assert 980 < strip.total_ma(strip.shown) <= 1000
    await strip.on(LIVE, brightness=20)
    await strip.clock.advance()
    assert strip.shown.ma.mean() == pytest.approx(18 * luminance(20), rel=0.01)
    await strip.call("alert", duration=1, rgb_color=RED, effect="off")
    assert not strip.shown.ma[:, 1].any()
    with pytest.raises(ServiceValidationError, match="no available segment"):
        await strip.call("set_effect", LIVE, effect="fire")

    await strip.call("button.press", "button.desk_all_off")
    await strip.clock.advance(3, 0.5)
    await send(port, white, wait=0.3)
    assert not strip.shown.lit
    assert (strip.state(LIVE)["state"], strip.state(RECEIVING)["state"]) == (
        "off",
        "on",
    )
    assert len((await strip.on(LIVE)).lit) == 100


@pytest.mark.parametrize(("on_start", "was"), [("off", "on"), ("on", "off")])
async def test_on_start_leaves_an_input_alone(strip, on_start, was):
    await strip.configure(on_start=on_start)
    await strip.add_input()
    await getattr(strip, was)(LIVE)
    await strip.restart()
    assert (strip.state()["state"], strip.state(LIVE)["state"]) == (on_start, was)


async def test_a_kept_strip_does_not_keep_a_stream(strip, send):
    await strip.configure(on_stop="keep")
    port = await strip.add_input()
    await send(port, ddp(RED))
    strip.stop_home_assistant()
    await strip.clock.settle()
    assert not strip.shown.lit
    udp(port=port).close()


@pytest.mark.parametrize(
    ("packet", "stream", "first"),
    [
        *(
            (ddp([10, 20, 30], kind=kind), {}, [10, 20, 30])
            for kind in (0, 1, 0x0B, 0x8B)
        ),
        (ddp([10, 20, 30, 5], kind=0x1B), {}, [15, 25, 35]),
        (ddp([10, 20, 30, 5], kind=0), {"rgbw": True}, [15, 25, 35]),
        (ddp([10, 20, 30, 5]), {"rgbw": True}, [10, 20, 30]),
        (ddp([255, 128, 0]), {"encoding": "srgb"}, [255, 55, 0]),
        (ddp(RED, flags=0x51)[:10] + b"time" + bytes(RED), {}, RED),
        (ddp(RED, 9_000_000), {"first_channel": 9_000_001}, RED),
    ],
    ids=lambda value: value.hex() if isinstance(value, bytes) else str(value),
)
async def test_each_kind_of_ddp(strip, send, packet, stream, first):
    await send(await strip.add_input(stream=stream), packet)
    assert steps(strip.shown)[0] == first


async def test_white_is_split_off_for_an_rgbw_strip(make_strip, send):
    strip = await make_strip("sk6812_rgbw", 1)
    port = await strip.add_input()
    await send(port, ddp([200, 50, 50]))
    assert steps(strip.shown) == [[150, 0, 0, 50]]
    await send(port, ddp([200, 50, 50, 7], kind=0x1B))
    assert steps(strip.shown) == [[200, 50, 50, 7]]


async def test_ddp_shows_each_packet_until_the_first_push(strip, send):
    port = await strip.add_input(length=2)
    for packet, lit in (
        (ddp(RED, flags=0x40), [0]),
        (ddp(RED, 30), [0]),
        (ddp(RED, 3, flags=0x40), [0]),
        (ddp([], kind=0x80), [0, 1]),
    ):
        await send(port, packet)
        assert strip.shown.lit == lit


async def test_the_first_sender_holds_the_input_until_it_stops(strip, send):
    port = await strip.add_input()
    await send(port, ddp(RED * 2))
    await send(port, ddp(BLUE), source="127.0.0.2", wait=2.6)
    assert not any(frame.ma[:, 2].any() for frame in strip.frames())
    await send(port, ddp(BLUE), source="127.0.0.2")
    assert steps(strip.shown)[:2] == [BLUE, [0, 0, 0]]


async def test_e131_priority_sequence_and_goodbye(strip, send):
    port = await strip.add_input(**E131)
    for packet, first in (
        (e131(RED, sequence=250), RED),
        (e131(BLUE, sequence=250), RED),
        (e131(BLUE, sequence=231), RED),
        (e131(GREEN, sequence=3), GREEN),
        (e131(BLUE, sequence=4, previewData=True), GREEN),
        (e131(BLUE, sequence=5, dmxStartCode=0xDD), GREEN),
        (e131(BLUE, cid=2), GREEN),
        (e131(BLUE, cid=2, streamTerminated=True), GREEN),
        (e131(BLUE, cid=2, priority=101), BLUE),
        (e131(RED, sequence=6), BLUE),
        (e131(RED, cid=2, sequence=1, streamTerminated=True), [0, 0, 0]),
        (e131(RED, sequence=7), RED),
    ):
        await send(port, packet)
        assert steps(strip.shown)[0] == first


@pytest.mark.parametrize("size", [510, 512])
async def test_e131_pixels_span_universes_and_show_together(make_strip, send, size):
    strip = await make_strip("ws2812b", 200, curve="linear")
    stream = {"universe": 9, "universe_size": size, "first_channel": 4}
    port = await strip.add_input(**E131, stream=stream)
    for sequence in range(2):
        values = [(n + sequence) % 251 for n in range(603)]
        first = len(strip.writes)
        packets = (e131(values[:size], 9, sequence), e131(values[size:], 10, sequence))
        await send(port, *packets, wait=0.1)
        assert np.ravel(steps(strip.shown)).tolist() == values[3:]
    assert len(strip.writes) - first == 1


async def test_inputs_and_strips_share_a_port_until_the_last_goes(
    hass, make_strip, strip, send
):
    other = await make_strip("ws2812b", 1, node="spidev1.0", name="Other")
    port = await strip.add_input(name="Short", length=1, stream={"first_channel": 4})
    await strip.add_input(port=port)
    await other.add_input(name="Far", port=port)
    await send(port, ddp(RED + GREEN), inputs=3)
    assert steps(strip.shown)[:2] == [GREEN, GREEN]
    assert steps(other.shown) == [RED]

    await strip.remove()
    with pytest.raises(OSError, match="in use"):
        udp(port=port)
    hass.config_entries.async_remove_subentry(
        other.entry, other.subentry_id("light.far")
    )
    await other.clock.advance()
    udp(port=port).close()
    assert not other.shown.lit


async def test_packets_come_at_once_but_within_the_top_frame_rate(make_strip, send):
    strip = await make_strip("ws2812b", 4, max_fps=10)
    await strip.on(effect="rainbow")
    port = await strip.add_input(length=2)
    for level, pause in enumerate((0.07, 0.12, 0.08, 0.13), 10):
        await send(port, ddp([level] * 6), wait=0)
        assert steps(strip.shown)[0] == [level] * 3
        await strip.clock.advance(pause, 0.01)
    first = len(strip.writes)
    for level in range(100):
        await send(port, ddp([level] * 6), wait=0.01)
    assert 9 <= len(strip.writes) - first <= 13


async def test_diagnostics_count_by_cause_and_hide_addresses(
    hass, hass_client, strip, send, caplog
):
    port = await strip.add_input(stream={"sender": " 127.0.0.2"})
    await send(port, ddp(RED))
    assert not strip.shown.lit
    noise = (
        b"",
        ddp(RED)[:-1],
        ddp(RED, 2**32 - 1),
        ddp(RED, output=250),
        ddp(RED, flags=0x42),
    )
    await send(port, *noise, ddp(GREEN), source="127.0.0.2")
    assert steps(strip.shown)[0] == GREEN
    found = await get_diagnostics_for_config_entry(hass, hass_client, strip.entry)
    (live,) = found["running"]["live_inputs"].values()
    assert {cause: count for cause, count in live["packets"].items() if count} == {
        "received": 1,
        "sender_refused": 1,
        "malformed": 2,
        "out_of_range": 1,
        "not_pixels": 2,
    }
    assert "127.0.0" not in json.dumps(found)
    ours = (r for r in caplog.records if r.name.startswith("custom_components"))
    assert {record.levelname for record in ours} <= {"DEBUG"}


async def test_a_port_that_is_taken_at_start_is_one_repair(hass, strip, send, caplog):
    port = await strip.add_input()
    await hass.config_entries.async_unload(strip.entry.entry_id)
    with udp(port=port):
        await strip.reload()
        await strip.clock.advance(10, 1)
        assert {strip.state(each)["state"] for each in (LIVE, RECEIVING)} == {
            "unavailable"
        }
        assert f"Live cannot listen Port {port}" in repairs(hass)[0]
        assert (await strip.on()).lit
    await strip.clock.advance(3, 1)
    await send(port, ddp(RED))
    assert strip.shown.lit == [0]
    assert strip.state(LIVE)["state"] == "on"
    assert not repairs(hass)
    assert caplog.text.count("cannot listen") == 1


@pytest.mark.parametrize(
    ("changes", "field", "message"),
    [
        ({"length": 5}, "length", "room for 4"),
        ({"start": 4}, "start", "0 to 3"),
        ({"port": 0}, "port", "1 to 65535"),
        (E131, "port", '"First" uses port'),
        ({"stream": {"listen_on": "127.0.0.2"}}, "port", '"First" uses port'),
        ({"stream": {"listen_on": "localhost"}}, "stream", "to listen on"),
        ({"stream": {"sender": "239.1.1.1"}}, "stream", "The sender"),
        ({"stream": {"first_channel": 0}}, "stream", "first channel"),
        (
            E131 | {"stream": {"universe": 63_999, "first_channel": 510}},
            "stream",
            "64000",
        ),
    ],
    ids=lambda value: str(value)[:40],
)
async def test_refusals_name_the_cause(strip, changes, field, message):
    port = await strip.add_input(name="First")
    assert_error(
        "live_input", await strip.input_form(**{"port": port} | changes), field, message
    )
    assert len(strip.entry.subentries) == 2


async def test_a_port_or_an_address_that_is_not_ours_is_refused(strip):
    with udp() as other:
        form = await strip.input_form(port=other.getsockname()[1])
    assert_error("live_input", form, "port", "another program")
    # An address that is set aside for documentation, and so is no host's.
    form = await strip.input_form(stream={"listen_on": "192.0.2.1"})
    assert_error("live_input", form, "stream", "cannot listen on 192.0.2.1")


async def test_an_input_is_edited_and_follows_the_strips_length(strip, send):
    port = await strip.add_input()
    assert_described("live_input", await strip.segment_form(LIVE, "live_input"))
    await strip.input_form(LIVE, port=port, **E131, stream={"sender": "0.0.0.0"})
    await strip.reconfigure(led_count=6)
    await send(port, e131(RED * 6))
    assert len(strip.shown.lit) == 6


async def test_at_most_8_inputs(strip):
    port = free_port()
    for number in range(8):
        await strip.add_input(name=f"Live {number}", port=port)
    assert (await strip.segment_form(kind="live_input"))["reason"] == "too_many_inputs"
    await strip.add_segment("More", 0, 1)


@pytest.mark.parametrize(
    ("answers", "lit"),
    [
        ({}, [0, 7, 8]),
        ({"shape": {"width": 6}}, [0, 4, 9]),
        ({"length": 9}, [0, 4, 8]),
        ({"reverse": True}, [3, 7, 11]),
    ],
    ids=str,
)
async def test_a_new_input_over_a_panel_takes_its_layout(
    make_panel, send, answers, lit
):
    strip = await make_panel(4, 3, wiring="rows_zigzag")
    await send(await strip.add_input(**answers), ddp((RED + [0] * 9) * 3))
    assert strip.shown.lit == lit
