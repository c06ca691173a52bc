"""The strokes of the card's brush that can be undone.

They are kept here and not in the browser, so undo outlasts a page that is loaded again.
"""

from collections import deque
from typing import Final

from ..engine.model.state import LightState
from ..engine.pixels.paint import NO_PAINT, Paint

_MAX_STROKES: Final = 50


class UndoHistory:
    """One light's state before each of its last strokes."""

    def __init__(self) -> None:
        """Start with no stroke."""
        self._states: deque[LightState] = deque(maxlen=_MAX_STROKES)
        # What the last stroke or undo left. Any other paint ends the history.
        self._paint = NO_PAINT

    def previous(self, present: LightState) -> LightState | None:
        """Return the state before the last stroke, if its paint is still showing."""
        is_intact = present.look.shows_paint(self._paint)
        return self._states[-1] if is_intact and self._states else None

    def push(self, before: LightState, paint: Paint, *, continues: bool) -> None:
        """Record a stroke that leaves some paint. It may continue the last one."""
        if self.previous(before) is None:
            self._states.clear()
        if not (continues and self._states):
            self._states.append(before)
        self._paint = paint

    def pop(self, paint: Paint) -> None:
        """Drop the last stroke, whose undoing leaves some paint."""
        self._states.pop()
        self._paint = paint
