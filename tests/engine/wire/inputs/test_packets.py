"""No datagram can harm a live input, and no stranger can reach one."""

from hypothesis import given, settings, strategies as st
import ifaddr
import pytest

from ....helpers.network import DDP, ddp, e131
from ....helpers.strip import RED
from custom_components.spi_led_strip.config.entry import read_source
from custom_components.spi_led_strip.engine.animation.stream import Stream
from custom_components.spi_led_strip.engine.color.converter import ColorConverter
from custom_components.spi_led_strip.engine.color.curve import Encoding
from custom_components.spi_led_strip.engine.wire import protocols
from custom_components.spi_led_strip.engine.wire.inputs.pixel_receiver import (
    PixelReceiver,
)
from custom_components.spi_led_strip.engine.wire.protocols.packet import Packet

PARSERS = {"ddp": protocols.ddp.parse, "e131": protocols.e131.parse}
BYTE = st.integers(0, 255)
LIKELY = {
    "ddp": st.builds(
        lambda data, *header: DDP.pack(*header, len(data)) + data,
        st.binary(max_size=40),
        st.sampled_from([0x40, 0x41]) | BYTE,
        BYTE,
        st.sampled_from([0, 0x0B, 0x1B]) | BYTE,
        st.just(1) | BYTE,
        st.integers(0, 40) | st.integers(0, 2**32 - 1),
    ),
    "e131": st.builds(
        e131,
        st.lists(BYTE, max_size=20),
        st.integers(1, 3) | st.integers(1, 63_999),
        BYTE,
        st.integers(1, 2),
        priority=st.integers(0, 200),
        streamTerminated=st.booleans(),
    ),
}


def receiver_of(**data):
    return PixelReceiver(read_source(data), 5, Stream(Encoding.LINEAR, 0))


@st.composite
def damaged(draw, packets):
    packet = bytearray(draw(packets))
    for at, value in draw(st.lists(st.tuples(st.integers(0, 125), BYTE), max_size=3)):
        packet[at % len(packet)] = value
    return bytes(packet[: draw(st.none() | st.integers(0, 140))])


@pytest.mark.parametrize("protocol", PARSERS)
@settings(max_examples=200)
@given(data=st.data(), first_channel=st.sampled_from([1, 7, 505]))
def test_any_datagrams_leave_whole_pixels(protocol, data, first_channel):
    receiver = receiver_of(protocol=protocol, first_channel=first_channel)
    datagrams = LIKELY[protocol] | damaged(LIKELY[protocol]) | st.binary(max_size=200)
    arrived = data.draw(st.lists(datagrams, max_size=8))
    for second, datagram in enumerate(arrived):
        receiver.take(PARSERS[protocol](datagram), f"10.0.0.{second % 3 // 2}", second)
        receiver.flush(second + 0.5)
        if receiver.stream.latest.data:
            assert (
                len(receiver.stream.latest.data) == 5 * receiver.stream.latest.channels
            )
            assert receiver.stream.light(ColorConverter(), 5).shape == (3, 5)
    assert receiver.counts.total() == len(arrived)
    assert len(receiver.counts) == 7


@pytest.mark.parametrize(
    ("sender", "address", "welcome"),
    [
        *(
            ("", own, True)
            for own in ("192.168.1.9", "::ffff:10.0.0.1", "fe80::1%eth0")
        ),
        *(("", far, False) for far in ("8.8.8.8", "::ffff:8.8.8.8", "2606:4700::1")),
        ("10.0.0.1", "::ffff:10.0.0.1", True),
        ("10.0.0.1", "10.0.0.2", False),
    ],
)
def test_only_the_named_sender_or_the_local_network_is_heard(sender, address, welcome):
    """Nothing is sent here: the addresses are only what a socket would report."""
    receiver = receiver_of(sender=sender)
    receiver.take(protocols.ddp.parse(ddp(RED)), address, 0)
    assert bool(receiver.stream.latest.data) == welcome


def test_a_universe_whose_frame_stays_incomplete_is_shown_anyway():
    receiver = receiver_of(protocol="e131", first_channel=505)
    for now, universe in ((0, 2), (1, 1)):
        receiver.take(protocols.e131.parse(e131([9] * 510, universe)), "10.0.0.1", now)
    due = receiver.flush(1)
    assert receiver.stream.latest.data == bytes([0] * 6 + [9] * 9)
    assert due < 1.003
    receiver.flush(due)
    assert receiver.stream.latest.data == bytes([9] * 15)


@pytest.mark.parametrize(
    ("address", "is_taken"),
    [
        ("2a00:1:2:3::77", True),
        ("2a00:1:2:4::77", False),
        ("2a01:5::1", False),
        ("::ffff:192.168.1.9", True),
        ("::ffff:8.8.4.4", False),
    ],
)
def test_the_hosts_own_ipv6_prefix_is_no_stranger(monkeypatch, address, is_taken):
    """The addresses are only handed to the receiver. Nothing is sent."""
    own = [(("2a00:1:2:3::1", 0, 0), 64), (("2a01::1", 0, 0), 16), ("8.8.4.1", 24)]
    adapter = ifaddr.Adapter("eth0", "eth0", [ifaddr.IP(*each, "eth0") for each in own])
    monkeypatch.setattr(ifaddr, "get_adapters", lambda: [adapter])
    source = read_source({})
    receiver = PixelReceiver(source, 1, Stream(source.transport.encoding, 0))
    receiver.take(Packet(bytes([1, 2, 3])), address, 7000)
    assert bool(receiver.stream.latest.data) == is_taken

    # The provider hands out another prefix.
    adapter.ips = [ifaddr.IP(("2a00:9::1", 0, 0), 64, "eth0")]
    receiver.take(Packet(bytes([4, 5, 6])), "2a00:9::2", 7006)
    assert receiver.stream.latest.data == bytes([4, 5, 6])
