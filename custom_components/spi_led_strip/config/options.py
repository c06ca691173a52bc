"""The table of a strip's options, from which the form and the diagnostics are made.

A new option needs one row here, and the code that reads it from `StripConfig.options`.
"""

from collections.abc import Mapping, Sequence
from enum import Enum, StrEnum, auto
from typing import Any, Final, NamedTuple

from homeassistant.const import (
    UnitOfElectricCurrent,
    UnitOfElectricPotential,
    UnitOfFrequency,
    UnitOfTemperature,
    UnitOfTime,
)

from ..const import MAX_TRANSITION, MAX_WHITE_KELVIN, MIN_KELVIN
from ..engine.color.converter import COLD, RGB, WARM
from ..engine.color.correction import MAX_TRIM, ColorProfile
from ..engine.color.curve import Curve
from ..engine.render_settings import TOP_LEVEL, Dimming
from ..engine.wire.chips import Chip

# These are stored, and typed by programs, so they never change.
CONF_TRANSITION: Final = "transition"
CONF_MAX_CURRENT: Final = "max_current_ma"
CONF_ON_START: Final = "on_start"
CONF_ON_STOP: Final = "on_stop"
CONF_COLOR_ORDER: Final = "color_order"
CONF_ZONE_ORDER: Final = "zone_order"
CONF_WHITE_BALANCE: Final = "white_balance"
CONF_CURVE: Final = "curve"
CONF_DIMMING: Final = "dimming"
CONF_MAX_LEVEL: Final = "max_level"
CONF_CLOCK: Final = "clock_hz"
CONF_MAX_FPS: Final = "max_fps"
CONF_COLOR_PROFILE: Final = "color_profile"
CONF_GREEN_TRIM: Final = "green_trim"
CONF_BLUE_TRIM: Final = "blue_trim"
CONF_LOWEST_VALUE: Final = "lowest_value"
CONF_DITHERING: Final = "dithering"
CONF_WHITE_KELVIN: Final = "white_kelvin"
CONF_COLD_KELVIN: Final = "cold_kelvin"
CONF_SUPPLY_VOLTS: Final = "supply_volts"
CONF_CHANNEL_MA: Final = "channel_ma"
CONF_POWER_SWITCH: Final = "power_switch"
CONF_POWER_ON_DELAY: Final = "power_on_delay"
CONF_POWER_OFF_DELAY: Final = "power_off_delay"
SECTION_LEDS: Final = "leds"
SECTION_POWER: Final = "power"

CURRENT_LIMITS: Final = (0, 1_000_000)
TRIM_LIMITS: Final = (-MAX_TRIM, MAX_TRIM)
# Slower, and the longest frame would count as a hung write.
_MIN_CLOCK_HZ: Final = 100_000


class OnStart(StrEnum):
    """What the segments do when Home Assistant starts."""

    RESTORE = "restore"
    OFF = "off"
    ON = "on"


class OnStop(StrEnum):
    """What the strip does when Home Assistant stops."""

    OFF = "off"
    KEEP = "keep"


class Widget(Enum):
    """How the form asks for an option."""

    NUMBER = auto()
    SLIDER = auto()
    CHECKBOX = auto()
    DROPDOWN = auto()
    TEXT = auto()
    COLOR = auto()
    SWITCH_ENTITY = auto()


class Option(NamedTuple):
    """One option, as it is for one chip."""

    # The value for an entry that leaves the option out.
    default: Any
    widget: Widget = Widget.NUMBER
    # Whether the chip has the option at all.
    applies: bool = True
    # The collapsed section that holds it, if any.
    section: str | None = None
    # The lowest and the highest number. If the lowest is an int, so is the value.
    limits: tuple[float, float] | None = None
    # Whether a number past those has the error `invalid_<name>`, or `out_of_range`.
    has_own_error: bool = True
    unit: str | None = None
    choices: Sequence[str] = ()
    # A better value than the default, which older strips keep so as to look the same.
    for_new_strips: Any = None
    # A program that was written before the option leaves it out, and it then stays.
    is_kept_unless_given: bool = False
    # With the linear curve it has its default, since values reach the wire as given.
    needs_perceptual_curve: bool = False


def option_table(chip: Chip) -> dict[str, Option]:
    """Return every option by name, in the order of the form."""
    leds, seconds = chip.leds, UnitOfTime.SECONDS
    has_colors, has_two_whites = RGB in leds.emitters, COLD in leds.emitters
    # The columns that the options for correcting light share.
    correction: dict[str, Any] = {
        "section": SECTION_LEDS,
        "is_kept_unless_given": True,
        "needs_perceptual_curve": True,
    }
    trim = Option(0, Widget.SLIDER, has_colors, limits=TRIM_LIMITS, **correction)
    return {
        CONF_TRANSITION: Option(0.3, limits=(0.0, MAX_TRANSITION), unit=seconds),
        CONF_MAX_CURRENT: Option(
            0,
            limits=CURRENT_LIMITS,
            has_own_error=False,
            unit=UnitOfElectricCurrent.MILLIAMPERE,
        ),
        CONF_ON_START: _one_of(OnStart.RESTORE),
        CONF_ON_STOP: _one_of(OnStop.OFF),
        CONF_COLOR_ORDER: Option(
            chip.color_order,
            # Five or six letters have too many orders for a list.
            Widget.DROPDOWN if chip.is_streamed_as_pixels else Widget.TEXT,
            applies=chip.zones == 1,
            choices=chip.color_orders if chip.is_streamed_as_pixels else (),
        ),
        CONF_ZONE_ORDER: Option(chip.color_order, Widget.TEXT, applies=chip.zones > 1),
        CONF_WHITE_BALANCE: Option([255, 255, 255], Widget.COLOR, applies=has_colors),
        CONF_CURVE: _one_of(Curve.PERCEPTUAL),
        CONF_DIMMING: _one_of(Dimming.GLOBAL, applies=leds.has_level),
        CONF_MAX_LEVEL: Option(
            chip.default_max_level,
            applies=leds.has_level,
            limits=(leds.min_level, TOP_LEVEL),
            has_own_error=False,
        ),
        CONF_CLOCK: Option(
            chip.waveform.clock_hz if chip.waveform else chip.default_clock_hz,
            applies=chip.clocked,
            limits=(_MIN_CLOCK_HZ, chip.max_clock_hz),
            has_own_error=False,
            unit=UnitOfFrequency.HERTZ,
        ),
        CONF_MAX_FPS: Option(60, limits=(1, 240), has_own_error=False, unit="fps"),
        CONF_COLOR_PROFILE: _one_of(
            ColorProfile.NONE,
            applies=has_colors,
            for_new_strips=ColorProfile.TYPICAL.value,
            **correction,
        ),
        CONF_GREEN_TRIM: trim,
        CONF_BLUE_TRIM: trim,
        CONF_LOWEST_VALUE: Option(
            1,
            applies=not leds.has_level,
            limits=(1, 16),
            for_new_strips=chip.lowest_value,
            **correction,
        ),
        CONF_DITHERING: Option(True, Widget.CHECKBOX, section=SECTION_LEDS),
        CONF_WHITE_KELVIN: Option(
            2700 if has_two_whites else None,
            applies=WARM in leds.emitters,
            # Two whites are what such a strip is about, so they are not hidden away.
            section=None if has_two_whites else SECTION_LEDS,
            limits=(MIN_KELVIN, MAX_WHITE_KELVIN),
            unit=UnitOfTemperature.KELVIN,
        ),
        CONF_COLD_KELVIN: Option(
            6500,
            applies=has_two_whites,
            limits=(MIN_KELVIN, MAX_WHITE_KELVIN),
            unit=UnitOfTemperature.KELVIN,
        ),
        CONF_SUPPLY_VOLTS: Option(
            leds.supply_volts,
            section=SECTION_LEDS,
            limits=(1.0, 60),
            unit=UnitOfElectricPotential.VOLT,
        ),
        CONF_CHANNEL_MA: Option(
            leds.channel_ma,
            section=SECTION_LEDS,
            limits=(0.1, 1000),
            unit=UnitOfElectricCurrent.MILLIAMPERE,
        ),
        CONF_POWER_SWITCH: Option(None, Widget.SWITCH_ENTITY, section=SECTION_POWER),
        CONF_POWER_ON_DELAY: Option(
            0.5, section=SECTION_POWER, limits=(0.0, 30), unit=seconds
        ),
        CONF_POWER_OFF_DELAY: Option(
            30, section=SECTION_POWER, limits=(0.0, 3600), unit=seconds
        ),
    }


def options_of(chip: Chip) -> dict[str, Option]:
    """Return the options that apply to a chip."""
    return {name: row for name, row in option_table(chip).items() if row.applies}


def default_options(chip: Chip) -> dict[str, Any]:
    """Return the value of every option that an entry leaves out."""
    return {name: row.default for name, row in option_table(chip).items()}


def new_strip_options(chip: Chip) -> dict[str, Any]:
    """Return the options that a new strip is given."""
    return {
        name: row.for_new_strips
        for name, row in options_of(chip).items()
        if row.for_new_strips is not None
    }


def effective_options(chip: Chip, given: Mapping[str, Any]) -> dict[str, Any]:
    """Return the value that every option has, given those that an entry stores."""
    is_linear = given.get(CONF_CURVE) == Curve.LINEAR
    return {
        name: row.default
        if is_linear and row.needs_perceptual_curve
        else given.get(name, row.default)
        for name, row in option_table(chip).items()
    }


def order_option(chip: Chip) -> str:
    """Return the name of the option that says what each of a chip's bytes lights."""
    return CONF_ZONE_ORDER if chip.zones > 1 else CONF_COLOR_ORDER


def _one_of(default: StrEnum, **columns: Any) -> Option:
    """Return the row of a choice among an enum's members."""
    return Option(
        default.value, Widget.DROPDOWN, choices=list(type(default)), **columns
    )
