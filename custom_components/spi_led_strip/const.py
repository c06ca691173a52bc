"""Names and limits. The names are stored and typed by users, so they never change."""

import logging
from typing import Final

from homeassistant.const import Platform

DOMAIN: Final = "spi_led_strip"
LOGGER: Final = logging.getLogger(__package__)

CONF_CHIP: Final = "chip"
CONF_LED_COUNT: Final = "led_count"
CONF_TEST_COLORS: Final = "test_colors"
CONF_COLOR: Final = "color"
CONF_TUNE_WHITE: Final = "tune_white"
CONF_REFERENCE_KELVIN: Final = "reference_kelvin"


SECTION_STREAM: Final = "stream"
CONF_ENCODING: Final = "encoding"
CONF_UNIVERSE: Final = "universe"
CONF_UNIVERSE_SIZE: Final = "universe_size"
CONF_WHEN_OFF: Final = "when_off"

SUBENTRY_SEGMENT: Final = "segment"
# The unique id of the segment whose light starts on the strip's own device.
FIRST_LIGHT: Final = "first_light"
CONF_START: Final = "start"
CONF_LENGTH: Final = "length"
CONF_KEEPS_LENGTH: Final = "keeps_length"
CONF_REVERSE: Final = "reverse"
CONF_MIRROR: Final = "mirror"
CONF_PREVIEW: Final = "preview"
SECTION_SHAPE: Final = "shape"
CONF_GROUP: Final = "group"
CONF_GAP: Final = "gap"
CONF_OFFSET: Final = "offset"
CONF_WIDTH: Final = "width"
CONF_FIRST_LED: Final = "first_led"
CONF_WIRING: Final = "wiring"
CONF_TILE_WIDTH: Final = "tile_width"
CONF_TILE_HEIGHT: Final = "tile_height"
CONF_TILE_WIRING: Final = "tile_wiring"
CONF_GROUP_SIZES: Final = "group_sizes"
CONF_PIXELS_BEFORE: Final = "pixels_before"
CONF_PIXELS_AFTER: Final = "pixels_after"
CONF_SEE_THROUGH: Final = "see_through"
SECTION_PLACEMENT: Final = "placement"
CONF_LEDS: Final = "leds"
CONF_OUTLINE: Final = "outline"
CONF_TURNS: Final = "turns"
CONF_MAP: Final = "map"
CONF_MAP_FILE: Final = "map_file"
CONF_TOP: Final = "top"

SUBENTRY_LIVE_INPUT: Final = "live_input"
SUBENTRY_SOUND_INPUT: Final = "sound_input"
CONF_FIRST_CHANNEL: Final = "first_channel"
CONF_FOLLOW_STREAM: Final = "follow_stream"
CONF_FOLLOWS_SEGMENT: Final = "follows_segment"
CONF_RGBW: Final = "rgbw"
CONF_SENDER: Final = "sender"
CONF_LISTEN_ON: Final = "listen_on"

# The integration that is Assist, which is also its name as an assistant.
ASSIST: Final = "conversation"
ATTR_AREA: Final = "area"
INTENT_SET_EFFECT: Final = "SpiLedStripSetEffect"

ATTR_SPEED: Final = "speed"
ATTR_INTENSITY: Final = "intensity"
ATTR_PALETTE: Final = "palette"
ATTR_FOLLOW: Final = "follow"
ATTR_FOLLOWS: Final = "follows"
ATTR_ATTRIBUTE: Final = "attribute"
ATTR_LOW: Final = "low"
ATTR_HIGH: Final = "high"
ATTR_DRIVES: Final = "drives"
ATTR_FADE_STYLE: Final = "fade_style"
ATTR_TEXT: Final = "text"
ATTR_COLORS: Final = "colors"
ATTR_PIXELS: Final = "pixels"
ATTR_START: Final = "start"
ATTR_STRETCH: Final = "stretch"
ATTR_DURATION: Final = "duration"
ATTR_REPEAT: Final = "repeat"
ATTR_FADE: Final = "fade"
ATTR_MEDIA: Final = "media"
ATTR_SOURCE: Final = "source"
ATTR_ICON: Final = "icon"
ATTR_FIT: Final = "fit"
ATTR_COLORS_FROM: Final = "colors_from"
ATTR_LOOK: Final = "look"
ATTR_IMAGES: Final = "images"
ATTR_EFFECTS: Final = "effects"
ATTR_HOLD: Final = "hold"
ATTR_SHUFFLE: Final = "shuffle"
ATTR_TURNS_OFF_AT: Final = "turns_off_at"

# Their entities may have a picture.
PICTURE_DOMAINS: Final = (Platform.IMAGE, Platform.CAMERA, Platform.MEDIA_PLAYER)

# A closed browser tab never ends its flow, so what a form has lit goes dark by itself.
ABANDONED_SECONDS: Final = 300
MAX_TURNS: Final = 100
MAX_SEGMENTS: Final = 64
MAX_LIVE_INPUTS: Final = 8
MAX_ALERT_IDS: Final = 8
MAX_WAITING_MESSAGES: Final = 10
MAX_NAME_LENGTH: Final = 100
MAX_PRESETS: Final = 250
MAX_PRESET_MEGAPIXELS: Final = 25
MAX_PLAYLIST_STEPS: Final = 50
MAX_IMAGE_FRAMES: Final = 1000
MAX_PICTURES: Final = 32
MAX_SAVED_NAME: Final = 64
DAY_SECONDS: Final = 86_400
MAX_TRANSITION: Final = 6553
MIN_KELVIN: Final = 2000
MAX_KELVIN: Final = 6500
LOWEST_TYPED_KELVIN: Final = 1000
MAX_WHITE_KELVIN: Final = 10_000
