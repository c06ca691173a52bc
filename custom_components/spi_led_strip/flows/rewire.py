"""Applies a new device, chip or LED count to an entry, its options and its segments."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, NamedTuple, Self

from homeassistant.config_entries import ConfigEntry, ConfigEntryState
from homeassistant.core import HomeAssistant, callback

from ..config.entry import lights_of, read_chip, read_settings
from ..config.options import (
    CONF_CLOCK,
    CONF_COLD_KELVIN,
    CONF_COLOR_ORDER,
    CONF_MAX_LEVEL,
    CONF_WHITE_KELVIN,
    default_options,
    new_strip_options,
    options_of,
)
from ..config.shape import Shape
from ..const import CONF_KEEPS_LENGTH, CONF_LED_COUNT, CONF_LENGTH
from ..engine.wire.chips import Chip
from .fields import FormError, check_idle_current
from .shape import check_shape_fits
from .wiring import Wiring, async_check_bus_free


class Rewiring(NamedTuple):
    """A change of wiring that has been checked whole, and not yet applied."""

    entry: ConfigEntry
    wiring: Wiring
    options: dict[str, Any]
    # The new data of the subentries that change, by their ids.
    subentries: dict[str, Mapping[str, Any]]

    @classmethod
    @callback
    def async_check(
        cls, hass: HomeAssistant, entry: ConfigEntry, wiring: Wiring
    ) -> Self:
        """Validate the change and compute the new options and subentries."""
        async_check_bus_free(hass, wiring, entry)
        subentries = _resized_subentries(entry, wiring.data[CONF_LED_COUNT])
        options = _options_for_chip(
            entry.options, read_chip(entry.data), read_chip(wiring.data)
        )
        check_idle_current(read_settings(wiring.data, options), CONF_LED_COUNT)
        return cls(entry, wiring, options, subentries)

    @callback
    def async_apply(self, hass: HomeAssistant) -> None:
        """Change the entry and the segments that follow it, with one reload."""
        entries, entry, wiring = hass.config_entries, self.entry, self.wiring
        # A loaded entry reloads through its update listener.
        needs_reload = entry.state is not ConfigEntryState.LOADED
        entries.async_update_entry(
            entry, data=wiring.data, options=self.options, unique_id=wiring.bus_id
        )
        for key, data in self.subentries.items():
            entries.async_update_subentry(entry, entry.subentries[key], data=data)
        if needs_reload:
            entries.async_schedule_reload(entry.entry_id)


def _resized_subentries(
    entry: ConfigEntry, led_count: int
) -> dict[str, Mapping[str, Any]]:
    """Return the subentries that a new count changes. Refuse one that cuts any."""
    changed: dict[str, Mapping[str, Any]] = {}
    cut = []
    for key, subentry in lights_of(entry).items():
        data, shape = subentry.data, Shape.from_data(subentry.data)
        is_whole = shape.length == entry.data[CONF_LED_COUNT]
        if is_whole and not (shape.is_fixed or data.get(CONF_KEEPS_LENGTH)):
            try:
                check_shape_fits(replace(shape, length=led_count))
            except FormError as err:
                raise FormError(
                    CONF_LED_COUNT, "breaks_shape", segment=subentry.title
                ) from err
            changed[key] = data | {CONF_LENGTH: led_count}
        elif shape.last_led >= led_count:
            cut.append(subentry.title)
        elif shape.start + shape.length > led_count:
            # It loses only LEDs that its map leaves out.
            changed[key] = data | {CONF_LENGTH: led_count - shape.start}
        elif shape.length == led_count:
            # It covers the whole strip only by chance, and must not grow with it.
            changed[key] = data | {CONF_KEEPS_LENGTH: True}
    if cut:
        raise FormError(CONF_LED_COUNT, "cuts_segments", segments=", ".join(cut))
    return changed


def _options_for_chip(
    options: Mapping[str, Any], old: Chip, new: Chip
) -> dict[str, Any]:
    """Return the options to keep when a strip's chip changes.

    One that the user changed stays, as far as the new chip allows. One at the old
    chip's default is dropped, and so follows the new chip's.
    """
    if new == old:
        return dict(options)
    defaults = default_options(old)
    kept = {name: value for name, value in options.items() if value != defaults[name]}
    if new.name != old.name:
        kept |= _options_for_new_leds({**defaults, **options}, old, new)
    if new.leds.emitters != old.leds.emitters:
        # They describe the old strip's whites, and may not suit the new one's.
        kept.pop(CONF_WHITE_KELVIN, None)
        kept.pop(CONF_COLD_KELVIN, None)
    if (order := kept.pop(CONF_COLOR_ORDER, None)) and (
        order := _order_for_chip(order, old, new)
    ):
        kept[CONF_COLOR_ORDER] = order
    for name, lowest, highest in (
        (CONF_MAX_LEVEL, new.leds.min_level, new.default_max_level),
        (CONF_CLOCK, 0, new.max_clock_hz),
    ):
        if name in kept:
            kept[name] = min(max(kept[name], lowest), highest)
    return {name: kept[name] for name in options_of(new) if name in kept}


def _options_for_new_leds(
    options: Mapping[str, Any], old: Chip, new: Chip
) -> dict[str, Any]:
    """Return a new strip's options, except where the old strip had its own values."""
    before = new_strip_options(old)
    return {
        name: value
        for name, value in new_strip_options(new).items()
        if name not in before or options[name] == before[name]
    }


def _order_for_chip(order: str, old: Chip, chip: Chip) -> str | None:
    """Convert a color order to a new chip, or return None if it does not carry over.

    Between RGB and RGBW, white is taken out, or put where the new chip has it.
    """
    if not (old.is_streamed_as_pixels and chip.is_streamed_as_pixels):
        return order if order in chip.color_orders else None
    if old.is_remote != chip.is_remote:
        # A controller reorders these colors itself.
        return None
    if len(order) == len(chip.color_order):
        return order
    before, white, _ = chip.color_order.partition("w")
    colors = order.replace("w", "")
    return colors[: len(before)] + white + colors[len(before) :]
