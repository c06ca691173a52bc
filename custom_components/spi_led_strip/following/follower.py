"""Keeps one watch for each thing that a strip's lights follow now."""

from collections import defaultdict
from functools import partial
from typing import Final, NamedTuple

from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.debounce import Debouncer

from ..const import LOGGER
from ..engine.layout import Layout
from ..engine.model.follow import Drives, Follow
from ..engine.strip import Strip
from ..images.decoding import Target
from .watches import PictureWatch, Watch

# Each value that is passed on makes the player draw afresh. Glides fill the gaps.
_COOLDOWN_SECONDS: Final = 0.14


class _Subject(NamedTuple):
    """All that decides a watch's value. Lights with the same one share the watch."""

    follow: Follow
    # Of a picture on a matrix.
    target: Target | None


class Follower:
    """Passes values to the engine, for the lights that are on and for their alerts."""

    def __init__(self, hass: HomeAssistant, strip: Strip) -> None:
        """Start with no watch."""
        self._hass = hass
        self._strip = strip
        self._watches: dict[_Subject, Watch] = {}
        # The keys of the lights that have been given each watch's value.
        self._lights: dict[_Subject, set[str]] = {}
        # The watches whose new values have not been passed on yet.
        self._changed: set[_Subject] = set()
        self._debouncer = Debouncer(
            hass,
            LOGGER,
            cooldown=_COOLDOWN_SECONDS,
            immediate=True,
            function=self._async_pass_on,
        )

    @property
    def is_idle(self) -> bool:
        """Return whether nothing is being watched."""
        return not self._watches

    @callback
    def async_update(self, layout: Layout) -> None:
        """Start and stop watches. A light that is new to one gets its value at once."""
        wanted = defaultdict[_Subject, set[str]](set)
        for key, follows in self._strip.follows().items():
            for follow in follows:
                wanted[_subject(follow, layout, key)].add(key)
        for subject in self._watches.keys() - wanted.keys():
            self._async_stop_watch(subject)
        for subject, keys in wanted.items():
            watch = self._watches.get(subject) or self._async_start_watch(subject)
            for key in keys - self._lights.get(subject, set()):
                self._strip.set_value(key, subject.follow, watch.value, glides=False)
            self._lights[subject] = keys

    @callback
    def async_stop(self) -> None:
        """Stop every watch, until the next update."""
        self._debouncer.async_cancel()
        for subject in list(self._watches):
            self._async_stop_watch(subject)

    @callback
    def _async_start_watch(self, subject: _Subject) -> Watch:
        follow, on_change = subject.follow, partial(self._async_note_change, subject)
        watch = self._watches[subject] = (
            PictureWatch(self._hass, follow, on_change, subject.target)
            if follow.drives is Drives.PICTURE
            else Watch(self._hass, follow, on_change)
        )
        watch.async_start()
        return watch

    @callback
    def _async_stop_watch(self, subject: _Subject) -> None:
        self._watches.pop(subject).async_stop()
        self._lights.pop(subject, None)
        self._changed.discard(subject)

    @callback
    def _async_note_change(self, subject: _Subject) -> None:
        if subject in self._lights:
            self._changed.add(subject)
            self._debouncer.async_schedule_call()

    @callback
    def _async_pass_on(self) -> None:
        while self._changed:
            subject = self._changed.pop()
            value = self._watches[subject].value
            for key in self._lights[subject]:
                self._strip.set_value(key, subject.follow, value, glides=True)
        self._strip.show_values(_COOLDOWN_SECONDS)


def _subject(follow: Follow, layout: Layout, key: str) -> _Subject:
    pixel_map = layout.pixel_maps[key]
    if follow.drives is not Drives.PICTURE or not pixel_map.is_matrix:
        return _Subject(follow, None)
    size = pixel_map.columns, pixel_map.rows
    return _Subject(follow, Target(size, curve=layout.settings.curve))
