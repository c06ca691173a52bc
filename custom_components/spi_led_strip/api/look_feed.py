"""The feed's `looks` and `saved`: each segment's settings, and the home's presets."""

from typing import Any

from homeassistant.auth.models import User
from homeassistant.auth.permissions.const import POLICY_CONTROL

from ..coordinator import StripCoordinator
from ..engine.color.converter import Color
from ..engine.effects import EFFECTS
from ..lights.library import async_get_library
from ..lights.segment_controller import SegmentController
from ..parsing.colors import hex_code
from ..parsing.look_fields import LOOK_FIELDS
from ..storage.presets import SavedPlaylist


class LookChanges:
    """Remembers what one subscription has been sent, so that only changes follow."""

    def __init__(self, user: User) -> None:
        """Start with nothing sent."""
        self._user = user
        self._preset_changes = -1
        # By light: its last description, and what that was made from.
        self._sent: dict[str, dict[str, Any]] = {}
        self._sources: dict[str, object] = {}

    def take(
        self, coordinator: StripCoordinator, lights: dict[str, str]
    ) -> dict[str, Any]:
        """Return what has changed. `lights` has the entity ids by subentry id."""
        store = async_get_library(coordinator.hass).presets
        changes: dict[str, Any] = {}
        if store.changes != self._preset_changes:
            self._preset_changes, self._sources = store.changes, {}
            changes["saved"] = {
                name: item._asdict() if isinstance(item, SavedPlaylist) else None
                for name, item in store.by_name.items()
            }
        for key, light in lights.items():
            segment = coordinator.segments[key]
            facts = {
                "may_control": self._user.permissions.check_entity(
                    light, POLICY_CONTROL
                ),
                "can_undo": segment.undo.previous(segment.state) is not None,
                "streams": self._streams_over(coordinator, segment),
                "pictures": segment.library.picture_names,
            }
            if (source := (segment.state, facts)) == self._sources.get(light):
                continue
            self._sources[light], look = source, facts | _described(segment)
            if look != self._sent.get(light):
                self._sent[light] = changes.setdefault("looks", {})[light] = look
        return changes

    def _streams_over(
        self, coordinator: StripCoordinator, segment: SegmentController
    ) -> dict[str, bool]:
        """Return the inputs that hide some of a segment, with the right to control."""
        own, pixel_maps = segment.pixel_map, coordinator.config.pixel_maps
        return {
            light: self._user.permissions.check_entity(light, POLICY_CONTROL)
            for key in coordinator.data.inputs.receiving
            & coordinator.live_inputs.keys()
            if own.overlaps(pixel_maps[key])
            and coordinator.live_inputs[key].state.on
            and (light := coordinator.live_inputs[key].entity_id)
        }


def _described(segment: SegmentController) -> dict[str, Any]:
    look = segment.state.look
    paint = "none"
    if not look.paint.is_dark:
        is_saved = segment.library.has_saved(look.paint)
        paint = "saved" if is_saved else "unsaved"
    return {
        name: field.for_card(getattr(look, name))
        for name, field in LOOK_FIELDS.items()
        if field.for_card
    } | {
        "takes_palette": EFFECTS[look.effect].takes_colors,
        "paint": paint,
        # A light that is off reports none.
        "color": _screen_color(segment.state.turned_on().look.color),
        "has_unsaved_image": not (
            look.image.is_dark or segment.library.has_saved_image(look.image)
        ),
        "is_animation": bool(look.drawn_paint.milliseconds),
    }


def _screen_color(color: Color) -> str:
    """Return a color's hex code, with any white values added to the other three."""
    return hex_code([min(each + sum(color[3:]), 255) for each in color[:3]])
