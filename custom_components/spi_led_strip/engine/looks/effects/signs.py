"""Effects that write on a panel."""

from ...color.curve import LightArray
from ..text.banner import Banner, set_text, set_time
from .grid import Axis
from .registry import Needs, effect
from .stage import Stage


def _text_banner(stage: Stage) -> Banner:
    return set_text(stage.text, stage.grid.columns, stage.grid.rows)


def _time_banner(stage: Stage) -> Banner:
    return set_time(stage.time_of_day, stage.grid.columns, stage.grid.rows)


def _short_time_banner(stage: Stage) -> Banner:
    hours, minutes = stage.time_of_day.split(":")
    time = f"{int(hours) % 12 or 12}:{minutes}"
    return set_time(time, stage.grid.columns, stage.grid.rows)


def _fits(banner: Banner, stage: Stage) -> bool:
    return banner.fits(stage.grid.columns, stage.grid.rows)


@effect(
    axis=Axis.WIDE,
    needs=Needs.ROOM_FOR_TEXT,
    is_still=lambda stage: _fits(_text_banner(stage), stage),
)
def text(stage: Stage) -> LightArray:
    """Show the segment's text, which scrolls unless it fits."""
    return _write(_text_banner(stage), stage)


@effect(
    axis=Axis.WIDE,
    needs=Needs.ROOM_FOR_TEXT,
    is_still=lambda stage: _fits(_time_banner(stage), stage),
)
def clock(stage: Stage) -> LightArray:
    """Show the time of day, in hours and minutes."""
    return _write(_time_banner(stage), stage)


@effect(
    axis=Axis.WIDE,
    needs=Needs.ROOM_FOR_TEXT,
    is_still=lambda stage: _fits(_short_time_banner(stage), stage),
)
def clock_12h(stage: Stage) -> LightArray:
    """Show the time of day on a clock of 12 hours."""
    return _write(_short_time_banner(stage), stage)


def _write(banner: Banner, stage: Stage) -> LightArray:
    letters = banner.window(stage.grid.columns, stage.grid.rows, stage.time).ravel()
    colors = stage.colors.in_turn(letters - 1, stage.colors.ramp(stage.x))
    light: LightArray = colors * (letters > 0)
    return light
