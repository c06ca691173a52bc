"""Checks the rows of a list of positions, whichever format they came from."""

from collections.abc import Sequence
from typing import NamedTuple

from ...config.maps import PositionList
from ...util.errors import ParseError
from .numbers import check_led_count


class Row(NamedTuple):
    """One LED's position, with its line in the file, from 1."""

    line: int
    position: list[float]
    # As the file counts, from 0 or from 1.
    led: int | None = None


def position_list(rows: Sequence[Row], led_count: int) -> PositionList:
    """Return a segment's map, from rows that all have an index or all have none."""
    if not rows:
        raise ParseError("map_empty")
    check_led_count(len(rows))
    _check_coordinates(rows)
    by_index = _by_index(rows, led_count)
    if not by_index and len(rows) != led_count:
        raise ParseError("map_wrong_count", rows=len(rows), leds=led_count)
    indices = tuple(sorted(by_index))
    ordered = [by_index[each] for each in indices] or rows
    x, y, *z = zip(*(row.position for row in ordered), strict=True)
    return PositionList(x, y, z[0] if z else (), indices)


def _check_coordinates(rows: Sequence[Row]) -> None:
    """Refuse a row unless it has two coordinates or three, as most of the rows do."""
    with_z = sum(len(row.position) >= len("xyz") for row in rows)
    wanted = len("xyz" if 2 * with_z >= len(rows) else "xy")
    for row in rows:
        if len(row.position) < wanted:
            raise ParseError("map_missing_number", line=row.line)
        if len(row.position) > wanted:
            raise ParseError("map_extra_number", line=row.line)


def _by_index(rows: Sequence[Row], led_count: int) -> dict[int, Row]:
    """Return the rows that name their LED, by its index from 0."""
    named: dict[int, Row] = {}
    for row in rows:
        if row.led is not None and named.setdefault(row.led, row) is not row:
            raise ParseError("map_index_twice", line=row.line, number=row.led)
    first = int(0 not in named and led_count in named)
    for led, row in named.items():
        if led - first >= led_count:
            raise ParseError(
                "map_index_past_end", line=row.line, number=led, leds=led_count
            )
    return {led - first: row for led, row in named.items()}
