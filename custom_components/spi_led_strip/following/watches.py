"""Keeps the value of one followed entity up to date."""

import asyncio
from collections.abc import Callable
from contextlib import ExitStack
from datetime import timedelta
from functools import partial
from typing import Final, override

from homeassistant.const import ATTR_ENTITY_PICTURE, STATE_PLAYING, Platform
from homeassistant.core import (
    CALLBACK_TYPE,
    HassJob,
    HomeAssistant,
    callback,
    split_entity_id,
)
from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers.event import (
    async_call_later,
    async_track_entity_registry_updated_event,
    async_track_state_change_event,
    async_track_time_interval,
)

from ..const import DOMAIN, LOGGER
from ..engine.model.follow import Cover, Follow, Value
from ..images.decoding import Target, decode
from ..images.main_colors import main_colors
from ..images.queue import async_get_image_queue
from ..images.sources import named_source
from .values import async_known_state, async_read_value

_CAMERA_INTERVAL: Final = timedelta(seconds=10)
# Many players pause for a moment between two songs.
_PAUSE_SECONDS: Final = 3


class Watch:
    """The value of an entity's state or attribute. `async_stop` has to follow."""

    def __init__(
        self, hass: HomeAssistant, follow: Follow, on_change: Callable[[], object]
    ) -> None:
        """Store the arguments. `async_start` reads the first value."""
        self.value: Value = None
        self._hass = hass
        self._follow = follow
        self._on_change = on_change
        self._cleanups = ExitStack()

    @callback
    def async_start(self) -> None:
        """Listen to the entity, and read it. The registry has its display precision."""
        for track in (
            async_track_state_change_event,
            async_track_entity_registry_updated_event,
        ):
            self._cleanups.callback(
                track(self._hass, self._follow.entity_id, self._async_update)
            )
        self._async_update()

    @callback
    def async_stop(self) -> None:
        """Cancel every listener, timer and fetch."""
        self._cleanups.close()

    @callback
    def _async_update(self, _: object = None) -> None:
        self._async_take(async_read_value(self._hass, self._follow))

    @callback
    def _async_take(self, value: Value) -> None:
        if value != self.value:
            self.value = value
            self._on_change()


class PictureWatch(Watch):
    """The picture of a camera, an image entity or a media player."""

    def __init__(
        self,
        hass: HomeAssistant,
        follow: Follow,
        on_change: Callable[[], object],
        target: Target | None,
    ) -> None:
        """Decode for a matrix's `target`, or with None find a line's colors."""
        super().__init__(hass, follow, on_change)
        self._target = target
        self._domain = split_entity_id(follow.entity_id)[0]
        # What identifies the picture that was last asked for, or None if there is none.
        self._version: object = None
        # Oldest first, and at most two.
        self._fetches: list[asyncio.Task[None]] = []
        self._cancel_pause: CALLBACK_TYPE | None = None

    @callback
    @override
    def async_start(self) -> None:
        self._cleanups.callback(self._async_cancel)
        if self._domain == Platform.CAMERA:
            self._cleanups.callback(
                async_track_time_interval(
                    self._hass,
                    self._async_fetch,
                    _CAMERA_INTERVAL,
                    cancel_on_shutdown=True,
                )
            )
        super().async_start()

    @callback
    @override
    def _async_update(self, _: object = None) -> None:
        if (version := self._present_version()) is not None:
            self._async_end_pause()
            if version != self._version:
                self._version = version
                self._async_fetch()
        elif self._domain != Platform.MEDIA_PLAYER:
            self._async_drop()
        elif self._version is not None and not self._cancel_pause:
            job = HassJob(self._async_drop, cancel_on_shutdown=True)
            self._cancel_pause = async_call_later(self._hass, _PAUSE_SECONDS, job)

    def _present_version(self) -> object:
        """Return something that changes with the picture, or None if there is none."""
        if (state := async_known_state(self._hass, self._follow.entity_id)) is None:
            return None
        if self._domain == Platform.MEDIA_PLAYER:
            is_playing = state.state == STATE_PLAYING
            return state.attributes.get(ATTR_ENTITY_PICTURE) if is_playing else None
        # An image's state is the time of its last change, and a camera's tells nothing.
        return state.state if self._domain == Platform.IMAGE else True

    @callback
    def _async_fetch(self, _: object = None) -> None:
        """Ask for the present picture.

        The oldest fetch goes on, so that a busy source gets some picture through. A
        newer one runs beside it, so that one which stalls holds up no other.
        """
        if self._version is None:
            return
        self._fetches = [each for each in self._fetches if not each.done()]
        while len(self._fetches) > 1:
            self._fetches.pop().cancel()
        self._fetches.append(
            self._hass.async_create_background_task(
                self._async_load(self._fetches[:]), f"{DOMAIN} picture"
            )
        )

    async def _async_load(self, older: list[asyncio.Task[None]]) -> None:
        source = named_source(self._hass, self._follow.entity_id)
        try:
            cover = await async_get_image_queue(self._hass).async_read(
                source, partial(_read_cover, self._target)
            )
        except ServiceValidationError as err:
            # Nobody waits for an answer, and a camera may fail for days.
            LOGGER.debug("No picture of %s: %s", source.entity_id, err.translation_key)
            cover = None
        for fetch in older:
            fetch.cancel()
        self._async_take(cover)

    @callback
    def _async_drop(self, _: object = None) -> None:
        self._async_cancel()
        self._version = None
        self._async_take(None)

    @callback
    def _async_cancel(self) -> None:
        self._async_end_pause()
        while self._fetches:
            self._fetches.pop().cancel()

    @callback
    def _async_end_pause(self) -> None:
        if self._cancel_pause:
            self._cancel_pause()
            self._cancel_pause = None


def _read_cover(target: Target | None, file: bytes) -> Cover:
    """Return a file's first frame, or its main colors. This blocks."""
    if target is None:
        return Cover(colors=main_colors(file))
    return Cover(decode(file, [target], is_still=True)[target])
