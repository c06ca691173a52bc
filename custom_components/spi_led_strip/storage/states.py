"""Saves and restores the states of one strip's lights."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import replace
from datetime import datetime
from functools import partial
from math import inf
from typing import Any, Final, NamedTuple

import voluptuous as vol

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import MAX_LENGTH_STATE_STATE
from homeassistant.core import CALLBACK_TYPE, HassJob, HomeAssistant, callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.event import async_call_later
from homeassistant.util import dt as dt_util
from homeassistant.util.color import color_rgb_to_rgbw

from ..config.entry import StripConfig
from ..const import DAY_SECONDS, LOGGER, MAX_TRANSITION
from ..engine.color.converter import is_direct
from ..engine.effects import EFFECTS, NO_EFFECT, PIXELS
from ..engine.model.fade_style import FadeStyle
from ..engine.model.follow import Drives
from ..engine.model.state import (
    MAX_BRIGHTNESS,
    LightState,
    Picture,
    Preset,
    Settings,
    SleepTimer,
    Source,
)
from ..engine.pixels.pixel_map import PixelMap
from ..parsing.colors import hex_codes
from ..parsing.look_fields import LOOK_FIELDS
from ..parsing.look_json import color_of, look_of, write_look
from ..parsing.paint_json import migrate_paint
from ..parsing.validators import MALFORMED, stored_number, stored_whole
from ..util.issues import async_set_repair
from .file import Content, StoredFile

STORAGE_VERSION: Final = (3, 5)
# Leaves time for the write itself within the promised 10 s.
SAVE_DELAY: Final = 8
# An effect whose start has moved by less than this is not saved again.
_CLOCK_SLACK_SECONDS: Final = 1


_TYPED_COLORS: Final = vol.All(str, vol.Length(1, MAX_LENGTH_STATE_STATE))
_FIELDS: Final[dict[str, Callable[[Any], Any]]] = {
    name: vol.Schema(validator)
    for name, validator in {
        **{name: field.read for name, field in LOOK_FIELDS.items()},
        "on": bool,
        "hides_stream": bool,
        "brightness": stored_whole(1, MAX_BRIGHTNESS),
        "lit_color": LOOK_FIELDS["color"].read,
        "lit_kelvin": LOOK_FIELDS["kelvin"].read,
        "fade_style": vol.Coerce(FadeStyle),
        "colors_text": _TYPED_COLORS,
        "own_settings": {
            vol.Required(name): LOOK_FIELDS[name].read
            if name in LOOK_FIELDS
            else vol.Maybe(_TYPED_COLORS)
            for name in Settings._fields
        },
        "picture": str,
        "preset": str,
        "effect_began": stored_number(-(2**40), 2**40),
        "effect_age": stored_number(0, 2**40),
        "sleep_timer": {
            vol.Required("ends"): stored_number(-(2**40), 2**40),
            # A step of the clock just before a save may have added to a day.
            vol.Required("left"): stored_number(-(2**40), 2 * DAY_SECONDS),
            vol.Required("fade"): stored_number(0, MAX_TRANSITION),
        },
    }.items()
}
# The fields of a record that a state takes as they are, with their names there.
_OWN_FIELDS: Final = {
    name: name
    for name in ("on", "brightness", "fade_style", "hides_stream", "sleep_timer")
} | {"colors_text": "typed_colors"}


class Saved(NamedTuple):
    """A light's state, and how many seconds ago its effect began.

    A state that has been read is not fitted to its segment yet, and one that names a
    picture does not have its paint.
    """

    state: LightState
    age: float = 0

    @property
    def is_moving(self) -> bool:
        """Return whether the light is on with an effect that keeps to real time."""
        look = self.state.look
        keeps_time = look.drives is not Drives.SPEED
        return self.state.on and keeps_time and EFFECTS[look.drawn_effect].lasts > 0

    @property
    def has_ended(self) -> bool:
        """Return whether the effect has an end, and is past it."""
        return (
            self.age * self.state.look.effect_rate
            >= EFFECTS[self.state.look.drawn_effect].lasts
        )


class StateStore:
    """The file with the states of one strip's lights.

    A write that fails raises a repair, and is tried again until it works.
    """

    def __init__(
        self,
        hass: HomeAssistant,
        entry: ConfigEntry,
        snapshot: Callable[[], Mapping[str, Saved]],
    ) -> None:
        """Store the arguments. `snapshot` returns the states, by subentry id."""
        self._hass = hass
        self._entry = entry
        self._snapshot = snapshot
        self._file = StoredFile(hass, entry, "", STORAGE_VERSION)
        self._is_unsaved = self._has_failed = self._is_removed = False
        # For each moving effect, as last saved: its start, and whether it had ended.
        self._starts: dict[str, tuple[float, bool]] = {}
        # The Unix time at which the file was written.
        self._saved_at = -inf
        self._cancel_timer: CALLBACK_TYPE | None = None

    async def async_load(
        self, config: StripConfig, now: float
    ) -> dict[str, Saved] | None:
        """Return the states as of a Unix time, or None if memory has newer ones."""
        if self._is_ahead_of_disk:
            return None
        parsed = await self._file.async_read(partial(_parse, config, now))
        saved, self._saved_at, is_outdated = parsed or ({}, -inf, False)
        if is_outdated or self._is_from_the_future:
            self.async_save_soon(0)
        return saved

    @callback
    def async_save_soon(self, delay: float = SAVE_DELAY) -> None:
        """Save within `delay`. Further changes join the write and do not put it off."""
        self._is_unsaved = True
        if self._cancel_timer and delay < SAVE_DELAY:
            self._async_cancel_timer()
        if not (self._cancel_timer or self._is_removed or self._hass.is_stopping):
            job = HassJob(self.async_flush, cancel_on_shutdown=True)
            self._cancel_timer = async_call_later(self._hass, delay, job)

    @callback
    def async_check_effects(self) -> None:
        """Save soon if an effect has restarted or ended, or the clock was stepped."""
        if self._is_from_the_future:
            self.async_save_soon()
        for key, (began, has_ended) in _starts(self._snapshot(), _now()).items():
            saved_began, had_ended = self._starts.get(key, (inf, False))
            if (
                abs(began - saved_began) > _CLOCK_SLACK_SECONDS
                or has_ended != had_ended
            ):
                self.async_save_soon()

    async def async_close(self) -> None:
        """Save what is unsaved, and how far each effect and sleep timer has come."""
        saved = self._snapshot().values()
        self._is_unsaved |= any(
            each.is_moving or each.state.sleep_timer for each in saved
        )
        await self.async_flush()

    async def async_flush(self, _: datetime | None = None) -> None:
        """Save now, if anything has changed."""
        self._async_cancel_timer()
        if not self._is_ahead_of_disk:
            return
        async with self._file.turn_to_write():
            if self._is_removed or not self._is_unsaved:
                return
            self._is_unsaved = False
            saved, now = self._snapshot(), _now()
            self._starts, self._saved_at = _starts(saved, now), now
            try:
                await self._file.async_write(partial(_write_records, saved, now))
            except HomeAssistantError as err:
                self._async_report(err)
                self.async_save_soon()
            else:
                self._async_report(None)

    async def async_remove(self) -> None:
        """Delete the file, and never write it again."""
        self._is_removed = True
        self._async_cancel_timer()
        self._async_report(None)
        await self._file.async_remove()

    @property
    def _is_ahead_of_disk(self) -> bool:
        """Return whether memory may have states that the file does not have yet."""
        return self._is_unsaved or self._file.is_busy

    @property
    def _is_from_the_future(self) -> bool:
        """Return whether the file is ahead of the clock, and has to be rewritten."""
        return self._saved_at > _now() + _CLOCK_SLACK_SECONDS

    @callback
    def _async_cancel_timer(self) -> None:
        if self._cancel_timer:
            self._cancel_timer()
            self._cancel_timer = None

    @callback
    def _async_report(self, error: HomeAssistantError | None) -> None:
        """Keep the repair up to date, and log only the first of a row of failures."""
        if self._is_removed:
            error = None
        if error and not self._has_failed:
            LOGGER.error("%s", error)
        self._has_failed = error is not None
        facts = error.translation_placeholders if error else None
        async_set_repair(self._hass, self._entry, "cannot_save", facts)


async def async_read_saved_at(hass: HomeAssistant, entry: ConfigEntry) -> float:
    """Return the Unix time at which a strip's states were written, or -inf."""
    file = StoredFile(hass, entry, "", STORAGE_VERSION)
    return await file.async_peek(_saved_at) or -inf


def _now() -> float:
    return dt_util.utcnow().timestamp()


def _starts(saved: Mapping[str, Saved], now: float) -> dict[str, tuple[float, bool]]:
    return {
        key: (now - each.age, each.has_ended)
        for key, each in saved.items()
        if each.is_moving
    }


def _saved_at(content: Content) -> float:
    """Return when a file was written, from the start and the age of its effects."""
    moments = [-inf]
    for record in content.data["segments"].values():
        with suppress(vol.Invalid, *MALFORMED):
            began, age = (_FIELDS[k](record[k]) for k in ("effect_began", "effect_age"))
            moments.append(began + age)
    return max(moments)


def _parse(
    config: StripConfig, now: float, content: Content
) -> tuple[dict[str, Saved], float, bool]:
    """Return a file's states, when it was written, and whether to write it anew."""
    records = content.data["segments"]
    saved = {}
    for key in records.keys() & config.pixel_maps.keys():
        record, pixel_map = records[key], config.pixel_maps[key]
        if not isinstance(record, dict):
            content.damage.append("a light's record")
            continue
        if content.is_older:
            _migrate(record, content.version, pixel_map, config.emitters.letters)
        values = _checked_values(content.images.fill(record), content)
        saved[key] = _read_record(values, now)
    deleted = records.keys() - config.pixel_maps.keys()
    return saved, _saved_at(content), content.is_outdated(deleted)


def _migrate(
    record: dict[str, Any], version: int, pixel_map: PixelMap, letters: str
) -> None:
    """Bring a record of version 1 or 2 up to date. What is damaged stays so."""
    with suppress(*MALFORMED):
        record["paint"] = migrate_paint(
            record["paint"], pixel_map, has_flags=version > 1
        )
    with suppress(*MALFORMED):
        # Version 1 split white off in sRGB. Such a color keeps its light.
        if version == 1 and letters == "rgbw" and not is_direct(record["color"]):
            record["color"] = list(color_rgb_to_rgbw(*record["color"]))


def _checked_values(record: dict[str, Any], content: Content) -> dict[str, Any]:
    """Return a record's good values, and note the others as damage."""
    if record.keys() - _FIELDS.keys() and not content.is_newer:
        content.damage.append("an unknown field")
    values = {}
    for name, validate in _FIELDS.items():
        if record.get(name) is not None:
            try:
                values[name] = validate(record[name])
            except (vol.Invalid, *MALFORMED):
                content.damage.append(f"a light's {name}")
    return values


def _write_records(saved: Mapping[str, Saved], now: float) -> dict[str, Any]:
    return {"segments": {key: _write_record(*each, now) for key, each in saved.items()}}


def _write_record(state: LightState, age: float, now: float) -> dict[str, Any]:
    # A playlist is saved by its name alone.
    look = replace(state.look, effect=NO_EFFECT) if state.playlist else state.look
    record = write_look(look) | {
        "on": state.on,
        "brightness": state.brightness,
        "effect_began": round(now - age, 3),
        "effect_age": round(max(age, 0), 3),
        "fade_style": state.fade_style,
        "colors_text": state.typed_colors or hex_codes(look.colors),
    }
    if isinstance(state.source, Picture):
        # Its paint is on disk already.
        del record["paint"]
        record["picture"] = state.source.name
    elif state.source:
        record["preset"] = state.source.name
    if timer := state.sleep_timer:
        record["sleep_timer"] = {
            "ends": round(timer.wall_time, 3),
            "left": round(timer.wall_time - now, 3),
            "fade": timer.fade,
        }
    if own := state.own_settings:
        colors = LOOK_FIELDS["colors"].write(own.colors)
        record["own_settings"] = own._asdict() | {"colors": colors}
    if state.hides_stream:
        record["hides_stream"] = True
    if not any(look.color):
        color, kelvin = state.last_lit
        record |= {"lit_kelvin": kelvin} if kelvin else {"lit_color": list(color)}
    return record


def _read_record(values: dict[str, Any], now: float) -> Saved:
    # A clock that is behind must not make an effect younger than it was.
    age = max(now - values.pop("effect_began", inf), values.pop("effect_age", 0))
    if (timer := values.pop("sleep_timer", None)) and values.get("on"):
        left = min(timer["ends"] - now, timer["left"])
        values["sleep_timer"] = SleepTimer.starting(_now(), max(left, 0), timer["fade"])
    if values.get("effect") == PIXELS and values.keys().isdisjoint(
        ("paint", "picture")
    ):
        del values["effect"]
    if ("colors" in values) != ("colors_text" in values):
        # Each stands for the other, so they fall back together.
        values.pop("colors", None)
        values.pop("colors_text", None)
    look, lit_kelvin = look_of(values), values.get("lit_kelvin")
    if not look.follow:
        look = look.not_following
    source: Source | None = None
    own = Settings(**values["own_settings"]) if "own_settings" in values else None
    # 2.2.0 wrote both, if a picture was saved while a preset showed.
    if name := values.get("picture"):
        source = Picture(name, look.paint)
    elif name := values.get("preset"):
        source = Preset(name, look.trimmed)
    state = LightState(
        look=look,
        source=source,
        own_settings=own,
        last_lit=(color_of(values.get("lit_color"), lit_kelvin), lit_kelvin),
        **{
            field: values[name] for name, field in _OWN_FIELDS.items() if name in values
        },
    )
    return Saved(state, age)
