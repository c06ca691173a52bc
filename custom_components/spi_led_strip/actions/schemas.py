"""The fields of each action, with their validators."""

from typing import Any, Final

import voluptuous as vol

from homeassistant.components.light import (
    ATTR_BRIGHTNESS,
    ATTR_BRIGHTNESS_PCT,
    ATTR_COLOR_TEMP_KELVIN,
    ATTR_EFFECT,
    ATTR_RGB_COLOR,
    ATTR_TRANSITION,
)
from homeassistant.const import ATTR_ID, ATTR_NAME
from homeassistant.helpers import config_validation as cv

from ..const import (
    ATTR_ATTRIBUTE,
    ATTR_COLORS,
    ATTR_COLORS_FROM,
    ATTR_DURATION,
    ATTR_EFFECTS,
    ATTR_FADE,
    ATTR_FADE_STYLE,
    ATTR_FIT,
    ATTR_FOLLOW,
    ATTR_HOLD,
    ATTR_IMAGES,
    ATTR_LOOK,
    ATTR_MEDIA,
    ATTR_PIXELS,
    ATTR_REPEAT,
    ATTR_SHUFFLE,
    ATTR_SOURCE,
    ATTR_SPEED,
    ATTR_START,
    ATTR_STRETCH,
    ATTR_TEXT,
    DAY_SECONDS,
    LOWEST_TYPED_KELVIN,
    MAX_TRANSITION,
    MAX_WHITE_KELVIN,
)
from ..engine.model.state import MAX_BRIGHTNESS
from ..engine.wire.chips import MAX_LEDS
from ..images.sources import entity_source, media_address
from ..parsing import validators
from ..parsing.colors import parse_color, parse_colors
from ..parsing.look_fields import LOOK_FIELDS
from ..parsing.names import alert_id, fade_style_name, fit_name, saved_name
from ..parsing.range_text import pixel_ranges

# Validators, by the markers of their fields.
type FieldSchemas = dict[Any, Any]

_TRANSITION: Final = validators.seconds(ATTR_TRANSITION, 0, MAX_TRANSITION)
_ALERT_SECONDS: Final = validators.seconds(ATTR_DURATION, 0.1, 3600)
# What an effect's name means depends on the light, so the command checks it.
_EFFECT: Final[FieldSchemas] = {vol.Optional(ATTR_EFFECT): cv.match_all}
_COLOR: Final[FieldSchemas] = {
    vol.Optional(ATTR_RGB_COLOR): parse_color,
    vol.Optional(ATTR_COLOR_TEMP_KELVIN): validators.rounded(
        ATTR_COLOR_TEMP_KELVIN, LOWEST_TYPED_KELVIN, MAX_WHITE_KELVIN
    ),
}


def _brightness(lowest: int) -> FieldSchemas:
    """Return the fields for a brightness in its two forms."""
    return {
        vol.Optional(ATTR_BRIGHTNESS_PCT): validators.number(
            ATTR_BRIGHTNESS_PCT, lowest, 100
        ),
        vol.Optional(ATTR_BRIGHTNESS): validators.rounded(
            ATTR_BRIGHTNESS, lowest, MAX_BRIGHTNESS
        ),
    }


NAME: Final[FieldSchemas] = {vol.Required(ATTR_NAME): saved_name}
ALERT_ID: Final[FieldSchemas] = {vol.Optional(ATTR_ID): alert_id}
SET_EFFECT: Final[FieldSchemas] = {
    **_EFFECT,
    **{
        vol.Optional(name): field.parse
        for name, field in LOOK_FIELDS.items()
        if field.is_setting
    },
    vol.Optional(ATTR_COLORS_FROM): entity_source,
    **_COLOR,
    **_brightness(lowest=0),
    vol.Optional(ATTR_TRANSITION): _TRANSITION,
    vol.Optional(ATTR_FADE_STYLE): fade_style_name,
    vol.Optional(ATTR_DURATION): validators.seconds(ATTR_DURATION, 1, DAY_SECONDS),
}
SHOW_TEXT: Final[FieldSchemas] = {
    vol.Optional(ATTR_TEXT): validators.text,
    vol.Optional(ATTR_FOLLOW): LOOK_FIELDS[ATTR_FOLLOW].parse,
    vol.Optional(ATTR_ATTRIBUTE): LOOK_FIELDS[ATTR_ATTRIBUTE].parse,
    vol.Optional(ATTR_MEDIA): media_address,
    vol.Optional(ATTR_SPEED): LOOK_FIELDS[ATTR_SPEED].parse,
    **_COLOR,
    **_brightness(lowest=1),
    vol.Optional(ATTR_DURATION): _ALERT_SECONDS,
    vol.Optional(ATTR_REPEAT): validators.rounded(ATTR_REPEAT, 1, 10),
    **ALERT_ID,
}
SHOW_IMAGE: Final[FieldSchemas] = {
    vol.Optional(ATTR_MEDIA): media_address,
    vol.Optional(ATTR_SOURCE): entity_source,
    vol.Optional(ATTR_FIT): fit_name,
    **_brightness(lowest=1),
    vol.Optional(ATTR_TRANSITION): _TRANSITION,
    vol.Optional(ATTR_DURATION): _ALERT_SECONDS,
    **ALERT_ID,
}
SET_PIXELS: Final[FieldSchemas] = {
    vol.Required(ATTR_COLORS): parse_colors,
    vol.Optional(ATTR_START, default=0): validators.rounded(
        ATTR_START, 0, MAX_LEDS - 1
    ),
    vol.Optional(ATTR_STRETCH, default=False): validators.flag(ATTR_STRETCH),
    vol.Optional(ATTR_TRANSITION): _TRANSITION,
}
ALERT: Final[FieldSchemas] = {
    vol.Optional(ATTR_DURATION, default=5): _ALERT_SECONDS,
    **_EFFECT,
    **_COLOR,
    **_brightness(lowest=1),
    vol.Optional(ATTR_PIXELS): pixel_ranges,
    **ALERT_ID,
}
TURN_OFF_AFTER: Final[FieldSchemas] = {
    vol.Required(ATTR_DURATION): validators.seconds(ATTR_DURATION, 0, DAY_SECONDS),
    vol.Optional(ATTR_FADE): validators.seconds(ATTR_FADE, 0, MAX_TRANSITION),
}
SAVE_PRESET: Final[FieldSchemas] = {
    **NAME,
    # It may hold an image, so the command parses it in the executor.
    vol.Optional(ATTR_LOOK): cv.match_all,
    **cv.ENTITY_SERVICE_FIELDS,
}
SAVE_PLAYLIST: Final[FieldSchemas] = {
    **NAME,
    # How a text is split depends on the saved names, so the command parses it.
    vol.Required(ATTR_EFFECTS): cv.match_all,
    vol.Required(ATTR_HOLD): validators.seconds(ATTR_HOLD, 1, DAY_SECONDS),
    vol.Optional(ATTR_TRANSITION, default=2): _TRANSITION,
    vol.Optional(ATTR_SHUFFLE, default=False): validators.flag(ATTR_SHUFFLE),
}
GET_PRESETS: Final[FieldSchemas] = {
    vol.Optional(ATTR_NAME): saved_name,
    vol.Optional(ATTR_IMAGES, default=True): validators.flag(ATTR_IMAGES),
}
