"""Effects that show a text, the time or an image on a panel."""

from dataclasses import replace
from math import inf

import numpy as np

from ..color.curve import LightArray
from .grid import Axis, get_grid
from .registry import Needs, effect
from .stage import Stage
from .text.banner import Banner, columns_for_text, set_text, set_time


def _room(stage: Stage) -> tuple[int, int]:
    """Return the columns and rows that are left beside any icon."""
    columns, rows = stage.grid.columns, stage.grid.rows
    return columns_for_text(columns, rows, has_icon=bool(stage.paint.pixels)), rows


def _text_banner(stage: Stage) -> Banner:
    return set_text(stage.text, *_room(stage))


def _time_banner(stage: Stage) -> Banner:
    return set_time(stage.time_of_day, *_room(stage))


def _short_time_banner(stage: Stage) -> Banner:
    hours, minutes = stage.time_of_day.split(":")
    return set_time(f"{int(hours) % 12 or 12}:{minutes}", *_room(stage))


def _pause(banner: Banner, stage: Stage) -> float:
    return inf if banner.fits(*_room(stage)) else 0


@effect(
    axis=Axis.WIDE,
    needs=Needs.ROOM_FOR_TEXT,
    holds=lambda stage: _pause(_text_banner(stage), stage),
    informs=True,
)
def text(stage: Stage) -> LightArray:
    """Show the segment's text, which scrolls unless it fits."""
    (columns, rows), banner = _room(stage), _text_banner(stage)
    if columns == stage.grid.columns:
        return _write(banner, stage)
    letters = _write(banner, replace(stage, grid=get_grid(columns, rows, Axis.WIDE)))
    icon = stage.paint.light(rows, rows, stage.converter)
    light = np.zeros((len(icon), rows, stage.grid.columns), np.float32)
    light[..., :rows] = icon.reshape(-1, rows, rows)
    light[..., -columns:] = letters.reshape(-1, rows, columns)
    return light.reshape(len(icon), -1)


@effect(
    axis=Axis.WIDE,
    needs=Needs.ROOM_FOR_TEXT,
    holds=lambda stage: _pause(_time_banner(stage), stage),
    informs=True,
)
def clock(stage: Stage) -> LightArray:
    """Show the time of day, in hours and minutes."""
    return _write(_time_banner(stage), stage)


@effect(
    axis=Axis.WIDE,
    needs=Needs.ROOM_FOR_TEXT,
    holds=lambda stage: _pause(_short_time_banner(stage), stage),
    informs=True,
)
def clock_12h(stage: Stage) -> LightArray:
    """Show the time of day on a clock of 12 hours."""
    return _write(_short_time_banner(stage), stage)


@effect(
    axis=Axis.WIDE,
    needs=Needs.PANEL,
    takes_colors=False,
    holds=lambda stage: stage.paint.frame_at(stage.time)[1],
)
def image(stage: Stage) -> LightArray:
    """Show the last picture or animation that `show_image` was given."""
    grid = stage.grid
    return stage.paint.light(grid.columns, grid.rows, stage.converter, stage.time)


def _write(banner: Banner, stage: Stage) -> LightArray:
    letters = banner.window(stage.grid.columns, stage.grid.rows, stage.time).ravel()
    colors = stage.colors.by_index(letters - 1, stage.colors.ramp(stage.x))
    light: LightArray = colors * (letters > 0)
    return light
