"""Moves a strip to a new wiring, with its options and segments."""

from typing import Any, NamedTuple, Self

from homeassistant.config_entries import ConfigEntry, ConfigEntryState, ConfigSubentry
from homeassistant.core import HomeAssistant, callback

from ..config import options_for_chip, read_chip, read_segment, read_settings
from ..const import CONF_LED_COUNT, CONF_LENGTH
from .fields import FormError, check_idle_current
from .wiring import Wiring, async_check_bus_free


class Rewiring(NamedTuple):
    """A change of wiring that has been checked whole, and not yet applied."""

    entry: ConfigEntry
    wiring: Wiring
    options: dict[str, Any]
    followers: list[ConfigSubentry]

    @classmethod
    @callback
    def async_check(
        cls, hass: HomeAssistant, entry: ConfigEntry, wiring: Wiring
    ) -> Self:
        """Work the change out. Raises FormError."""
        async_check_bus_free(hass, wiring, entry)
        followers = _whole_strip_segments(entry, wiring.data[CONF_LED_COUNT])
        options = options_for_chip(
            entry.options, read_chip(entry.data), read_chip(wiring.data)
        )
        check_idle_current(read_settings(wiring.data, options), CONF_LED_COUNT)
        return cls(entry, wiring, options, followers)

    @callback
    def async_apply(self, hass: HomeAssistant) -> None:
        """Change the entry and the segments that follow it, with one reload."""
        entries, entry, wiring = hass.config_entries, self.entry, self.wiring
        # A loaded entry reloads through its update listener.
        needs_reload = entry.state is not ConfigEntryState.LOADED
        entries.async_update_entry(
            entry, data=wiring.data, options=self.options, unique_id=wiring.bus_id
        )
        length = {CONF_LENGTH: wiring.data[CONF_LED_COUNT]}
        for segment in self.followers:
            entries.async_update_subentry(entry, segment, data=segment.data | length)
        if needs_reload:
            entries.async_schedule_reload(entry.entry_id)


def _whole_strip_segments(entry: ConfigEntry, led_count: int) -> list[ConfigSubentry]:
    """Return the segments that follow a new count. Refuse one that cuts any other."""
    whole, cut = [], []
    for subentry in entry.subentries.values():
        segment = read_segment(subentry.data)
        if segment.length == entry.data[CONF_LED_COUNT]:
            if segment.width and led_count % segment.width:
                raise FormError(
                    CONF_LED_COUNT,
                    "breaks_matrix",
                    segment=subentry.title,
                    width=segment.width,
                )
            whole.append(subentry)
        elif segment.end > led_count:
            cut.append(subentry.title)
    if cut:
        raise FormError(CONF_LED_COUNT, "cuts_segments", segments=", ".join(cut))
    return whole
