"""What the entities share."""

from collections.abc import Awaitable, Callable, Iterable
from functools import wraps
from typing import Any, ClassVar, cast

from homeassistant.const import Platform
from homeassistant.core import callback
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.device_registry import DeviceInfo
from homeassistant.helpers.entity import EntityDescription
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback
from homeassistant.helpers.update_coordinator import CoordinatorEntity

from .config import subentries_of
from .const import DOMAIN, SUBENTRY_LIVE_INPUT, SUBENTRY_SEGMENT
from .coordinator import StripConfigEntry, StripCoordinator, unique_id
from .engine.looks.paint import Paint
from .engine.looks.pixel_map import PixelMap
from .engine.looks.state import SegmentState
from .playback.shared import async_get_shared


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
        return self.coordinator.runtime.error is None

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


def in_call_order[Command: Callable[..., Awaitable[None]]](command: Command) -> Command:
    """Make an entity's command wait for the calls that were made before it."""

    @wraps(command)
    async def async_in_turn(entity: StripEntity, *args: Any, **kwargs: Any) -> None:
        async with async_get_shared(entity.hass).call_order.async_turn():
            entity.coordinator.check_running()
            await command(entity, *args, **kwargs)

    return cast(Command, async_in_turn)


class SubentryEntity(StripEntity):
    """An entity of the device of a segment or a live input."""

    subentry_type: ClassVar[str]

    def __init__(
        self, coordinator: StripCoordinator, description: EntityDescription, key: str
    ) -> None:
        """Attach the entity to a subentry."""
        super().__init__(coordinator, description, key)
        self.segment_key = key

    @property
    def segment_state(self) -> SegmentState:
        """Return what the segment was last asked to show."""
        return self.coordinator.data[self.segment_key]

    @property
    def _source(self) -> object:
        return self.segment_state


class SegmentEntity(SubentryEntity):
    """An entity of a segment."""

    subentry_type = SUBENTRY_SEGMENT

    @property
    def pixel_map(self) -> PixelMap:
        """Return the segment's pixel map."""
        return self.coordinator.config.segments[self.segment_key]

    @property
    def picture_names(self) -> list[str]:
        """Return the names of the segment's saved pictures."""
        return self.coordinator.runtime.pictures.names(self.segment_key)

    def picture(self, name: str) -> Paint:
        """Return one of those pictures, in the segment's present shape."""
        whole = self.coordinator.runtime.pictures.paint(self.segment_key, name)
        return whole.fitted(self.pixel_map.columns, self.pixel_map.rows)


class InputEntity(SubentryEntity):
    """An entity of a live input."""

    subentry_type = SUBENTRY_LIVE_INPUT

    @property
    def available(self) -> bool:
        """Return whether the strip works, and the input's port is open."""
        return (
            super().available
            and self.segment_key in self.coordinator.runtime.inputs.listening
        )


@callback
def async_add_segment_entities_where(
    entry: StripConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
    entity_class: type[SegmentEntity],
    description: EntityDescription,
    *,
    platform: Platform,
    suits: Callable[[PixelMap], object],
) -> None:
    """Add an entity to the segments whose shape it suits, and take it off the rest."""
    coordinator = entry.runtime_data
    segments, registry = coordinator.config.segments, er.async_get(coordinator.hass)
    suited = [key for key, pixel_map in segments.items() if suits(pixel_map)]
    async_add_subentry_entities(
        entry, async_add_entities, entity_class, [description], suited
    )
    for key in segments.keys() - set(suited):
        own_id = unique_id(key, description.key)
        if entity_id := registry.async_get_entity_id(platform, DOMAIN, own_id):
            registry.async_remove(entity_id)


@callback
def async_add_subentry_entities(
    entry: StripConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
    entity_class: type[SubentryEntity],
    descriptions: Iterable[EntityDescription],
    only: Iterable[str] | None = None,
) -> None:
    """Add an entity for each description to each subentry of the class's type."""
    coordinator = entry.runtime_data
    # Subentries may have come and gone while the strip was being set up.
    present = subentries_of(entry, entity_class.subentry_type)
    for key in filter(present.__contains__, coordinator.data if only is None else only):
        async_add_entities(
            [entity_class(coordinator, each, key) for each in descriptions],
            config_subentry_id=key,
        )
