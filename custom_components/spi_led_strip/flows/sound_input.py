"""Adding and editing a sound input."""

from collections.abc import Mapping
from typing import Any, ClassVar, override

import voluptuous as vol

from homeassistant.const import CONF_NAME, CONF_PORT
from homeassistant.helpers.selector import TextSelector

from ..config.entry import read_sound_source
from ..engine.wire.protocols.audio_sync import SoundSource
from . import listening
from .fields import number_box, read_numbers
from .subentry import SubentryFlow
from .transport_fields import PORT_LIMITS


class SoundInputFlow(SubentryFlow):
    """The form of a sound input."""

    limit = 1
    too_many = "one_sound_input"
    schema = vol.Schema(
        {
            vol.Required(CONF_NAME): TextSelector(),
            vol.Required(CONF_PORT, default=SoundSource.port): number_box(),
            **{vol.Optional(k): box for k, box in listening.ADDRESS_FIELDS.items()},
        }
    )
    sections: ClassVar[dict[str, dict[str, Any]]] = {}
    defaults: ClassVar[dict[str, Any]] = {}

    @override
    async def _async_read(self, answers: Mapping[str, Any]) -> dict[str, Any]:
        data = read_numbers(answers, PORT_LIMITS) | listening.read_addresses(answers)
        await listening.async_check_port(self, read_sound_source(data).endpoint)
        return data
