"""The one `PresetStore` of a Home Assistant, and word of its changes."""

from typing import Final

from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.singleton import singleton
from homeassistant.util.signal_type import SignalType

from .const import DOMAIN
from .storage.presets import PresetStore

# Sent once a change is on disk, or has been undone.
PRESETS_CHANGED: Final = SignalType[()](f"{DOMAIN}_presets_changed")


@callback
@singleton(f"{DOMAIN}_presets")
def async_get_presets(hass: HomeAssistant) -> PresetStore:
    """Return the home's presets and playlists, which the integration's setup reads."""
    return PresetStore(hass)
