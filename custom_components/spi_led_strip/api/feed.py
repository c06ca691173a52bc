"""The websocket subscription that streams a strip's layout and frames to the card."""

from base64 import b64encode
from datetime import datetime, timedelta
from functools import partial
from typing import Any, Final

import numpy as np
import voluptuous as vol

from homeassistant.auth.permissions.const import POLICY_READ
from homeassistant.components import websocket_api
from homeassistant.config_entries import ConfigEntryState
from homeassistant.const import ATTR_ENTITY_ID, Platform
from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import Unauthorized
from homeassistant.helpers import config_validation as cv, entity_registry as er
from homeassistant.helpers.event import async_track_time_interval

from ..config.shape import Shape
from ..const import CONF_LENGTH, CONF_START, CONF_WIDTH, DOMAIN
from ..coordinator import StripConfigEntry, StripCoordinator
from ..engine.player import LatestFrame
from ..engine.render.pipeline import Frame
from .access import async_find_light
from .cells import (
    CELL_BYTES,
    Cells,
    cells_of,
    leds_per_cell,
    panel_cells,
    pixels_per_cell,
    strip_cells,
)
from .look_feed import LookChanges

_INTERVAL: Final = timedelta(milliseconds=50)


@websocket_api.websocket_command(
    {
        vol.Required("type"): f"{DOMAIN}/subscribe",
        vol.Required(ATTR_ENTITY_ID): cv.entity_id,
        vol.Optional("looks", default=False): bool,
    }
)
@callback
def websocket_subscribe(
    hass: HomeAssistant, connection: websocket_api.ActiveConnection, msg: dict[str, Any]
) -> None:
    """Stream the strip that a segment light belongs to."""
    if (light := async_find_light(hass, connection, msg)) is None:
        return
    entry = hass.config_entries.async_get_known_entry(light.config_entry_id or "")
    looks = LookChanges(connection.user) if msg["looks"] else None
    feed = _Feed(hass, connection, msg["id"], entry, looks)
    if not feed.may_read():
        raise Unauthorized(config_entry_id=entry.entry_id, permission=POLICY_READ)
    connection.subscriptions[msg["id"]] = async_track_time_interval(
        hass, feed.async_send_changes, _INTERVAL, cancel_on_shutdown=True
    )
    connection.send_result(msg["id"])
    feed.async_send_changes()


class _Feed:
    """One subscription. It remembers what it has sent, and sends only changes.

    It polls the strip instead of being called by it. So the player does nothing
    for viewers, and the feed outlives reloads.
    """

    def __init__(
        self,
        hass: HomeAssistant,
        connection: websocket_api.ActiveConnection,
        message_id: int,
        entry: StripConfigEntry,
        looks: LookChanges | None,
    ) -> None:
        self._registry = er.async_get(hass)
        self._connection = connection
        self._message_id = message_id
        self._entry = entry
        self._looks = looks
        self._available: bool | None = None
        self._layout_source: object = None
        self._frame: Frame | None = None
        self._cells = b""
        # By the lights of the matrices: where their cells are, and what was last sent.
        self._matrices: dict[str, Cells] = {}
        self._panels: dict[str, bytes] = {}

    def may_read(self) -> bool:
        """Return whether the viewer may read all of the strip's lights."""
        permissions = self._connection.user.permissions
        return permissions.access_all_entities(POLICY_READ) or all(
            permissions.check_entity(each.entity_id, POLICY_READ)
            for each in er.async_entries_for_config_entry(
                self._registry, self._entry.entry_id
            )
            if each.domain == Platform.LIGHT
        )

    @callback
    def async_send_changes(self, _: datetime | None = None) -> None:
        """Send whatever differs from what the viewer has."""
        changes: dict[str, Any] = {}
        # Segments can be added, and rights withdrawn, while the viewer watches.
        available = self._entry.state is ConfigEntryState.LOADED and self.may_read()
        if available:
            coordinator = self._entry.runtime_data
            available = coordinator.data.error is None
            lights = {
                key: light
                for key, segment in coordinator.segments.items()
                if (light := segment.entity_id)
            }
            changes |= self._layout_changes(coordinator, lights)
            if self._looks:
                changes |= self._looks.take(coordinator, lights)
            if available and (latest := coordinator.latest_frame):
                changes |= self._frame_changes(latest)
        if available != self._available:
            changes["available"] = self._available = available
        if changes:
            self._connection.send_event(self._message_id, changes)

    def _layout_changes(
        self, coordinator: StripCoordinator, lights: dict[str, str]
    ) -> dict[str, Any]:
        config = coordinator.config
        if (source := (config, lights, coordinator.name)) == self._layout_source:
            return {}
        self._layout_source = source
        self._frame, self._cells, self._panels = None, b"", {}
        self._matrices = {
            light: panel_cells(config.segments[key])
            for key, light in lights.items()
            if config.segments[key].is_matrix
        }
        return {
            "layout": {
                "name": coordinator.name,
                "led_count": config.settings.led_count,
                "leds_per_cell": leds_per_cell(config.settings.led_count),
                "segments": [
                    {ATTR_ENTITY_ID: light, **_described(config.shapes[key])}
                    for key, light in lights.items()
                ],
            }
        }

    def _frame_changes(self, latest: LatestFrame) -> dict[str, Any]:
        frame, settings = latest.frame, latest.settings
        if frame is self._frame:
            return {}
        self._frame = frame
        draw = partial(cells_of, frame, settings.converter)
        changes = self._cell_changes(draw(strip_cells(settings.led_count)))
        before = self._panels
        self._panels = {light: draw(cells) for light, cells in self._matrices.items()}
        if panels := self._panels.items() - before.items():
            changes["panels"] = {
                light: b64encode(new).decode() for light, new in panels
            }
        return changes

    def _cell_changes(self, cells: bytes) -> dict[str, Any]:
        before, self._cells = self._cells, cells
        if self._cells == before:
            return {}
        first, end = 0, len(self._cells) // CELL_BYTES
        if before:
            old, new = (
                np.frombuffer(each, np.uint32) for each in (before, self._cells)
            )
            changed = np.flatnonzero(old != new)
            first, end = int(changed[0]), int(changed[-1]) + 1
        cells = self._cells[first * CELL_BYTES : end * CELL_BYTES]
        return {"first_cell": first, "cells": b64encode(cells).decode()}


def _described(shape: Shape) -> dict[str, Any]:
    """Return a segment's fields, and what else it takes to draw and paint it."""
    pixel_map = shape.pixel_map
    described = shape.settings | {
        CONF_START: pixel_map.start,
        CONF_LENGTH: len(pixel_map.index_map),
        "led_count": pixel_map.led_count,
        "pixel_count": pixel_map.pixel_count,
    }
    if not pixel_map.is_plain:
        described["index_map"] = b64encode(pixel_map.packed).decode()
    if pixel_map.is_matrix:
        described[CONF_WIDTH] = pixel_map.columns
        described["pixels_per_cell"] = pixels_per_cell(pixel_map)
    return described
