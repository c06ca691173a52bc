"""Lets a slow call take effect at its own place among a light's calls.

A call that fetches an image may take seconds, and no other waits for it. It holds a
place instead, and the changes that come meanwhile are noted. When it is ready, they
are all made again in order, on the state that the light had before it.
"""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass

from homeassistant.exceptions import ServiceValidationError

from .engine.looks.state import Change, LightState


@dataclass(eq=False)
class Place:
    """One call's place in the order, and its change once that is known."""

    change: Change | None = None
    is_held: bool = False
    # Whether a later call would have ended an alert that this one had shown in time.
    is_alert_over: bool = False


class Journal:
    """One light's changes since the oldest slow call began. Mostly it is empty."""

    def __init__(self) -> None:
        """Start with no slow call."""
        self._before = LightState()
        self._places: list[Place] = []
        # The place of the slow call that is taking effect at this moment.
        self.filling: Place | None = None

    @property
    def is_overtaken(self) -> bool:
        """Return whether a slow call is taking effect, after later ones have."""
        later = self._places[len(self._earlier) + 1 :]
        return any(place.change for place in later)

    @contextmanager
    def hold(self, state: LightState) -> Iterator[Place]:
        """Hold the next place, after the light's present state."""
        if not self._places:
            self._before = state
        self._places.append(place := Place(is_held=True))
        try:
            yield place
        finally:
            place.is_held = False
            while self._places and not self._places[0].is_held:
                self._before = _replayed([self._places.pop(0)], self._before)

    @contextmanager
    def fill(self, place: Place) -> Iterator[None]:
        """Have the body's change go to a place that was held. It must not wait."""
        self.filling = place
        try:
            yield
        finally:
            self.filling = None

    def apply(self, change: Change, present: LightState) -> LightState:
        """Return the light's state with a change made, or raise what that raises."""
        if self.filling is None:
            state = change(present)
            if self._places:
                self._places.append(Place(change))
            return state
        earlier = self._earlier
        state = change(_replayed(earlier, self._before))
        # Whoever hears of the new state may make a call at once, which is not this one.
        self.filling.change, self.filling = change, None
        return _replayed(self._places[len(earlier) + 1 :], state)

    def end_alerts(self) -> None:
        """Note that an earlier call's alert, if it is still to come, is over."""
        for place in self._earlier:
            place.is_alert_over = True

    @property
    def _earlier(self) -> list[Place]:
        """Return the places before that of the call which is taking effect."""
        end = self._places.index(self.filling) if self.filling else None
        return self._places[:end]


def _replayed(places: list[Place], state: LightState) -> LightState:
    for place in places:
        # A call that would have been refused at its turn changes nothing.
        with suppress(ServiceValidationError):
            state = place.change(state) if place.change else state
    return state
