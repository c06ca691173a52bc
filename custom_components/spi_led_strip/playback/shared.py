"""The one place for what outlives a config entry, or belongs to all of them."""

import asyncio
from collections.abc import Awaitable, Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, Final

from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback
from homeassistant.util.hass_dict import HassKey

from ..call_order import CallOrder
from ..const import DOMAIN
from ..engine.wire.inputs.ports import Ports
from .handover import Handover

# Takes a form's fields. Returns a state for the form to show, and how to unsubscribe.
type SubscribeToPreview = Callable[
    [Mapping[str, Any]], tuple[dict[str, Any], CALLBACK_TYPE]
]


@dataclass(slots=True)
class Shared:
    """The integration's data, apart from that of running strips."""

    call_order: CallOrder = field(default_factory=CallOrder)
    # Held while the films of a card's effect picker are drawn.
    drawing_films: asyncio.Lock = field(default_factory=asyncio.Lock)
    # The UDP ports, which live inputs of different strips may share.
    ports: Ports = field(default_factory=Ports)
    # By entry id, for the strips that have been stopped and not started again.
    handovers: dict[str, Handover] = field(default_factory=dict)
    # By entry id: ends the search for a bus that was missing at setup.
    bus_searches: dict[str, CALLBACK_TYPE] = field(default_factory=dict)
    # The devices on which a stopped player still hangs.
    hung_devices: set[str] = field(default_factory=set)
    # By bus id: ends the color test that a form is running there.
    color_tests: dict[str, Callable[[], Awaitable[None]]] = field(default_factory=dict)
    # By flow id, for the open forms whose strip follows their fields.
    flow_previews: dict[str, SubscribeToPreview] = field(default_factory=dict)


_KEY: Final[HassKey[Shared]] = HassKey(DOMAIN)


@callback
def async_get_shared(hass: HomeAssistant) -> Shared:
    """Return the data. The first form needs it before the integration is set up."""
    if _KEY not in hass.data:
        hass.data[_KEY] = Shared()
    return hass.data[_KEY]
