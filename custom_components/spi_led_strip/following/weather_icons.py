"""An icon of 8 by 8 pixels for each of Home Assistant's weather conditions."""

from functools import cache
from typing import Final

from ..engine.pixels.paint import NO_PAINT, Paint, pixels_of

_COLORS: Final = {
    ".": (0, 0, 0),
    "b": (30, 110, 255),
    "c": (130, 220, 255),
    "g": (130, 135, 150),
    "m": (255, 230, 140),
    "o": (255, 140, 0),
    "r": (255, 30, 0),
    "w": (235, 240, 255),
    "y": (255, 210, 0),
}
ICONS: Final = {
    "sunny": """
        y..y...y
        .y....y.
        ...yy...
        ..yooy.y
        y.yooy..
        ...yy...
        .y....y.
        y...y..y
    """,
    "clear-night": """
        ..mmm...
        .mmm...w
        mmm.....
        mmm..w..
        mmm.....
        mmmm...m
        .mmmmmm.
        ..mmmm..
    """,
    "cloudy": """
        ........
        ....ggg.
        ..wwgggg
        .wwwwggg
        wwwwwww.
        wwwwwwww
        .wwwwww.
        ........
    """,
    "partlycloudy": """
        ....y..y
        .....yy.
        ..wwyooy
        .wwwwoy.
        wwwwwww.
        wwwwwwww
        .wwwwww.
        ........
    """,
    "fog": """
        ........
        gggggg..
        ........
        ..wwwwww
        ........
        gggggg..
        ........
        ..wwwwww
    """,
    "rainy": """
        ..www...
        .wwwwww.
        wwwwwwww
        .wwwwww.
        ........
        .b...b..
        ...b...b
        .b...b..
    """,
    "pouring": """
        ..ggg...
        .gggggg.
        gggggggg
        .gggggg.
        .b.b.b.b
        .b.b.b.b
        b.b.b.b.
        b.b.b.b.
    """,
    "snowy": """
        ...c....
        .c.c.c..
        ..ccc...
        cccwccc.
        ..ccc...
        .c.c.c..
        ...c....
        ........
    """,
    "snowy-rainy": """
        ..www...
        .wwwwww.
        wwwwwwww
        .wwwwww.
        ........
        .b...c..
        .b..cwc.
        b....c..
    """,
    "hail": """
        ..ggg...
        .gggggg.
        gggggggg
        .gggggg.
        ........
        cc....cc
        cc.cc.cc
        ...cc...
    """,
    "lightning": """
        ..ggg...
        .gggggg.
        ggggyggg
        .ggyygg.
        ..yyyy..
        ....yy..
        ...yy...
        ...y....
    """,
    "lightning-rainy": """
        ..ggg...
        .gggggg.
        ggggyggg
        .ggyygg.
        ..yyyy..
        b...yy.b
        b..yy..b
        ...y....
    """,
    "windy": """
        ....cc..
        ......c.
        cccccc..
        ........
        wwwwwww.
        .......w
        ccc..ww.
        ........
    """,
    "windy-variant": """
        ..www...
        .wwwwww.
        wwwwwwww
        .wwwwww.
        ........
        cccccc..
        ........
        ..cccccc
    """,
    "exceptional": """
        ...rr...
        ...rr...
        ..rwwr..
        ..rwwr..
        .rrwwrr.
        .rrrrrr.
        rrrwwrrr
        rrrrrrrr
    """,
}


def weather_icon(condition: str) -> Paint:
    """Return the icon of a weather entity's state, or no paint for an unknown one."""
    return _painted(condition) if condition in ICONS else NO_PAINT


@cache
def _painted(condition: str) -> Paint:
    rows = ICONS[condition].split()
    return Paint(pixels_of([_COLORS[each] for each in "".join(rows)]), len(rows[0]))
