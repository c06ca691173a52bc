"""Pixel coordinates for effects, which work on lines and on panels alike."""

from enum import Enum, auto
from functools import cached_property, lru_cache
from math import tau
from typing import Any

import numpy as np
from numpy.typing import NDArray

# One value for each pixel or particle.
type Values = NDArray[np.floating[Any]]


class Axis(Enum):
    """How a one-dimensional effect's axis lies on a panel."""

    # From left to right, the same on every row.
    REPEATED = auto()
    # The others are drawn in two dimensions.
    WIDE = auto()
    UPRIGHT = auto()
    LONGEST = auto()


class Grid:
    """Lanes side by side, each of `count` pixels along the axis. A line is one lane.

    Arrays have a value for each pixel, row by row from the top left. Those that
    measure across the lanes are a single zero on a line, so it pays nothing for them.
    """

    def __init__(self, columns: int, rows: int, axis: Axis) -> None:
        """Lay the axis on a panel, or with REPEATED make a line."""
        self.columns, self.rows = columns, rows
        self.is_panel = axis is not Axis.REPEATED
        self._is_upright = axis is Axis.UPRIGHT or (
            axis is Axis.LONGEST and rows > columns
        )
        self.count, self.lanes = (
            (rows, columns) if self._is_upright else (columns, rows)
        )
        # Each position along one lane.
        self.positions: Values = np.arange(self.count, dtype=np.float32)
        self.number: Values = np.arange(columns * rows, dtype=np.float32)
        row, column = np.divmod(self.number, columns)
        # Pixels along the axis, and across it.
        self.index: Values = rows - 1 - row if self._is_upright else column
        self.lane: Values = column if self._is_upright else row
        if not self.is_panel:
            self.lane = np.zeros((), np.float32)
        # Along the axis from 0 to 1, and on that scale across it from the middle.
        self.x: Values = (self.index + np.float32(0.5)) / np.float32(self.count)
        self.across: Values = (self.lane - (self.lanes - 1) / 2) / self.count

    @cached_property
    def slant(self) -> Values:
        """Return `x`, sheared diagonally on a panel."""
        return self.x + 0.7 * self.across

    @cached_property
    def altitude(self) -> Values:
        """Return how high each pixel lies on a panel, from 0 to 1."""
        return 1 - (self.number // self.columns + 0.5) / self.rows

    @cached_property
    def away(self) -> Values:
        """Return the distance from the middle, where an end or a corner is 1."""
        corner = np.hypot(1, self.lanes / self.count) if self.is_panel else 1
        away: Values = np.hypot(2 * self.x - 1, 2 * self.across) / float(corner)
        return away

    @cached_property
    def angle(self) -> Values:
        """Return each pixel's angle around the middle, from 0 to 1."""
        angle: Values = np.arctan2(self.across, self.x - 0.5) / tau + 0.5
        return angle

    def flatten(self, lanes: Values) -> Values:
        """Reshape values from (anything, lane, position) to (anything, pixel)."""
        if self._is_upright:
            lanes = lanes.transpose(0, 2, 1)[:, ::-1]
        return lanes.reshape(len(lanes), -1)


@lru_cache(maxsize=128)
def get_grid(columns: int, rows: int, axis: Axis) -> Grid:
    """Return a cached grid. It is shared, so its arrays must not be modified."""
    return Grid(columns, rows, axis)
