"""The one instance of the engine's `Host`, which all strips share."""

from functools import partial

from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.singleton import singleton

from ..const import DOMAIN
from ..engine.host import Host
from .mdns import resolve_name


@callback
@singleton(f"{DOMAIN}_host")
def async_get_host(hass: HomeAssistant) -> Host:
    """Return the ports and buses that all strips share."""
    return Host(partial(resolve_name, hass))
