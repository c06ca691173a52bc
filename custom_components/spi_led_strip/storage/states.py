"""Saves what each segment was asked to show."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any, Final, NamedTuple

import voluptuous as vol

from homeassistant.const import MAX_LENGTH_STATE_STATE
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.storage import Store
from homeassistant.util import dt as dt_util
from homeassistant.util.color import color_rgb_to_rgbw

from ..color_modes import channel_color, kelvin_color
from ..config import StripConfig
from ..const import DOMAIN, LOGGER, MAX_KELVIN, MIN_KELVIN
from ..engine.color_converter import Color
from ..engine.looks.effects import EFFECT_NAMES, effects_for
from ..engine.looks.fade_styles import FadeStyle
from ..engine.looks.paint import PAINT_BYTES, direct_paint
from ..engine.looks.palettes import MAX_OWN_COLORS, PALETTE_NAMES
from ..engine.looks.pixel_map import PixelMap
from ..engine.looks.state import WHITE, SegmentState
from ..engine.looks.text.banner import MAX_TEXT
from .pictures import PictureStore

STORAGE_VERSION: Final = 2
# Leaves time for the write itself within the promised 10 s.
SAVE_DELAY: Final = 8


def _whole(lowest: int, highest: int) -> vol.All:
    return vol.All(int, vol.Range(lowest, highest), vol.Coerce(int))


_COLOR: Final = vol.All([_whole(0, 255)], vol.Length(3, 4), vol.Coerce(tuple))
_KELVIN: Final = _whole(MIN_KELVIN, MAX_KELVIN)
_FIELDS: Final[dict[str, Callable[[Any], Any]]] = {
    name: vol.Schema(validator)
    for name, validator in {
        "on": bool,
        "brightness": _whole(1, 255),
        "color": _COLOR,
        "kelvin": _KELVIN,
        "lit_color": _COLOR,
        "lit_kelvin": _KELVIN,
        "effect": vol.In(EFFECT_NAMES),
        "effect_seconds": vol.All(vol.Any(int, float), vol.Range(1, 2**20)),
        "speed": _whole(0, 100),
        "intensity": _whole(0, 100),
        "palette": vol.In(PALETTE_NAMES),
        "fade_style": vol.Coerce(FadeStyle),
        "colors": vol.All([_COLOR], vol.Length(1, MAX_OWN_COLORS), vol.Coerce(tuple)),
        "colors_text": vol.All(str, vol.Length(1, MAX_LENGTH_STATE_STATE)),
        "text": vol.All(str, vol.Length(max=MAX_TEXT)),
        "picture": str,
        "paint": vol.All(str, lambda digits: bytes.fromhex(digits)),  # noqa: PLW0108
        "effect_began": vol.All(vol.Any(int, float), vol.Range(0, 2**40)),
    }.items()
}


class Saved(NamedTuple):
    """A segment's state, and how many seconds ago its effect began."""

    state: SegmentState
    age: float = 0


type Snapshot = Callable[[], Mapping[str, Saved]]


class _StateFile(Store[dict[str, Any]]):
    """Opens every released format."""

    # Of the strip that the file is being read for.
    channels = 3

    async def _async_migrate_func(
        self, old_major_version: int, old_minor_version: int, old_data: dict[str, Any]
    ) -> dict[str, Any]:
        if old_major_version > STORAGE_VERSION:
            raise NotImplementedError
        for record in old_data["segments"].values():
            # Version 1 drove an RGBW chip's LEDs directly, from paint of four bytes
            # a pixel and from colors that it split in sRGB. They keep their light.
            with suppress(KeyError, TypeError, ValueError):
                record["paint"] = direct_paint(bytes.fromhex(record["paint"])).hex()
            with suppress(KeyError, TypeError, ValueError):
                if self.channels > len(record["color"]):
                    record["color"] = list(color_rgb_to_rgbw(*record["color"]))
        return old_data


class StateStore:
    """One strip's file."""

    def __init__(self, hass: HomeAssistant, entry_id: str) -> None:
        """Name the file after the entry."""
        self._store = _StateFile(
            hass, STORAGE_VERSION, f"{DOMAIN}.{entry_id}", atomic_writes=True
        )
        self._unsaved: Snapshot | None = None

    async def async_load(
        self, config: StripConfig, pictures: PictureStore
    ) -> dict[str, Saved]:
        """Return every segment's state. What cannot be read takes its default."""
        channels = self._store.channels = config.settings.leds.channels
        try:
            data = await self._store.async_load()
            records = dict(data["segments"]) if data else {}
        except Exception as err:  # noqa: BLE001 - no file is worth a dark strip
            LOGGER.warning(
                "Cannot read %s, so its lights start off: %r", self._store.key, err
            )
            records = {}

        saved = {
            # A live input is on when it is added.
            key: _read_record(
                records.get(key, {"on": key in config.live_inputs}), pixel_map, channels
            )
            for key, pixel_map in config.pixel_maps.items()
        }
        for key, (state, age) in saved.items():
            if (name := state.picture) and (paint := pictures.paint(key, name)):
                saved[key] = Saved(state.with_picture(name, paint), age)
            else:
                saved[key] = Saved(replace(state, picture=None), age)
        if records.keys() - saved.keys():
            await self._store.async_save(_write_records(saved))
        return saved

    @callback
    def async_schedule_save(self, snapshot: Snapshot) -> None:
        """Save soon. Further changes join the write instead of putting it off."""
        already_scheduled = self._unsaved is not None
        self._unsaved = snapshot
        if not already_scheduled:
            self._store.async_delay_save(lambda: self._take(snapshot), SAVE_DELAY)

    async def async_flush(self) -> None:
        """Save now, if anything has changed."""
        if self._unsaved:
            await self._store.async_save(self._take(self._unsaved))

    async def async_remove(self) -> None:
        """Delete the file."""
        await self._store.async_remove()

    def _take(self, snapshot: Snapshot) -> dict[str, Any]:
        # Older releases call this from a worker thread. Clearing the mark first
        # means that a change during the snapshot schedules a write of its own.
        self._unsaved = None
        return _write_records(snapshot())


def _write_records(saved: Mapping[str, Saved]) -> dict[str, Any]:
    return {"segments": {key: _write_record(*each) for key, each in saved.items()}}


def _write_record(state: SegmentState, age: float) -> dict[str, Any]:
    record = {
        "on": state.on,
        "brightness": state.brightness,
        **_write_color("", state.color, state.kelvin),
        "effect": state.effect,
        "effect_began": round(dt_util.utcnow().timestamp() - age, 3),
        "speed": state.speed,
        "intensity": state.intensity,
        "palette": state.palette,
        "text": state.text,
        "fade_style": state.fade_style,
        "colors": [list(color) for color in state.colors],
        "colors_text": state.colors_text,
    }
    # A picture's paint is on disk already.
    record |= (
        {"picture": state.picture} if state.picture else {"paint": state.paint.hex()}
    )
    if state.effect_seconds:
        record["effect_seconds"] = state.effect_seconds
    if not any(state.color):
        record |= _write_color("lit_", *state.last_lit)
    return record


def _write_color(prefix: str, color: Color, kelvin: int | None) -> dict[str, Any]:
    return {
        f"{prefix}color": None if kelvin else list(color),
        f"{prefix}kelvin": kelvin,
    }


def _read_record(record: object, pixel_map: PixelMap, channels: int) -> Saved:
    values: dict[str, Any] = {}
    for name, validate in _FIELDS.items():
        if isinstance(record, dict) and record.get(name) is not None:
            try:
                values[name] = validate(record[name])
            except vol.Invalid as err:
                LOGGER.info("A segment's saved %s takes its default: %s", name, err)

    now = dt_util.utcnow().timestamp()
    age = max(now - values.pop("effect_began", now), 0)
    if values.get("effect") not in effects_for(pixel_map):
        values.pop("effect", None)
    if ("colors" in values) != ("colors_text" in values):
        # Each stands for the other, so they fall back together.
        values.pop("colors", None)
        values.pop("colors_text", None)
    lit = _read_color("lit_", values, channels)
    color = _read_color("", values, channels)
    paint = values.pop("paint", b"")[: pixel_map.length * PAINT_BYTES]
    state = SegmentState(**values, paint=paint)
    return Saved(state.with_color(*lit).with_color(*color), age)


def _read_color(
    prefix: str, values: dict[str, Any], channels: int
) -> tuple[Color, int | None]:
    """Take a color and its temperature out of a record's values."""
    color = values.pop(f"{prefix}color", WHITE)
    kelvin = values.pop(f"{prefix}kelvin", None)
    return kelvin_color(kelvin) if kelvin else channel_color(color, channels), kelvin
