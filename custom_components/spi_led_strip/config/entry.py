"""Converts a config entry's data, options and subentries into engine settings."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from enum import StrEnum
from typing import Any, NamedTuple, Self

import numpy as np

from homeassistant.config_entries import ConfigEntry, ConfigSubentry
from homeassistant.const import CONF_DEVICE, CONF_HOST, CONF_PORT, CONF_PROTOCOL

from ..const import (
    CONF_CHIP,
    CONF_ENCODING,
    CONF_FIRST_CHANNEL,
    CONF_FOLLOW_STREAM,
    CONF_LED_COUNT,
    CONF_LENGTH,
    CONF_LISTEN_ON,
    CONF_MIRROR,
    CONF_REVERSE,
    CONF_RGBW,
    CONF_SENDER,
    CONF_START,
    CONF_UNIVERSE,
    CONF_UNIVERSE_SIZE,
    CONF_WHEN_OFF,
    SUBENTRY_LIVE_INPUT,
    SUBENTRY_SEGMENT,
    SUBENTRY_SOUND_INPUT,
)
from ..engine.color.converter import COLD, WARM
from ..engine.color.correction import ColorProfile, Correction
from ..engine.color.curve import Curve, Encoding
from ..engine.layout import Layout
from ..engine.pixels.pixel_map import PixelMap
from ..engine.render_settings import Dimming
from ..engine.wire.chips import CHIPS, MAX_LEDS, Chip
from ..engine.wire.inputs.live import LiveInput
from ..engine.wire.outputs import NETWORK
from ..engine.wire.protocols.audio_sync import SoundSource
from ..engine.wire.protocols.transport import (
    Destination,
    Endpoint,
    InputSource,
    PixelProtocol,
    Transport,
)
from ..engine.wire.settings import PlayerSettings
from .emitters import Emitters
from .options import (
    CONF_BLUE_TRIM,
    CONF_CHANNEL_MA,
    CONF_CLOCK,
    CONF_COLD_KELVIN,
    CONF_COLOR_PROFILE,
    CONF_CURVE,
    CONF_DIMMING,
    CONF_DITHERING,
    CONF_GREEN_TRIM,
    CONF_LOWEST_VALUE,
    CONF_MAX_CURRENT,
    CONF_MAX_FPS,
    CONF_MAX_LEVEL,
    CONF_ON_STOP,
    CONF_POWER_OFF_DELAY,
    CONF_POWER_ON_DELAY,
    CONF_POWER_SWITCH,
    CONF_SUPPLY_VOLTS,
    CONF_TRANSITION,
    CONF_WHITE_BALANCE,
    CONF_WHITE_KELVIN,
    OnStop,
    effective_options,
    order_option,
)
from .shape import Shape


class WhenOff(StrEnum):
    """What a controller is sent while its strip is off."""

    HOLD = "hold"
    RELEASE = "release"


class PowerConfig(NamedTuple):
    """The switch that feeds a strip, and the seconds to wait around its light."""

    switch: str | None
    on_delay: float
    off_delay: float


@dataclass(frozen=True, kw_only=True)
class StripConfig(Layout):
    """A config entry as the engine's layout, with what only Home Assistant needs.

    The keys of the segments and inputs are their subentry ids.
    """

    # The entry's data. A change to it needs a reload.
    wiring: Mapping[str, Any]
    # The value of every option, by its name in the table of options.
    options: Mapping[str, Any]
    emitters: Emitters
    power: PowerConfig
    # What each segment's pixel map was made from.
    shapes: Mapping[str, Shape]

    @classmethod
    def from_entry(
        cls, entry: ConfigEntry, options: Mapping[str, Any] | None = None
    ) -> Self:
        """Read an entry and its subentries, with its own options or with others."""
        options = effective_options(read_chip(entry.data), options or entry.options)
        segments = subentries_of(entry, SUBENTRY_SEGMENT)
        inputs = subentries_of(entry, SUBENTRY_LIVE_INPUT)
        sound_inputs = subentries_of(entry, SUBENTRY_SOUND_INPUT)
        shapes = {key: Shape.from_data(data) for key, data in segments.items()}
        pixel_maps = {key: shape.pixel_map for key, shape in shapes.items()} | {
            key: Shape.from_data(data).pixel_map for key, data in inputs.items()
        }
        return cls(
            settings=replace(
                read_settings(entry.data, options),
                bare_leds=_bare_leds(pixel_maps.values()),
            ),
            wiring=entry.data,
            options=options,
            emitters=read_emitters(read_chip(entry.data), options),
            transition=options[CONF_TRANSITION],
            power=PowerConfig(
                options[CONF_POWER_SWITCH],
                options[CONF_POWER_ON_DELAY],
                options[CONF_POWER_OFF_DELAY],
            ),
            shapes=shapes,
            segments={key: pixel_maps[key] for key in segments},
            live_inputs={
                key: LiveInput(
                    pixel_maps[key],
                    read_source(data),
                    data.get(CONF_FOLLOW_STREAM, False),
                )
                for key, data in inputs.items()
            },
            sound_inputs={
                key: read_sound_source(data) for key, data in sound_inputs.items()
            },
        )


def subentries_of(entry: ConfigEntry, kind: str) -> dict[str, Mapping[str, Any]]:
    """Return the data of an entry's subentries of one type, by their ids."""
    return {
        key: subentry.data
        for key, subentry in entry.subentries.items()
        if subentry.subentry_type == kind
    }


def endpoints_of(entry: ConfigEntry) -> dict[str, Endpoint]:
    """Return where each of an entry's inputs listens, by its subentry id."""
    readers: dict[str, Callable[[Mapping[str, Any]], InputSource | SoundSource]] = {
        SUBENTRY_LIVE_INPUT: read_source,
        SUBENTRY_SOUND_INPUT: read_sound_source,
    }
    return {
        key: read(data).endpoint
        for kind, read in readers.items()
        for key, data in subentries_of(entry, kind).items()
    }


def lights_of(entry: ConfigEntry) -> dict[str, ConfigSubentry]:
    """Return the subentries that have a light on the strip, by their ids."""
    kinds = (SUBENTRY_SEGMENT, SUBENTRY_LIVE_INPUT)
    return {
        k: each for k, each in entry.subentries.items() if each.subentry_type in kinds
    }


def read_emitters(chip: Chip, options: Mapping[str, Any]) -> Emitters:
    """Return a chip's emitters, with the temperatures that the options give them."""
    options = effective_options(chip, options)
    names = {WARM: CONF_WHITE_KELVIN, COLD: CONF_COLD_KELVIN}
    kelvins = (options[names[each]] for each in chip.leds.emitters if each in names)
    return Emitters(chip.leds.emitters, tuple(filter(None, kelvins)))


def read_chip(data: Mapping[str, Any]) -> Chip:
    """Return an entry's chip, or its 8-bit variant if it is on the network."""
    chip = CHIPS[data[CONF_CHIP]]
    return chip.remote() if data[CONF_DEVICE] == NETWORK else chip


def read_transport(data: Mapping[str, Any]) -> Transport:
    """Return a stream's protocol, port, encoding and universes, with defaults."""
    protocol = PixelProtocol(data.get(CONF_PROTOCOL, PixelProtocol.DDP))
    return Transport(
        protocol=protocol,
        port=data.get(CONF_PORT, protocol.default_port),
        encoding=Encoding(data.get(CONF_ENCODING, Transport.encoding)),
        universe=data.get(CONF_UNIVERSE, Transport.universe),
        universe_size=int(data.get(CONF_UNIVERSE_SIZE, Transport.universe_size)),
    )


def read_destination(data: Mapping[str, Any]) -> Destination:
    """Return the controller of a strip on the network."""
    return Destination(
        host=data[CONF_HOST],
        transport=read_transport(data),
        releases=data.get(CONF_WHEN_OFF) == WhenOff.RELEASE,
    )


def read_source(data: Mapping[str, Any]) -> InputSource:
    """Return the address, protocol and channels on which a live input listens."""
    return InputSource(
        transport=read_transport(data),
        first_channel=data.get(CONF_FIRST_CHANNEL, InputSource.first_channel),
        channels=4 if data.get(CONF_RGBW) else 3,
        sender=data.get(CONF_SENDER, ""),
        listen_on=data.get(CONF_LISTEN_ON, ""),
    )


def read_sound_source(data: Mapping[str, Any]) -> SoundSource:
    """Return the port and addresses on which a sound input listens."""
    return SoundSource(
        port=data.get(CONF_PORT, SoundSource.port),
        sender=data.get(CONF_SENDER, ""),
        listen_on=data.get(CONF_LISTEN_ON, ""),
    )


def read_settings(
    data: Mapping[str, Any], options: Mapping[str, Any]
) -> PlayerSettings:
    """Return the settings that an entry's data and options stand for."""
    chip = read_chip(data)
    destination = read_destination(data) if CONF_HOST in data else None
    options = effective_options(chip, options)
    return PlayerSettings(
        device=data[CONF_DEVICE],
        chip=chip,
        leds=replace(
            chip.leds,
            supply_volts=options[CONF_SUPPLY_VOLTS],
            channel_ma=options[CONF_CHANNEL_MA],
        ),
        led_count=data[CONF_LED_COUNT],
        color_order=options[order_option(chip)],
        clock_hz=options[CONF_CLOCK],
        max_level=options[CONF_MAX_LEVEL],
        dimming=Dimming(options[CONF_DIMMING]),
        curve=Curve(options[CONF_CURVE]),
        dithering=options[CONF_DITHERING],
        lowest_value=options[CONF_LOWEST_VALUE],
        white_balance=tuple(options[CONF_WHITE_BALANCE]),
        whites=read_emitters(chip, options).white_colors,
        correction=Correction(
            ColorProfile(options[CONF_COLOR_PROFILE]),
            options[CONF_GREEN_TRIM],
            options[CONF_BLUE_TRIM],
        ),
        max_current_ma=options[CONF_MAX_CURRENT],
        encoding=destination.transport.encoding if destination else Encoding.LINEAR,
        destination=destination,
        max_fps=options[CONF_MAX_FPS],
        keeps_light=options[CONF_ON_STOP] == OnStop.KEEP,
    )


def whole_strip_segment(led_count: int) -> dict[str, Any]:
    """Return the subentry data of a segment over every LED."""
    return {
        CONF_START: 0,
        CONF_LENGTH: led_count,
        CONF_REVERSE: False,
        CONF_MIRROR: False,
    }


def _bare_leds(pixel_maps: Iterable[PixelMap]) -> tuple[tuple[int, int], ...]:
    """Return the start and the end of each run of LEDs that belong to a matrix."""
    is_bare = np.zeros(MAX_LEDS, np.bool_)
    for matrix in (each for each in pixel_maps if each.is_matrix):
        is_bare[matrix.shown_leds] = True
    edges = np.flatnonzero(np.diff(is_bare, prepend=False, append=False))
    return tuple((int(start), int(end)) for start, end in edges.reshape(-1, 2))
