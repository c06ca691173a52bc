"""The fields that shape a pixel map, for the forms of segments and live inputs."""

from collections.abc import Mapping
from dataclasses import asdict
import re
from typing import Any, Final

from ..config.maps import map_from_data
from ..config.shape import Shape
from ..const import (
    CONF_FIRST_LED,
    CONF_GAP,
    CONF_GROUP,
    CONF_GROUP_SIZES,
    CONF_LEDS,
    CONF_MAP,
    CONF_MIRROR,
    CONF_OFFSET,
    CONF_PIXELS_AFTER,
    CONF_PIXELS_BEFORE,
    CONF_REVERSE,
    CONF_SEE_THROUGH,
    CONF_TILE_HEIGHT,
    CONF_TILE_WIDTH,
    CONF_TILE_WIRING,
    CONF_WIDTH,
    CONF_WIRING,
)
from ..engine.pixels.shapes import Corner, Winding
from ..engine.wire.chips import MAX_LEDS
from ..parsing.map_files.text import write_map
from ..parsing.range_text import write_ranges
from .fields import FormError, dropdown, number_box, read_numbers, typed_text

LINE_FIELDS: Final[dict[str, Any]] = {
    CONF_GROUP: number_box(),
    CONF_GROUP_SIZES: typed_text(),
    CONF_GAP: number_box(),
    CONF_OFFSET: number_box(),
    CONF_PIXELS_BEFORE: number_box(),
    CONF_PIXELS_AFTER: number_box(),
}
MATRIX_FIELDS: Final[dict[str, Any]] = {
    CONF_WIDTH: number_box(),
    CONF_FIRST_LED: dropdown(Corner, CONF_FIRST_LED),
    CONF_WIRING: dropdown(Winding, CONF_WIRING),
    CONF_TILE_WIDTH: number_box(),
    CONF_TILE_HEIGHT: number_box(),
    CONF_TILE_WIRING: dropdown(Winding, CONF_WIRING),
}
DEFAULTS: Final = asdict(Shape(0, 1)) | {
    CONF_GROUP_SIZES: "",
    CONF_LEDS: "",
    CONF_MAP: "",
}

_LIMITS: Final[dict[str, tuple[int, int]]] = {
    CONF_GROUP: (1, MAX_LEDS),
    **dict.fromkeys(
        (
            CONF_GAP,
            CONF_OFFSET,
            CONF_PIXELS_BEFORE,
            CONF_PIXELS_AFTER,
            CONF_WIDTH,
            CONF_TILE_WIDTH,
            CONF_TILE_HEIGHT,
        ),
        (0, MAX_LEDS),
    ),
}
_CHOICES: Final = (CONF_FIRST_LED, CONF_WIRING, CONF_TILE_WIRING, CONF_SEE_THROUGH)
_MAX_SIZES_TEXT: Final = 4 * MAX_LEDS


def as_typed(data: Mapping[str, Any]) -> dict[str, Any]:
    """Return a subentry's data as its form shows it. This may take a while."""
    return {
        **data,
        CONF_GROUP_SIZES: ", ".join(map(str, data.get(CONF_GROUP_SIZES, ()))),
        CONF_LEDS: write_ranges(data.get(CONF_LEDS, ())),
        CONF_MAP: write_map(map_from_data(data[CONF_MAP])) if CONF_MAP in data else "",
    }


def read_shape(answers: Mapping[str, Any]) -> dict[str, Any]:
    """Return the fields of a line and of a panel that are not at their defaults."""
    shape = read_numbers(answers, _LIMITS)
    shape |= {field: answers[field] for field in _CHOICES if field in answers}
    if sizes := _read_sizes(answers.get(CONF_GROUP_SIZES, "")):
        shape |= {CONF_GROUP: DEFAULTS[CONF_GROUP], CONF_GROUP_SIZES: sizes}
    return {name: value for name, value in shape.items() if value != DEFAULTS[name]}


def with_shape(span: Mapping[str, Any], answers: Mapping[str, Any]) -> dict[str, Any]:
    """Return the data of a line or a panel: its span, and its other fields.

    Raises FormError if they do not fit each other.
    """
    data = {**span, **read_shape(answers)}
    if data.get(CONF_WIDTH) and data.keys() & {CONF_PIXELS_BEFORE, CONF_PIXELS_AFTER}:
        raise FormError(CONF_WIDTH, "matrix_in_a_run")
    if data.get(CONF_WIDTH) and any(
        map(data.get, (CONF_REVERSE, CONF_MIRROR, *LINE_FIELDS))
    ):
        raise FormError(CONF_WIDTH, "shaped_matrix")
    check_shape_fits(Shape.from_data(data))
    return data


def check_shape_fits(shape: Shape) -> None:
    """Raise FormError unless the rows, tiles or groups fill the length exactly."""
    length, width, sizes = shape.length, shape.width, shape.group_sizes
    if sizes and (total := sum(sizes) + shape.gap * (len(sizes) - 1)) != length:
        raise FormError(
            CONF_GROUP_SIZES, "sizes_do_not_add_up", total=total, length=length
        )
    if not width:
        if (total := shape.pixel_map.run_columns) > MAX_LEDS:
            raise FormError(
                CONF_PIXELS_AFTER,
                "run_too_long",
                total=total,
                limit=MAX_LEDS,
            )
        if shape.tile_width or shape.tile_height:
            raise FormError(CONF_WIDTH, "tiles_need_a_width")
        return
    if length % width:
        raise FormError(CONF_WIDTH, "ragged_matrix", width=width, length=length)
    height = length // width
    across, down = shape.tile_width or width, shape.tile_height or height
    if width % across or height % down:
        raise FormError(
            CONF_TILE_WIDTH,
            "ragged_tiles",
            tile_width=across,
            tile_height=down,
            width=width,
            height=height,
        )


def _read_sizes(text: str) -> list[int]:
    """Return the numbers in a text such as `10, 10, 16`."""
    words = re.findall(r"[^\s,;+\[\]()]+", text[: _MAX_SIZES_TEXT + 1])
    are_sizes = all(re.fullmatch(r"[1-9]\d{0,4}", word, re.ASCII) for word in words)
    if len(text) > _MAX_SIZES_TEXT or not are_sizes:
        raise FormError(CONF_GROUP_SIZES, "invalid_group_sizes")
    return [int(word) for word in words]
