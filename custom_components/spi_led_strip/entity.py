"""What the entities share."""

from collections.abc import Callable, Iterable

from homeassistant.core import callback
from homeassistant.helpers.device_registry import DeviceInfo
from homeassistant.helpers.entity import EntityDescription
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback
from homeassistant.helpers.update_coordinator import CoordinatorEntity

from .const import DOMAIN
from .coordinator import StripConfigEntry, StripCoordinator, unique_id
from .engine.looks.state import SegmentState


class StripEntity(CoordinatorEntity[StripCoordinator]):
    """An entity of a strip's own device."""

    _attr_has_entity_name = True
    _written: tuple[bool, object] | None = None

    def __init__(
        self,
        coordinator: StripCoordinator,
        description: EntityDescription,
        owner_id: str | None = None,
    ) -> None:
        """Attach the entity to the strip, or to the subentry that owns it."""
        super().__init__(coordinator)
        owner_id = owner_id or coordinator.config_entry.entry_id
        self.entity_description = description
        self._attr_unique_id = unique_id(owner_id, description.key)
        self._attr_device_info = DeviceInfo(identifiers={(DOMAIN, owner_id)})

    @property
    def available(self) -> bool:
        """Return whether frames are reaching the strip."""
        return self.coordinator.error is None

    @property
    def _source(self) -> object:
        """Return whatever the entity's state is made from."""
        return None

    async def async_added_to_hass(self) -> None:
        """Note the state that Home Assistant is about to write."""
        await super().async_added_to_hass()
        self._written = (self.available, self._source)

    @callback
    def _handle_coordinator_update(self) -> None:
        """Write only on change: a strip may have 400 entities, and most stay put."""
        if (current := (self.available, self._source)) != self._written:
            self._written = current
            self.async_write_ha_state()


class SegmentEntity(StripEntity):
    """An entity of a segment's device."""

    def __init__(
        self, coordinator: StripCoordinator, description: EntityDescription, key: str
    ) -> None:
        """Attach the entity to a segment."""
        super().__init__(coordinator, description, key)
        self.segment_key = key

    @property
    def segment_state(self) -> SegmentState:
        """Return what the segment was last asked to show."""
        return self.coordinator.data[self.segment_key]

    @property
    def picture_names(self) -> list[str]:
        """Return the names of the segment's saved pictures."""
        return self.coordinator.pictures.names(self.segment_key)

    @property
    def _source(self) -> object:
        return self.segment_state


@callback
def async_add_segment_entities(
    entry: StripConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
    entity_class: Callable[..., SegmentEntity],
    descriptions: Iterable[EntityDescription],
) -> None:
    """Add an entity for each description to each segment."""
    coordinator = entry.runtime_data
    # A segment may have been deleted while the strip was being set up.
    for key in filter(entry.subentries.__contains__, coordinator.config.segments):
        async_add_entities(
            [entity_class(coordinator, each, key) for each in descriptions],
            config_subentry_id=key,
        )
