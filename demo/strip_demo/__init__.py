"""Furnishes the demo at its first start, through the same forms that people use."""

from functools import partial
import socket
from typing import Any

from homeassistant.auth.const import GROUP_ID_ADMIN
from homeassistant.config_entries import SOURCE_USER
from homeassistant.core import HomeAssistant
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.start import async_at_started
from homeassistant.helpers.typing import ConfigType

CONFIG_SCHEMA = cv.empty_config_schema("strip_demo")

HOST = "127.0.0.1"
SOLAR, WEATHER = "input_number.solar_power", "weather.home"
LIVE_INPUT: dict[str, Any] = {
    "name": "Live",
    "follow_stream": True,
    "stream": {"listen_on": HOST},
}
SOUND_INPUT: dict[str, Any] = {"name": "Sound", "listen_on": HOST}
PANEL_SOUND_INPUT = SOUND_INPUT | {"name": "Panel sound"}
# By name: the kind of each input, its protocol's own port, and how to feed it.
INPUTS = {
    "Live": ("live_input", 4048, "For live pixels, run script/feed"),
    "Sound": ("sound_input", 11_988, "For music, run script/feed --music"),
    "Panel sound": ("sound_input", 11_988, None),
}
STRIPS: list[tuple[dict[str, Any], list[dict[str, Any]]]] = [
    (
        {"name": "Living room", "chip": "sk9822", "led_count": 120},
        [
            {"name": "Fireplace", "start": 40, "length": 40, "mirror": True},
            {"name": "Shelf", "start": 96, "length": 24},
            LIVE_INPUT,
            SOUND_INPUT,
        ],
    ),
    (
        {"name": "Kitchen", "chip": "sk9826", "led_count": 60, "max_current_ma": 2000},
        [
            {
                "name": "Timer",
                "start": 40,
                "length": 20,
                "reverse": True,
                "shape": {"see_through": True},
            }
        ],
    ),
    (
        {"name": "Stairs", "chip": "sk6822", "led_count": 60},
        [{"name": "Steps", "start": 0, "length": 60, "shape": {"group": 5}}],
    ),
    ({"name": "Cove", "chip": "ws2811_cct", "led_count": 40}, []),
    (
        {"name": "Panel", "chip": "ws2812b", "led_count": 256},
        [
            {
                "name": "Clock",
                "length": 256,
                "shape": {"width": 32, "wiring": "columns_zigzag"},
            },
            PANEL_SOUND_INPUT,
        ],
    ),
    ({"name": "Meter", "chip": "sk9822", "led_count": 24}, []),
    (
        {"name": "Garden", "chip": "ws2811", "led_count": 400},
        [
            {
                "name": "Tree",
                "length": 400,
                "placement": {"outline": "cone", "turns": 12},
            }
        ],
    ),
]
OPTIONS: dict[str, dict[str, Any]] = {
    "Kitchen": {
        "power": {"power_switch": "input_boolean.kitchen_supply", "power_off_delay": 5}
    }
}
PRESETS: dict[str, dict[str, Any]] = {
    "Candy cane": {"effect": "stripes", "palette": "custom", "colors": "red, white"},
    "Low embers": {"effect": "fire", "speed": 30, "intensity": 35},
    "Frosty night": {"effect": "twinkle", "palette": "ocean", "speed": 35},
    "Solar flow": {
        "effect": "theater_chase",
        "color": "gold",
        "background": "#000030",
        "follow": SOLAR,
        "drives": "speed",
    },
    "Solar page": {"effect": "text", "color": "gold", "follow": SOLAR},
    "Weather page": {"effect": "text", "follow": WEATHER},
}
PLAYLISTS = [
    {
        "name": "Winter mix",
        "effects": "Candy cane, Low embers, Frosty night",
        "hold": 8,
    },
    {
        "name": "Pages",
        "effects": "Weather page, Solar page, clock",
        "hold": 4,
        "transition": 0.5,
    },
]


async def async_setup(hass: HomeAssistant, config: ConfigType) -> bool:
    """Print the address once there is something to see."""
    # The demo asks no service for the real weather.
    weather = {"friendly_name": "Weather", "temperature": 21, "temperature_unit": "°C"}
    hass.states.async_set(WEATHER, "partlycloudy", weather)

    async def async_started(_: HomeAssistant) -> None:
        if not any(user.is_owner for user in await hass.auth.async_get_users()):
            await hass.auth.async_create_user("Demo", group_ids=[GROUP_ID_ADMIN])
            await _async_add_strips(hass)
            await _async_add_presets(hass)
            await hass.services.async_call(
                "scene", "turn_on", {"entity_id": "scene.showcase"}, blocking=True
            )
        address = f"http://127.0.0.1:{hass.http.server_port}"
        for entry in hass.config_entries.async_entries("spi_led_strip"):
            for each in entry.subentries.values():
                if hint := INPUTS.get(each.title, (None,))[-1]:
                    print(f"\n{hint} --port {each.data.get('port')}")
        print(f"\nThe demo is at {address} (Ctrl+C stops it)\n", flush=True)

    async_at_started(hass, async_started)
    return True


async def _async_add_strips(hass: HomeAssistant) -> None:
    entries, ports = hass.config_entries, {}
    for strip, segments in STRIPS:
        form = await entries.flow.async_init(
            "spi_led_strip", context={"source": SOURCE_USER}
        )
        done = await entries.flow.async_configure(
            form["flow_id"], {"device": "virtual", **strip}
        )
        entry = done["result"]
        if options := OPTIONS.get(strip["name"]):
            step = await entries.options.async_init(entry.entry_id)
            await entries.options.async_configure(step["flow_id"], options)
        for segment in segments:
            kind, usual_port, _ = INPUTS.get(segment["name"], ("segment", None, None))
            if usual_port:
                if kind not in ports:
                    ports[kind] = await hass.async_add_executor_job(
                        _free_udp_port, usual_port
                    )
                segment["port"] = ports[kind]
            step = await entries.subentries.async_init(
                (entry.entry_id, kind), context={"source": SOURCE_USER}
            )
            await entries.subentries.async_configure(step["flow_id"], segment)


async def _async_add_presets(hass: HomeAssistant) -> None:
    call = partial(hass.services.async_call, "spi_led_strip", blocking=True)
    for name, look in PRESETS.items():
        await call("save_preset", {"name": name, "look": look})
    for playlist in PLAYLISTS:
        await call("save_playlist", playlist)


def _free_udp_port(wanted: int) -> int:
    """Return the wanted port, or any free one if it is taken."""
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as probe:
        try:
            probe.bind((HOST, wanted))
        except OSError:
            probe.bind((HOST, 0))
        return int(probe.getsockname()[1])
