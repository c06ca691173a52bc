"""What a strip draws, and how fast it plays."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Final

from homeassistant.components.sensor import SensorEntity, SensorEntityDescription
from homeassistant.components.sensor.const import SensorDeviceClass, SensorStateClass
from homeassistant.const import (
    EntityCategory,
    UnitOfElectricCurrent,
    UnitOfEnergy,
    UnitOfPower,
)
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import StripConfigEntry, StripCoordinator
from .entity import StatusEntity

PARALLEL_UPDATES = 0


@dataclass(frozen=True, kw_only=True)
class StripSensorDescription(SensorEntityDescription):
    """Which of a strip's figures a sensor shows."""

    value_fn: Callable[[StripCoordinator], float]


_SENSORS: Final = (
    StripSensorDescription(
        key="current",
        translation_key="current",
        entity_category=EntityCategory.DIAGNOSTIC,
        device_class=SensorDeviceClass.CURRENT,
        state_class=SensorStateClass.MEASUREMENT,
        native_unit_of_measurement=UnitOfElectricCurrent.MILLIAMPERE,
        suggested_display_precision=0,
        value_fn=lambda coordinator: coordinator.data.readings.current_ma,
    ),
    StripSensorDescription(
        key="power",
        translation_key="power",
        device_class=SensorDeviceClass.POWER,
        state_class=SensorStateClass.MEASUREMENT,
        native_unit_of_measurement=UnitOfPower.WATT,
        suggested_display_precision=1,
        value_fn=lambda coordinator: coordinator.data.readings.power_w,
    ),
    StripSensorDescription(
        key="energy",
        translation_key="energy",
        device_class=SensorDeviceClass.ENERGY,
        state_class=SensorStateClass.TOTAL_INCREASING,
        native_unit_of_measurement=UnitOfEnergy.KILO_WATT_HOUR,
        suggested_display_precision=3,
        value_fn=lambda coordinator: coordinator.energy.watt_hours / 1000,
    ),
    StripSensorDescription(
        key="frame_rate",
        translation_key="frame_rate",
        entity_category=EntityCategory.DIAGNOSTIC,
        entity_registry_enabled_default=False,
        state_class=SensorStateClass.MEASUREMENT,
        native_unit_of_measurement="fps",
        value_fn=lambda coordinator: coordinator.data.readings.frame_rate,
    ),
)


async def async_setup_entry(
    hass: HomeAssistant,
    entry: StripConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the sensors."""
    async_add_entities(StripSensor(entry.runtime_data, each) for each in _SENSORS)


class StripSensor(StatusEntity, SensorEntity):
    """A figure worked out from the frames that were sent."""

    entity_description: StripSensorDescription

    @property
    def native_value(self) -> float:
        """Return the latest reading."""
        return self.entity_description.value_fn(self.coordinator)

    @property
    def _state_inputs(self) -> object:
        return self.native_value
