"""Asks a controller whether it is a WLED whose settings would spoil our stream.

Only two pages are read. Whatever else answers, or does not, is passed over in silence.
"""

import asyncio
from contextlib import suppress
from dataclasses import replace
from typing import Any, Final

from aiohttp import ClientError
from yarl import URL

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import CONF_HOST
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.aiohttp_client import async_get_clientsession
from homeassistant.util.json import json_loads

from ...config.entry import StripConfig, read_transport
from ...const import DOMAIN
from ...engine.color.curve import Encoding
from ...engine.wire.chips import Chip
from ...engine.wire.encoders import frame_size
from ...engine.wire.outputs.network import NetworkOutput
from ...engine.wire.protocols.transport import WHOLE_PIXELS, PixelProtocol, Transport
from ...util.issues import async_set_repair

HTTP_PORT = 80
_REPAIRS: Final = (
    "wled_brightness",
    "wled_dmx_address",
    "wled_dmx_mode",
    "wled_gamma",
    "wled_led_count",
    "wled_main_segment",
    "wled_matrix",
    "wled_offset",
    "wled_start_universe",
    "wled_timeout",
    "wled_universes",
    "wled_white_type",
)
# In `leds.lc`: the LEDs have a white channel, or two whites.
_WHITE_CAPABILITIES: Final = 0b110
# By channels a pixel: the number and the name of the DMX mode that reads them.
_DMX_MODES: Final = {3: (4, "Multi RGB"), 4: (6, "Multi RGBW")}
_TIMEOUT_SECONDS: Final = 5
# Several times the longest that WLED sends.
_MAX_BYTES: Final = 128 * 1024

# By translation key, for each repair that could be judged: its facts, or None if it
# is not due.
type Findings = dict[str, dict[str, str] | None]


class WledCheck:
    """Keeps a running strip's WLED repairs up to date."""

    def __init__(self, hass: HomeAssistant, entry: ConfigEntry) -> None:
        """Store the arguments. `async_begin` asks."""
        self._hass = hass
        self._entry = entry
        self._is_first = True
        self._asking: asyncio.Task[None] | None = None
        self._starts = set[int]()

    @callback
    def async_begin(self, config: StripConfig) -> None:
        """Query the controller in a background task, which replaces any running one."""
        self.async_stop()
        self._starts = _start_universes(self._hass, config)
        self._asking = self._hass.async_create_background_task(
            self._async_check(config), f"{DOMAIN} asks WLED"
        )

    @callback
    def async_follow_other_strips(self, config: StripConfig) -> None:
        """Query again if another strip has changed where the controller may start."""
        if _start_universes(self._hass, config) != self._starts:
            self.async_begin(config)

    @callback
    def async_stop(self) -> None:
        """Cancel the running query, if any."""
        if self._asking:
            self._asking.cancel()

    async def _async_check(self, config: StripConfig) -> None:
        findings = await _async_ask(self._hass, config, self._starts)
        # A WLED that does not answer keeps its repairs. After a setup, though, the
        # strip may have another controller, or none.
        for kind in _REPAIRS if self._is_first else findings:
            async_set_repair(self._hass, self._entry, kind, findings.get(kind))
        self._is_first = False


async def _async_ask(
    hass: HomeAssistant, config: StripConfig, starts: set[int]
) -> Findings:
    """Return the problems in a WLED's JSON API. Any other controller has none."""
    if (destination := config.settings.destination) is None:
        return {}
    info = await _async_read(hass, destination.host, "/json/info")
    count = _whole(info, "leds", "count")
    if count is None or count < 0 or not isinstance(_field(info, "ver"), str):
        return {}
    settings = await _async_read(hass, destination.host, "/json/cfg")
    transport, chip = destination.transport, config.settings.chip
    dmx = _field(settings, "if", "live", "dmx")
    # A wrong start has its own repair, so count from where that would put it.
    start = theirs if (theirs := _whole(dmx, "uni")) in starts else max(starts)
    # Strips that share a WLED are one stream to it, and its limits are for all of that.
    stream = replace(transport, universe=start, universe_size=WHOLE_PIXELS)
    own_size = frame_size(chip, config.settings.led_count)
    size = (transport.universe - start) * stream.slots(chip.stream_channels) + own_size
    findings = _judge_info(chip, size, own_size, info)
    if isinstance(_field(settings, "if", "live"), dict):
        findings |= _judge_settings(config, stream, size, info, settings)
        findings |= _judge_dmx(transport, chip.stream_channels, starts, dmx)
    return findings


def _start_universes(hass: HomeAssistant, config: StripConfig) -> set[int]:
    """Return the start universes that a strip's controller may validly have.

    With E1.31 they are the first enabled strip's on that controller, and any earlier
    disabled strip's, which may be coming back or not. With DDP it is the strip's own.
    """
    if (destination := config.settings.destination) is None:
        return set()
    enabled, disabled = {destination.transport.universe}, set[int]()
    if destination.transport.protocol is PixelProtocol.E131:
        for entry in hass.config_entries.async_entries(DOMAIN):
            if entry.data.get(CONF_HOST) != destination.host:
                continue
            transport = read_transport(entry.data)
            if transport.protocol is PixelProtocol.E131:
                (disabled if entry.disabled_by else enabled).add(transport.universe)
    first = min(enabled)
    return {first, *(each for each in disabled if each < first)}


def _judge_info(chip: Chip, size: int, own_size: int, info: Any) -> Findings:
    """Check the LEDs in WLED's `/json/info` against a stream of `size` bytes.

    The last `own_size` bytes are this strip's.
    """
    count, sent = _field(info, "leds", "count"), size // chip.stream_channels
    has_white = (_whole(info, "leds", "lc") or 0) & _WHITE_CAPABILITIES
    return {
        "wled_led_count": _due(count < sent, theirs=count, ours=sent),
        "wled_white_type": _due(
            has_white and not chip.is_streamed_as_pixels,
            ours=own_size // chip.stream_channels,
        ),
    }


def _judge_settings(
    config: StripConfig, stream: Transport, size: int, info: Any, settings: Any
) -> Findings:
    """Check WLED's realtime settings. One that it lacks is no problem."""
    live, chip = settings["if"]["live"], config.settings.chip
    # Releases before 0.15 have no `rlm`, and always lay a stream out.
    lays_out = _field(info, "leds", "matrix") and live.get("rlm") is not False
    is_wound = (
        each.is_matrix and not each.is_plain for each in config.pixel_maps.values()
    )
    universes = len(stream.universes(chip.stream_channels, size))
    # Only builds with Ethernet have settings for it.
    most = 9 if info.get("arch") == "esp8266" else 20 if "eth" in settings else 12
    offset, timeout_tenths = _whole(live, "offset"), _whole(live, "timeout")
    is_impatient = (
        timeout_tenths is not None
        and 0 <= timeout_tenths / 10 <= NetworkOutput.refresh_seconds
    )
    return {
        "wled_brightness": _due(live.get("maxbri") is False),
        "wled_gamma": _due(
            live.get("no-gc") is False and stream.encoding is Encoding.LINEAR
        ),
        "wled_main_segment": _due(live.get("mso") is True),
        "wled_matrix": _due(lays_out and any(is_wound)),
        "wled_offset": _due(offset, offset=offset),
        "wled_timeout": _due(is_impatient),
        "wled_universes": _due(universes > most, theirs=most, ours=universes),
    }


def _judge_dmx(
    transport: Transport, channels: int, start_universes: set[int], dmx: Any
) -> Findings:
    """Check WLED's DMX settings, of which only the start address applies to DDP."""
    is_e131 = transport.protocol is PixelProtocol.E131
    address, universe = _whole(dmx, "addr") or 0, _whole(dmx, "uni")
    mode, mode_name = _DMX_MODES[channels]
    # With DDP, WLED rounds the address down to whole pixels.
    is_shifted = address > 1 if is_e131 else address >= channels
    # Of the strips that share a WLED, only the first reports a wrong start.
    is_first = transport.universe in start_universes
    return {
        "wled_dmx_address": _due(is_shifted, address=address),
        "wled_dmx_mode": _due(
            is_e131 and _whole(dmx, "mode") not in (None, mode), mode=mode_name
        ),
        "wled_start_universe": _due(
            is_e131 and is_first and universe not in (None, *start_universes),
            theirs=universe,
            ours=transport.universe,
        ),
    }


def _due(is_due: object, **facts: object) -> dict[str, str] | None:
    return {name: str(value) for name, value in facts.items()} if is_due else None


async def _async_read(hass: HomeAssistant, host: str, path: str) -> Any:
    """Return the JSON of a page, or None for anything else."""
    with suppress(ClientError, OSError, ValueError):
        url = URL.build(scheme="http", host=host, port=HTTP_PORT, path=path)
        session, body = async_get_clientsession(hass), b""
        async with (
            asyncio.timeout(_TIMEOUT_SECONDS),
            session.get(url, allow_redirects=False) as response,
        ):
            response.raise_for_status()
            while len(body) <= _MAX_BYTES:
                if not (chunk := await response.content.read(_MAX_BYTES)):
                    return json_loads(body)
                body += chunk
    return None


def _field(tree: Any, *keys: str) -> Any:
    """Return a value from deep in some JSON, or None if it is not there."""
    for key in keys:
        tree = tree.get(key) if isinstance(tree, dict) else None
    return tree


def _whole(tree: Any, *keys: str) -> int | None:
    """Return an integer from deep in some JSON, or None for anything else."""
    value = _field(tree, *keys)
    return value if type(value) is int else None
