"""The fields that a controller's form and a live input's form share."""

from collections.abc import Mapping
from typing import Any, Final

import voluptuous as vol

from homeassistant.const import CONF_PORT, CONF_PROTOCOL

from ..config.entry import read_transport
from ..const import CONF_ENCODING, CONF_UNIVERSE, CONF_UNIVERSE_SIZE
from ..engine.color.curve import Encoding
from ..engine.wire.protocols.transport import (
    ALL_SLOTS,
    LAST_UNIVERSE,
    WHOLE_PIXELS,
    PixelProtocol,
)
from .fields import FormError, dropdown, number_box, read_numbers

FIELDS: Final[dict[Any, Any]] = {
    vol.Required(CONF_PROTOCOL, default=PixelProtocol.DDP.value): dropdown(
        PixelProtocol, CONF_PROTOCOL
    ),
    vol.Optional(CONF_PORT): number_box(),
}
RARE_FIELDS: Final[dict[str, Any]] = {
    CONF_ENCODING: dropdown(Encoding, CONF_ENCODING),
    CONF_UNIVERSE: number_box(),
    CONF_UNIVERSE_SIZE: dropdown((WHOLE_PIXELS, ALL_SLOTS), CONF_UNIVERSE_SIZE),
}
DEFAULTS: Final[dict[str, Any]] = {
    CONF_ENCODING: Encoding.LINEAR.value,
    CONF_UNIVERSE: 1,
    CONF_UNIVERSE_SIZE: str(WHOLE_PIXELS),
}
PORT_LIMITS: Final[dict[str, tuple[int, int]]] = {CONF_PORT: (1, 65_535)}
_LIMITS: Final = PORT_LIMITS | {CONF_UNIVERSE: (1, LAST_UNIVERSE)}


def read_transport_fields(answers: Mapping[str, Any]) -> dict[str, Any]:
    """Return the fields to store. A port that is left out follows the protocol."""
    choices = (CONF_PROTOCOL, CONF_ENCODING, CONF_UNIVERSE_SIZE)
    given = {field: answers[field] for field in choices if field in answers}
    return given | read_numbers(answers, _LIMITS)


def check_universes(
    data: Mapping[str, Any],
    channels: int,
    pixels: int,
    skipped: int = 0,
) -> range:
    """Return the E1.31 universes for some pixels, or raise FormError past the last."""
    universes = read_transport(data).universes(channels, channels * pixels, skipped)
    if universes and universes[-1] > LAST_UNIVERSE:
        raise FormError(
            CONF_UNIVERSE,
            "past_last_universe",
            last=universes[-1],
            highest=LAST_UNIVERSE,
        )
    return universes
