"""The base classes of the entities, and their upkeep as subentries change."""

from collections.abc import Sequence
from typing import ClassVar, Protocol

from homeassistant.core import Context, callback
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.entity import Entity, EntityDescription
from homeassistant.helpers.entity_platform import (
    AddConfigEntryEntitiesCallback,
    async_get_current_platform,
)
from homeassistant.helpers.update_coordinator import CoordinatorEntity

from .config.entry import StripConfig, subentries_of
from .const import DOMAIN, SUBENTRY_SEGMENT
from .coordinator import StripConfigEntry, StripCoordinator
from .engine.effects.registry import Needs
from .lights.call import Call, Fields
from .lights.commands.runner import Command, async_run
from .lights.controller import LightController, unique_id
from .lights.segment_controller import SegmentController
from .util.compat import async_follow_own_device, attach_device


class BaseEntity(Entity):
    """An entity on the device of a strip or of one of its subentries."""

    _attr_has_entity_name = True
    _attr_should_poll = False
    _written: tuple[object, ...] = ()

    def __init__(
        self,
        coordinator: StripCoordinator,
        description: EntityDescription,
        owner_id: str,
    ) -> None:
        """Attach the entity to the entry or the subentry with an id."""
        self.coordinator = coordinator
        self.entity_description = description
        self._owner_id = owner_id
        self._attr_unique_id = unique_id(owner_id, description.key)
        attach_device(self, coordinator.devices[owner_id])

    @property
    def available(self) -> bool:
        """Return whether frames are reaching the strip, and an input's port is open."""
        return self.coordinator.data.is_available(self._owner_id)

    @property
    def _state_inputs(self) -> object:
        """Return whatever the entity's state is made from, apart from the config."""
        return None

    async def async_added_to_hass(self) -> None:
        """Note the state that Home Assistant is about to write."""
        await super().async_added_to_hass()
        self._written = (self.coordinator.config, self.available, self._state_inputs)

    @callback
    def _async_write_if_changed(self) -> None:
        current = (self.coordinator.config, self.available, self._state_inputs)
        before, self._written = self._written, current
        if current != before:
            self.async_write_ha_state()


class StatusEntity(BaseEntity, CoordinatorEntity[StripCoordinator]):
    """An entity that follows the strip's status."""

    def __init__(
        self,
        coordinator: StripCoordinator,
        description: EntityDescription,
        owner_id: str | None = None,
    ) -> None:
        """Attach the entity to the strip, or to the subentry with an id."""
        CoordinatorEntity.__init__(self, coordinator)
        super().__init__(
            coordinator, description, owner_id or coordinator.entry.entry_id
        )

    @callback
    def async_registry_entry_updated(self) -> None:
        """Follow a move to the strip's new device."""
        super().async_registry_entry_updated()
        async_follow_own_device(self)

    @callback
    def _handle_coordinator_update(self) -> None:
        self._async_write_if_changed()


class ControlledEntity[Controller: LightController](BaseEntity):
    """An entity that follows one light's controller, and sends commands to it."""

    subentry_type: ClassVar[str]
    controller: Controller

    @property
    def _state_inputs(self) -> object:
        return self.controller.state

    async def async_added_to_hass(self) -> None:
        """Listen to the controller."""
        await super().async_added_to_hass()
        self.async_on_remove(self.controller.async_add_listener(self._async_follow))

    @callback
    def _async_follow(self, context: Context | None) -> None:
        self._async_write_if_changed()

    @callback
    def _async_run(self, command: Command[Controller], fields: Fields) -> None:
        """Run a command on the light. Home Assistant has checked the caller's right."""
        self.controller.check_is_running()
        async_run(command, Call(self.hass, fields), [self.controller])


class SegmentEntity(ControlledEntity[SegmentController]):
    """An entity of a segment."""

    subentry_type = SUBENTRY_SEGMENT

    def __init__(
        self, coordinator: StripCoordinator, description: EntityDescription, key: str
    ) -> None:
        """Attach the entity to the segment with a subentry id."""
        super().__init__(coordinator, description, key)
        self.controller = coordinator.segments[key]


class SubentryEntityClass(Protocol):
    """A class of entity that belongs to the subentries of one type."""

    @property
    def subentry_type(self) -> str:
        """Return that type."""

    def __call__(
        self, coordinator: StripCoordinator, description: EntityDescription, key: str, /
    ) -> Entity:
        """Return an entity for the subentry with an id."""


@callback
def async_follow_subentries(
    entry: StripConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
    entity_class: SubentryEntityClass,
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
