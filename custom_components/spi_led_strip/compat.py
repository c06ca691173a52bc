"""Where the supported releases of Home Assistant differ."""

from typing import Any, Final

from homeassistant.const import MAJOR_VERSION, MINOR_VERSION
from homeassistant.helpers.device_registry import DeviceEntry

_HAS_VIA_DEVICE_ID: Final = (MAJOR_VERSION, MINOR_VERSION) >= (2026, 8)


def via_device(parent: DeviceEntry) -> dict[str, Any]:
    """Return the device info that links a device to its parent."""
    if _HAS_VIA_DEVICE_ID:
        return {"via_device_id": parent.id}
    return {"via_device": next(iter(parent.identifiers))}
