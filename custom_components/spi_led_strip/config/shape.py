"""A light's shape as its subentry stores it, and the pixel map that follows from it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields, replace
from functools import lru_cache
from typing import Any, Self

from ..const import CONF_GROUP_SIZES, CONF_LEDS, CONF_MAP
from ..engine.pixels.outlines import Outline, cone, ring
from ..engine.pixels.pixel_map import PixelMap
from ..engine.pixels.positions import placed
from ..engine.pixels.ranges import Ranges, highest_in, numbers_in
from ..engine.pixels.shapes import Corner, Winding, line, panel
from .maps import Ledmap, Map, PositionList, Top, XlightsModel, map_from_data


@dataclass(frozen=True)
class Shape:
    """The fields of a form that decide its pixel map, by their stored names."""

    start: int
    length: int
    reverse: bool = False
    mirror: bool = False
    # LEDs that act as one pixel, and LEDs that are skipped after each such group.
    group: int = 1
    gap: int = 0
    # Pixels by which everything is moved along, wrapping round.
    offset: int = 0
    # Above 0, the columns of a panel or a ledmap, which has none of the fields above.
    width: int = 0
    first_led: str = Corner.TOP_LEFT.value
    wiring: str = Winding.ROWS_ZIGZAG.value
    tile_width: int = 0
    tile_height: int = 0
    tile_wiring: str = Winding.ROWS.value
    # The LEDs in each group, where they differ. It takes the place of `group`.
    group_sizes: tuple[int, ...] = ()
    see_through: bool = False
    pixels_before: int = 0
    pixels_after: int = 0
    # Where there are any, `start` is their lowest and `length` their number.
    leds: Ranges = ()
    outline: str = Outline.NONE.value
    turns: int = 8
    map: Map | None = None
    top: str = Top.AUTO.value

    @classmethod
    def from_data(cls, data: Mapping[str, Any]) -> Self:
        """Read a subentry's data. A field that is left out has its default."""
        given = {
            each.name: data[each.name] for each in fields(cls) if each.name in data
        }
        given[CONF_GROUP_SIZES] = tuple(given.get(CONF_GROUP_SIZES, ()))
        given[CONF_LEDS] = tuple(map(tuple, given.get(CONF_LEDS, ())))
        if CONF_MAP in given:
            given[CONF_MAP] = map_from_data(given[CONF_MAP])
        return cls(**given)

    @property
    def settings(self) -> dict[str, Any]:
        """Return the fields by name, without those that may list thousands of LEDs."""
        return {
            name: each
            for name, each in vars(self).items()
            if name not in (CONF_LEDS, CONF_MAP)
        }

    @property
    def is_mapped(self) -> bool:
        """Return whether it says where each LED is."""
        return self.outline != Outline.NONE or self.map is not None

    @property
    def is_fixed(self) -> bool:
        """Return whether it keeps its LEDs when the strip's count changes."""
        return bool(self.leds) or self.is_mapped

    @property
    def last_led(self) -> int:
        """Return the highest LED that is listed, or else that the pixel map has."""
        return highest_in(self.leds) if self.leds else self.pixel_map.end - 1

    @property
    def pixel_map(self) -> PixelMap:
        """Return the pixel map. The fields have to fit each other."""
        return _pixel_map(self)


# Every edit reads all of a strip's lights again, on the event loop.
@lru_cache(maxsize=128)
def _pixel_map(shape: Shape) -> PixelMap:
    return replace(
        _lay_out(shape),
        see_through=shape.see_through,
        pixels_before=shape.pixels_before,
        pixels_after=shape.pixels_after,
    )


def _lay_out(shape: Shape) -> PixelMap:
    leds = numbers_in(shape.leds) or range(shape.start, shape.start + shape.length)
    if shape.is_mapped:
        return _place(leds, shape)
    if shape.width:
        return panel(
            leds,
            shape.width,
            first_led=shape.first_led,
            wiring=shape.wiring,
            tile_size=(shape.tile_width, shape.tile_height),
            tile_wiring=shape.tile_wiring,
        )
    return line(
        leds,
        reverse=shape.reverse,
        mirror=shape.mirror,
        group_sizes=shape.group_sizes or (shape.group,),
        gap=shape.gap,
        offset=shape.offset,
    )


def _place(leds: Sequence[int], shape: Shape) -> PixelMap:
    match shape.map:
        case PositionList():
            return shape.map.pixel_map(leds, shape.top)
        case XlightsModel():
            return shape.map.pixel_map(leds)
        case Ledmap():
            return shape.map.pixel_map(leds, shape.width)
    if shape.outline == Outline.RING:
        return placed(leds, ring(len(leds)))
    # However few its turns, a tree is seen as an area.
    return replace(placed(leds, cone(len(leds), shape.turns)), is_thin=False)
