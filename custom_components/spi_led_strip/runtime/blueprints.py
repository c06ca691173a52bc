"""Installs the blueprints once automations run, and reloads those it affects."""

from homeassistant.components.automation.const import DOMAIN as AUTOMATION
from homeassistant.const import SERVICE_RELOAD, STATE_UNAVAILABLE
from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.start import async_at_started
from homeassistant.setup import async_when_setup

from ..const import LOGGER
from ..storage.blueprints import async_install


@callback
def async_setup_blueprints(hass: HomeAssistant) -> None:
    """Schedule the installation, which no strip waits for."""
    async_when_setup(hass, AUTOMATION, _async_wait_for_start)


async def _async_wait_for_start(hass: HomeAssistant, _: str) -> None:
    # Home Assistant copies its own examples only if `blueprints/automation` is missing.
    # It does so in a task that outlasts the setup of automations, but not the start.
    async_at_started(hass, _async_install)


async def _async_install(hass: HomeAssistant) -> None:
    changes = await async_install(hass)
    # An automation whose blueprint was missing is unavailable.
    may_mend = changes.has_added and any(
        state.state == STATE_UNAVAILABLE for state in hass.states.async_all(AUTOMATION)
    )
    if (changes.has_renewed or may_mend) and not hass.is_stopping:
        try:
            await hass.services.async_call(AUTOMATION, SERVICE_RELOAD, blocking=True)
        except HomeAssistantError as err:
            LOGGER.warning("Cannot reload automations for the new blueprints: %s", err)
