"""The fields that say where each of a segment's LEDs is: an outline or a map."""

from collections.abc import Mapping
from typing import Any, Final

from homeassistant.components.file_upload import process_uploaded_file
from homeassistant.core import HomeAssistant

from ..config.maps import Ledmap, PositionList, Top, map_to_data
from ..config.shape import Shape
from ..const import (
    CONF_LEDS,
    CONF_LENGTH,
    CONF_MAP,
    CONF_MAP_FILE,
    CONF_MIRROR,
    CONF_OUTLINE,
    CONF_REVERSE,
    CONF_TILE_HEIGHT,
    CONF_TILE_WIDTH,
    CONF_TOP,
    CONF_TURNS,
    CONF_WIDTH,
    MAX_TURNS,
)
from ..engine.pixels.outlines import Outline
from ..engine.pixels.ranges import Ranges
from ..parsing.map_files.text import MAX_BYTES, decode_map, parse_map
from ..parsing.range_text import write_ranges
from .fields import (
    FormError,
    any_file,
    dropdown,
    errors_on,
    number_box,
    read_numbers,
    typed_text,
)
from .shape import DEFAULTS, LINE_FIELDS, read_shape, with_shape

FIELDS: Final[dict[str, Any]] = {
    CONF_OUTLINE: dropdown(Outline, CONF_OUTLINE),
    CONF_TURNS: number_box(),
    # The content tells the format, so any name will do.
    CONF_MAP_FILE: any_file(),
    CONF_TOP: dropdown(Top, CONF_TOP),
    CONF_MAP: typed_text(multiline=True),
}
_SUGGESTED_RANGES: Final = 10
_RULED_OUT: Final = (
    CONF_MIRROR,
    *LINE_FIELDS,
    CONF_TILE_WIDTH,
    CONF_TILE_HEIGHT,
)


def read_uploaded_map(hass: HomeAssistant, file_id: str) -> str:
    """Return the text of an uploaded file, and delete the file. This blocks."""
    try:
        with process_uploaded_file(hass, file_id) as path, path.open("rb") as file:
            content = file.read(MAX_BYTES + 1)
    except (OSError, ValueError) as err:
        raise FormError(CONF_MAP_FILE, "map_file_gone") from err
    with errors_on(CONF_MAP_FILE):
        text = decode_map(content)
    if not text.strip():
        raise FormError(CONF_MAP_FILE, "map_empty")
    return text


def is_given(answers: Mapping[str, Any]) -> bool:
    """Return whether a form has an outline or a map."""
    has_outline = answers.get(CONF_OUTLINE, Outline.NONE) != Outline.NONE
    return has_outline or bool(answers.get(CONF_MAP, "").strip())


def with_placement(
    span: Mapping[str, Any], answers: Mapping[str, Any]
) -> dict[str, Any]:
    """Return a segment's data, with any outline or map. This may take a while.

    Raises FormError if the fields do not fit each other.
    """
    turns = read_numbers(answers, {CONF_TURNS: (1, MAX_TURNS)})
    if not is_given(answers):
        return with_shape(span, answers)
    data = {**span, **read_shape(answers)}
    if data[CONF_REVERSE]:
        backwards = write_ranges(_reversed_leds(Shape.from_data(span)))
        raise FormError(CONF_REVERSE, "reversed_map", leds=backwards)
    for field in filter(data.get, _RULED_OUT):
        raise FormError(field, "shaped_map")
    outline, text = answers.get(CONF_OUTLINE, Outline.NONE), answers.get(CONF_MAP, "")
    # Only what the shape uses is kept, so that equal shapes have equal data.
    own = {CONF_OUTLINE: outline} | (turns if outline == Outline.CONE else {})
    if text.strip():
        if outline != Outline.NONE:
            raise FormError(CONF_OUTLINE, "outline_and_map")
        with errors_on(CONF_MAP):
            given = parse_map(text, data[CONF_LENGTH])
        own[CONF_MAP] = map_to_data(given)
        if isinstance(given, PositionList):
            own[CONF_TOP] = answers.get(CONF_TOP, Top.AUTO)
            if CONF_LENGTH not in answers and CONF_LEDS not in data:
                _check_reaches_the_end(given, data[CONF_LENGTH])
    data |= {name: value for name, value in own.items() if value != DEFAULTS[name]}
    _check_map_fits(Shape.from_data(data))
    return data


def _reversed_leds(shape: Shape) -> Ranges:
    """Return the first few ranges of a shape's LEDs, from its other end."""
    ranges = shape.leds or ((shape.start, shape.start + shape.length - 1),)
    return tuple((last, first) for first, last in ranges[: -_SUGGESTED_RANGES - 1 : -1])


def _check_reaches_the_end(positions: PositionList, room: int) -> None:
    """Ask for a length, if further LEDs would all lie at the last position."""
    if positions.indices and positions.indices[-1] < room - 1:
        raise FormError(
            CONF_LENGTH, "map_needs_length", last=positions.indices[-1], room=room
        )


def _check_map_fits(shape: Shape) -> None:
    if isinstance(shape.map, Ledmap):
        return
    if shape.width:
        raise FormError(CONF_WIDTH, "shaped_map")
    is_flat = isinstance(shape.map, PositionList) and not shape.map.z
    if is_flat and shape.top in (Top.LOW_Z, Top.HIGH_Z):
        raise FormError(CONF_TOP, "top_needs_z")
    if shape.map and shape.pixel_map.pixel_count == 1:
        raise FormError(CONF_MAP, "map_one_position")
