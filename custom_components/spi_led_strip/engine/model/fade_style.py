"""The ways in which a segment turns on and off."""

from enum import StrEnum


class FadeStyle(StrEnum):
    """How a segment turns on and off."""

    FADE = "fade"
    WIPE = "wipe"
    WIPE_BACK = "wipe_back"
    FROM_MIDDLE = "from_middle"
    DISSOLVE = "dissolve"
