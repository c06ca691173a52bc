"""What a bug report needs, without the addresses."""

from dataclasses import asdict, fields
from typing import Any, Final

from homeassistant.components.diagnostics import REDACTED, async_redact_data
from homeassistant.config_entries import ConfigEntryState
from homeassistant.const import CONF_DEVICE, CONF_HOST
from homeassistant.core import HomeAssistant

from .config.entry import StripConfig, subentries_of
from .config.options import options_of
from .config.shape import Shape
from .const import (
    CONF_CHIP,
    CONF_LEDS,
    CONF_LISTEN_ON,
    CONF_MAP,
    CONF_SENDER,
    SUBENTRY_LIVE_INPUT,
    SUBENTRY_SOUND_INPUT,
)
from .coordinator import StripConfigEntry, StripCoordinator
from .engine.model.state import LightState
from .engine.pixels.paint import PIXEL_BYTES, Paint
from .engine.wire.encoders import frame_size, wire_seconds
from .engine.wire.outputs.board import read_model
from .engine.wire.outputs.buses import read_bufsiz
from .parsing.look_fields import LOOK_FIELDS
from .parsing.range_text import write_ranges

_ADDRESSES: Final = {CONF_HOST, CONF_LISTEN_ON, CONF_SENDER}


async def async_get_config_entry_diagnostics(
    hass: HomeAssistant, entry: StripConfigEntry
) -> dict[str, Any]:
    """Describe a strip, also one whose setup failed."""
    bufsiz = await hass.async_add_executor_job(read_bufsiz)
    config = StripConfig.from_entry(entry)
    settings = config.settings
    seconds = wire_seconds(settings)
    loaded = entry.state is ConfigEntryState.LOADED
    host = entry.data.get(CONF_HOST)
    report = {
        CONF_CHIP: entry.data[CONF_CHIP],
        CONF_DEVICE: settings.device,
        "settings": {
            name: value
            for name, value in asdict(settings).items()
            if name not in (CONF_CHIP, CONF_DEVICE)
        },
        "options": {
            name: entry.options.get(name, row.default)
            for name, row in options_of(settings.chip).items()
        },
        "segments": {
            key: {"name": entry.subentries[key].title, **_shape(shape)}
            for key, shape in config.shapes.items()
        },
        **{
            f"{kind}s": {
                key: {"name": entry.subentries[key].title, **data}
                for key, data in subentries_of(entry, kind).items()
            }
            for kind in (SUBENTRY_LIVE_INPUT, SUBENTRY_SOUND_INPUT)
        },
        "host_model": await hass.async_add_executor_job(read_model),
        "bufsiz": bufsiz,
        "frame_size": frame_size(settings.chip, settings.led_count),
        "top_frame_rate": round(1 / seconds, 1) if seconds else None,
        "setup_error": _without(host, entry.reason),
        "running": _running(entry.runtime_data, host) if loaded else None,
    }
    return async_redact_data(report, _ADDRESSES)


def _shape(shape: Shape) -> dict[str, Any]:
    """Return a shape's fields, with no more than the kind of its map."""
    return shape.settings | {
        CONF_LEDS: write_ranges(shape.leds),
        CONF_MAP: shape.map and shape.map.kind,
        "columns": shape.pixel_map.columns,
        "rows": shape.pixel_map.rows,
    }


def _without(host: str | None, message: object) -> str | None:
    """Return a message without a controller's address."""
    if message is None:
        return None
    return str(message).replace(host, REDACTED) if host else str(message)


def _running(coordinator: StripCoordinator, host: str | None) -> dict[str, Any]:
    statistics, status = coordinator.statistics(), coordinator.data
    inputs = {
        key: {
            "listening": key not in status.inputs.port_errors,
            "receiving": key in status.inputs.receiving,
            "packets": counts,
        }
        for key, counts in statistics.pop("packets").items()
    }
    return statistics | {
        "error": _without(host, statistics["error"]),
        "last_error": _without(host, statistics["last_error"]),
        "readings": status.readings._asdict(),
        "live_inputs": {key: inputs[key] for key in coordinator.config.live_inputs},
        "sound_inputs": {key: inputs[key] for key in coordinator.config.sound_inputs},
        "states": {each.key: _described(each.state) for each in coordinator.lights},
    }


def _described(state: LightState) -> dict[str, Any]:
    """Return a state's fields, with no more than the sizes of its paint and images."""
    own = {each.name: getattr(state, each.name) for each in fields(state)}
    look = {name: getattr(state.look, name) for name in LOOK_FIELDS}
    del own["look"]
    source = state.source and {type(state.source).__name__.lower(): state.source.name}
    return (
        own
        | {"source": source}
        | {
            name: f"{len(value.pixels) // PIXEL_BYTES} pixels"
            if isinstance(value, Paint)
            else value
            for name, value in look.items()
        }
    )
