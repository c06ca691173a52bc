"""What the entities share."""

from collections.abc import Sequence
from typing import ClassVar

from homeassistant.core import callback
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.entity import EntityDescription
from homeassistant.helpers.entity_platform import (
    AddConfigEntryEntitiesCallback,
    async_get_current_platform,
)
from homeassistant.helpers.update_coordinator import CoordinatorEntity

from .compat import attach_device
from .config import StripConfig, subentries_of
from .const import DOMAIN, SUBENTRY_LIVE_INPUT, SUBENTRY_SEGMENT
from .coordinator import StripConfigEntry, StripCoordinator, unique_id
from .engine.looks.effects.registry import Needs
from .engine.looks.pixel_map import PixelMap
from .engine.looks.state import LightState
from .errors import refusal
from .lights.segment_library import SegmentLibrary


class StripEntity(CoordinatorEntity[StripCoordinator]):
    """An entity of a strip's own device."""

    _attr_has_entity_name = True
    _written: tuple[object, ...] = ()

    def __init__(
        self,
        coordinator: StripCoordinator,
        description: EntityDescription,
        owner_id: str | None = None,
    ) -> None:
        """Attach the entity to the strip, or to the subentry that owns it."""
        super().__init__(coordinator)
        owner_id = owner_id or coordinator.entry.entry_id
        self.entity_description = description
        self._attr_unique_id = unique_id(owner_id, description.key)
        attach_device(self, coordinator.devices[owner_id])

    @property
    def available(self) -> bool:
        """Return whether frames are reaching the strip."""
        return self.coordinator.status.error is None

    @property
    def exists(self) -> bool:
        """Return whether the entity's subentry, if it has one, is still there."""
        return True

    @property
    def _state_inputs(self) -> object:
        """Return whatever the entity's state is made from, apart from the config."""
        return None

    async def async_added_to_hass(self) -> None:
        """Note the state that Home Assistant is about to write."""
        await super().async_added_to_hass()
        self._written = (self.coordinator.config, self.available, self._state_inputs)

    @callback
    def _handle_coordinator_update(self) -> None:
        """Write only on change: a strip may have 400 entities, and most stay put."""
        if not self.exists:
            return
        current = (self.coordinator.config, self.available, self._state_inputs)
        if current != self._written:
            self.async_write_ha_state()
        self._written = current


def check_still_there(entities: Sequence[StripEntity]) -> None:
    """Refuse a call whose strip has stopped, or whose segment has been deleted."""
    for entity in entities:
        if not entity.coordinator.is_open:
            raise refusal("strip_stopped", name=entity.coordinator.name)
        if not entity.exists:
            raise refusal("no_target")


class SubentryEntity(StripEntity):
    """An entity of the device of a segment or an input."""

    subentry_type: ClassVar[str]

    def __init__(
        self, coordinator: StripCoordinator, description: EntityDescription, key: str
    ) -> None:
        """Attach the entity to a subentry."""
        super().__init__(coordinator, description, key)
        self.segment_key = key

    @property
    def segment_state(self) -> LightState:
        """Return what the segment was last asked to show."""
        return self.coordinator.data[self.segment_key]

    @property
    def exists(self) -> bool:
        """Return whether the subentry is still there."""
        return self.coordinator.config.has(self.segment_key)

    @property
    def _state_inputs(self) -> object:
        return self.segment_state


class SegmentEntity(SubentryEntity):
    """An entity of a segment."""

    subentry_type = SUBENTRY_SEGMENT

    @property
    def pixel_map(self) -> PixelMap:
        """Return the segment's pixel map."""
        return self.coordinator.config.segments[self.segment_key]

    @property
    def repertoire(self) -> SegmentLibrary:
        """Return all that the segment can show by name."""
        return self.coordinator.repertoires[self.segment_key]


class InputEntity(SubentryEntity):
    """An entity of a live input."""

    subentry_type = SUBENTRY_LIVE_INPUT

    @property
    def available(self) -> bool:
        """Return whether the strip works, and the input's port is open."""
        return (
            super().available
            and self.segment_key not in self.coordinator.status.inputs.port_errors
        )


@callback
def async_follow_subentries(
    entry: StripConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
    entity_class: type[SubentryEntity],
    descriptions: Sequence[EntityDescription],
    needs: Needs = Needs.ANYTHING,
) -> None:
    """Keep some entities on each subentry of the class's type that meets their needs.

    They are added and removed as subentries are added and reshaped. Home Assistant
    itself removes those of a deleted one.
    """
    coordinator, domain = entry.runtime_data, async_get_current_platform().domain
    registry = er.async_get(coordinator.hass)
    added: set[str] = set()
    seen: StripConfig | None = None

    @callback
    def async_update() -> None:
        nonlocal seen
        if coordinator.config is seen:
            return
        seen = config = coordinator.config
        for key in filter(config.has, subentries_of(entry, entity_class.subentry_type)):
            if key in config.pixel_maps and not needs.are_met_by(
                config.pixel_maps[key]
            ):
                added.discard(key)
                for own_id in (unique_id(key, each.key) for each in descriptions):
                    if entity_id := registry.async_get_entity_id(
                        domain, DOMAIN, own_id
                    ):
                        registry.async_remove(entity_id)
            elif key not in added:
                added.add(key)
                entities = [
                    entity_class(coordinator, each, key) for each in descriptions
                ]
                async_add_entities(entities, config_subentry_id=key)

    entry.async_on_unload(coordinator.async_add_listener(async_update))
    async_update()
