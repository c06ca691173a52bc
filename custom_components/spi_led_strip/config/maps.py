"""The three kinds of map that say where a segment's LEDs are, as they are stored.

A map keeps the file's own numbers. Pixels would not do: read again as positions, they
would give another pixel size. Indices count the segment's own LEDs from 0.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum
from math import ceil
from typing import Any, ClassVar, Final

import numpy as np

from ..engine.pixels.pixel_map import PixelMap
from ..engine.pixels.positions import gridded, placed

_KIND: Final = "kind"


class Top(StrEnum):
    """Which way is up in a list of positions."""

    AUTO = "auto"
    LOW_Y = "low_y"
    HIGH_Y = "high_y"
    LOW_Z = "low_z"
    HIGH_Z = "high_z"


@dataclass(frozen=True)
class PositionList:
    """Two or three coordinates for each LED, or for those with some indices."""

    kind: ClassVar = "positions"

    x: tuple[float, ...]
    y: tuple[float, ...]
    z: tuple[float, ...] = ()
    # In ascending order. Other LEDs lie evenly between their neighbors on the wire.
    indices: tuple[int, ...] = ()

    def pixel_map(self, leds: Sequence[int], top: str) -> PixelMap:
        """Return the matrix that is seen from the front."""
        if top == Top.AUTO:
            top = Top.HIGH_Z if self.z else Top.LOW_Y
        points = np.array([self.x, self.z if top.endswith("z") else self.y], np.float64)
        if top.startswith("high"):
            points[1] *= -1
        # Any unit will do, and in this one no difference can overflow.
        points /= np.abs(points).max() or 1
        known, wanted = self.indices or range(len(self.x)), range(len(leds))
        return placed(
            leds, np.column_stack([np.interp(wanted, known, each) for each in points])
        )


@dataclass(frozen=True)
class XlightsModel:
    """The cell of each LED in a custom model of xLights. Other LEDs are left out."""

    kind: ClassVar = "xlights"

    # In ascending order.
    indices: tuple[int, ...]
    rows: tuple[int, ...]
    columns: tuple[int, ...]
    layers: tuple[int, ...]

    def pixel_map(self, leds: Sequence[int]) -> PixelMap:
        """Return the matrix that is seen from the front, through all layers."""
        points = np.column_stack([self.columns, self.rows]).astype(np.float64)
        return placed([leds[index] for index in self.indices], points)


@dataclass(frozen=True)
class Ledmap:
    """WLED's map: the index of each pixel's LED, or -1. Other LEDs are left out."""

    kind: ClassVar = "ledmap"

    indices: tuple[int, ...]
    # 0 where the file has none.
    width: int = 0
    height: int = 0

    def pixel_map(self, leds: Sequence[int], default_width: int) -> PixelMap:
        """Return the map's own grid, or with no width a line."""
        # Of two pixels that name one LED, WLED shows the later.
        backwards = np.array(self.indices[::-1])
        indices, from_end = np.unique(backwards, return_index=True)
        exists = (indices >= 0) & (indices < len(leds))
        own, pixels = (
            np.take(leds, indices[exists]),
            len(backwards) - 1 - from_end[exists],
        )
        if not (width := self.width or default_width):
            return gridded(own, pixels, len(backwards))
        return gridded(
            own, pixels, width, max(self.height, ceil(len(backwards) / width))
        )


type Map = PositionList | XlightsModel | Ledmap

_KINDS: Final[dict[str, type[Map]]] = {
    each.kind: each for each in (PositionList, XlightsModel, Ledmap)
}


def map_to_data(given: Map) -> dict[str, Any]:
    """Return a map as a subentry stores it."""
    return {_KIND: given.kind} | {
        name: list(each) if isinstance(each, tuple) else each
        for name, each in vars(given).items()
    }


def map_from_data(data: Mapping[str, Any]) -> Map:
    """Return the map that a subentry has stored."""
    fields: dict[str, Any] = {
        name: tuple(each) if isinstance(each, list) else each
        for name, each in data.items()
    }
    return _KINDS[fields.pop(_KIND)](**fields)
