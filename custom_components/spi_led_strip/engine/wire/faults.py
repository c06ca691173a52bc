"""Why frames do not reach a strip."""

from enum import StrEnum


class Fault(StrEnum):
    """A cause that the user can be told about."""

    BUFSIZ_TOO_SMALL = "bufsiz_too_small"
    BUS_FAILED = "bus_failed"
    BUS_HUNG = "bus_hung"
    BUS_MISSING = "bus_missing"
    CONTROLLER_REFUSED = "controller_refused"
    CONTROLLER_UNREACHABLE = "controller_unreachable"
    FRAME_FAILED = "frame_failed"
    HOST_UNKNOWN = "host_unknown"
    NO_PERMISSION = "no_permission"
    NOT_SPIDEV = "not_spidev"


class BusError(Exception):
    """A bus, or the network that stands in for one, does not carry frames."""

    def __init__(self, fault: Fault, device: str, **details: object) -> None:
        """Keep the facts apart, so that the message can be translated."""
        self.fault = fault
        self.details = {"device": device} | {
            name: str(value) for name, value in details.items()
        }
        super().__init__(f"{fault}: {', '.join(self.details.values())}")
