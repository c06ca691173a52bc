"""The fields that say what is connected where: device, chip and LED count."""

from collections.abc import Mapping
from typing import Any, Final, NamedTuple

import voluptuous as vol

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import CONF_DEVICE, CONF_HOST
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.hassio import is_hassio
from homeassistant.helpers.selector import (
    SelectSelector,
    SelectSelectorConfig,
    SelectSelectorMode,
)
from homeassistant.util.package import is_docker_env

from ..config.entry import read_chip
from ..const import CONF_CHIP, CONF_LED_COUNT, DOMAIN
from ..engine.wire.chips import CHIPS
from ..engine.wire.encoders import max_led_count
from ..engine.wire.faults import BusError, Fault
from ..engine.wire.outputs import NETWORK, VIRTUAL, board, buses
from ..util.localize import choice_labels
from .fields import FormError, dropdown, empty_at_first, number_box, read_whole
from .user_texts import async_user_texts

# These integrations are set up by themselves, on those two hosts alone.
_HOSTS_WITHOUT_A_BUS: Final = ("homeassistant_green", "homeassistant_yellow")
_FIELDS_AT_FAULT: Final = {
    Fault.BUFSIZ_TOO_SMALL: CONF_LED_COUNT,
    Fault.CONTROLLER_REFUSED: CONF_HOST,
    Fault.CONTROLLER_UNREACHABLE: CONF_HOST,
    Fault.HOST_UNKNOWN: CONF_HOST,
}


class Wiring(NamedTuple):
    """Validated entry data (device, chip, LED count) and its unique id."""

    data: dict[str, Any]
    # The entry's unique id: the bus, or the controller. A virtual strip has none.
    bus_id: str | None


async def async_wiring_fields(hass: HomeAssistant) -> tuple[dict[Any, Any], str]:
    """Return the form's fields, and a hint to show if no bus is free.

    The device field defaults to the first free bus. With none it is empty, and a
    program that leaves it out gets a virtual strip, as it always has.
    """
    nodes = await hass.async_add_executor_job(buses.find_nodes)
    free = [str(node.path) for node in nodes if not _bus_owner(hass, _bus_id(node))]
    if free:
        device, advice = vol.Required(CONF_DEVICE, default=free[0]), ""
    else:
        empty = {"suggested_value": ""}
        device = vol.Required(CONF_DEVICE, default=VIRTUAL, description=empty)
        key = "no_free_bus" if nodes else await _async_advice_on_no_bus(hass)
        advice = (await async_user_texts(hass, "config.error"))[key]
    devices = [*(str(node.path) for node in nodes), NETWORK, VIRTUAL]
    fields = {
        device: SelectSelector(
            SelectSelectorConfig(
                options=[await async_device_label(hass, each) for each in devices],
                custom_value=True,
                mode=SelectSelectorMode.DROPDOWN,
            )
        ),
        vol.Required(CONF_CHIP, default=next(iter(CHIPS))): dropdown(CHIPS, CONF_CHIP),
        empty_at_first(CONF_LED_COUNT): number_box(),
    }
    return fields, advice


async def async_device_label(hass: HomeAssistant, device: str) -> str:
    """Return a device as the form shows it.

    A select that takes typed values shows its value, so the label has to be the value.
    """
    if device in (NETWORK, VIRTUAL):
        return (await async_user_texts(hass, f"selector.{CONF_DEVICE}.options"))[device]
    return device


async def _async_advice_on_no_bus(hass: HomeAssistant) -> str:
    """Return the key of the text that says what to do on this kind of host."""
    if any(map(hass.config_entries.async_entries, _HOSTS_WITHOUT_A_BUS)):
        return "no_bus_on_host"
    if not is_hassio(hass) and await hass.async_add_executor_job(is_docker_env):
        return "no_bus_in_container"
    model = await hass.async_add_executor_job(board.read_model) or ""
    return "no_bus_on_pi" if model.startswith("Raspberry Pi") else "no_bus"


async def async_read_wiring(hass: HomeAssistant, answers: Mapping[str, Any]) -> Wiring:
    """Validate the device, chip and LED count against the host, or raise FormError."""
    device = await hass.async_add_executor_job(_tidy_device, answers[CONF_DEVICE])
    bus_id = None
    if not device:
        raise FormError(CONF_DEVICE, "no_device")
    data = {CONF_DEVICE: device, CONF_CHIP: answers[CONF_CHIP]}
    chip = read_chip(data)
    led_count = read_whole(answers, CONF_LED_COUNT, 1)
    if led_count > (limit := max_led_count(chip)):
        raise FormError(CONF_LED_COUNT, "too_many_leds", chip=chip.name, limit=limit)

    if device not in (NETWORK, VIRTUAL):
        try:
            node = await hass.async_add_executor_job(
                buses.probe, device, chip, led_count
            )
        except BusError as err:
            raise bus_form_error(err) from err
        bus_id = _bus_id(node)
    return Wiring(data | {CONF_LED_COUNT: led_count}, bus_id)


@callback
def async_check_bus_free(
    hass: HomeAssistant, wiring: Wiring, own_entry: ConfigEntry | None = None
) -> None:
    """Refuse a bus that another strip has, even a disabled one."""
    owner = _bus_owner(hass, wiring.bus_id)
    if owner and owner is not own_entry:
        if CONF_HOST in wiring.data:
            raise FormError(CONF_HOST, "destination_in_use", strip=owner.title)
        raise FormError(CONF_DEVICE, "bus_in_use", strip=owner.title)


async def async_clock_warning(
    hass: HomeAssistant, wiring: Wiring
) -> dict[str, str] | None:
    """Return the warning's placeholders, if the host's SPI clock may be unsteady."""
    if wiring.bus_id is None or read_chip(wiring.data).waveform is None:
        return None
    model = await hass.async_add_executor_job(board.read_model)
    lines = board.steady_clock_lines(model)
    return {"model": str(model), "lines": "\n".join(lines)} if lines else None


def bus_form_error(error: BusError) -> FormError:
    """Return a bus error on the field that the user can change."""
    field = _FIELDS_AT_FAULT.get(error.fault, CONF_DEVICE)
    return FormError(field, error.fault.value, **error.details)


def _tidy_device(typed: str) -> str:
    """Normalize a typed device: its spaces, case, `/dev/` or translated name.

    A link keeps its spelling. This may block.
    """
    device = typed.strip()
    name = device.lower().removeprefix(f"{buses.DEV}/".lower())
    for label, choice in choice_labels()[CONF_DEVICE].items():
        if name in (choice, label.lower()):
            return choice
    return str(buses.DEV / name) if buses.NODE_NAME.fullmatch(name) else device


def _bus_id(node: buses.Node) -> str:
    return f"spi{node.bus}"


def _bus_owner(hass: HomeAssistant, bus_id: str | None) -> ConfigEntry | None:
    if bus_id is None:
        return None
    return hass.config_entries.async_entry_for_domain_unique_id(DOMAIN, bus_id)
