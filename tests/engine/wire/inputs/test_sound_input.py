"""A sound input, from its form to the wire."""

from math import inf, nan

from hypothesis import given, strategies as st
import pytest

from homeassistant.exceptions import ServiceValidationError

from ....helpers.effects import assert_few_flashes
from ....helpers.network import free_port, sound, udp
from ....helpers.strip import BLUE
from ....helpers.translations import assert_described, assert_error, repairs
from custom_components.spi_led_strip.diagnostics import (
    async_get_config_entry_diagnostics,
)
from custom_components.spi_led_strip.engine.sound.recording import Recording
from custom_components.spi_led_strip.engine.wire.inputs.sound_receiver import (
    SoundReceiver,
)
from custom_components.spi_led_strip.engine.wire.protocols import audio_sync

pytestmark = pytest.mark.usefixtures("socket_enabled")

RECEIVING, OTHER = "binary_sensor.sound_receiving", "127.0.0.2"


def bar(strip):
    """Return how many LEDs are well above the glow."""
    return int((strip.shown.ma.max(axis=1) > 8).sum())


async def test_the_effects_come_and_go_with_the_input(hass, strip, send):
    with pytest.raises(ServiceValidationError, match="no sound input"):
        await strip.on(effect="vu_meter")
    assert "vu_meter" not in strip.state()["effect_list"]
    assert_described("sound_input", await strip.segment_form(kind="sound_input"))
    port = await strip.add_sound()
    second = await strip.segment_form(kind="sound_input")
    assert second["reason"] == "one_sound_input"

    await strip.on(rgb_color=BLUE)
    rest = await strip.on(effect="VU meter")
    assert 0 < rest.ma.max() < 1
    await send(port, sound(153))
    assert bar(strip) == 6
    await strip.clock.advance(6, 0.5)
    assert (strip.shown.ma == rest.ma).all()

    await strip.delete(RECEIVING)
    assert (strip.state()["state"], strip.state()["effect"]) == ("on", "off")
    assert strip.shown.ma.any(axis=0).tolist() == [False, False, True]
    assert hass.states.get(RECEIVING) is None
    udp(port=port).close()


async def test_the_first_sender_holds_it_until_it_stops(strip, send):
    port = await strip.add_sound()
    await strip.on(effect="vu_meter")
    await send(port, sound(255)[:-1], b"00001" + sound(255)[5:])
    assert strip.state(RECEIVING)["state"] == "off"
    await send(port, sound(0))
    await send(port, sound(255), source=OTHER, wait=2.3)
    assert (strip.state(RECEIVING)["state"], bar(strip)) == ("on", 0)
    await strip.clock.advance(0.5, 0.1)
    assert strip.state(RECEIVING)["state"] == "off"
    await send(port, sound(255), source=OTHER)
    assert bar(strip) == 10


async def test_strips_share_a_port_and_each_chooses_its_sender(
    hass, strip, make_strip, send
):
    port = await strip.add_sound()
    shelf = await make_strip(node="spidev1.0", name="Shelf")
    await shelf.add_sound(name="Other", port=port, sender=f" {OTHER} ")
    await strip.on(["light.desk", "light.shelf"], effect="vu_meter")
    await send(port, sound(255), inputs=2)
    assert (bar(strip), bar(shelf)) == (10, 0)
    report = await async_get_config_entry_diagnostics(hass, shelf.entry)
    (running,) = report["running"]["sound_inputs"].values()
    assert running["packets"]["sender_refused"] == 1
    assert "127.0.0" not in str(report)


COMMANDS = {
    "brightness": lambda strip, odd: strip.on(brightness=255 - odd),
    "large steps": lambda strip, odd: strip.on(brightness=255 - 55 * odd),
    "huge steps": lambda strip, odd: strip.on(brightness=255 - 250 * odd),
    "cross-fade": lambda strip, odd: strip.call(
        "set_effect", intensity=35 - odd, transition=0.3
    ),
    "effect": lambda strip, odd: strip.on(effect=["spectrum", "vu_meter"][odd]),
    "alert": lambda strip, odd: strip.call(
        "alert", effect="spectrum", brightness=254 + odd
    ),
    "options": lambda strip, odd: strip.configure(max_fps=60 + odd),
}


@pytest.mark.parametrize("command", COMMANDS)
async def test_no_command_resets_the_flash_guard(strip, send, command):
    port, levels = await strip.add_sound(), []
    await strip.call("set_effect", effect="spectrum", speed=100, intensity=35)
    for frame in range(150):
        level = 255 * (frame % 10 == 0)
        await send(port, sound(level, [level] * 16), wait=0 if frame % 5 == 2 else 0.02)
        if frame % 5 == 2:
            await COMMANDS[command](strip, frame // 5 % 2)
        levels.append(strip.shown.ma.max(axis=1).mean())
    assert max(levels) > 8
    assert_few_flashes([each / max(levels) for each in levels], 50)


async def test_no_frame_is_drawn_for_sound_that_nothing_shows(strip, send):
    port = await strip.add_sound()
    await strip.on(effect="gradient")
    drawn = strip.entry.runtime_data.latest_frame
    await send(port, sound(255))
    assert strip.entry.runtime_data.latest_frame is drawn


async def test_it_is_edited_and_outlasts_a_rewiring_and_a_restart(hass, strip, send):
    await strip.add_sound(sender=OTHER)
    await strip.on(effect="vu_meter")
    await strip.sound_form(RECEIVING, port=(port := free_port()))
    await strip.reconfigure(led_count=20)
    await strip.restart()
    await send(port, sound(255))
    assert bar(strip) == 20

    await strip.delete("light.desk")
    assert any("has no light" in each for each in repairs(hass))


async def test_a_port_that_cannot_be_had_is_refused(strip):
    form = await strip.sound_form(port=await strip.add_input())
    assert_error("sound_input", form, "port", 'The input "Live" uses port')
    assert_error("sound_input", await strip.sound_form(port=0), "port", "from 1 to")
    assert_error(
        "sound_input", await strip.sound_form(sender="pc"), "sender", "address"
    )
    with udp() as taken:
        form = await strip.sound_form(port=taken.getsockname()[1])
    assert_error("sound_input", form, "port", "another program")


@pytest.mark.parametrize(
    ("raw", "smoothed", "wanted"),
    [(nan, nan, 0), (nan, 9, 9), (-5, -inf, 0), (32_767, 0, 255), (inf, nan, 255)],
)
def test_loudness_is_held_to_its_range(raw, smoothed, wanted):
    assert audio_sync.parse(sound(raw, [0] * 16, smoothed=smoothed)).loudness == wanted


def receiver():
    return SoundReceiver(audio_sync.SoundSource(), Recording())


def test_a_beat_is_a_peak_that_begins():
    heard = receiver()
    for step, peak in enumerate([0] * 5 + [7] * 20 + [0] * 5 + [1]):
        heard.take(heard.parse(sound(9, peak=peak)), OTHER, step / 50)
    assert [each.at for each in heard.recording.at(1, 1).beats] == [0.1, 0.6]


BODIES = st.binary(min_size=38, max_size=38).map(lambda body: b"00002\0" + body)


@given(st.lists(st.tuples(st.binary(max_size=90) | BODIES, st.floats(0, 7))))
def test_any_packets_leave_a_whole_recording(packets):
    heard, now = receiver(), 1000
    for data, pause in packets:
        heard.take(heard.parse(data), OTHER, now)
        heard_now = heard.recording.at(now := now + pause, 1)
        assert heard_now.levels.nbytes == len(heard_now.rows)
        assert all(0 <= beat.loudness <= 1 for beat in heard_now.beats)
    assert heard.counts.total() == len(packets)
