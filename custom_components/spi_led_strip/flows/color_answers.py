"""The color test's questions, and the color order that follows from the answers."""

from collections.abc import Mapping
from typing import Any, Final

import voluptuous as vol

from homeassistant.helpers.selector import SelectSelector, SelectSelectorConfig

from ..config.options import CONF_ZONE_ORDER
from ..const import CONF_COLOR
from ..engine.color.converter import COLD, RGB, WARM
from ..engine.wire.chips import UNUSED, Chip
from .fields import dropdown

_NOTHING: Final = "nothing"
_LETTERS: Final = {
    "red": "r",
    "green": "g",
    "blue": "b",
    "white": WARM,
    "warm_white": WARM,
    "cold_white": COLD,
    _NOTHING: UNUSED,
}


class ColorAnswers:
    """The color that the user has named for each of a chip's bytes so far."""

    def __init__(self, chip: Chip) -> None:
        """Start with no answer."""
        self._letters = ""
        self._chip = chip

    @property
    def count(self) -> int:
        """Return the number of answers, which is the index of the next byte to test."""
        return len(self._letters)

    @property
    def schema(self) -> Any:
        """Return the fields of a step."""
        chip = self._chip
        # White is offered on color chips too, since a slow clock makes them white.
        left_out = {"warm_white", "cold_white"} if chip.is_streamed_as_pixels else set()
        if COLD in chip.leds.emitters:
            left_out.add("white")
        if RGB not in chip.leds.emitters:
            left_out |= {"red", "green", "blue"}
        offered = [answer for answer in _LETTERS if answer not in left_out]
        fields: dict[Any, Any] = {
            # Or the frontend would open with the first answer chosen.
            vol.Required(
                CONF_COLOR, description={"suggested_value": ""}
            ): SelectSelector(
                SelectSelectorConfig(options=offered, translation_key=CONF_COLOR)
            )
        }
        if chip.zones > 1:
            fields[vol.Optional(CONF_ZONE_ORDER, default=chip.color_order)] = dropdown(
                chip.color_orders, CONF_ZONE_ORDER
            )
        return vol.Schema(fields)

    @property
    def order(self) -> str | None:
        """Return the chip's order, once the answers leave no doubt about it."""
        fitting = [
            each for each in self._chip.color_orders if each.startswith(self._letters)
        ]
        # After two colors, an RGBW chip's white is taken to be last.
        has_two_colors = len(self._letters.replace(WARM, "")) > 1
        if len(fitting) == 1 or (self._chip.is_streamed_as_pixels and has_two_colors):
            return fitting[0]
        return None

    def shows_fault(self, answer: Mapping[str, Any]) -> bool:
        """Return whether an answer is one that a working strip cannot give."""
        letter = _LETTERS[answer[CONF_COLOR]]
        if self._chip.zones > 1:
            return letter == UNUSED
        is_dark_again = letter == UNUSED and UNUSED in self._letters
        return is_dark_again or letter not in self._chip.color_order

    def add(self, answer: Mapping[str, Any]) -> bool:
        """Record an answer. A duplicate clears all answers, and returns False."""
        letters = answer.get(CONF_ZONE_ORDER) or _LETTERS[answer[CONF_COLOR]]
        is_new = letters not in self._letters
        # Either of the two may have been the wrong one.
        self._letters = self._letters + letters if is_new else ""
        return is_new
