"""A WLED is asked how it is set up. Any other controller is left in peace."""

import asyncio
import json
import re

from aiohttp import web
import pytest

from homeassistant.config_entries import ConfigEntryDisabler
from homeassistant.helpers import issue_registry as ir
from homeassistant.helpers.aiohttp_client import async_get_clientsession

from ...helpers.network import HOST
from ...helpers.strip import DOMAIN, LIGHT, RED
from ...helpers.translations import repairs
from custom_components.spi_led_strip.runtime.repairs import wled as asking


class Wled:
    """The two pages, as a new device with a matrix has them."""

    def __init__(self):
        self.leds = {"count": 48, "lc": 1, "matrix": {"w": 8, "h": 6}}
        self.live = {"maxbri": False, "rlm": True, "timeout": 25}
        self.live["dmx"] = {"uni": 1, "addr": 1, "mode": 4}
        self.info, self.settings = {}, {}
        self.requests, self.misbehave = [], None

    async def answer(self, request):
        self.requests.append(f"{request.method} {request.path}")
        if self.misbehave:
            return await self.misbehave(request)
        pages = {
            "/json/info": {"ver": "0.15.3", "brand": "WLED", "leds": self.leds}
            | self.info,
            "/json/cfg": {"if": {"live": self.live}} | self.settings,
        }
        return web.json_response(pages[request.path])


@pytest.fixture
async def wled(host, socket_enabled, monkeypatch):
    wled = Wled()
    runner = web.ServerRunner(
        web.Server(wled.answer, handler_cancellation=True, access_log=None)
    )
    await runner.setup()
    await web.TCPSite(runner, HOST, 0).start()
    monkeypatch.setattr(asking, "HTTP_PORT", runner.addresses[0][1])
    monkeypatch.setattr(asking, "async_get_clientsession", async_get_clientsession)
    yield wled
    await runner.cleanup()


def kinds(hass):
    issues = ir.async_get(hass).issues.values()
    return {each.translation_key for each in issues if each.domain == DOMAIN}


def assert_only_repair(hass, words, flags=re.NOFLAG):
    """Assert that one repair is open and matches `words`, or none if that is None."""
    found = [bool(re.search(words or "^$", each, flags)) for each in repairs(hass)]
    assert found == ([True] if words else [])


async def test_three_repairs_name_the_setting_and_clear(hass, make_remote, wled):
    strip = await make_remote("ws2812b", 64)
    assert kinds(hass) == {"wled_brightness", "wled_led_count"}
    await strip.segment_form(LIGHT, name="Desk", length=64, shape={"width": 8})
    texts = " ".join(repairs(hass))
    for words in (
        "Force max brightness",
        "ends at pixel 64, but WLED is set up for 48",
        "Respect LED Maps",
    ):
        assert words in texts

    wled.live["maxbri"] = True
    await strip.reload()
    assert kinds(hass) == {"wled_led_count", "wled_matrix"}
    wled.leds["count"], wled.live["rlm"] = 64, False
    await strip.clock.advance(3601)
    assert not kinds(hass)
    assert set(wled.requests) == {"GET /json/info", "GET /json/cfg"}


async def test_plain_rows_and_wire_bytes_are_judged_as_they_are_sent(
    hass, make_remote, wled
):
    wled.live["maxbri"] = True
    strip = await make_remote("ws2805", 30)
    shape = {"width": 6, "wiring": "rows"}
    await strip.segment_form(LIGHT, name="Desk", length=30, shape=shape)
    (repair,) = repairs(hass)
    assert "ends at pixel 50" in repair


async def test_repairs_outlast_an_outage_but_not_the_strip(hass, make_remote, wled):
    strip = await make_remote()
    wled.misbehave = ANSWERS["error"]
    await strip.clock.advance(3601)
    assert kinds(hass) == {"wled_brightness"}
    await strip.remove()
    assert not kinds(hass)


async def test_a_repair_outlasts_a_settings_page_that_fails(hass, make_remote, wled):
    strip = await make_remote("ws2812b", 64)
    wled.live, wled.leds["count"] = None, 64
    await strip.clock.advance(3601)
    assert kinds(hass) == {"wled_brightness"}


def answering(body, status=200, **headers):
    async def answer(request):
        return web.Response(body=body, status=status, headers=headers)

    return answer


async def endless(request):
    response = web.StreamResponse()
    await response.prepare(request)
    while True:
        await response.write(b" " * 65_536)
        await asyncio.sleep(0)


ANSWERS = {
    "error": answering(b"{}", 500),
    "page": answering(b"<html>\xff"),
    "list": answering(b"[1]"),
    "deep": answering(b"[" * 99_999),
    "other device": answering(json.dumps({"leds": {"count": 1}})),
    "wrong types": answering(json.dumps({"ver": "1", "leds": {"count": True}})),
    "negative": answering(json.dumps({"ver": "1", "leds": {"count": -1}})),
    "redirect": answering(b"", 302, Location="/elsewhere"),
    "false gzip": answering(b"{}", **{"Content-Encoding": "gzip"}),
    "endless": endless,
}


@pytest.mark.parametrize("answer", ANSWERS)
async def test_what_is_no_wled_gets_no_repair_and_no_log_line(
    hass, make_remote, wled, caplog, answer
):
    wled.misbehave = ANSWERS[answer]
    await make_remote()
    assert set(wled.requests) == {"GET /json/info"}
    assert not kinds(hass)
    assert not [each for each in caplog.records if each.levelname == "ERROR"]


async def test_a_page_that_hangs_holds_nothing_up(hass, make_remote, controller, wled):
    strip, asked = await make_remote(), asyncio.Event()

    async def hang(request):
        asked.set()
        await asyncio.Event().wait()

    wled.misbehave = hang
    await hass.config_entries.async_reload(strip.entry.entry_id)
    await asked.wait()
    data = {"entity_id": LIGHT, "rgb_color": RED}
    await hass.services.async_call("light", "turn_on", data, blocking=True)
    await hass.async_block_till_done()
    strip.clock.jump(0.02)
    assert controller.frames()[-1][0].tolist() == RED
    # The clock stands still, so this would never return if it waited for the page.
    await strip.remove()


E131, SRGB = {"protocol": "e131"}, {"stream": {"encoding": "srgb"}}
FIFTH = E131 | {"stream": {"universe": 5}}


@pytest.mark.parametrize(
    ("chip", "count", "address", "page", "values", "words"),
    [
        ("ws2805", 9, {}, "leds", {"lc": 7}, "LED & Hardware.*WS281x.* to 15,"),
        ("ws2811_white", 9, {}, "leds", {"lc": 2}, "WS281x"),
        ("sk6812_rgbw", 9, {}, "leds", {"lc": 3}, None),
        ("sk6812_rgbw", 9, E131, "live", {"dmx": {"mode": 4}}, "Multi RGBW"),
        ("sk6812_rgbw", 9, E131, "live", {"dmx": {"mode": 6}}, None),
        ("sk6812_rgbw", 9, {}, "live", {"dmx": {"mode": 4}}, None),
        ("ws2812b", 1531, E131, "info", {"arch": "esp8266"}, "needs 10 .* takes 9"),
        ("ws2812b", 2040, E131, "info", {"arch": "esp32"}, None),
        ("ws2812b", 2041, E131, "info", {"arch": "esp32"}, "needs 13 .* takes 12"),
        ("ws2812b", 3400, E131, "settings", {"eth": {"type": 1}}, None),
        ("ws2812b", 9, {}, "live", {"no-gc": False}, "realtime gamma"),
        ("ws2812b", 9, SRGB, "live", {"no-gc": False}, None),
        ("ws2812b", 9, {}, "live", {"mso": True}, "main segment only"),
        ("ws2812b", 9, {}, "live", {"offset": -3}, "by -3 LEDs"),
        ("ws2812b", 9, {}, "live", {"dmx": {"addr": 2, "uni": 5, "mode": 1}}, None),
        ("ws2812b", 9, {}, "live", {"dmx": {"addr": 3}}, "start address is 3"),
        ("sk6812_rgbw", 9, {}, "live", {"dmx": {"addr": 3}}, None),
        ("sk6812_rgbw", 9, {}, "live", {"dmx": {"addr": 4}}, "start address is 4"),
        ("ws2812b", 9, E131, "live", {"dmx": {"addr": 2}}, "start address is 2"),
        ("ws2812b", 9, E131, "live", {"dmx": {"uni": 5}}, "universe 1, but .* at 5"),
        ("ws2812b", 9, FIFTH, "live", {"dmx": {"uni": 5}}, None),
        ("ws2812b", 9, E131, "live", {"dmx": {"mode": 6}}, r"Multi RGB\*"),
        ("ws2805", 9, E131, "live", {}, None),
        ("ws2812b", 9, {}, "live", {"timeout": 6}, "Timeout"),
        ("ws2812b", 9, {}, "live", {"timeout": 7}, None),
        ("ws2812b", 9, E131, "live", {"dmx": [1], "timeout": True}, None),
        (
            "ws2812b",
            9,
            E131,
            "live",
            {"dmx": {"addr": "9", "uni": [], "mode": ""}},
            None,
        ),
    ],
    ids=str,
)
async def test_a_setting_that_spoils_this_stream_is_named(
    hass, make_remote, wled, chip, count, address, page, values, words
):
    wled.leds["count"], wled.live["maxbri"] = 4000, True
    getattr(wled, page).update(values)
    await make_remote(chip, count, **address)
    assert_only_repair(hass, words, re.DOTALL)


async def test_only_the_first_strip_on_a_wled_decides_its_start_universe(
    hass, make_remote, wled
):
    wled.leds["count"], wled.live["maxbri"] = 173, True
    first = await make_remote(protocol="e131")
    second = await make_remote(
        "ws2812b", 3, "Shelf", protocol="e131", stream={"universe": 2}
    )
    assert not kinds(hass)
    wled.live["dmx"]["uni"] = 2
    await second.reload()
    assert not kinds(hass)
    await first.reload()
    assert kinds(hass) == {"wled_start_universe"}


@pytest.mark.parametrize(
    ("start", "count", "words"),
    [
        (1, 173, None),
        (1, 172, "ends at pixel 173,"),
        (2, 3, None),
        (3, 3, "starts at universe 2"),
    ],
)
async def test_a_wled_may_start_before_or_after_a_disabled_strip(
    hass, make_remote, wled, start, count, words
):
    wled.leds["count"], wled.live["maxbri"] = count, True
    first = await make_remote(protocol="e131")
    await hass.config_entries.async_set_disabled_by(
        first.entry.entry_id, ConfigEntryDisabler.USER
    )
    wled.live["dmx"]["uni"] = start
    await make_remote("ws2812b", 3, "Shelf", protocol="e131", stream={"universe": 2})
    assert_only_repair(hass, words)


@pytest.mark.parametrize(
    ("chip", "universe", "count", "words"),
    [
        ("ws2812b", 2, 173, None),
        ("ws2812b", 2, 172, "ends at pixel 173,"),
        ("sk6812_rgbw", 3, 258, "ends at pixel 259,"),
        ("ws2812b", 12, 4000, None),
        ("ws2812b", 13, 4000, "needs 13 .* takes 12"),
    ],
)
async def test_a_shared_wled_needs_room_for_the_earlier_strips_too(
    hass, make_remote, wled, chip, universe, count, words
):
    wled.leds["count"], wled.live["maxbri"] = count, True
    del wled.live["dmx"]["mode"]
    await make_remote(chip, protocol="e131")
    await make_remote(chip, 3, "Shelf", protocol="e131", stream={"universe": universe})
    assert_only_repair(hass, words)


async def test_a_wled_counts_whole_pixels_whatever_the_universe_size(
    hass, make_remote, wled
):
    wled.leds["count"], wled.live["maxbri"] = 512, True
    await make_remote(protocol="e131")
    stream = {"universe": 4, "universe_size": "512"}
    await make_remote("ws2812b", 3, "Shelf", protocol="e131", stream=stream)
    (repair,) = repairs(hass)
    assert "ends at pixel 513," in repair


async def test_a_white_strip_on_a_shared_wled_is_told_its_own_length(
    hass, make_remote, wled
):
    wled.leds["count"], wled.leds["lc"], wled.live["maxbri"] = 4000, 7, True
    await make_remote(protocol="e131")
    await make_remote("ws2805", 9, "Shelf", protocol="e131", stream={"universe": 2})
    (repair,) = repairs(hass)
    assert "**Length** to 15," in repair


async def test_a_strips_repairs_follow_the_other_strips_on_its_wled(
    hass, make_remote, wled
):
    wled.leds["count"], wled.live["maxbri"] = 172, True
    await make_remote("ws2812b", 3, "Shelf", protocol="e131", stream={"universe": 2})
    assert kinds(hass) == {"wled_start_universe"}
    first = await make_remote(protocol="e131")
    assert kinds(hass) == {"wled_led_count"}
    await first.remove()
    assert kinds(hass) == {"wled_start_universe"}
